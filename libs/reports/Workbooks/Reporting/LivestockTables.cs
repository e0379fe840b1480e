using System.Diagnostics;

namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>Tables 3.A, 3.B(a) and 3.B(b).</summary>
internal static class LivestockTables
{
    private const string Animals = "Livestock";
    private const string Indirect = "3.B.5";
    private const string Averages =
        "Parameters are means over the herds that have them, weighted by head, so they need not multiply out.";

    // The 2019 Refinement goes by climate zone, and says which zones make each band.
    private static readonly (string Title, string[] Starts)[] Climates =
        [("Cool", ["cool", "boreal"]), ("Temperate", ["temperate", "warm_temperate"]), ("Warm", ["warm", "tropical"])];

    private static readonly CrtColumn[] Systems =
        [.. CrtColumn.In("Table3.B(b)").Where(column => column.Figure == "system_nitrogen")];

    private static readonly Dictionary<string, Symbol> Means = new()
    {
        ["gross_energy"] = Symbols.GrossEnergy,
        ["ym"] = Symbols.Ym,
        ["weight"] = Symbols.Weight,
        ["milk"] = Symbols.Milk,
        ["work"] = Symbols.Work,
        ["pregnant"] = Symbols.Pregnant,
        ["digestibility"] = Symbols.Digestibility,
        ["mass"] = Symbols.AnimalMass,
        ["volatile_solids"] = Symbols.VolatileSolids,
        ["bo"] = Symbols.Bo,
    };

    public static TableSheet Enteric(Lines lines, Caption caption)
    {
        var entries = TableSheet.Divided(TableSheet.Entries(lines.OfGas(Gases.Methane), "3.A")).ToList();
        return new TableSheet("Table3.A", "TABLE 3.A  Enteric fermentation", caption)
            .Block(Animals, entries, OfHerds)
            .Block(
                "Additional information, for Tier 2",
                entries.Where(entry => entry.Row.IsLeaf && entry.Lines.Mean(Symbols.GrossEnergy).Number is not null),
                OfHerds,
                "additional")
            .Notes(Averages);
    }

    public static TableSheet ManureMethane(Lines lines, Caption caption)
    {
        var entries = TableSheet.Entries(lines.OfGas(Gases.Methane), "3.B")
            .FindAll(entry => entry.Row.Code != Indirect);
        var sheet = new TableSheet("Table3.B(a)", "TABLE 3.B(a)  CH4 emissions from manure management", caption)
            .Block(Animals, TableSheet.Divided(entries), OfHerds)
            .Heading("Additional information, where the method goes by system",
                [.. Systems.Select(system => (system.Title, "%"))]);
        foreach (var entry in entries.Where(entry => entry.Row.IsLeaf))
        {
            foreach (var (climate, _) in BySystem(entry.Lines).By(line => ClimateOf(line.Estimate)))
            {
                IEnumerable<CrtColumn> Columns(string figure) =>
                    Systems.Select(system => system with { Figure = figure, Of = climate, Unit = "%" });
                sheet.Line($"{entry.Label}: allocation, {climate}", entry, Columns("allocation"), OfSystem)
                    .Line($"{entry.Label}: MCF, {climate}", entry, Columns("mcf"), OfSystem);
            }
        }

        return sheet.Notes(Averages, "An animal's allocation sums to 100 over all climates and systems together.");
    }

    public static TableSheet ManureNitrousOxide(Lines lines, Caption caption)
    {
        var manure = lines.OfGas(Gases.NitrousOxide);
        var entries = TableSheet.Entries(manure, "3.B").ConvertAll(entry => entry.Row.Code == "3.B"
            ? entry with { Lines = entry.Lines.Where(estimate => !Categories.Within(estimate.Category, "3.C.6")) }
            : entry);
        static IEnumerable<CrtColumn?> Columns(string figure, string unit) =>
            [null, null, null, .. Systems.Select(system => system with { Figure = figure, Unit = unit })];

        return new TableSheet("Table3.B(b)", "TABLE 3.B(b)  N2O emissions from manure management", caption)
            .Block(Animals, TableSheet.Divided(entries), (entry, column) =>
                (entry.Row.Code == Indirect, column.Figure.StartsWith("lost_", StringComparison.Ordinal)) switch
                {
                    (true, true) => OfLosses(entry.Lines, column),
                    (false, false) => OfHerds(entry, column),
                    _ => null,
                })
            .Line("Total N handled by system (kg N/yr)", entries[0], Columns("system_nitrogen", "kg N/yr"), OfHerds)
            .Line("Implied factor by system (kg N2O-N/kg N)", entries[0], Columns("system_factor", ""), OfHerds)
            .Line("Direct N2O by system (kt)", entries[0], Columns("system_emission", "kt N2O"), OfHerds)
            .Notes(Averages,
                "N on pasture gives its N2O in Table 3.D. Dung that is burned belongs to Energy or to Waste.",
                "A figure of 3.B.5 that names no path is under deposition.");
    }

    private static Datum? OfHerds(Entry entry, CrtColumn column)
    {
        var herds = entry.Lines;
        Datum InSystem(Symbol symbol, double scale = 1) =>
            herds.Sum(herd => Lines.FigureOf(herd, symbol, key => SystemOf(key) == column.Title), scale);

        return column.Figure switch
        {
            "population" => herds.Activity(Lines.Thousandth),
            "per_head" => herds.Implied(Units.KgPerTonne),
            "emission" => herds.Kilotonnes(),
            "feeding" => herds.Kinds(Symbols.Feeding),
            "climate" => herds.Mean(herd => ShareIn(herd, column.Of), Head),
            "excretion" => herds.Mean(Symbols.Excretion),
            "total_nitrogen" => herds.Total(Symbols.NitrogenInSystem),
            "system_nitrogen" => InSystem(Symbols.NitrogenInSystem),
            "system_factor" =>
                herds.Ratio(InSystem(Symbols.N2OFromSystem, 1 / Units.N2OPerN), InSystem(Symbols.NitrogenInSystem)),
            "system_emission" => InSystem(Symbols.N2OFromSystem, Lines.Thousandth / Units.KgPerTonne),
            _ => Average(entry, Means[column.Figure]),
        };
    }

    private static Datum OfLosses(Lines indirect, CrtColumn column)
    {
        var path = indirect.Part(
            estimate => (estimate.Pathway == Pathway.Leached) == (column.Of == "leached"),
            estimate => estimate.Pathway == Pathway.Unspecified);
        return column.Figure switch
        {
            "lost_nitrogen" => path.Activity(),
            "lost_factor" => path.Implied(Units.KgPerTonne / Units.N2OPerN),
            "lost_emission" => path.Kilotonnes(),
            _ => throw new UnreachableException(column.Figure),
        };
    }

    /// <summary>The share or the MCF of the column's system, in its climate.</summary>
    private static Datum? OfSystem(Entry entry, CrtColumn column)
    {
        var herds = BySystem(entry.Lines);
        var part = herds.Where(herd => ClimateOf(herd) == column.Of);
        double? Placed(Estimate herd) =>
            Lines.FigureOf(herd, Symbols.SystemShare, key => SystemOf(key) == column.Title) * Head(herd);
        double? Converted(Estimate herd) => Lines.FigureOf(herd, Symbols.Mcf) is null ? null : Head(herd) * herd.Figures
            .Where(figure => Symbols.Mcf.Names(figure) && SystemOf(figure.Of) == column.Title)
            .Sum(mcf => mcf.Value * Lines.FigureOf(herd, Symbols.SystemShare, key => key == mcf.Of));

        return part.All.Count == 0 ? null
            : column.Figure == "allocation" ? part.Ratio(part.Sum(Placed), herds.Activity())
            : part.Ratio(part.Sum(Converted), part.Sum(herd => Converted(herd) is null ? null : Placed(herd)));
    }

    /// <summary>
    /// A mean by head. A row that adds up several animals has none unless all have the figure, or one animal's would
    /// pass for all.
    /// </summary>
    private static Datum? Average(Entry entry, Symbol symbol) =>
        entry.Lines.Mean(symbol) is var mean && mean is { Number: not null } && !entry.Row.IsLeaf
        && entry.Lines.Estimates.Any(herd => Head(herd) > 0 && Lines.FigureOf(herd, symbol) is null) ? null : mean;

    private static Lines BySystem(Lines herds) => herds.Where(herd => herd.Figures.Any(Symbols.SystemShare.Names));

    private static double? Head(Estimate herd) => herd.Activity?.Value;

    private static string ClimateOf(Estimate herd) =>
        Array.Find(Climates, climate => ShareIn(herd, climate.Title) > 0).Title ?? "no climate";

    private static double? ShareIn(Estimate herd, string climate) =>
        Lines.FigureOf(herd, Symbols.Climate, key => climate == Climates
            .First(band => band.Starts.Any(start => key.StartsWith(start, StringComparison.Ordinal))).Title);

    private static string SystemOf(string key) =>
        Systems.First(system => key.StartsWith(system.Of, StringComparison.Ordinal)).Title;
}
