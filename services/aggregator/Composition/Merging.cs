namespace Mizan.Aggregator;

/// <summary>
/// Puts estimates in CO2 equivalent and in order, and adds those that share year, category, source and gas.
/// </summary>
internal static class Merging
{
    public static List<Estimate> Merge(List<Estimate> estimates, string gwp, Recorder? recorder)
    {
        var sorted = Sorted(estimates);
        var merged = new List<Estimate>(sorted.Length);
        for (int first = 0, next = 0; first < sorted.Length; first = next)
        {
            for (; next < sorted.Length && Compare(sorted[first], sorted[next]) == 0; next++)
            {
                Weigh(sorted[next], gwp, recorder);
            }

            merged.Add(next - first == 1 ? sorted[first] : Add(sorted[first..next], recorder));
        }

        return merged;
    }

    /// <summary>Like estimates keep their order. Sources are compared only within a year and a category.</summary>
    private static Estimate[] Sorted(List<Estimate> estimates) =>
    [
        .. estimates.GroupBy(estimate => (estimate.Year, estimate.Category))
            .OrderBy(like => like.Key.Year).ThenBy(like => like.Key.Category, Categories.Order)
            .SelectMany(BySource),
    ];

    private static IEnumerable<Estimate> BySource(IEnumerable<Estimate> estimates)
    {
        var keyed = estimates.Select((estimate, index) => (estimate.Source, Estimate: estimate, Index: index)).ToList();
        Cores.Sort(keyed,
            static (a, b) => string.CompareOrdinal(a.Source, b.Source) is not 0 and var bySource ? bySource
            : Compare(a.Estimate, b.Estimate) is not 0 and var order ? order
            : a.Index - b.Index);
        return keyed.Select(one => one.Estimate);
    }

    private static Quantity Mass(Estimate estimate, Recorder? recorder) =>
        estimate.HasNode ? recorder!.At(estimate.Node) : estimate.EmissionsT;

    // A source that is partly estimated keeps a row with the number, and after it one with the notation key.
    private static int Compare(Estimate a, Estimate b) =>
        a.Year != b.Year ? a.Year - b.Year
        : a.Category != b.Category ? Categories.Order.Compare(a.Category, b.Category)
        : a.Source != b.Source ? string.CompareOrdinal(a.Source, b.Source)
        : a.Gas != b.Gas ? string.CompareOrdinal(a.Gas, b.Gas)
        : a.Standing != b.Standing ? a.Standing - b.Standing
        : Math.Sign(a.Notation.Length) - Math.Sign(b.Notation.Length);

    private static void Weigh(Estimate estimate, string gwp, Recorder? recorder)
    {
        if (estimate.HasEmissionsT && WarmingPotentials.Of(gwp, estimate) is { } potential)
        {
            var weight = estimate.HasNode
                ? recorder!.At(recorder.NodeOf(potential)).Named($"GWP of {estimate.Gas} ({gwp})", "t CO2-eq/t")
                : potential;
            SetCo2e(estimate, Mass(estimate, recorder) * weight);
        }
    }

    private static void SetCo2e(Estimate estimate, Quantity co2e)
    {
        estimate.Co2ET = co2e.Value;
        if (co2e.Node is { } node)
        {
            estimate.Co2ENode = node;
        }
    }

    private static Estimate Add(Estimate[] parts, Recorder? recorder)
    {
        var first = parts[0];
        var sum = new Estimate
        {
            Year = first.Year,
            Category = first.Category,
            Source = first.Source,
            SourceKey = first.SourceKey,
            SourceName = first.SourceName,
            Province = first.Province,
            Pathway = first.Pathway,
            ReportingCode = first.ReportingCode,
            Gas = first.Gas,
            Standing = first.Standing,
            Place = first.Place,
            Tier = parts.Max(part => part.Tier),
            Notation = NotationKeys.Format(
                parts.Aggregate(Marks.None, (marks, part) => marks | NotationKeys.Parse(part.Notation))),
            Land = parts.All(part => part.Land),
            NoMethod = parts.All(part => part.NoMethod),
            DefaultFactors = parts.Any(part => part.DefaultFactors),
            NationalFactors = parts.Any(part => part.NationalFactors),
            Filled = parts.Any(part => part.Filled),
            Unconfirmed = parts.Any(part => part.Unconfirmed),
            Qualitative = parts.Any(part => part.Qualitative),
            Parts = { parts },
        };
        if (parts.All(part => part.HasEmissionsT))
        {
            var mass = Quantity.Sum(parts.Select(part => Mass(part, recorder)));
            sum.EmissionsT = mass.Value;
            if (mass.Node is { } node)
            {
                sum.Node = node;
            }
        }

        if (parts.All(part => part.HasCo2ET))
        {
            SetCo2e(sum, Quantity.Sum(parts.Select(part => part.Co2e(recorder))));
        }

        AddActivity(sum, parts);
        return sum;
    }

    private static void AddActivity(Estimate sum, Estimate[] parts)
    {
        if (parts[0].Activity is not { } activity || !parts.All(part => part.Activity?.Unit == activity.Unit))
        {
            return;
        }

        sum.Activity = new Figure(activity) { Value = parts.Sum(part => part.Activity.Value) };
        if (parts.Select(part => part.ImpliedFactor)
            .FirstOrDefault(factor => factor is not null) is { } implied && sum.Activity.Value != 0)
        {
            sum.ImpliedFactor = new Figure(implied)
            {
                Value = parts.Sum(part => (part.ImpliedFactor?.Value ?? 0) * part.Activity.Value) / sum.Activity.Value,
                Origin = sum.NationalFactors ? Origin.National : implied.Origin,
            };
        }
    }
}
