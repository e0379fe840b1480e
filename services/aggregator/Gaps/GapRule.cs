namespace Mizan.Aggregator.Gaps;

/// <summary>What the rows of <c>gaps</c> ask for one table, column, selection and technique.</summary>
internal sealed class GapRule
{
    public const string Overlap = "overlap";
    public const string Surrogate = "surrogate";
    public const string Interpolation = "interpolation";
    public const string Extrapolation = "extrapolation";

    private static readonly string[] Precedence = [Overlap, Surrogate, Interpolation, Extrapolation];

    private readonly GapRow first;

    private GapRule(List<Row> rows)
    {
        (Row, first) = (rows[0], (GapRow)rows[0].Message);
        Related = rows.DistinctBy(row => row.Year).ToDictionary(row => row.Year);
    }

    /// <summary>Its first row, which messages point to.</summary>
    public Row Row { get; }

    /// <summary>Its rows, by year.</summary>
    public Dictionary<int, Row> Related { get; }

    public string Table => first.Table;

    public string Column => first.Column;

    public string Technique => first.Technique;

    public int Specificity =>
        first.Selectors.Values.Append(first.Name).Append(first.Parameter).Count(key => key.Length > 0);

    /// <summary>
    /// The sound rules, in the order in which they are tried. What is wrong with the others is listed.
    /// </summary>
    public static List<GapRule> Read(Calculation calculation) =>
    [
        .. calculation.AllRows(Schema.Gaps).Where(IsSound).GroupBy(row => row.Identity)
        .Select(rows => new GapRule([.. rows]))
            .OrderBy(rule => Array.IndexOf(Precedence, rule.Technique)).ThenByDescending(rule => rule.Specificity)
            .ThenBy(rule => rule.Row.Identity, StringComparer.Ordinal),
    ];

    public static bool NeedsRelated(string technique) => technique is Overlap or Surrogate;

    public bool Fits(Series series) =>
        Row.Selects(series.Rows[0])
            && (first.Parameter.Length == 0 || first.Parameter == series.Rows[0].Key(Columns.Parameter))
            && series.Giving(Column).Count > 0 && !series.IsParcel;

    private static bool IsSound(Row row)
    {
        var gap = (GapRow)row.Message;
        if (NeedsRelated(gap.Technique) && !gap.HasRelated)
        {
            row.Error(Messages.TechniqueNeedsRelated(gap.Technique), "related");
        }
        else if (!NeedsRelated(gap.Technique) && gap.HasRelated)
        {
            row.Error(Messages.TechniqueTakesNoRelated(gap.Technique), "related");
        }

        return Qualifiers.NamesNumbers(row, gap.Table, gap.Column) && NeedsRelated(gap.Technique) == gap.HasRelated;
    }
}
