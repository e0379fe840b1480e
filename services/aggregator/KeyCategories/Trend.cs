namespace Mizan.Aggregator.KeyCategories;

/// <summary>The trend assessment of Approach 1.</summary>
/// <param name="Weights">What the rows are ranked on.</param>
/// <param name="Scale">What turns a weight into T; null where T does not exist, though its share does.</param>
internal sealed record Trend(string Equation, double[] Weights, double? Scale)
{
    private static readonly ByEdition<Func<IReadOnlyList<KeyCategory>, Trend?>> Methods =
        new(Ipcc2006: Departure, Ipcc2019: Change, Gpg2000: Departure);

    /// <summary>Null if the edition's equation has no answer.</summary>
    public static Trend? Of(IReadOnlyList<KeyCategory> rows, Edition edition) => Methods[edition](rows);

    public Assessment[] Assess(IReadOnlyList<double> weights, double threshold)
    {
        var assessments = Ranking.Assess(weights, threshold);
        foreach (var assessment in assessments)
        {
            if (Scale is { } scale)
            {
                assessment.Score *= scale;
            }
            else
            {
                assessment.ClearScore();
            }
        }

        return assessments;
    }

    /// <summary>2006 V1 Eq 4.2, multiplied out so that it covers a base year of 0 (Eq 4.3) too.</summary>
    private static Trend? Departure(IReadOnlyList<KeyCategory> rows)
    {
        var (net, size) = (rows.Sum(row => row.BaseYear), rows.Sum(row => Math.Abs(row.BaseYear)));
        if (Math.Abs(net) <= size * Ranking.Negligible)
        {
            return null;
        }

        var growth = (rows.Sum(row => row.LatestYear) - net) / Math.Abs(net);
        return new(
            "2006 Eq 4.2",
            [.. rows.Select(row => Math.Abs(row.LatestYear - row.BaseYear - (growth * Math.Abs(row.BaseYear))) / size)],
            1);
    }

    /// <summary>2019 V1 Eq 4.2: the row's change over the change in the total.</summary>
    private static Trend Change(IReadOnlyList<KeyCategory> rows)
    {
        var size = rows.Sum(row => Math.Abs(row.BaseYear) + Math.Abs(row.LatestYear));
        var change = Math.Abs(rows.Sum(row => row.LatestYear - row.BaseYear));
        return new(
            "2019 Eq 4.2",
            [.. rows.Select(row => size == 0 ? 0 : Math.Abs(row.LatestYear - row.BaseYear) / size)],
            change > size * Ranking.Negligible ? size / change : null);
    }
}
