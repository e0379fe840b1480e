namespace Mizan.Core;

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
        new(areaHa, net, Quantity.Max(0, -net), stock);

    /// <summary>
    /// 2006 V4 Section 2.2.3: a loss of carbon is an emission, and a gain is a removal, which is negative.
    /// </summary>
    public static Quantity CarbonDioxide(Quantity change) => (-change * Units.CO2PerC).Named("CO2", "t CO2/yr");

    public Estimate? Report(Scope scope, string category, string pool) =>
        Report(scope, category, SourcePath.Of(pool, scope.Name));

    public Estimate? Report(Scope scope, string category, in SourcePath source) =>
        ReportWithoutArea(scope, category, source)?.WithActivity("A", AreaHa, "ha", "t CO2/ha", scale: 1);

    /// <summary>For a source that is not measured in hectares, or whose hectares another source reports.</summary>
    public Estimate? ReportWithoutArea(Scope scope, string category, in SourcePath source) =>
        scope.Report(category, source, Gases.CarbonDioxide, CarbonDioxide(Net))
            ?.WithFigure(Symbols.CarbonChange, Net)
            .WithFigure(Symbols.CarbonGain, new Quantity(Net.Value + Loss.Value, Net.Marks | Loss.Marks))
            .WithFigure(Symbols.CarbonLoss, Loss)
            .WithFigure("stock", Stock, "t C");
}
