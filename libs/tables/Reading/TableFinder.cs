using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>Decides which file, sheet or JSON member is which table, and reports those that are none.</summary>
internal sealed class TableFinder(Origins origins, Action<TableSchema, Grid> read)
{
    /// <summary>The sheets that a template has beside its tables.</summary>
    private static readonly Vocabulary Asides = new(["help", "lists", "readme"], key => Names.Spellings(key));

    private static readonly List<string> VersionWords =
        Names.Words("copy copie of de data table final new نسخة بيانات جدول");

    private readonly Dictionary<string, CellAddress> found = [];
    private readonly List<(string Name, CellAddress At)> unknown = [];

    private static Message OtherFormat => Messages.FormatNotRead;

    /// <param name="read">Called once for each table.</param>
    public static void Find(IEnumerable<SourceFile> files, Origins origins, Action<TableSchema, Grid> read)
    {
        var finder = new TableFinder(origins, read);
        var all = files.OrderBy(file => file.Name, StringComparer.Ordinal).ToList();
        var kept = all.FindAll(file => !file.IsAside || (all.Count == 1 && (file.IsWorkbook || file.IsJson)));
        if (kept is [{ MayBeTable: false, IsJson: false } only])
        {
            origins.Error(new CellAddress(only.Name), OtherFormat);
            return;
        }

        var wholes = kept.FindAll(file => file.IsWorkbook || file.IsJson);

        // A workbook or JSON file is the whole inventory, unless it lies among files that are tables.
        var whole = wholes.Count == 1 && !kept.Except(wholes).Any(file => file.IsText && TableOf(file.Stem) is not null)
            ? wholes[0] : null;
        foreach (var file in kept)
        {
            origins.Try(new CellAddress(file.Name), () => finder.ReadFile(file, file == whole));
        }

        finder.ReportUnknown();
    }

    public static TableSchema? TableOf(string name) =>
        Vocabulary.Tables.Find(name) is { } table ? Schema.Find(table) : null;

    public static Grid ReadCsv(InputFile file, Func<string, bool> isHeader, Origins origins)
    {
        var grid = CsvGrid.Read(file, isHeader);
        if (grid.GuessedEncoding is { } guess)
        {
            origins.Assume(new CellAddress(file.Name), Messages.EncodingGuessed(file.Name, guess));
        }

        if (grid.Rows.Count == 0)
        {
            origins.Warn(new CellAddress(file.Name), Messages.TheFileIsEmpty);
        }

        return grid;
    }

    private void ReadFile(SourceFile source, bool isWhole)
    {
        var (table, at) = (TableOf(source.Stem), new CellAddress(source.Name));
        if (isWhole && source.IsJson)
        {
            using var json = new JsonGrids(source.Load());
            json.Tables.ToList().ForEach(member => Offer(member.Name, at with { Sheet = member.Name }, member.Read));
        }
        else if (!source.MayBeTable && !source.IsOtherSpreadsheet)
        {
            origins.Warn(at, NotATable(source.Name));
        }
        else if (!isWhole && (table is null || source.IsOtherSpreadsheet))
        {
            unknown.Add((source.Stem, at));
        }
        else if (source.Load() is var file && (file.IsWorkbook || source.IsWorkbook))
        {
            ReadWorkbook(file, table);
        }
        else
        {
            Offer(table!.Name, at, () => ReadCsv(file, IsHeaderOf(table), origins));
        }
    }

    private static Func<string, bool> IsHeaderOf(TableSchema table) =>
        table.Descriptor == Settings.Descriptor ? SettingsReader.IsHeader : text =>
            Layout.Of(table.Descriptor).Find(text) is not null;

    /// <param name="named">The table that the file is named for. Its first sheet is that table, unless sheets are named
    /// for tables.</param>
    private void ReadWorkbook(InputFile file, TableSchema? named)
    {
        using var workbook = new WorkbookGrids(file);
        if (named is null && workbook.Sheets.Any(Submitted.SubmissionReader.MarksSubmission)
            && !workbook.Sheets.Any(sheet => TableOf(sheet) is not null))
        {
            throw new UnreadableException(Messages.SubmissionAsInventory);
        }

        var first = named is null || workbook.Sheets.Any(sheet => TableOf(sheet) is not null) ? null : named.Name;
        foreach (var (index, sheet) in workbook.Sheets.Index().Where(pair => Asides.Find(pair.Item) is null))
        {
            Offer((index == 0 ? first : null) ?? sheet, new CellAddress(file.Name, sheet), () => workbook.Read(sheet));
        }
    }

    private void Offer(string name, CellAddress at, Func<Grid> grid)
    {
        if (TableOf(name) is not { } table)
        {
            unknown.Add((name, at));
        }
        else if (!found.TryAdd(table.Name, at))
        {
            origins.Error(at, Messages.TableGivenTwice(table.Name, found[table.Name]));
        }
        else
        {
            origins.Try(at, () => read(table, grid()));
        }
    }

    private static Message NotATable(string name) => Messages.UnknownTableNotRead(name);

    private void ReportUnknown()
    {
        var meant = new List<string?>();
        foreach (var (name, at) in unknown)
        {
            if (TableOf(name) is { } table)
            {
                origins.Add(found.ContainsKey(table.Name) ? Severity.Warning : Severity.Error, at, OtherFormat);
            }
            else if (Meant(name) is { } closest)
            {
                origins.Error(at, Messages.UnknownTableDidYouMean(name, closest));
                meant.Add(closest);
            }
            else
            {
                origins.Warn(at, NotATable(name));
            }
        }

        // A file that could not be read at all may well hold the settings.
        if (!found.ContainsKey("settings") && !meant.Contains("settings") && (found.Count > 0 || !origins.HasErrors))
        {
            origins.Error(origins.Address(null), Messages.NoSettingsTable);
        }
    }

    /// <summary>
    /// The table that the name is a slip for; or an absent one that it names with a year or as a copy.
    /// </summary>
    private string? Meant(string name)
    {
        var bare = string.Join(' ',
            Names.Words(name).Where(word => !VersionWords.Contains(word) && !char.IsAsciiDigit(word[^1])));
        return Vocabulary.Tables.Closest(name)
            ?? (Vocabulary.Tables.Find(bare) is { } table && !found.ContainsKey(table) ? table : null);
    }
}
