using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>
/// The terms of 2006 V4 Equations 2.3 and 2.24. Each is the first part of a source, and the totals add them.
/// </summary>
internal static class Pools
{
    public const string Biomass = "biomass";
    public const string DeadOrganicMatter = "dead_organic_matter";
    public const string MineralSoil = "mineral_soil";
    public const string OrganicSoil = "organic_soil";
}

/// <summary>What a pool gained and lost in a year, in t C.</summary>
/// <param name="Net">Gains less losses.</param>
/// <param name="Loss">A positive number.</param>
/// <param name="Stock">The stock at the end of the year, where the method follows it.</param>
internal readonly record struct CarbonChange(Quantity AreaHa, Quantity Net, Quantity Loss, double? Stock = null)
{
    /// <summary>A change that is either a gain or a loss.</summary>
    public static CarbonChange OneWay(Quantity areaHa, Quantity net, double? stock = null) =>
        new(areaHa, net, SoilCarbon.GrossLoss(net), stock);

    public Estimate? Report(Scope scope, string category, string pool) =>
        scope.Report(category, SourcePath.Of(pool, scope.Name), Gases.CarbonDioxide, SoilCarbon.CarbonDioxide(Net))
            ?.WithActivity("A", AreaHa, "ha", "t CO2/ha", scale: 1)
            .WithFigure(Symbols.CarbonChange, Net).WithFigure(Symbols.CarbonGain, Net.Unrecorded() + Loss.Unrecorded())
            .WithFigure(Symbols.CarbonLoss, Loss)
            .WithFigure("stock", Stock, "t C");
}
