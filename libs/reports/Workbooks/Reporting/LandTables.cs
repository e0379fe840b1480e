using System.Diagnostics;

namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>Tables 4.B, 4.C and 4(II) to 4(IV), which the UNFCCC keeps outside agriculture.</summary>
internal static class LandTables
{
    private const string LandUse = "Land-use category";
    private const string Biomass = "biomass";
    private const string DeadMatter = "dead_organic_matter";
    private const string Mineral = "mineral_soil";
    private const string Organic = "organic_soil";

    private static readonly CrtColumn[] DrainageColumns =
    [
        new("area", "Area", "kha"),
        new("per_hectare", "Implied factor: CH4", "kg CH4/ha"),
        new("net_emission", "CH4", "kt"),
    ];

    public static TableSheet Cropland(Lines lines, Caption caption) =>
        new TableSheet("Table4.B", "TABLE 4.B  Cropland", caption)
            .Block(LandUse, TableSheet.Divided(TableSheet.Entries(lines.OfGas(Gases.CarbonDioxide), "4.B")), OfCropland)
            .Notes(
                "Gains of carbon are positive and losses negative. An emission of CO2 is positive, a removal negative.",
                "The area of converted land is all the land in its 20 years.",
                "Areas come from the soil tables: woody crops stand on that soil, and are not added again.");

    public static TableSheet Mineralisation(Lines lines, Caption caption) => new TableSheet(
        "Table4(III)", "TABLE 4(III)  Direct and indirect N2O emissions from N mineralization on land", caption)
        .Block(LandUse, TableSheet.Entries(lines.OfGas(Gases.NitrousOxide), "4(III)"), OfMineralisation)
        .Notes("N mineralised on cropland that remains cropland is in Table 3.D.");

    public static TableSheet Fires(Lines lines, Caption caption) =>
        new TableSheet("Table4(IV)", "TABLE 4(IV)  Biomass burning", caption)
            .Block(LandUse, TableSheet.Entries(lines, "4(IV)"), OfFires)
            .Notes(
                "The CO2 of a fire that clears land is in the carbon losses of Table 4.B.",
                "Fires in savanna and of crop residues are in Tables 3.E and 3.F.");

    /// <summary>Tables 4.C and 4(II), where Mizan has worked out drained soil by the Wetlands Supplement.</summary>
    public static IEnumerable<TableSheet> Drained(Lines lines, Caption caption)
    {
        var drained = lines.Where(estimate => estimate is { SourceKey: Organic, Land: true });
        if (drained.Within("4.C").OfGas(Gases.CarbonDioxide).All.Count > 0)
        {
            yield return new TableSheet("Table4.C", "TABLE 4.C  Grassland", caption)
                .Block(
                    LandUse, TableSheet.Entries(lines.OfGas(Gases.CarbonDioxide), "4.C"), OfCropland,
                    [.. CrtColumn.In("Table4.B", "")])
                .Notes(
                    "Of grassland, Mizan works out drained organic soil alone. Dissolved carbon is part of its loss.");
        }

        if (drained.OfGas(Gases.Methane) is { All.Count: > 0 } methane)
        {
            yield return new TableSheet("Table4(II)", "TABLE 4(II)  Emissions from drained organic soils", caption)
                .Block(
                    LandUse,
                    TableSheet.Entries(methane, "4.B", "4.C").Where(entry => entry.Lines.All.Count > 0), OfDrainage,
                    DrainageColumns)
                .Notes(
                    "The area and the CH4 include the ditches. The land of paddy rice on tropical peat is in Table 3.C.",
                    "The CO2 of these soils is in Tables 4.B and 4.C, and their N2O in Table 3.D.");
        }
    }

    /// <summary>The pools of a row of Table 4.B that nothing speaks of.</summary>
    public static IEnumerable<string> PoolsLacking(Entry entry) =>
        from pool in (string[])[Biomass, DeadMatter, Mineral, Organic]
        where OfPool(entry.Lines, pool).Speaking.Count == 0
            && Change(entry, new("carbon", "", Of: pool)).Text == NotationKeys.NotEstimated
        select pool;

    /// <summary>Whether a cell of a column holds the emission of an estimate of its row.</summary>
    public static bool Holds(CrtColumn column, Estimate estimate) => column.Figure switch
    {
        "carbon" => PoolOf(estimate) == PoolOf(column),
        "direct_emission" => IsDirect(estimate),
        "indirect_emission" => !IsDirect(estimate),
        _ => true,
    };

    /// <summary>Biochar joins the carbon of mineral soil (2019 V4 Eq 2.25A). Null if no pool is named.</summary>
    private static string? PoolOf(Estimate estimate) => estimate.SourceKey switch
    {
        Biomass or DeadMatter or Mineral or Organic => estimate.SourceKey,
        "biochar" => Mineral,
        _ => null,
    };

    private static string PoolOf(CrtColumn column) => column.Of is "gains" or "losses" ? Biomass : column.Of;

    private static bool IsDirect(Estimate estimate) => !Categories.Within(estimate.Category, "3.C.5");

    private static Lines OfPool(Lines land, string pool) =>
        land.Part(estimate => PoolOf(estimate) == pool, estimate => PoolOf(estimate) is null);

    private static Datum? OfCropland(Entry entry, CrtColumn column)
    {
        var (land, pool) = (entry.Lines, PoolOf(column));

        // A subdivision has cells only for the pools that its name was given to.
        if (pool.Length > 0 && entry.Subdivision is not null && OfPool(land, pool).All.Count == 0)
        {
            return null;
        }

        return column.Figure switch
        {
            "subdivision" => new Styled(entry.Subdivision, Look.Plain),
            "area" => Area(land, pool),
            "carbon_per_hectare" => land.Ratio(Change(entry, column), Area(land, pool)),
            "carbon" => Change(entry, column),
            "net_emission" => land.Kilotonnes(),
            _ => throw new UnreachableException(column.Figure),
        };
    }

    /// <summary>
    /// The area of a soil pool. For any other pool it is that of both soils or, with no soil, that of the biomass.
    /// </summary>
    private static Datum Area(Lines land, string pool)
    {
        var soils = land.Where(estimate => estimate.SourceKey is Mineral or Organic);
        var covered = pool is Mineral or Organic ? OfPool(land, pool)
            : soils.All.Count > 0 ? soils
            : OfPool(land, Biomass);
        return covered.Sum(
            estimate => estimate.Activity is { Unit: "ha" } area ? area.Value : null, Lines.Thousandth);
    }

    private static Datum Change(Entry entry, CrtColumn column)
    {
        var pool = OfPool(entry.Lines, PoolOf(column));

        // At Tier 1, dead matter changes only in the year of conversion, and so does the biomass of converted land.
        var isAtRest = column.Of == DeadMatter
            || (PoolOf(column) == Biomass && Categories.Within(entry.Row.Code, "4.B.2"));
        return pool.Speaking.Count == 0 && isAtRest && entry.Lines.OfSource(Mineral).All.Count > 0
            ? Lines.NotApplicable
            : pool.Sum(estimate => Carbon(estimate, column.Of), Lines.Thousandth);
    }

    /// <summary>A figure that was given as CO2 alone is a net change, and so either a gain or a loss.</summary>
    private static double? Carbon(Estimate estimate, string of)
    {
        var net = Lines.FigureOf(estimate, Symbols.CarbonChange)
            ?? (estimate.HasCo2ET ? -estimate.Co2ET / Units.CO2PerC : null);
        return (of, net) switch
        {
            ("gains", { } change) => Lines.FigureOf(estimate, Symbols.CarbonGain) ?? Math.Max(change, 0),
            ("losses", { } change) => -Lines.FigureOf(estimate, Symbols.CarbonLoss) ?? Math.Min(change, 0),
            _ => net,
        };
    }

    private static Datum OfDrainage(Entry entry, CrtColumn column) => column.Figure switch
    {
        "area" => entry.Lines.Activity(Lines.Thousandth),
        "per_hectare" => entry.Lines.Ratio(
            entry.Lines.Sum(estimate => estimate.HasEmissionsT ? estimate.EmissionsT : null),
            entry.Lines.Activity(Lines.Thousandth)),
        _ => entry.Lines.Kilotonnes(),
    };

    private static Datum OfMineralisation(Entry entry, CrtColumn column)
    {
        var land = entry.Lines;
        var (direct, indirect) = (land.Where(IsDirect), land.Where(estimate => !IsDirect(estimate)));
        static Datum Nitrogen(Lines part) => part.Sum(
            estimate => estimate is { HasEmissionsT: true, Activity: not null } ? estimate.EmissionsT : null,
            1 / Units.N2OPerN);

        return column.Figure switch
        {
            "losing_area" => direct.Total(Symbols.Area, Lines.Thousandth),
            "mineralised" => direct.Activity(),
            "direct_factor" => land.Ratio(Nitrogen(direct), direct.Total(Symbols.Area, Lines.Thousandth)),
            "leaching_factor" => land.Ratio(Nitrogen(indirect), direct.Activity()),
            "direct_emission" => direct.Kilotonnes(),
            "indirect_emission" => indirect.Kilotonnes(),
            "net_emission" => land.Kilotonnes(),
            _ => throw new UnreachableException(column.Figure),
        };
    }

    private static Datum? OfFires(Entry entry, CrtColumn column)
    {
        var (area, gas) = (FieldTables.Once(entry.Lines).Total(Symbols.Area), entry.Lines.OfGas(column.Gas));
        var isInLosses = column.Gas == Gases.CarbonDioxide && gas.All.Count == 0 && area.Number is not null;
        return column.Figure switch
        {
            "subdivision" => null,
            "fire_description" => "Area burned",
            "fire_unit" => "ha",
            "fire_area" => area,
            _ when isInLosses => Lines.IncludedElsewhere,
            "per_hectare" => gas.Ratio(
                gas.Sum(fire => fire is { HasEmissionsT: true, Activity: not null } ? fire.EmissionsT : null), area),
            "fire_emission" => gas.Kilotonnes(),
            _ => throw new UnreachableException(column.Figure),
        };
    }
}
