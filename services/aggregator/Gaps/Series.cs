namespace Mizan.Aggregator.Gaps;

/// <summary>The rows of one table that agree in name and selectors, one a year, in order of year.</summary>
internal sealed class Series(List<Row> rows)
{
    public List<Row> Rows => rows;

    public TableSchema Table => rows[0].Table;

    public string Subject => rows[0].Subject;

    public static List<Series> Of(IEnumerable<Row> rows) =>
    [
        .. rows.Where(row => row.Year is >= Limits.FirstYear and <= Limits.LastYear)
            .GroupBy(row => row.Identity).OrderBy(series => series.Key, StringComparer.Ordinal)
            .Select(series => new Series([.. series.DistinctBy(row => row.Year).OrderBy(row => row.Year)])),
    ];

    /// <summary>Nearest first, and the earlier on a tie.</summary>
    public static IEnumerable<Row> ByDistance(IEnumerable<Row> rows, int year) =>
        rows.OrderBy(row => Math.Abs(row.Year - year)).ThenBy(row => row.Year);

    public Row? In(int year) => rows.Find(row => row.Year == year);

    /// <summary>The rows that have a number in the column.</summary>
    public List<Row> Giving(string column) => rows.FindAll(row => row.Gives(column));

    /// <summary>
    /// The columns that say the same as this one on all its rows, as <c>emissions_t</c> may beside <c>co2e_t</c>. They
    /// are filled with it: copied from another year, they would overrule it.
    /// </summary>
    public IEnumerable<string> Echoes(string column) =>
        Table.Alternatives(column)
            .Where(other => other != column && Giving(column).TrueForAll(row => row.Gives(other)));

    /// <summary>
    /// Whether these are rows of a parcel. It stays in a class until its next row, so one more would rewrite its
    /// history.
    /// </summary>
    public bool IsParcel => Table.Name == "land" && rows[0].Key(Selectors.Parcel) is not null;

    /// <summary>
    /// Whether a notation key, or a column that stands in place of this one, leaves no room for a number.
    /// </summary>
    public bool Bars(Row row, string column) => Table.Alternatives(column).Any(other =>
        Table.Notation(row.Message)?.ContainsKey(other) == true
            || (other != column && Table.NumberIn(row.Message, other) is not null));
}
