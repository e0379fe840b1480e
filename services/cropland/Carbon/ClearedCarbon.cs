using Mizan.Cropland.Burning;
using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>
/// Clearing at Tier 2: where the carbon of a hectare goes, by a matrix or by the split of 2006 V4 Section 5.3.1.2.
/// Every tonne is in one transfer, so none is lost or counted twice.
/// </summary>
internal sealed class ClearedCarbon
{
    private const string Section = "V4 Section 5.3.1.2";

    private readonly Scope before;
    private readonly Quantity carbonFraction;
    private readonly List<Transfer> transfers = [];

    private ClearedCarbon(Scope before, Disturbances matrices)
    {
        this.before = before;
        var standing = StandingBiomass.Of(before);
        var above = standing.AboveGround();
        carbonFraction = standing.CarbonFraction();
        var (litter, deadWood) = Clearing.DeadStocks(before);
        (string Pool, Quantity Carbon)[] pools =
        [
            (Fate.AboveGround, above * carbonFraction), (Fate.BelowGround, (standing.Total - above) * carbonFraction),
            (Fate.DeadWood, deadWood), (Fate.Litter, litter),
        ];
        if (before.Key(Selectors.Disturbance) is { } matrix)
        {
            transfers.AddRange(pools.SelectMany(pool => matrices.Apply(before, matrix, pool.Pool, pool.Carbon)));
        }
        else
        {
            Split(pools, standing.ShareLeft() ?? 0);
        }

        DecayYears = before.Key(Selectors.ClearedDecay) == "over_years"
            ? before.Factor(Factors.ClearedBiomassDecayYears)
            : default(Quantity?);
        if (DecayYears?.Value < 1)
        {
            before.Error(Messages.DecayYearsTooFew(DecayYears), Factors.ClearedBiomassDecayYears);
        }
    }

    /// <summary>The years over which cleared biomass decays; null if it is all reported at once.</summary>
    public Quantity? DecayYears { get; }

    /// <summary>What leaves the living biomass, t C/ha.</summary>
    public Quantity BiomassLost => Sum(move => Fate.IsLiving(move.From) && move.To != move.From);

    /// <summary>
    /// What dead wood and litter gain less what they lose, t C/ha, apart from <see cref="LeftToDecay"/>.
    /// </summary>
    public Quantity DeadMatterGained =>
        Sum(move => Fate.IsLiving(move.From) && Fate.IsDead(move.To))
        - Sum(move => Fate.IsDead(move.From) && !Fate.IsDead(move.To));

    /// <summary>The cleared biomass that decays, t C/ha.</summary>
    public Quantity LeftToDecay => Sum(move => Fate.IsLiving(move.From) && move.To == Fate.Decay);

    /// <summary>Null for land that is cleared at Tier 1.</summary>
    public static ClearedCarbon? Of(Scope before, Disturbances matrices) =>
        (before.Key(Selectors.Disturbance) ?? before.Key(Selectors.ClearedDecay)) is null
            ? null
            : new(before, matrices);

    /// <summary>All that goes to a pool or stays in it, t C/ha.</summary>
    public Quantity In(string fate) => Sum(move => move.To == fate);

    /// <summary>The gases of what burns, but for its CO2, which is in the loss of its pool.</summary>
    public void ReportFire(int year, Quantity areaHa)
    {
        var burnt = Quantity.Sum(transfers.Where(move => move.To == Fate.Burnt && move.Carbon.Value != 0)
            .Select(move => move.Carbon / (Fate.IsLiving(move.From)
                ? carbonFraction
                : before.With(Selectors.Material, move.From).Factor(Factors.CarbonFraction))));
        if (burnt.Value == 0)
        {
            return;
        }

        var fire = WithFireCategory(before.InYear(year));
        if (fire.Calculation.AllRows(Schema.Burning)
            .Any(row => row.Year == year && VegetationFires.IsClearingFire(row)))
        {
            fire.Warn(Messages.ClearingFireCountedTwice);
        }

        new FireReport(fire, FireReport.OnCropland, "cleared_land", areaHa) { IsLand = true }
            .ReportByConsumed(burnt.Named("M_B × C_f", "t dm/ha", "2.27"));
    }

    private static Scope WithFireCategory(Scope land)
    {
        var zone = land.Key(Selectors.EcologicalZone) ?? land.Key(Selectors.ClimateZone);
        var category = LandUse.Of(land).Kind switch
        {
            "grassland" => "savanna_grassland",
            "forest" when zone is not null =>
                zone.StartsWith("tropical", StringComparison.Ordinal) ? "tropical_forest" : "extra_tropical_forest",
            _ => null,
        };
        return category is null ? land : land.Unless(Selectors.FireCategory, category);
    }

    private Quantity Sum(Func<Transfer, bool> wanted) =>
        Quantity.Sum(transfers.Where(wanted).Select(move => move.Carbon)).AtTier2();

    /// <summary>Only what stood above ground burns or is taken away. What a fire does not oxidise decays.</summary>
    private void Split((string Pool, Quantity Carbon)[] pools, Quantity shareLeft)
    {
        void Move(string from, string to, Quantity carbon) => transfers.Add(Transfer.Of(from, to, carbon, Section));

        foreach (var (pool, carbon) in pools)
        {
            var cleared = carbon;
            if (Fate.IsLiving(pool))
            {
                Move(pool, pool, carbon * shareLeft);
                cleared *= 1 - shareLeft;
            }

            if (pool == Fate.AboveGround)
            {
                var (burnt, taken) = SharesNotDecaying(cleared);
                Move(pool, Fate.Burnt, cleared * burnt);
                Move(pool, Fate.WoodProducts, cleared * taken);
                cleared *= 1 - burnt - taken;
            }

            Move(pool, Fate.Decay, cleared);
        }
    }

    private (Quantity Burnt, Quantity Taken) SharesNotDecaying(Quantity cleared)
    {
        var land = before.With(Selectors.Material, LandUse.Of(before).IsForest ? "forest" : "non_forest");
        var (lit, taken) = (land.FactorFor(cleared, Factors.FractionBurntOnSite),
            land.UsersFactor(Factors.FractionWoodProducts) ?? 0);
        if (lit.Value + taken.Value > 1 + 1e-9)
        {
            land.Error(Messages.ClearedSharesExceedAll(lit.Value + taken.Value), Factors.FractionWoodProducts);
        }

        // A draw of the two may pass 1, where the cells do not.
        return (Quantity.Min(lit, 1 - taken) * land.Factor(Factors.FractionOxidised), taken);
    }
}
