using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>
/// Enters in the ledger what converted land loses when it is cleared and, at Tier 2, what its dead matter does in the
/// years that follow.
/// </summary>
internal sealed class Cohorts(Calculation calculation, Ledger ledger)
{
    /// <summary>
    /// How long converted land stays in 3.B.2.b. It is a rule of reporting, so a national D does not move it.
    /// </summary>
    public const int YearsAsConverted = 20;

    private static readonly DeadPool[] DeadPools =
    [
        new(Fate.DeadWood, Factors.DeadWoodInflow, Factors.DeadWoodOutflow, Factors.DeadWoodFinalStock),
        new(Fate.Litter, Factors.LitterInflow, Factors.LitterOutflow, Factors.LitterFinalStock),
    ];

    private readonly int[] years = [.. calculation.Years];
    private readonly Disturbances matrices = new(calculation);

    /// <summary>The years and categories in which a cohort's flows or stocks give dead matter.</summary>
    public HashSet<(int Year, string Category)> Followed { get; } = [];

    /// <param name="until">The year in which the land stops being cropland.</param>
    public void Follow(Scope before, Tenure crop, int until, Quantity area)
    {
        var (cleared, use) = (ClearedCarbon.Of(before, matrices), before.Key(Selectors.LandUse));
        var first = Array.BinarySearch(years, crop.From);
        if (first >= 0)
        {
            Clear(ledger.Account(crop.Land, use), first, before, crop, cleared, area);
        }

        var stocks = DeadPools.Select(pool => pool.Course(crop.Land, cleared))
            .OfType<Func<int, Quantity>>().ToList();
        var decay = cleared?.DecayYears is null ? 0 : cleared.LeftToDecay;
        for (var i = first >= 0 ? first + 1 : ~first; i < years.Length && years[i] < until; i++)
        {
            var age = years[i] - crop.From;
            var (from, decays) = (age < YearsAsConverted ? use : null, age < cleared?.DecayYears?.Value);
            var changes = from is null ? [] : stocks.ConvertAll(stock => stock(age) - stock(age - 1));
            if (changes.Count > 0)
            {
                Followed.Add((years[i], LandUse.CategoryOf(from)));
            }
            else if (!decays)
            {
                break;
            }

            var decayed = decays ? DeadMatter.Decayed(decay, cleared!.DecayYears!.Value, age) : 0;
            ledger.Account(crop.Land, from)
                .Add(i, Pools.DeadOrganicMatter, OfDead(area, Quantity.Sum(changes) - decayed));
        }
    }

    private static CarbonChange OfDead(Quantity area, Quantity perHectare) =>
        CarbonChange.OneWay(area, (area * perHectare).Named("ΔC_DOM", "t C/yr", "2.17").AtTier2());

    private static void Clear(Account account, int index, Scope before, Tenure crop, ClearedCarbon? cleared,
        Quantity area)
    {
        if (cleared is null)
        {
            account.Add(index, Pools.Biomass, Clearing.OfBiomass(before, crop.Land, area));
            account.Add(index, Pools.DeadOrganicMatter, Clearing.OfDeadMatter(before, area));
            return;
        }

        var lost = (-cleared.BiomassLost * area).Named("ΔC_conversion", "t C/yr", "2.16");
        account.Add(index, Pools.Biomass, Clearing.WithFirstGrowth(crop.Land, area, lost));
        var waiting = cleared.DecayYears is { } decayYears
            ? cleared.LeftToDecay - DeadMatter.Decayed(cleared.LeftToDecay, decayYears, age: 0)
            : 0;
        account.Add(index, Pools.DeadOrganicMatter, OfDead(area, cleared.DeadMatterGained + waiting));
        if (cleared.In(Fate.Soil) is { Value: not 0 } buried)
        {
            // The soil's own entry holds the area and the stock.
            account.Add(index, Pools.MineralSoil, new CarbonChange(0, buried * area, 0 * buried, Stock: 0));
        }

        cleared.ReportFire(crop.From, area);
    }

    /// <summary>The factors that say how a pool changes after conversion. They are in dry matter.</summary>
    private sealed record DeadPool(string Key, Parameter Inflow, Parameter Outflow, Parameter FinalStock)
    {
        /// <summary>Its stock in t C/ha by the years since conversion; null if the user does not follow it.</summary>
        public Func<int, Quantity>? Course(Scope land, ClearedCarbon? cleared)
        {
            var start = cleared?.In(Key) ?? 0;
            var (inflow, outflow, last) =
                (land.UsersFactor(Inflow), land.UsersFactor(Outflow), land.UsersFactor(FinalStock));
            if ((inflow ?? outflow ?? last) is null)
            {
                if (start.Value > 0)
                {
                    land.Warn(Messages.DeadMatterNeverDecays(Key, Outflow, FinalStock));
                }

                return null;
            }

            if ((last is null) == (outflow is null) || (last is not null && inflow is not null))
            {
                land.Error(
                    last is null
                        ? Messages.NeededCellEmpty(Inflow, Outflow)
                        : Messages.AlternativesBothGiven(outflow is null ? Inflow : Outflow, FinalStock),
                    last is null ? Inflow : FinalStock);
                return null;
            }

            var fraction = land.With(Selectors.Material, Key).Factor(Factors.CarbonFraction);
            return last is { } final
                ? age => DeadMatter.StockByStocks(start, final, fraction, age / (YearsAsConverted - 1.0))
                : age => DeadMatter.StockByFlows(start, inflow ?? 0, outflow!.Value, fraction, age);
        }
    }
}
