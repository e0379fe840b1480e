namespace Mizan.Cropland.Carbon;

/// <summary>
/// Adds up like parcels as they are followed, so that the result does not grow with their number. Each keeps its own
/// gross loss.
/// </summary>
internal sealed class Ledger(Calculation calculation, SoilLosses losses)
{
    private readonly bool[] recorded =
        [.. calculation.Years.Select(year => calculation.Settings.InYear(year).Recorder is not null)];
    private readonly OrderedDictionary<string, Account> accounts = [];

    /// <summary>Whether the year at this place among the reported ones has a derivation.</summary>
    public bool Records(int yearIndex) => recorded[yearIndex];

    /// <summary>
    /// The account of the parcels that agree with this one in category, name, selectors, and any factor of the soils
    /// service.
    /// </summary>
    public Account Account(Scope land, string? convertedFrom)
    {
        var row = losses.Describe(land);
        var key = string.Join('\n',
        [
            convertedFrom, row.Name, .. row.Selectors.Select(selector => $"{selector.Name}={selector.Key}"),
            .. row.Factors.Select(factor => $"{factor.Parameter}={factor.Value:R}"),
        ]);
        return accounts.TryGetValue(key, out var account)
            ? account : accounts[key] = new Account(land, row, convertedFrom, recorded);
    }

    public void Report()
    {
        foreach (var account in accounts.Values)
        {
            account.Report(calculation.Years, losses);
        }
    }
}

/// <summary>
/// The sums of like parcels, by year and pool. Those that cannot be estimated are summed apart, and hide nothing.
/// </summary>
internal sealed class Account(Scope land, HandedRow described, string? convertedFrom, bool[] recorded)
{
    private readonly List<PoolSum>?[] byYear = new List<PoolSum>?[recorded.Length];

    public void Add(int yearIndex, string pool, in CarbonChange change)
    {
        var sums = byYear[yearIndex] ??= [];
        foreach (var sum in sums)
        {
            if (sum.Pool == pool && sum.IsKnown == change.Net.IsKnown)
            {
                sum.Add(change);
                return;
            }
        }

        sums.Add(new PoolSum(pool, change.Net.IsKnown, recorded[yearIndex]));
        sums[^1].Add(change);
    }

    public void Report(IReadOnlyList<int> years, SoilLosses losses)
    {
        for (var i = 0; i < byYear.Length; i++)
        {
            foreach (var sum in byYear[i] ?? [])
            {
                var (scope, total) = (land.InYear(years[i]), sum.Total());
                total.Report(scope, LandUse.CategoryOf(convertedFrom), sum.Pool);
                if (sum.Pool == Pools.MineralSoil)
                {
                    losses.Add(scope, described, convertedFrom, total.Loss, sum.LosingAreaHa);
                }
            }
        }
    }

    /// <summary>A running sum. Only a year with a derivation keeps its terms.</summary>
    private sealed class PoolSum(string pool, bool isKnown, bool keepsTerms)
    {
        private readonly List<CarbonChange>? terms = keepsTerms ? [] : null;
        private double area;
        private double net;
        private double loss;
        private double? stock;
        private Marks marks;

        public string Pool => pool;

        public bool IsKnown => isKnown;

        public double LosingAreaHa { get; private set; }

        public void Add(in CarbonChange change)
        {
            terms?.Add(change);
            area += change.AreaHa.Value;
            net += change.Net.Value;
            loss += change.Loss.Value;
            stock = change.Stock + (stock ?? 0);
            marks |= change.Net.Marks;
            LosingAreaHa += change.Loss.Value > 0 ? change.AreaHa.Value : 0;
        }

        public CarbonChange Total() => terms is null
            ? new(area, ((Quantity)net).With(marks), ((Quantity)loss).With(marks), stock)
            : new(area, Quantity.Sum(terms.Select(term => term.Net)),
                Quantity.Sum(terms.Select(term => term.Loss)).With(marks), stock);
    }
}
