using Mizan.Reports.Workbooks.Reporting;

namespace Mizan.Reports.Exchange;

/// <summary>A figure that found no variable, and what to do about it.</summary>
/// <param name="Part">The source or the subdivision, if it is of a part of the row.</param>
/// <param name="IsEmission">Whether the tool's total is short without it.</param>
internal sealed record Unplaced(
    int Year, CrtRow Row, string Part, string Figure, double Value, string Unit, bool IsEmission, Message Remedy);

/// <summary>Finds the variable of each cell of one year's reporting tables.</summary>
internal sealed class Placement(Variables variables, ToolExport export, Reasons reasons, int year, ProblemList problems)
{
    private static readonly ILookup<string, DataRow> VariableNames =
        DataFiles.Catalogue("reporting_variables").ToLookup(row => row["figure"]);

    private static readonly string[] Emissions =
        ["emission", "precursor", "lost_emission", "carbon", "direct_emission", "indirect_emission", "fire_emission"];

    // The emissions that are in a variable, or already in the list of those that are not.
    private readonly HashSet<Estimate> accounted = new(ReferenceEqualityComparer.Instance);

    public Dictionary<string, ToolValue> Values { get; } = [];

    public List<Unplaced> Unplaced { get; } = [];

    public void Place(Lines lines)
    {
        var methods =
            from entry in TableSheet.Entries(lines, SummaryTables.Covered)
            from column in entry.Row.Gases.Intersect(SummaryTables.Greenhouse).SelectMany(SummaryTables.MethodColumns)
            select new TableCell("Summary3", entry, column, SummaryTables.MethodOf,
                SummaryTables.MethodOf(entry, column)!);

        // The sector reports repeat the emissions of the background tables, which come first here.
        foreach (var cell in ReportingWorkbook.Cells(lines).OrderBy(cell => cell.Sheet == "Table3").Concat(methods)
            .Where(cell => cell.Sheet != "Table4"))
        {
            Place(cell);
        }

        ListTheRest(lines);
    }

    /// <summary>The names that the variable of a cell may have. Those listed for its row replace the others.</summary>
    private static IEnumerable<(string Name, double Scale)> NamesOf(CrtRow row, CrtColumn column)
    {
        var all = VariableNames[column.Figure].Where(name => name.Covers("of", column.Of)).ToList();
        var own = all.FindAll(name => name.List("rows").Contains(row.Code));
        var hasVariables = row.InTool.Code.Length > 0;
        return
            from name in own.Count > 0 ? own : all.Where(name => hasVariables && name["rows"].Length == 0)
            where name["name"].Length > 0
            select (name["name"].Replace("{row}", "{code}][{class}")
                .Replace("{code}", hasVariables ? row.InTool.Code : row.Code).Replace("{class}", row.InTool.Class)
                .Replace("{gas}", column.Gas).Replace("{of}", column.Of).Replace("{title}", column.Title),
                name.Number("scale") ?? 1);
    }

    private static IEnumerable<Estimate> Emitters(CrtColumn column, Entry entry) => entry.Lines.Estimates.Where(
        estimate => Emissions.Contains(column.Figure) && estimate.Gas == column.Gas
            && LandTables.Holds(column, estimate));

    private void Place(TableCell cell)
    {
        var (entry, names) = (cell.Entry, NamesOf(cell.Entry.Row, cell.Column).ToList());
        var found = names.SelectMany(name => variables.Find(name.Name), (name, variable) => (variable, name.Scale))
            .ToList();
        var entered = found.FindAll(target => target.variable.IsEntered);
        var national = entered.Where(target => target.variable.NationalRow is not null)
            .ToLookup(target => target.variable.NationalRow!);
        if (national.Count > 0)
        {
            var rowOf = RowFinder(entry, [.. national.Select(row => row.Key)]);
            foreach (var row in national)
            {
                var part = entry with { Lines = entry.Lines.Where(estimate => rowOf(estimate) == row.Key) };
                var isLeftEmpty = part.Lines.All.Count == 0 && entry.Lines.All.Count > 0;
                Put(cell, part, isLeftEmpty ? null : cell.Rule(part, cell.Column), row);
            }

            List(cell, entry.Lines.Where(estimate => rowOf(estimate) is null));
        }
        else if (entered.Count > 0)
        {
            Put(cell, entry, cell.Value, entered);
        }
        else if (names.Count > 0 && found.Count == 0)
        {
            List(cell, entry.Lines);
        }
    }

    /// <summary>
    /// Which of the rows that the Party added an estimate belongs to: that of its name or its key. A row that is alone
    /// takes all, unless it would give them the name of another animal or crop.
    /// </summary>
    private Func<Estimate, string?> RowFinder(Entry entry, List<string> rows)
    {
        var byName = rows.DistinctBy(Names.Fold).ToDictionary(Names.Fold);
        string? Named(Estimate estimate) => new[] { estimate.Source, estimate.SourceName, estimate.SourceKey }
            .Concat(entry.Row.Parts == "herd" ? [entry.Row.Name] : [])
            .Select(name => byName.GetValueOrDefault(Names.Fold(name))).FirstOrDefault(row => row is not null);

        if (rows is [var only] && entry.Row.Parts != "key" && entry.Lines.HasNumber
            && entry.Lines.Estimates.All(estimate => Named(estimate) is null))
        {
            problems.Assume(null, Messages.OneRowTakesAll(only, entry.Row.Code));
            return _ => only;
        }

        return Named;
    }

    private void Put(TableCell cell, Entry entry, Datum? content, IEnumerable<(Variable, double Scale)> targets)
    {
        accounted.UnionWith(Emitters(cell.Column, entry));
        var gas = cell.Column.Gas.Length > 0 ? cell.Column.Gas : GasOf(cell);
        var speaking = entry.Lines.OfGas(gas).Speaking;
        var isStated = speaking.Any(line => !line.HasNumber)
            || (content is not { Text: "NE" or "IE" } && entry.Lines.HasNumber);
        foreach (var (variable, scale) in targets)
        {
            // What the inventory says nothing of stays as the Party typed it.
            var held = export.At(year, variable.Uid);
            if (content is null || (held.HasValue && !isStated))
            {
                if (held.IsFigure)
                {
                    var subject = $"{entry.Row.Code} {variable.NationalRow ?? entry.Row.Name}";
                    problems.AddRange([ExchangeFile.Warning(Messages.ExportFigureKept, subject, year)]);
                }
            }
            else if (!Values.TryGetValue(variable.Uid, out var known)
                || (known.Content.Number is null && content.Number is not null))
            {
                // An animal's population is one variable for three tables, and a number in any of them serves.
                Values[variable.Uid] = new ToolValue(
                    variable.Uid, (Datum?)(content.Number * scale) ?? content, cell.Sheet == "Summary3",
                    Comments(cell, entry, gas, content.Text ?? ""));
            }
        }
    }

    private static string GasOf(TableCell cell) => cell.Sheet switch
    {
        "Table3.B(b)" or "Table3.D" or "Table4(III)" => Gases.NitrousOxide,
        "Table3.G-J" or "Table4.B" => Gases.CarbonDioxide,
        _ => Gases.Methane,
    };

    private (string, string)[] Comments(TableCell cell, Entry entry, string gas, string content)
    {
        var keys = NotationKeys.Parse(content);
        var isOfUnusedCell = keys == Marks.NotApplicable && (entry.Lines.HasNumber || cell.Sheet == "Summary3");
        if (keys == Marks.None || isOfUnusedCell)
        {
            return [];
        }

        var part = cell.Column.Of is "gains" or "losses" ? "biomass" : cell.Column.Of;
        var (reason, whole) = (reasons.Of(entry, gas, part), Reasons.IncludedIn(entry, gas));
        if (reason.Length == 0 && keys == Marks.IncludedElsewhere && entry.Lines.HasNumber)
        {
            (reason, whole) = ($"It is included in {entry.Row.Code}.", entry.Row.Code);
        }

        return reason.Length == 0 ? []
            : !Reasons.NeedsReason(content) ? [(ToolValue.Official, reason)]
            : !keys.HasFlag(Marks.IncludedElsewhere) ? [(ToolValue.Explanation, reason)]
            :
            [
                (ToolValue.Explanation, reason),
                (ToolValue.AllocationByIpcc, entry.Row.Code),
                (ToolValue.AllocationByParty, whole ?? reason),
            ];
    }

    /// <summary>
    /// Lists a cell's figure for these estimates. In a row that a Party divides, each part needs a row.
    /// </summary>
    private void List(TableCell cell, Lines lines)
    {
        var (row, column) = (cell.Entry.Row, cell.Column);
        foreach (var (name, part) in lines.By(line => row.PartOf(line.Estimate)))
        {
            var entry = cell.Entry with { Lines = part };
            var emitters = Emitters(column, entry).ToList();
            var isRepeated = cell.Sheet == "Table3" && emitters.TrueForAll(accounted.Contains);
            accounted.UnionWith(emitters);
            if (!isRepeated && cell.Rule(entry, column)?.Number is { } value and not 0)
            {
                var title = column.Figure is "allocation" or "mcf"
                    ? $"{column.Title}: {column.Figure}, {column.Of}"
                    : column.Title;
                var hasRow = variables.HasNationalRow(row.InTool.Code, name.Length > 0 ? name : row.Name);
                var remedy = row.Parts.Length > 0 && !hasRow
                    ? Messages.AddRowInTool(name.Length > 0 ? name : row.Name, row.Label)
                    : Messages.TypeInTool(cell.Sheet);
                Unplaced.Add(new(year, row, name, title, value, column.Unit, emitters.Count > 0, remedy));
            }
        }
    }

    /// <summary>
    /// The emissions that no cell with a variable holds, as when one is given for a row that is a sum.
    /// </summary>
    private void ListTheRest(Lines lines)
    {
        var rest = lines.Where(estimate => !accounted.Contains(estimate)).All
            .Where(line => line.Code is "4(III)" or "4(IV)"
                || SummaryTables.Covered.Any(code => Categories.Within(line.Code, code)));
        foreach (var like in rest.GroupBy(line => (line.Code, line.Estimate.Gas, line.Estimate.Source)))
        {
            var (row, (_, gas, source)) = (lines.Layout.Nearest(like.Key.Code)!, like.Key);
            var remedy = Categories.Within(row.Code, "4.B") && gas != Gases.CarbonDioxide
                ? Messages.TypeInTool("Table4(II)")
                : !row.IsLeaf ? Messages.DivideAmongRows(row.Code)
                : Categories.Within(row.Code, "4.B") ? Messages.DivideAmongPools
                : Messages.TypeInTool(row.Code);
            if ((lines with { All = [.. like] }).Kilotonnes().Number is { } value and not 0)
            {
                Unplaced.Add(new(year, row, source, gas, value, "kt", IsEmission: true, remedy));
            }
        }
    }
}
