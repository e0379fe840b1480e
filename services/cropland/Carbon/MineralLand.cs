namespace Mizan.Cropland.Carbon;

/// <summary>
/// The tables <c>land</c> and <c>conversions</c>, as strata (Formulation A) and parcels (Formulation B).
/// </summary>
internal sealed class MineralLand
{
    private readonly Calculation calculation;

    public MineralLand(Calculation calculation)
    {
        this.calculation = calculation;
        var land = calculation.AllRows(Schema.Land).Where(row => LandClass.IsKnown(row, Columns.LandUse))
            .ToLookup(row => row.Key(Selectors.Parcel) is not null);
        Strata = Stratum.Read(calculation, land[false]);
        var conversions = calculation.AllRows(Schema.Conversions)
            .Where(row => LandClass.IsKnown(row, Columns.FromLandUse, Columns.LandUse))
            .ToLookup(row => row.Recording(false).Cell(Columns.AreaHa)!.Value.IsKnown);
        Parcels = Parcel.Read(land[true], conversions[true]);
        WithoutArea = conversions[false];
    }

    public List<Stratum> Strata { get; }

    /// <summary>The conversions whose area is a notation key.</summary>
    public IEnumerable<Row> WithoutArea { get; }

    public List<Parcel> Parcels { get; }

    /// <returns>The carbon that the soil lost.</returns>
    public List<SoilCarbonLoss> Estimate(CancellationToken cancellation)
    {
        var losses = new SoilLosses(calculation);
        Strata.ForEach(stratum => stratum.Estimate(calculation, losses));
        var ledger = new Ledger(calculation, losses);
        var cohorts = new Cohorts(calculation, ledger);
        var history = new ParcelHistory(calculation, ledger, cohorts);
        foreach (var parcel in Parcels)
        {
            cancellation.ThrowIfCancellationRequested();
            history.Follow(parcel);
        }

        foreach (var conversion in WithoutArea)
        {
            history.FollowNotation(conversion);
        }

        ledger.Report();
        new LeftOutCarbon(calculation).Warn(this);
        DeadPools.Estimate(calculation, cohorts.Followed);
        return losses.All;
    }
}
