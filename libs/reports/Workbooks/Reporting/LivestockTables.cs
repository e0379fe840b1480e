using static Mizan.Reports.Workbooks.Reporting.TableColumn;

namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>Tables 3.A, 3.B(a) and 3.B(b).</summary>
internal static class LivestockTables
{
    private const string Animals = "Livestock (option A)";
    private const string Indirect = "3.B.5";
    private const string Averages =
        "Parameters are means over the herds that have them, weighted by head, so they need not multiply out.";
    private const string NitrogenFactor = "kg N2O-N/kg N";

    private static readonly TableColumn Population = Of("Population size", "1000s",
        lines => lines.Activity(Lines.Thousandth));
    private static readonly TableColumn MethanePerHead = Of("Implied emission factor", "kg CH4/head/yr",
        lines => lines.Implied(Units.KgPerTonne));
    private static readonly TableColumn Methane = Of("CH4", "kt", lines => lines.Kilotonnes());
    private static readonly TableColumn Mass = Average("Typical animal mass", "kg/head", Symbols.AnimalMass);

    // The 2019 Refinement goes by climate zone, and says which zones make each band.
    private static readonly (string Title, string[] Starts)[] Climates =
        [("Cool", ["cool", "boreal"]), ("Temperate", ["temperate", "warm_temperate"]), ("Warm", ["warm", "tropical"])];

    private static readonly (string Title, string Start)[] Systems =
    [
        ("Anaerobic lagoon", "anaerobic_lagoon"), ("Liquid system", "liquid_slurry"), ("Daily spread", "daily_spread"),
        ("Solid storage", "solid_storage"),
        ("Pit storage", "pit_storage"), ("Dry lot", "dry_lot"), ("Deep bedding", "deep_bedding"),
        ("Pasture, range and paddock", "pasture"),
        ("Composting", "composting"), ("Digesters", "anaerobic_digester"),
        ("Burned for fuel or as waste", "burned_for_fuel"), ("Other", ""),
    ];

    public static Sheet Enteric(Lines lines, string caption)
    {
        var entries = TableSheet.Entries(lines, "3.A");
        return new TableSheet("Table3.A", "TABLE 3.A  Enteric fermentation", caption)
            .Block(Animals, entries, Population,
                Average("Gross energy intake (GE)", "MJ/head/day", Symbols.GrossEnergy),
                Average("CH4 conversion rate (Ym)", "%", Symbols.Ym), MethanePerHead, Methane)
            .Block("Additional information, for Tier 2", entries.Where(
                entry => entry.Row.IsLeaf && entry.Lines.Mean(Symbols.GrossEnergy) is { Number: not null }),
                Of("Weight", "kg", herds => herds.Mean(Symbols.Weight)),
                Of("Milk yield", "kg/day", herds => herds.Mean(Symbols.Milk)),
                Of("Work", "h/day", herds => herds.Mean(Symbols.Work)),
                Of("Pregnant", "%", herds => herds.Mean(Symbols.Pregnant)),
                Of("Digestibility of feed", "%", herds => herds.Mean(Symbols.Digestibility)))
            .Notes(Averages);
    }

    public static Sheet ManureMethane(Lines lines, string caption)
    {
        var entries = TableSheet.Entries(lines.OfGas(Gases.Methane), "3.B")
            .FindAll(entry => entry.Row.Code != Indirect);
        var sheet = new TableSheet("Table3.B(a)", "TABLE 3.B(a)  CH4 emissions from manure management", caption)
            .Block(Animals, entries,
        [
            Population,
            .. Climates.Select(climate =>
                Of($"Allocation: {climate.Title}", "%",
                    herds => herds.Mean(herd => ShareIn(herd, climate.Title), Head))),
            Mass, Average("VS daily excretion", "kg dm/head/day", Symbols.VolatileSolids),
            Average("CH4 producing potential (Bo)", "m3 CH4/kg VS", Symbols.Bo),
            MethanePerHead, Methane,
        ]);
        sheet.Heading("Additional information, where the method goes by system",
            [.. Systems.Select(system => (system.Title, "%"))]);
        foreach (var entry in entries.Where(entry => entry.Row.IsLeaf))
        {
            AddSystems(sheet, entry.Label,
                entry.Lines.Where(herd => Lines.FigureOf(herd, Symbols.SystemShare) is not null));
        }

        return sheet.Notes(Averages, "An animal's allocation sums to 100 over all climates and systems together.");
    }

    public static Sheet ManureNitrousOxide(Lines lines, string caption)
    {
        var manure = lines.Within("3.B").OfGas(Gases.NitrousOxide);
        var (herds, indirect) = (manure.Where(estimate => !Categories.Within(estimate.Category, "3.C.6")),
            manure.Within(Indirect));
        var (volatilised, leached) = (indirect.Where(estimate => estimate.Pathway != Pathway.Leached),
            indirect.OfPath(Pathway.Leached));
        static TableColumn Direct(TableColumn column) =>
            column with { Cell = entry => entry.Row.Code == Indirect ? null : column.Cell(entry) };
        static TableColumn Lost(string title, string unit, Datum cell) =>
            new(title, unit, entry => entry.Row.Code == Indirect ? cell : null);
        IEnumerable<Datum?> BySystem(Func<string, Datum> cell) =>
            [null, null, null, .. Systems.Select(system => cell(system.Title))];

        const double AsNitrogen = Units.KgPerTonne / Units.N2OPerN;
        return new TableSheet("Table3.B(b)", "TABLE 3.B(b)  N2O emissions from manure management", caption)
            .Block(Animals, TableSheet.Entries(herds, "3.B"),
            [
                Direct(Population), Direct(
                    Of("Nitrogen excretion rate", "kg N/head/yr", part => part.Mean(Symbols.Excretion))), Direct(Mass),
                .. Systems.Select(system => Direct(
                    Of(system.Title, "kg N/yr", part => InSystem(part, Symbols.NitrogenInSystem, system.Title)))),
                Direct(Of("Total N excreted", "kg N/yr", part => part.Total(Symbols.NitrogenInSystem))),
                Lost("N volatilised as NH3 and NOx", "kg N/yr", volatilised.Activity()),
                Lost("N lost through leaching and run-off", "kg N/yr", leached.Activity()),
                Direct(Of("Implied factor: direct", "kg N2O/head/yr", part => part.Implied(Units.KgPerTonne))),
                Lost("Implied factor: deposition", NitrogenFactor, volatilised.Implied(AsNitrogen)),
                Lost("Implied factor: leaching", NitrogenFactor, leached.Implied(AsNitrogen)),
                Direct(Of("N2O: direct", "kt", part => part.Kilotonnes())),
                Lost("N2O: deposition", "kt", volatilised.Kilotonnes()),
                Lost("N2O: leaching", "kt", leached.Kilotonnes()),
            ])
            .Line("Total N handled by system (kg N/yr)",
                BySystem(system => InSystem(herds, Symbols.NitrogenInSystem, system)))
            .Line("Implied factor by system (kg N2O-N/kg N)",
                BySystem(system => herds.Ratio(InSystem(herds, Symbols.N2OFromSystem, system, 1 / Units.N2OPerN),
                    InSystem(herds, Symbols.NitrogenInSystem, system))))
            .Line("Direct N2O by system (kt)",
                BySystem(system => InSystem(herds, Symbols.N2OFromSystem, system, Lines.Thousandth / Units.KgPerTonne)))
            .Notes(Averages,
                "N on pasture gives its N2O in Table 3.D. Dung that is burned belongs to Energy or to Waste.",
                "A figure of 3.B.5 that names no path is under deposition.");
    }

    /// <summary>
    /// A mean by head. A row that adds up several animals has none unless all have the figure, or one animal's would
    /// pass for all.
    /// </summary>
    private static TableColumn Average(string title, string unit, Symbol symbol) => new(title, unit, entry =>
        entry.Lines.Mean(symbol) is var mean && mean is { Number: not null } && !entry.Row.IsLeaf
        && entry.Lines.Estimates.Any(herd => Head(herd) > 0 && Lines.FigureOf(herd, symbol) is null) ? null : mean);

    private static void AddSystems(TableSheet sheet, string label, Lines herds)
    {
        var byClimate = herds.By(
            line => Array.Find(Climates, climate => ShareIn(line.Estimate, climate.Title) > 0).Title ?? "no climate");
        foreach (var (climate, part) in byClimate)
        {
            double? Placed(Estimate herd, string system) =>
                Lines.FigureOf(herd, Symbols.SystemShare, key => SystemOf(key) == system) * Head(herd);
            double? Converted(Estimate herd, string system) =>
                Lines.FigureOf(herd, Symbols.Mcf) is null ? null : Head(herd) * herd.Figures
                .Where(figure => Symbols.Mcf.Names(figure) && SystemOf(figure.Of) == system)
                .Sum(mcf => mcf.Value * Lines.FigureOf(herd, Symbols.SystemShare, key => key == mcf.Of));

            sheet.Line($"{label}: allocation, {climate}",
                Systems.Select(system => part.Ratio(part.Sum(herd => Placed(herd, system.Title)), herds.Activity())));
            sheet.Line($"{label}: MCF, {climate}", Systems.Select(system => part.Ratio(
                part.Sum(herd => Converted(herd, system.Title)),
                    part.Sum(herd => Converted(herd, system.Title) is null ? null : Placed(herd, system.Title)))));
        }
    }

    private static double? Head(Estimate herd) => herd.Activity?.Value;

    private static double? ShareIn(Estimate herd, string climate) =>
        Lines.FigureOf(herd, Symbols.Climate, key => climate == Climates
        .First(band => band.Starts.Any(start => key.StartsWith(start, StringComparison.Ordinal))).Title);

    private static string SystemOf(string key) =>
        Array.Find(Systems, system => key.StartsWith(system.Start, StringComparison.Ordinal)).Title;

    private static Datum InSystem(Lines herds, Symbol symbol, string system, double scale = 1) =>
        herds.Sum(herd => Lines.FigureOf(herd, symbol, key => SystemOf(key) == system), scale);
}
