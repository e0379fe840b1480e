namespace Mizan.Tests.Support;

internal static class Derivations
{
    /// <summary>Every node, worked out anew from the leaves and constants.</summary>
    public static double[] Evaluate(Derivation derivation)
    {
        var values = new double[derivation.Operations.Count];
        for (var i = 0; i < values.Length; i++)
        {
            var (left, right) = (derivation.Left[i], derivation.Right[i]);
            values[i] = derivation.Operations[i] switch
            {
                Operation.Constant => derivation.Values[i],
                Operation.Leaf => derivation.Leaves[left].Value,
                Operation.Step => values[left],
                Operation.Sum => Enumerable.Range(left, right).Sum(term => values[derivation.Terms[term]]),
                Operation.Add => values[left] + values[right],
                Operation.Subtract => values[left] - values[right],
                Operation.Multiply => values[left] * values[right],
                Operation.Divide => values[left] / values[right],
                Operation.Power => Math.Pow(values[left], values[right]),
                Operation.Min => Math.Min(values[left], values[right]),
                Operation.Max => Math.Max(values[left], values[right]),
                var other => throw new InvalidOperationException($"A joined derivation has no {other}."),
            };
        }

        return values;
    }
}
