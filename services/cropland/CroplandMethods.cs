using Mizan.Cropland.Burning;
using Mizan.Cropland.Checks;
using Mizan.Cropland.Rice;

namespace Mizan.Cropland;

/// <summary>
/// Everything in which the editions' methods for cropland differ. Their defaults are data, in factors.
/// </summary>
internal sealed record CroplandMethods
{
    private static readonly CroplandMethods Guidelines = new()
    {
        Rice = RiceFields.ByDay,
        NeedsRiceDays = true,
        StrawGrown = crop => Harvest.Area(crop) * (Harvest.AboveGroundResidue(crop) ?? Quantity.Missing),
        BurnResidues = ResidueFires.FromArea,
        BurnVegetation = (row, fire, _) => fire.ReportByFuel(row.NationalStock(Columns.FuelTHa)),
        HasLand = true,
    };

    public static ByEdition<CroplandMethods> ByEdition { get; } = new(
        Ipcc2006: Guidelines,
        Ipcc2019: Guidelines with
        {
            NeedsRiceDays = false,
            FuelFollowsFromYield = true,
            PerennialsGoBySystem = true,
            MontaneFactorIsDoubtful = true,
        },
        Gpg2000: new()
        {
            Rice = RiceFields.BySeason,
            StrawGrown = RiceChecks.StrawFromProduction,
            BurnResidues = ResidueFires.FromProduction,
            BurnVegetation = VegetationFires.ReportSavanna,
        });

    /// <summary>Reports a row of <c>rice</c>, from its area, its amendments and the factor of its soil.</summary>
    public required Func<Row, Quantity, List<Amendment>, Quantity, Estimate?> Rice { get; init; }

    /// <summary>Whether the length of the season counts, and has no default.</summary>
    public bool NeedsRiceDays { get; init; }

    public required Func<Scope, Quantity> StrawGrown { get; init; }

    public required Action<Scope> BurnResidues { get; init; }

    /// <summary>Reports a row of <c>burning</c>, from the area burnt.</summary>
    public required Action<Row, FireReport, Quantity> BurnVegetation { get; init; }

    public bool FuelFollowsFromYield { get; init; }

    /// <summary>Whether it covers the carbon of cropland, and the fires that clear land.</summary>
    public bool HasLand { get; init; }

    /// <summary>Whether the stock and growth of woody crops are tabled in carbon, for each cropping system.</summary>
    public bool PerennialsGoBySystem { get; init; }

    public bool MontaneFactorIsDoubtful { get; init; }
}
