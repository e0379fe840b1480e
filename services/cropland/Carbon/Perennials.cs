using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>3.B.2.a: the biomass of woody crops, from the rows of <c>perennials</c>.</summary>
internal static class Perennials
{
    private const string Loss = "perennial_biomass_loss";
    private const string DryStock = "perennial_above_ground_biomass";

    private static readonly string[] TabledCrops = [.. Edition.Ipcc2006.Tabled(DryStock).SelectMany(entry => entry.Selectors.Single().Keys)];

    public static void Estimate(Calculation calculation)
    {
        foreach (var row in calculation.Rows("perennials"))
        {
            var growing = row.Cell("growing_area_ha")!.Value;
            if (row.NationalStock("stock_t_c") is { } stock)
            {
                var change = Biomass.StockDifference(stock, row.Cell("earlier_stock_t_c")!.Value, row.Cell("years_between")!.Value);
                CarbonChange.OneWay(growing, change, stock.Value).Report(row, LandUse.RemainingCategory, Pools.Biomass);
            }
            else
            {
                ReportGainAndLoss(row, growing);
            }
        }
    }

    /// <summary>A crop serves only to find the loss, so one that finds none is refused, and not passed over.</summary>
    public static void CheckCrops(Calculation calculation)
    {
        foreach (var row in calculation.EveryRow("perennials"))
        {
            if (row.Message is PerennialRow { Crop: { Length: > 0 } crop } && !TabledCrops.Contains(crop)
                && (row.Given(Loss) ?? row.Given(DryStock)) is null)
            {
                row.Error($"\"{crop}\" is not a crop of Table 5.3, which has {TabledCrops}. Put it in name, and leave crop empty.", "crop");
            }
        }
    }

    private static void ReportGainAndLoss(Row row, Quantity growing)
    {
        var cleared = row.Cell("cleared_area_ha");

        // Where nothing grows, what is felled still counts.
        var area = cleared is not null && (growing.Marks & Marks.Notation) == Marks.NotOccurring ? 0 : growing;
        var growth = row.FactorFor(area, "perennial_biomass_growth");
        var stock = cleared is null ? null : (Quantity?)StockFelled(row, cleared.Value);
        var loss = cleared is null ? 0 : Biomass.Loss(cleared.Value, stock!.Value);
        new CarbonChange(area, Biomass.GainLoss(Biomass.Gain(area, growth), loss), loss).Report(row, LandUse.RemainingCategory, Pools.Biomass)
            .WithFigure("A_cleared", cleared, "ha").WithFigure("G", growth, "t C/ha/yr").WithFigure("L", stock, "t C/ha");
    }

    /// <summary>L, t C/ha. Table 5.3 holds dry matter in 2006, and carbon in 2019.</summary>
    private static Quantity StockFelled(Row row, Quantity cleared)
    {
        if (row.Edition == Edition.Ipcc2019)
        {
            return row.Own(Loss) ?? row.Given("perennial_mean_biomass") ?? row.FactorFor(cleared, Loss);
        }

        Quantity? AsCarbon(Quantity? dryMatter) =>
            dryMatter is { } given ? (given * row.With("material", "perennial_crop").Factor("carbon_fraction")).Named("L", "t C/ha") : null;

        return row.Own(Loss) ?? AsCarbon(row.Own(DryStock)) ?? row.National(Loss) ?? AsCarbon(row.Find(DryStock))
            ?? row.FactorFor(cleared, Loss);
    }
}
