using Mizan.Reports.Workbooks.Reporting;

namespace Mizan.Reports.Exchange;

/// <summary>A Party's export from the UNFCCC's reporting tool, filled with agriculture and cropland.</summary>
internal sealed class ExchangeFile
{
    private readonly Dictionary<int, List<ToolValue>> values = [];
    private readonly ToolFile into;
    private readonly ToolExport export;

    /// <summary>Reads both files and finds every variable. Nothing is written yet.</summary>
    /// <param name="result">With its figures.</param>
    /// <exception cref="InputException">A file is broken, of another kind, or of another inventory.</exception>
    public ExchangeFile(
        Inventory inventory, InventoryResult result, ToolFile into, ToolFile metadata, CancellationToken cancellation)
    {
        var (variables, problems) = (Variables.Read(metadata), new ProblemList());
        (this.into, export) = (into, new ToolExport(into, variables));
        CheckCountry(inventory.Settings?.Country ?? "");
        var layout = LayoutOf(result, variables, problems);
        foreach (var year in result.Years)
        {
            cancellation.ThrowIfCancellationRequested();
            var (lines, reasons) = (Lines.Of(result, year, layout), new Reasons(inventory, result, year));
            var placement = new Placement(variables, export, reasons, year, problems);
            placement.Place(lines);
            values[year] = [.. placement.Values.Values];
            Unplaced.AddRange(placement.Unplaced);
            problems.AddRange(
                from omission in reasons.Omissions(lines)
                where omission.Reason.Length == 0
                    && SummaryTables.Covered.Any(code => Categories.Within(omission.Row.Code, code))
                select Warning(Messages.KeysWithoutReason, omission.Row.Code, year));
        }

        problems.AddRange(Unplaced.Where(figure => figure.IsEmission)
            .Select(figure => Warning(Messages.EmissionsNotPlaced, figure.Row.Code, figure.Year)));
        if (result.Years.Except(export.Years.Keys).ToList() is { Count: > 0 } added)
        {
            problems.Warn(null, Messages.YearsNotInExport(into.Name, YearList.Format(added)));
        }

        Problems = problems.Sorted();
    }

    public static Datum?[] Header => ["year", "code", "row", "part", "figure", "value", "unit", "remedy"];

    /// <summary>How many values go into the file.</summary>
    public int Count => values.Values.Sum(year => year.Count);

    public List<Unplaced> Unplaced { get; } = [];

    public IReadOnlyList<Problem> Problems { get; }

    public static Problem Warning(Message message, string subject, int year)
    {
        var warning = ProblemList.Describe(Severity.Warning, null, message, subject);
        warning.Years.Add(year);
        return warning;
    }

    /// <summary>The figures that found no variable, under <see cref="Header"/>.</summary>
    public IEnumerable<Datum?[]> Rows(Language language) => Unplaced.Select(figure => new Datum?[]
    {
        figure.Year, figure.Row.Code, figure.Row.Name, figure.Part, figure.Figure, figure.Value, figure.Unit,
        language.Text(figure.Remedy),
    });

    public void Write(Stream output, bool withComments) =>
        new Splicer(export, into.Content, output, withComments).Write(values);

    /// <summary>A Party with two territories has a code for one of them that names no country.</summary>
    private void CheckCountry(string country)
    {
        if (country.Length > 0 && Countries.All.ContainsKey(export.Country.ToUpperInvariant())
            && !country.Equals(export.Country, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(null, Messages.ExportOfOtherCountry(into.Name, export.Country, country));
        }
    }

    /// <summary>Cattle go under one option only, or the tool would count them twice.</summary>
    private Layout LayoutOf(InventoryResult result, Variables variables, ProblemList problems)
    {
        bool IsUsed(Layout option) => option.Rows.Where(row => Layout.IsBelowCattle(row.Code) && row.IsLeaf)
            .SelectMany(row => variables.Find($"[{row.InTool.Code}][{row.InTool.Class}][Emissions][CH4][kt]")
                .Concat(variables.Find($"[3.1][{row.InTool.Class}][Population][1000s]")))
            .Any(variable => export.Years.Keys.Any(year => export.At(year, variable.Uid).IsFigure));

        var layout = Layout.For(result);
        if (IsUsed(Layout.OptionA) && (layout == Layout.OptionB || IsUsed(Layout.OptionB)))
        {
            throw new InputException(null, Messages.ExportHasOptionA(into.Name));
        }

        if (layout == Layout.OptionA && IsUsed(Layout.OptionB))
        {
            problems.Warn(null, Messages.ExportHasOptionB(into.Name));
            return Layout.OptionB;
        }

        return layout;
    }
}
