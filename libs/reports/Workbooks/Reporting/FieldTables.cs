using System.Diagnostics;

namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>Tables 3.C to 3.J: rice, soils, fires, lime and urea.</summary>
internal static class FieldTables
{
    private const string Category = "Category";
    private const string OrganicSoil = "3.D.1.f";

    // 10⁹ m² are 100,000 ha, and 1 t/ha is 100 g/m².
    private const double BillionSquareMetresPerHectare = 1e-5;
    private const double GramsPerSquareMetre = 100;

    public static TableSheet Rice(Lines lines, Caption caption) =>
        new TableSheet("Table3.C", "TABLE 3.C  Rice cultivation", caption, 17, 44, 17)
            .Block(Category, TableSheet.Entries(lines.OfGas(Gases.Methane), "3.C"), OfFields)
            .Notes(
                "The total of 3.C holds the area of upland rice.",
                "Amendments are means over the amended fields: dry weight for straw, fresh weight for the rest.");

    public static TableSheet Soils(Lines lines, Caption caption)
    {
        var entries = TableSheet.Entries(lines.OfGas(Gases.NitrousOxide), "3.D");
        var sheet = new TableSheet(
            "Table3.D", "TABLE 3.D  Direct and indirect N2O emissions from agricultural soils", caption, 34, 17)
            .Block(Category, entries, OfSoils)
            .Heading("Additional information", ("Value", "fraction"));
        foreach (var fraction in CrtColumn.In("Table3.D", "additional"))
        {
            sheet.Line(fraction.Title, entries[0], [fraction], Fraction);
        }

        return sheet.Notes("For organic soils the activity is in ha, and the factor in kg N2O-N/ha.",
            "The fractions are implied: the N that takes the path, over all the N applied.");
    }

    public static TableSheet Savanna(Lines lines, Caption caption) =>
        new TableSheet("Table3.E", "TABLE 3.E  Prescribed burning of savannahs", caption)
            .Block(Category, TableSheet.Divided(TableSheet.Entries(lines, "3.E")), OfFires)
            .Notes("The default of Table 2.4 is the fuel that burns: the density and the fraction are NA at Tier 1.");

    public static TableSheet Residues(Lines lines, Caption caption)
    {
        var entries = TableSheet.Divided(TableSheet.Entries(lines, "3.F")).ToList();
        return new TableSheet("Table3.F", "TABLE 3.F  Field burning of agricultural residues", caption)
            .Block(Category, entries, OfFires)
            .Block(
                "Additional information, where the method goes by production",
                entries.Where(entry => entry.Row.IsLeaf && entry.Lines.Total(Symbols.Production).Number is not null),
                OfFires,
                "additional")
            .Notes("The default of Table 2.4 is the fuel that burns. Where it serves, the biomass available and the "
                + "combustion factor are NA.");
    }

    public static TableSheet Carbonates(Lines lines, Caption caption) => new TableSheet(
        "Table3.G-J",
        "TABLE 3.G-J  CO2 emissions from liming, urea application and other carbon-containing fertilizers",
        caption)
        .Block(
            Category,
            TableSheet.Divided(TableSheet.Entries(lines.OfGas(Gases.CarbonDioxide), "3.G", "3.H", "3.I", "3.J")),
            OfFields)
        .Notes("The CH4 and N2O of 3.J are in Table 3.");

    /// <summary>Each gas of a fire carries its area and fuel, so they are read from one.</summary>
    public static Lines Once(Lines fires) => fires.OfGas(Gases.Methane);

    private static Datum OfFields(Entry entry, CrtColumn column) => column.Figure switch
    {
        "harvested_area" => entry.Lines.Activity(BillionSquareMetresPerHectare),
        "amendment_type" => entry.Lines.Kinds(Symbols.Amendment),
        "amendment" => entry.Lines.Mean(Symbols.Amendment),
        "per_square_metre" => entry.Lines.Implied(GramsPerSquareMetre),
        "amount" => entry.Lines.Activity(),
        "per_amount" => entry.Lines.Implied(1 / Units.CO2PerC),
        "emission" => entry.Lines.Kilotonnes(),
        _ => throw new UnreachableException(column.Figure),
    };

    private static Datum? OfSoils(Entry entry, CrtColumn column) => column.Figure switch
    {
        "emission" => entry.Lines.Kilotonnes(),

        // The activity of these rows has no one unit.
        _ when entry.Row.Code is "3.D" or "3.D.1" or "3.D.2" => null,
        "description" => new Styled(Describe(entry.Row.Code), Look.Plain),
        "nitrogen" => entry.Lines.Activity(),
        "per_nitrogen" => entry.Lines.Implied((entry.Row.Code == OrganicSoil ? Units.KgPerTonne : 1) / Units.N2OPerN),
        _ => throw new UnreachableException(column.Figure),
    };

    private static Datum Fraction(Entry soils, CrtColumn column)
    {
        var volatilised = soils.Lines.Within("3.D.2.a");
        var part = column.Of switch
        {
            "FracGASF" => volatilised.OfSource("synthetic"),
            "FracGASM" => volatilised.Where(estimate => estimate.SourceKey != "synthetic"),
            "FracGASPRP" => volatilised.OfSource("pasture"),
            _ => soils.Lines.Within("3.D.2.b"),
        };
        return part.Ratio(part.Activity(Units.KgPerTonne), part.Total(Symbols.NitrogenApplied));
    }

    private static Datum OfFires(Entry entry, CrtColumn column)
    {
        var fires = Once(entry.Lines);
        static double? Area(Estimate fire) => Lines.FigureOf(fire, Symbols.Area);
        static double? Fuel(Estimate fire) => Lines.FigureOf(fire, Symbols.FuelPresent);
        Datum ByProduction(Symbol symbol) =>
            fires.Mean(fire => Lines.FigureOf(fire, symbol), fire => Lines.FigureOf(fire, Symbols.Production));

        return column.Figure switch
        {
            "area_burned" => fires.Total(Symbols.Area, Lines.Thousandth),
            "fuel" => fires.Mean(Fuel, Area),
            "combustion" =>
                fires.Mean(fire => Lines.FigureOf(fire, Symbols.Combustion), fire => Area(fire) * Fuel(fire)),
            "burned" => fires.Activity(Lines.Thousandth),
            "nitrogen_released" => fires.Mean(
                fire => fire.Activity is { Value: > 0 and var burnt }
                    ? Lines.FigureOf(fire, Symbols.NitrogenReleased) / burnt
                    : null,
                fire => fire.Activity?.Value),
            "per_dry_matter" => entry.Lines.OfGas(column.Gas).Implied(Units.KgPerTonne),
            "emission" => entry.Lines.OfGas(column.Gas).Kilotonnes(),
            "production" => fires.Total(Symbols.Production),
            "residue_ratio" => ByProduction(Symbols.ResidueRatio),
            "dry_fraction" => ByProduction(Symbols.DryFraction),
            "burned_fraction" => ByProduction(Symbols.BurntFraction),
            "oxidised_fraction" => ByProduction(Symbols.OxidisedFraction),
            _ => throw new UnreachableException(column.Figure),
        };
    }

    private static string Describe(string code) => code switch
    {
        OrganicSoil => "Area of drained organic soils (ha)",
        "3.D.1.c" => "N excreted on pasture",
        "3.D.1.e" => "N mineralised",
        "3.D.1.g" => "N fixed by crops (gpg2000 only)",
        "3.D.2.a" => "N volatilised",
        "3.D.2.b" => "N leached and run off",
        _ => "N added to soils",
    };
}
