namespace Mizan.Aggregator.Gaps;

/// <summary>The surveys of shares in a table. One that sums to 100 leaves 0 for every member that it lacks.</summary>
internal sealed class ShareSets(List<Series> table)
{
    private const double LeastWhole = 98;

    private readonly ILookup<string?, Row> bySet = table.SelectMany(series => series.Rows).ToLookup(SetOf);

    /// <summary>A row of each whole survey that has none of this series.</summary>
    public List<Row> Lacking(Series series, string column) =>
        SetOf(series.Rows[0]) is not { } set || column != series.Table.Spec.Quantity ? [] :
        [
            .. from survey in bySet[set].GroupBy(row => row.Year)
               where series.In(survey.Key) is null
                   && survey.Sum(row => row.Table.NumberIn(row.Message, column) ?? 0) >= LeastWhole
               select survey.First(),
        ];

    /// <summary>What the members of a set have in common; null for a row that is no share.</summary>
    private static string? SetOf(Row row) => row.Message switch
    {
        FactorRow factor when Catalogue.Parameters.GetValueOrDefault(factor.Parameter)?.SetOver is [_, ..] members =>
            string.Join(", ", row.Identity.Split(", ").Where(pair => !members.Contains(pair.Split('=')[0]))),
        _ => row.Table.Spec.Quantity == Columns.SharePercent ? row.Subject : null,
    };
}
