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
        var sum = new RunningTotal(recorder);
        foreach (var estimate in estimates)
        {
            sum.Add(estimate);
        }

        return sum.ToTotal();
    }

    /// <summary>
    /// The one meaning of "incomplete": a source that has a method is not estimated, or is confidential.
    /// </summary>
    public static bool LeavesTotalIncomplete(this Estimate estimate) =>
        estimate is { NoMethod: false, Standing: Standing.Counted, Notation.Length: > 0 }
        && (NotationKeys.Parse(estimate.Notation) & (Marks.NotEstimated | Marks.Confidential)) != 0;

    public static Quantity Co2e(this Estimate estimate, Recorder? recorder) =>
        estimate.HasCo2ENode && recorder is not null ? recorder.At(estimate.Co2ENode) : estimate.Co2ET;
}

/// <summary>A total that estimates join one by one. Only with a derivation does it keep its terms.</summary>
internal sealed class RunningTotal(Recorder? recorder)
{
    private readonly Total total = new();
    private readonly List<Quantity> terms = [];
    private Marks notation;

    /// <summary>The tonnes of gas. Null if some figure is given only as CO2 equivalent.</summary>
    public double? MassT { get; private set; } = 0;

    public void Add(Estimate estimate)
    {
        total.Filled |= estimate.Filled;
        MassT = estimate.HasEmissionsT || !estimate.HasCo2ET ? MassT + estimate.EmissionsT : null;
        if (!estimate.HasCo2ET)
        {
            notation |= NotationKeys.Parse(estimate.Notation);
            total.Incomplete |= estimate.LeavesTotalIncomplete();
            return;
        }

        total.Co2ET += estimate.Co2ET;
        if (recorder is not null)
        {
            terms.Add(estimate.Co2e(recorder));
        }
    }

    public Total ToTotal()
    {
        total.Notation = NotationKeys.Format(notation);
        if (Quantity.Sum(terms).Node is { } node)
        {
            total.Node = node;
        }

        return total;
    }
}
