namespace Mizan.Core;

/// <summary>The rows of <c>climate</c>, as sets of twelve months. It lists the sets that are not whole.</summary>
internal sealed class MonthlyClimate
{
    public const int Months = 12;

    // A set at fault has no rows.
    private readonly Dictionary<(string Province, string Name, int Year), Row[]> sets = [];

    public MonthlyClimate(Calculation calculation)
    {
        foreach (var set in calculation.AllRows(Schema.Climate).GroupBy(KeyOf))
        {
            sets[set.Key] = [.. set.OrderBy(MonthOf)];
        }

        foreach (var row in calculation.Refused(Schema.Climate))
        {
            sets[KeyOf(row)] = [];
        }

        foreach (var (key, _) in sets.Where(set => set.Value.Length > 0 && !IsWhole(set.Value)).ToList())
        {
            sets[key] = [];
        }
    }

    /// <summary>The most specific set for a herd: by province, then by name, then by year.</summary>
    /// <returns>January to December; null if there is no set, and empty if it has an error.</returns>
    public Row[]? Serving(Scope herd) => Find(herd, [herd.Name, ""]);

    /// <summary>Like <see cref="Serving"/>, but only among the sets of one name.</summary>
    public Row[]? OfStation(Scope land, string station) => Find(land, [station]);

    private static string ProvinceOf(Scope scope) => "";

    private static int MonthOf(Row row) => ((ClimateRow)row.Message).Month;

    private static (string, string, int) KeyOf(Row row) => (ProvinceOf(row), row.Name, row.Year);

    private static bool IsWhole(Row[] rows)
    {
        var months = Array.ConvertAll(rows, MonthOf);
        var lacking = Enumerable.Range(1, Months).Except(months).ToList();
        if (lacking.Count > 0)
        {
            rows[0].Error(Messages.ClimateMonthsMissing(string.Join(' ', lacking)), Columns.Month);
        }

        // Rows that are alike in every selector are refused as twins already.
        foreach (var (_, again) in rows.Zip(rows.Skip(1))
            .Where(pair => MonthOf(pair.First) == MonthOf(pair.Second) && pair.First.Identity != pair.Second.Identity))
        {
            again.Error(Messages.ClimateMonthTwice(MonthOf(again)), Columns.Month);
        }

        return lacking.Count == 0 && rows.Length == Months;
    }

    private Row[]? Find(Scope scope, ReadOnlySpan<string> names)
    {
        foreach (var province in (ReadOnlySpan<string>)[ProvinceOf(scope), ""])
        {
            foreach (var name in names)
            {
                if (sets.TryGetValue((province, name, scope.Year), out var set)
                    || sets.TryGetValue((province, name, 0), out set))
                {
                    return set;
                }
            }
        }

        return null;
    }
}
