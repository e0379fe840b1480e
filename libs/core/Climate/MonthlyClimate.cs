using System.Runtime.InteropServices;

namespace Mizan.Core;

/// <summary>The rows of <c>climate</c>, as sets of twelve months. It lists the sets that are not whole.</summary>
internal sealed class MonthlyClimate
{
    private const int Months = 12;

    // January to December. A set at fault has no rows.
    private readonly Dictionary<(string Province, string Name, int Year), BulkRow[]> sets = [];

    public MonthlyClimate(Calculation calculation)
    {
        foreach (var row in calculation.Bulk(Schema.Climate).Rows)
        {
            var given = (ClimateRow)row.Message;
            var key = (row.Key(Selectors.Province) ?? "", given.Name, given.Year);
            ref var set = ref CollectionsMarshal.GetValueRefOrAddDefault(sets, key, out _);
            set = Enter(set ?? new BulkRow[Months], row, given.Month);
        }

        foreach (var (key, set) in sets.Where(set => set.Value.Contains(default)).ToList())
        {
            var lacking = Enumerable.Range(1, Months).Where(month => set[month - 1] == default);
            set.First(row => row != default).Row
                .Error(Messages.ClimateMonthsMissing(string.Join(' ', lacking)), Columns.Month);
            sets[key] = [];
        }
    }

    /// <summary>The most specific set for a herd: by province, then by name, then by year.</summary>
    /// <returns>January to December; null if there is no set, and empty if it has an error.</returns>
    public BulkRow[]? Serving(Scope herd) => Find(herd.Key(Selectors.Province), [herd.Name, ""], herd.Year);

    /// <summary>Like <see cref="Serving"/>, but only among the sets of one name.</summary>
    public BulkRow[]? OfStation(string? province, string station, int year) => Find(province, [station], year);

    private static BulkRow[] Enter(BulkRow[] set, BulkRow row, int month)
    {
        if (!row.IsValid || set.Length == 0)
        {
            return [];
        }

        if (set[month - 1] != default)
        {
            row.Row.Error(Messages.ClimateMonthTwice(month), Columns.Month);
            return [];
        }

        set[month - 1] = row;
        return set;
    }

    private BulkRow[]? Find(string? province, ReadOnlySpan<string> names, int year)
    {
        foreach (var name in names)
        {
            if (sets.TryGetValue((province ?? "", name, year), out var set)
                || sets.TryGetValue((province ?? "", name, 0), out set))
            {
                return set;
            }
        }

        return province is null ? null : Find(null, names, year);
    }
}
