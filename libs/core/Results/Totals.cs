namespace Mizan.Core;

/// <summary>Adds up estimates in CO2 equivalent, keeping the notation keys of those that have no number.</summary>
internal static class Totals
{
    /// <summary>A code, and every code above it.</summary>
    public static IEnumerable<string> Levels(string code)
    {
        for (var level = code; level is not null; level = Categories.Parent(level))
        {
            yield return level;
        }
    }

    public static Total Of(IEnumerable<Estimate> estimates, Recorder? recorder)
    {
        var total = new Total();
        var terms = new List<Quantity>();
        var notation = Marks.None;
        foreach (var estimate in estimates)
        {
            total.Filled |= estimate.Filled;
            if (estimate.HasCo2ET)
            {
                terms.Add(estimate.Co2e(recorder));
                continue;
            }

            var keys = NotationKeys.Parse(estimate.Notation);
            notation |= keys;
            total.Incomplete |= !estimate.NoMethod && (keys & (Marks.NotEstimated | Marks.Confidential)) != 0;
        }

        total.Notation = NotationKeys.Format(notation);
        if (terms.Count > 0)
        {
            var sum = Quantity.Sum(terms);
            total.Co2ET = sum.Value;
            if (sum.Node is { } node)
            {
                total.Node = node;
            }
        }

        return total;
    }

    public static Quantity Co2e(this Estimate estimate, Recorder? recorder) =>
        estimate.HasCo2ENode && recorder is not null ? recorder.At(estimate.Co2ENode) : estimate.Co2ET;
}
