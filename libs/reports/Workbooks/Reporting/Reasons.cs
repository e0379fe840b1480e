using Google.Protobuf;

namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>A source that has NE, IE, FX or C in place of a figure.</summary>
/// <param name="Reason">The Party's, or a plain fact. Empty if none is given.</param>
internal sealed record Omission(CrtRow Row, string Source, string Gas, string Keys, string Reason)
{
    /// <summary>Whether it is why a total is marked incomplete.</summary>
    public bool LeavesTotalIncomplete { get; init; }
}

/// <summary>Why a year's sources have no figure: from <c>explanations</c>, or else from the note of a row.</summary>
/// <param name="language">That of the plain facts. The reporting tables are in English.</param>
internal sealed class Reasons(Inventory inventory, InventoryResult result, int year, Language? language = null)
{
    private const Marks NeedingReason = Marks.NotEstimated | Marks.IncludedElsewhere | Marks.Flexibility;
    private const string ClearingFires = "4(IV).B.2.a";

    private static readonly ILookup<string, string> SourcesOf = DataFiles.Catalogue("reporting_rules")
        .SelectMany(rule => rule.List("sources"), (rule, source) => (Code: rule["code"], Source: source))
        .ToLookup(pair => pair.Code, pair => pair.Source.Split('/')[^1]);

    public static bool NeedsReason(string keys) => (NotationKeys.Parse(keys) & NeedingReason) != 0;

    /// <summary>Where a row that has no estimate of its own is included; null if it is not.</summary>
    public static string? IncludedIn(Entry entry, string gas) => entry.Lines.OfGas(gas) switch
    {
        { All.Count: 0, Speaking: var above } when above.Any(line => line.HasNumber) => above[0].Code,
        { All.Count: 0 } when gas == Gases.CarbonDioxide && entry.Row.Code == ClearingFires && entry.Lines.HasNumber
            => "4.B.2",
        _ => null,
    };

    /// <summary>
    /// The keys that were given or worked out, and the rows of agriculture and cropland with nothing.
    /// </summary>
    public List<Omission> Omissions(Lines lines)
    {
        var stated =
            from line in lines.All
            let estimate = line.Estimate
            where estimate.Standing == Standing.Counted
                && (NeedsReason(estimate.Notation) || estimate.LeavesTotalIncomplete())
            select new Omission(
                lines.Layout.Nearest(line.Code) ?? new(line.Code, estimate.Category, []),
                estimate.Source, estimate.Gas, estimate.Notation, Of(estimate))
            {
                LeavesTotalIncomplete = estimate.LeavesTotalIncomplete(),
            };
        var empty = SummaryTables.Covered.SelectMany(code => Empty(new(lines.Layout[code], lines.Within(code))));
        return [.. stated.Concat(empty).Distinct().OrderBy(omission => omission.Row.Code, Categories.Order)];
    }

    /// <summary>The reason for the keys in a cell of a row.</summary>
    /// <param name="part">The pool or the path that the cell is of, if any.</param>
    public string Of(Entry entry, string gas, string part)
    {
        var keyed = entry.Lines.OfGas(gas).Speaking.Where(line => !line.HasNumber).ToList();
        return keyed.Count > 0
            ? string.Join(' ', keyed.Select(line => Of(line.Estimate)).Where(text => text.Length > 0).Distinct())
            : OfEmpty(entry, gas, part);
    }

    private string Say(Message fact) => (language ?? Language.English).Text(fact);

    private string Of(Estimate estimate)
    {
        var said = result.Explanations.About(Topics.Notation, estimate).ToList();
        if (said.Count == 0 && NotationKeys.Parse(estimate.Notation).HasFlag(Marks.Flexibility))
        {
            said.AddRange(result.Explanations.About(Topics.Flexibility, estimate));
        }

        return said.Count > 0 ? said[0].Text
            : NoteOf(estimate) is { Length: > 0 } note ? note
            : estimate.NoMethod ? Say(Messages.NidNoMethod)
            : NotationKeys.Parse(estimate.Notation) == Marks.Confidential ? Say(Messages.FigureIsConfidential)
            : "";
    }

    private string NoteOf(Estimate estimate)
    {
        var table = Schema.Find(estimate.Place?.Table ?? "");
        var rows = table?.RowsIn(inventory);
        return estimate.Place is { HasRow: true } place && place.Row < rows?.Count && rows[place.Row] is IMessage row
            && table!.Notation(row) is { Count: > 0 }
            ? string.Join(' ', TableSchema.Remarks
                .Select(field => (string)table.Descriptor.FindFieldByName(field).Accessor.GetValue(row))
                .Where(remark => remark.Length > 0))
            : "";
    }

    /// <summary>A reason must cover the whole row: one for a part of it does not speak for the rest.</summary>
    private string OfEmpty(Entry entry, string gas, string part = "")
    {
        var (code, category) = (entry.Row.Code, ReportingCodes.Category(entry.Row.Code));
        string[] names = [part, entry.Row.Name, .. Totals.Levels(code), .. SourcesOf[code]];
        return result.Explanations.About(Topics.Notation, category, gas, year, string.Join('/', names))
            .FirstOrDefault(row => row.Category.Length == 0 || Categories.Within(category, row.Category))?.Text
            ?? (IncludedIn(entry, gas) is { } whole ? Say(Messages.NidIncludedIn(whole)) : "");
    }

    /// <summary>The highest rows that have no estimate, unless the rows below them have reasons of their own.</summary>
    private IEnumerable<Omission> Empty(Entry entry, string? onlyGas = null)
    {
        var row = entry.Row;
        var children = entry.Lines.Layout.Rows.Where(child => Categories.Parent(child.Code) == row.Code)
            .Select(child => new Entry(child, entry.Lines.Within(child.Code))).ToList();
        var isCarbon = Categories.Within(row.Code, "4.B");
        return
            from gas in isCarbon ? [Gases.CarbonDioxide] : row.Gases.Intersect(SummaryTables.Greenhouse)
            where onlyGas is null || gas == onlyGas
            let lines = entry.Lines.OfGas(gas)
            let below = children.SelectMany(child => Empty(child, gas)).ToList()
            let own = new Omission(row, "", gas, IncludedIn(entry, gas) is null ? "NE" : "IE", OfEmpty(entry, gas))
            from omission in lines.All.Count > 0
                ? below.Concat(
                    from pool in isCarbon && row.IsLeaf ? LandTables.PoolsLacking(entry with { Lines = lines }) : []
                    select own with { Source = pool, Reason = OfEmpty(entry, gas, pool) })
                : lines.Speaking.Count > 0 && own.Keys == "NE" ? []
                : row.Code == "3" || below.Exists(part => part.Reason != own.Reason) ? below
                : [own]
            select omission;
    }
}
