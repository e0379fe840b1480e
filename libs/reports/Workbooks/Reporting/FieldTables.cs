using static Mizan.Reports.Workbooks.Reporting.TableColumn;

namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>Tables 3.C to 3.J: rice, soils, fires, lime and urea.</summary>
internal static class FieldTables
{
    private const string Category = "Category";
    private const string OrganicSoil = "3.D.1.f";

    // 10⁹ m² are 100,000 ha, and 1 t/ha is 100 g/m².
    private const double BillionSquareMetresPerHectare = 1e-5;
    private const double GramsPerSquareMetre = 100;

    private static readonly TableColumn AreaBurnt = Of("Area burned", "kha/yr",
        fires => Once(fires).Total(Symbols.Area, Lines.Thousandth));
    private static readonly TableColumn Burnt = Of("Biomass burned", "kt dm",
        fires => Once(fires).Activity(Lines.Thousandth));

    private static readonly TableColumn[] FireGases =
    [
        Of("Implied factor: CH4", "kg/t dm", fires => fires.OfGas(Gases.Methane).Implied(Units.KgPerTonne)),
        Of("Implied factor: N2O", "kg/t dm", fires => fires.OfGas(Gases.NitrousOxide).Implied(Units.KgPerTonne)),
        Of("CH4", "kt", fires => fires.OfGas(Gases.Methane).Kilotonnes()),
        Of("N2O", "kt", fires => fires.OfGas(Gases.NitrousOxide).Kilotonnes()),
    ];

    public static Sheet Rice(Lines lines, string caption) =>
        new TableSheet("Table3.C", "TABLE 3.C  Rice cultivation", caption, 17, 44, 17)
        .Block(Category, TableSheet.Entries(lines, "3.C"),
            Of("Harvested area", "10^9 m2/yr", fields => fields.Activity(BillionSquareMetresPerHectare)),
            Of("Organic amendments added", "type", Amendments),
            Of("Organic amendments added", "t/ha", fields => fields.Mean(Symbols.Amendment)),
            Of("Implied emission factor", "g CH4/m2", fields => fields.Implied(GramsPerSquareMetre)),
                Of("CH4", "kt", fields => fields.Kilotonnes()))
        .Notes(
            "The total of 3.C holds the area of upland rice. Amendments are means over the amended fields: dry weight for straw, fresh weight for the rest.");

    public static Sheet Soils(Lines lines, string caption)
    {
        var soils = lines.Within("3.D").OfGas(Gases.NitrousOxide);
        var (volatilised, leached) = (soils.Within("3.D.2.a"), soils.Within("3.D.2.b"));
        static bool HasOneUnit(Entry entry) => entry.Row.Code is not ("3.D" or "3.D.1" or "3.D.2");
        static Datum Fraction(Lines part) =>
            part.Ratio(part.Activity(Units.KgPerTonne), part.Total(Symbols.NitrogenApplied));

        return new TableSheet("Table3.D", "TABLE 3.D  Direct and indirect N2O emissions from agricultural soils",
            caption, 34, 17)
            .Block(Category, TableSheet.Entries(soils, "3.D"),
                new("Description", "", entry => HasOneUnit(entry)
                    ? new Styled(Describe(entry.Row.Code), Look.Plain) : null),
                new("Activity", "t N/yr", entry => HasOneUnit(entry) ? entry.Lines.Activity() : null),
                new("Implied emission factor", "kg N2O-N/kg N", entry =>
                    HasOneUnit(entry) ? entry.Lines.Implied(
                        (entry.Row.Code == OrganicSoil ? Units.KgPerTonne : 1) / Units.N2OPerN) : null),
                Of("N2O", "kt", part => part.Kilotonnes()))
            .Heading("Additional information", ("Value", "fraction"))
            .Line("FracGASF", [Fraction(volatilised.OfSource("synthetic"))])
            .Line("FracGASM", [Fraction(volatilised.Where(estimate => TableSheet.KeyOf(estimate) != "synthetic"))])
            .Line("FracGASPRP", [Fraction(volatilised.OfSource("pasture"))])
            .Line("FracLEACH-(H)", [Fraction(leached)])
            .Notes("For organic soils the activity is in ha, and the factor in kg N2O-N/ha.",
                "The fractions are implied: the N that takes the path, over all the N applied.");
    }

    public static Sheet Savanna(Lines lines, string caption) =>
        new TableSheet("Table3.E", "TABLE 3.E  Prescribed burning of savannahs", caption)
        .Block(Category, TableSheet.Divided(TableSheet.Entries(lines, "3.E"), row => row.IsLeaf, TableSheet.KeyOf),
        [
            AreaBurnt, Of("Above-ground biomass density", "t dm/ha", Fuel),
            Of("Fraction burned", "", Combustion), Burnt,
            Of("Nitrogen released from the biomass burned", "t N/t dm",
                fires => Once(fires).Mean(fire => Lines.FigureOf(fire, Symbols.NitrogenReleased) / fire.Activity?.Value,
                    fire => fire.Activity?.Value)),
            .. FireGases,
        ])
        .Notes("The default of Table 2.4 is the fuel that burns, so the density and the fraction are NA at Tier 1.");

    public static Sheet Residues(Lines lines, string caption)
    {
        var entries = TableSheet.Divided(TableSheet.Entries(lines, "3.F"),
            row => row.Code is "3.F.1.d" or "3.F.2" or "3.F.3" or "3.F.5",
            TableSheet.KeyOf).ToList();
        var crops = Once(lines.Within("3.F")).Where(fire => Lines.FigureOf(fire, Symbols.Production) is not null)
            .By(line => TableSheet.KeyOf(line.Estimate));
        static TableColumn ByProduction(string title, Symbol symbol) =>
            Of(title, "", fires => fires.Mean(fire => Lines.FigureOf(fire, symbol),
                fire => Lines.FigureOf(fire, Symbols.Production)));

        return new TableSheet("Table3.F", "TABLE 3.F  Field burning of agricultural residues", caption)
            .Block(Category, entries,
                [AreaBurnt, Of("Biomass available", "t dm/ha", Fuel), Of("Combustion factor", "", Combustion), Burnt,
                    .. FireGases])
            .Block("Additional information, where the method goes by production",
                crops.Select(crop => new Entry(Crt.Row("3.F"), crop.Lines, crop.Key)),
                Of("Crop production", "t", fires => fires.Total(Symbols.Production)),
                ByProduction("Residue/crop ratio", Symbols.ResidueRatio),
                ByProduction("Dry matter fraction", Symbols.DryFraction),
                ByProduction("Fraction burned in fields", Symbols.BurntFraction),
                    ByProduction("Fraction oxidized", Symbols.OxidisedFraction))
            .Notes(
                "The default of Table 2.4 is the fuel that burns, so the biomass available and the combustion factor are NA where it serves.");
    }

    public static Sheet Carbonates(Lines lines, string caption) =>
        new TableSheet("Table3.G-J",
            "TABLE 3.G-J  CO2 emissions from liming, urea application and other carbon-containing fertilizers",
            caption)
            .Block(Category, TableSheet.Entries(lines.OfGas(Gases.CarbonDioxide), "3.G", "3.H", "3.I", "3.J"),
                Of("Amount applied", "t/yr", part => part.Activity()),
                Of("Implied emission factor", "t CO2-C/t", part => part.Implied(1 / Units.CO2PerC)),
                Of("CO2", "kt", part => part.Kilotonnes()))
            .Sheet;

    /// <summary>Each gas of a fire carries its area and fuel, so they are read from one.</summary>
    private static Lines Once(Lines fires) => fires.OfGas(Gases.Methane);

    private static Datum Fuel(Lines fires) =>
        Once(fires).Mean(fire => Lines.FigureOf(fire, Symbols.FuelPresent), fire => Lines.FigureOf(fire, Symbols.Area));

    private static Datum Combustion(Lines fires) =>
        Once(fires).Mean(fire => Lines.FigureOf(fire, Symbols.Combustion),
            fire => Lines.FigureOf(fire, Symbols.Area) * Lines.FigureOf(fire, Symbols.FuelPresent));

    private static Datum Amendments(Lines fields) =>
        fields.Estimates.SelectMany(field => field.Figures)
            .Where(figure => Symbols.Amendment.Names(figure) && figure.Value > 0)
            .Select(figure => figure.Of).Distinct().Order(StringComparer.Ordinal)
            .ToList() is { Count: > 0 } types ? string.Join(", ", types) : fields.Keys;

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
