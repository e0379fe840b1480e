using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>Reads the settings: rows of setting and value, or one row of values under a header of settings.</summary>
internal static class SettingsReader
{
    private static readonly Layout Layout = Layout.Of(Settings.Descriptor);
    private static readonly Vocabulary Headers = new(["setting", "value", "help", .. TableSchema.Remarks],
        key => Names.Spellings(key));

    private sealed record Entry(Cell Name, Cell Value, CellAddress At, List<(string Column, Cell Text)> Remarks);

    public static bool IsHeader(string text) => Headers.Find(text) is not null || Layout.Find(text) is not null;

    public static Settings Read(Grid grid, Origins origins)
    {
        var entries = Entries(grid, origins).Where(entry => !entry.Value.IsEmpty).ToList();
        Grid.CheckSize(0, entries.Count, 0);
        var (settings, addresses) = (new Settings(), new Dictionary<string, CellAddress>());
        var figures = entries.Where(entry => Layout.Find(entry.Name.ToString())?.IsNumeric == true)
            .Select(entry => (0, entry.Value));
        var cells = new CellReader(Layout.Table, new NumberReader(grid.Format, figures));
        foreach (var entry in entries)
        {
            if (Layout.Find(entry.Name.ToString()) is not { } field)
            {
                ReportUnknown(entry, origins);
            }
            else if (!addresses.TryAdd(field.Name, entry.At) && field.Kind != FieldKind.Remark)
            {
                origins.Error(entry.At, Messages.SettingGivenTwice(field.Name));
            }
            else if (cells.Read(settings, field, entry.Value, 0) is { } fault)
            {
                origins.Error(entry.At, fault);
            }

            entry.Remarks.ForEach(remark => Layout.Find(remark.Column)!.Set(settings, $"{entry.Name}: {remark.Text}"));
        }

        settings.Years = TypedText.AsciiDigits(settings.Years).Replace(".0", "", StringComparison.Ordinal);
        var whole = Origins.At(grid);
        origins.Register(Layout.Table.Name, place => addresses.GetValueOrDefault(place.Column) ?? whole);
        return settings;
    }

    private static IEnumerable<Entry> Entries(Grid grid, Origins origins)
    {
        if (grid.Format == GridFormat.Json)
        {
            return Across(grid, 0);
        }

        var header = grid.Rows.FindIndex(row => ColumnOf(row, "value") >= 0 && row.Filled.Count() > 1);
        if (header >= 0)
        {
            return Down(grid, header, origins);
        }

        var across = grid.Rows.FindIndex(row => row.Filled.Count(cell => Layout.Find(cell.Text!) is not null) > 1);
        if (across >= 0 && grid.Rows.Count == across + 2)
        {
            return Across(grid, across);
        }

        var namesSetting =
            grid.Rows.Exists(row => row.Filled.Count() > 1 && Layout.Find(row[0].ToString()) is not null);
        if (across < 0 && (namesSetting || grid.Rows.Count == 0))
        {
            return Down(grid, -1, origins);
        }

        throw new UnreadableException(Messages.NoHeader("setting, value"));
    }

    private static IEnumerable<Entry> Across(Grid grid, int header) =>
        from values in grid.Rows.Skip(header + 1)
        from pair in grid.Rows[header].Cells.Index()
        let row = grid.Format == GridFormat.Json ? (int?)null : values.Number
        select new Entry(pair.Item, values[pair.Index], Origins.At(grid, row, pair.Index, pair.Item.ToString()), []);

    /// <param name="header">The index of the header among the rows, or -1 if there is none.</param>
    private static IEnumerable<Entry> Down(Grid grid, int header, Origins origins)
    {
        var names = header < 0 ? new GridRow(0, [Cell.Of("setting"), Cell.Of("value")]) : grid.Rows[header];
        var value = ColumnOf(names, "value");
        var setting = ColumnOf(names, "setting") is >= 0 and var named ? named : value == 0 ? 1 : value - 1;
        var remarks = TableSchema.Remarks.Select(name => (Name: name, Column: ColumnOf(names, name))).ToList();
        foreach (var (column, cell) in names.Cells.Index().Where(pair => pair.Index != setting && !pair.Item.IsEmpty))
        {
            if (Headers.Find(cell.Text!) is not { } known || ColumnOf(names, known) != column)
            {
                origins.Warn(Origins.At(grid, names.Number, column, cell.Text!), Messages.UnknownColumnNotRead(cell));
            }
        }

        foreach (var row in grid.Rows.Skip(header + 1).Where(row => row[0].Text is not ['#', ..]))
        {
            var at = Origins.At(grid, row.Number, value, names[value].ToString());
            var extra = row.Cells.Where((cell, column) => column > value && names[column].IsEmpty && !cell.IsEmpty)
                .FirstOrDefault();
            if (!extra.IsEmpty && grid.Format != GridFormat.Workbook)
            {
                origins.Error(at, SlippedRows.NoColumnFor(extra));
            }

            yield return new Entry(row[setting], row[value], at,
                [.. from remark in remarks where !row[remark.Column].IsEmpty select (remark.Name, row[remark.Column])]);
        }
    }

    private static int ColumnOf(GridRow row, string name) =>
        Array.FindIndex(row.Cells, cell => !cell.IsEmpty && Headers.Find(cell.Text!) == name);

    private static void ReportUnknown(Entry entry, Origins origins)
    {
        var name = entry.Name.ToString();
        if (Vocabulary.Of("parameter").Find(name) is { } factor)
        {
            origins.Error(entry.At, Messages.FactorInSettings(factor));
        }
        else if ((Layout.Closest(name) ?? Layout.Beginning(name)) is { } closest)
        {
            origins.Error(entry.At, Messages.UnknownSettingDidYouMean(name, closest));
        }
        else
        {
            origins.Warn(entry.At, Messages.UnknownSettingNotRead(name));
        }
    }
}
