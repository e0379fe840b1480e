using static Mizan.Reports.Workbooks.Reporting.TableColumn;

namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>Tables 4.B and 4(III), which the UNFCCC keeps outside agriculture.</summary>
internal static class LandTables
{
    private const string Mineral = "mineral_soil";
    private const string Organic = "organic_soil";

    private static readonly (string Title, string Pool, Symbol Symbol, double Sign)[] Changes =
    [
        ("Biomass: gains", "biomass", Symbols.CarbonGain, 1), ("Biomass: losses", "biomass", Symbols.CarbonLoss, -1),
        ("Biomass: net change", "biomass", Symbols.CarbonChange, 1),
        ("Dead organic matter", "dead_organic_matter", Symbols.CarbonChange, 1),
        ("Mineral soils", Mineral, Symbols.CarbonChange, 1), ("Organic soils", Organic, Symbols.CarbonChange, 1),
    ];

    public static Sheet Cropland(Lines lines, string caption) =>
        new TableSheet("Table4.B", "TABLE 4.B  Cropland", caption)
        .Block("Land-use category",
            TableSheet.Divided(TableSheet.Entries(lines.OfGas(Gases.CarbonDioxide), "4.B"), row => row.IsLeaf, NameOf),
        [
            new("Subdivision", "", entry => new Styled(entry.Subdivision, Look.Plain)),
            Of("Total area", "kha", land => Area(land, "")),
            new("Area of mineral soil", "kha", entry => HasCell(entry, Mineral) ? Area(entry.Lines, Mineral) : null),
            new("Area of organic soil", "kha", entry => HasCell(entry, Organic) ? Area(entry.Lines, Organic) : null),
            .. Changes.Select(change => new TableColumn(change.Title, "t C/ha", entry =>
                Change(entry, change) is { } carbon
                    ? entry.Lines.Ratio(carbon, Area(entry.Lines, change.Pool)) : null)),
            .. Changes.Select(change => new TableColumn(change.Title, "kt C", entry => Change(entry, change))),
            Of("Net CO2 emissions or removals", "kt CO2", land => land.Kilotonnes()),
        ])
        .Notes(
            "Gains of carbon are positive and losses negative; an emission of CO2 is positive and a removal negative.",
            "The area of converted land is all the land in its 20 years. Areas come from the soil tables: woody crops stand on that soil, and are not added again.");

    public static Sheet Mineralisation(Lines lines, string caption)
    {
        static Lines Direct(Lines land) => land.Where(estimate => Categories.Within(estimate.Category, "3.C.4"));
        static Lines Indirect(Lines land) => land.Where(estimate => Categories.Within(estimate.Category, "3.C.5"));
        static Datum Nitrogen(Lines land) =>
            land.Sum(estimate => estimate is { HasEmissionsT: true, Activity: not null } ? estimate.EmissionsT : null,
                1 / Units.N2OPerN);

        return new TableSheet("Table4(III)",
            "TABLE 4(III)  Direct and indirect N2O emissions from N mineralization on converted land",
            caption)
            .Block("Land-use category", TableSheet.Entries(lines, "4(III)"),
                Of("Area that loses carbon", "kha", land => Direct(land).Total(Symbols.Area, Lines.Thousandth)),
                Of("N mineralised", "t N/yr", land => Direct(land).Activity()),
                Of("Implied factor: direct", "kg N2O-N/ha",
                    land => land.Ratio(Nitrogen(Direct(land)), Direct(land).Total(Symbols.Area, Lines.Thousandth))),
                Of("Implied factor: leaching", "kg N2O-N/kg N",
                    land => land.Ratio(Nitrogen(Indirect(land)), Direct(land).Activity())),
                Of("N2O: direct", "kt", land => Direct(land).Kilotonnes()),
                Of("N2O: indirect", "kt", land => Indirect(land).Kilotonnes()),
                    Of("N2O: total", "kt", land => land.Kilotonnes()))
            .Notes("N mineralised on cropland that remains cropland is in Table 3.D.");
    }

    private static string NameOf(Estimate estimate) =>
        estimate.SourceName;

    /// <summary>A subdivision has cells only for the pools that its name was given to.</summary>
    private static bool HasCell(Entry entry, string pool) =>
        entry.Subdivision is null || entry.Lines.OfSource(pool).All.Count > 0;

    /// <summary>
    /// The area of a soil pool. For any other pool it is that of both soils or, with no soil, that of the biomass.
    /// </summary>
    private static Datum Area(Lines land, string pool)
    {
        var soils = land.Where(estimate => TableSheet.KeyOf(estimate) is Mineral or Organic);
        var covered = pool is Mineral or Organic ? land.OfSource(pool) : soils.All.Count > 0
            ? soils : land.OfSource("biomass");
        return covered.Activity(Lines.Thousandth);
    }

    private static Datum? Change(Entry entry, (string Title, string Pool, Symbol Symbol, double Sign) change)
    {
        if (!HasCell(entry, change.Pool))
        {
            return null;
        }

        var pool = entry.Lines.OfSource(change.Pool);

        // At Tier 1, dead matter changes only in the year of conversion, and so does the biomass of converted land.
        var isAtRest = change.Pool == "dead_organic_matter"
            || (change.Pool == "biomass" && Categories.Within(entry.Row.Code, "4.B.2"));
        return pool.All.Count == 0 && isAtRest && entry.Lines.OfSource(Mineral).All.Count > 0
            ? Lines.NotApplicable
            : pool.Total(change.Symbol, change.Sign * Lines.Thousandth);
    }
}
