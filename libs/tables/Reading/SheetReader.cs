using Google.Protobuf;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>Turns one grid into the row messages of a table.</summary>
internal sealed class SheetReader
{
    private readonly Grid grid;
    private readonly Layout layout;
    private readonly Header header;
    private readonly Origins origins;
    private readonly NumberReader numbers;
    private readonly CellReader cells;
    private readonly List<(int Column, Field Field)> keysFirst;
    private readonly List<ReadRow> rows;
    private readonly StatedUnits units;
    private long length;
    private int faults;
    private bool flagged;

    private SheetReader(SheetRows sheet, Layout layout, List<GridRow> data, Background background)
    {
        (grid, this.layout, header, origins) = (sheet.Grid, layout, sheet.Header, sheet.Origins);
        (rows, units) = (sheet.Rows, sheet.Units);
        var numeric = header.Columns(field => field.IsNumeric).Concat(header.AcrossColumns).ToList();
        var figures = data.SelectMany(row => numeric.Select(column => (column, row[column])));
        numbers = new NumberReader(grid.Format, figures);
        cells = new CellReader(layout.Table, numbers)
        {
            IsUnit = units.IsUnit,
            Country = sheet.Settings?.Country ?? "",
            Province = background.Province,
        };

        // The unit of a figure may depend on a key.
        keysFirst = [.. header.Fields.OrderBy(pair => pair.Field.IsNumeric)];
    }

    private TableSchema Table => layout.Table;

    /// <param name="welcomeOthers">Whether unknown columns go without a warning.</param>
    public static IEnumerable<IMessage> Read(
        Grid grid, Layout layout, Origins origins, Background background, bool welcomeOthers = false)
    {
        origins.Register(layout.Table.Name, place => Origins.At(grid, header: place.Column));
        if (grid.Rows.Count == 0)
        {
            return [];
        }

        var required = layout.Table.Columns.Where(column => column.Spec.Required).Select(column => column.Name);
        var header = HeaderFinder.Find(grid, layout) ?? throw new UnreadableException(Messages.NoHeader(required));
        header.FindCitations(grid, origins);
        header.FindProvinces(grid, origins);
        SerialNumbers.Find(grid, header, origins);
        header.Check(grid, origins, welcomeOthers);

        var units = new StatedUnits(grid, header, layout, origins, background.Units);
        var sheet = new SheetRows(layout.Table, grid, header, origins, units, background.Settings);
        var data = DataRows(sheet, layout, welcomeOthers);
        var reader = new SheetReader(sheet, layout, data, background);
        data.ForEach(reader.Read);
        reader.WarnOfPoints(data);
        TotalRows.Remove(sheet);
        reader.NameParts();
        origins.Register(layout.Table.Name,
            Locator(new Grid(grid.File, grid.Sheet, grid.Format), layout, header, reader.rows));
        return reader.rows.Select(row => row.Message);
    }

    private static List<GridRow> DataRows(SheetRows sheet, Layout layout, bool welcomeOthers)
    {
        var (grid, header, origins) = (sheet.Grid, sheet.Header, sheet.Origins);
        var filter = new RowFilter(grid, header, layout, origins, sheet.Units);
        var rows = filter.DataRows();
        new SlippedRows(grid, header, origins).Remove(rows);
        var footnotes = filter.Footnotes;

        // A free table may be in any unit.
        if (!welcomeOthers)
        {
            var unread = new UnreadCells(grid, header, origins);
            footnotes = sheet.Units.Settle(unread.Titles(), footnotes, rows);
            unread.CheckUnnamedColumns(rows);
            unread.CheckFactorUnits(rows);
        }

        footnotes.Where(row => row[0].Text is not ['#' or '`', ..]).ToList()
            .ForEach(row => origins.Assume(Origins.At(grid, row.Number), Messages.TakenForFootnote(row[0])));
        return rows;
    }

    /// <summary>It is given a grid without rows, so that the cells need not stay in memory.</summary>
    private static Func<Place, CellAddress> Locator(Grid source, Layout layout, Header header,
        List<ReadRow> rows) => place =>
    {
        var row = place.HasRow ? rows.ElementAtOrDefault(place.Row) : null;
        var across = place.Column == header.AcrossField?.Name || place.Column == layout.Quantity?.Name
            ? row?.AcrossColumn : null;
        return (across ?? header.ColumnOf(place.Column)) is { } column
            ? header.At(source, row?.Number, column)
            : Origins.At(source, row?.Number, header: place.Column);
    };

    private void Read(GridRow row)
    {
        var message = Table.NewRow();
        keysFirst.ForEach(pair => Read(message, row, pair.Column, pair.Field));
        var typedKey = header.ColumnOf(Table.Spec.Key) is { } key ? row[key].ToString() : "";
        row = WithMergedAcross(row);
        var filled = header.Across.FindAll(pair => !row[pair.Column].IsEmpty);
        if (filled.Count > 0)
        {
            var shared = message.ToByteArray();
            foreach (var (column, value) in filled)
            {
                var copy = Table.Descriptor.Parser.ParseFrom(shared);
                header.AcrossField!.Set(copy, value);
                Read(copy, row, column, layout.Quantity!);
                Add(new ReadRow(copy, row.Number, column,
                    header.AcrossField.Name == Table.Spec.Key ? header.Row[column].ToString() : typedKey));
            }
        }
        else if (header.AcrossField is { Kind: FieldKind.Key })
        {
            origins.Warn(Origins.At(grid, row.Number), Messages.RowWithoutFigure);
        }
        else if (header.Across.Count > 0 && layout.Quantity!.Spec.Required)
        {
            origins.Warn(Origins.At(grid, row.Number), Messages.RowWithoutYears(typedKey));
        }
        else if (header.Fields.Exists(pair => pair.Field.Kind != FieldKind.Remark && !row[pair.Column].IsEmpty)
            || grid.Format == GridFormat.Json)
        {
            Add(new ReadRow(message, row.Number, null, typedKey));
        }
    }

    /// <summary>A cell that is merged over several years or keys stands under each.</summary>
    private GridRow WithMergedAcross(GridRow row)
    {
        if (!header.Across.Exists(pair => row[pair.Column].MergedRight > 0))
        {
            return row;
        }

        var spread = new Cell[Math.Max(row.Cells.Length, header.Row.Cells.Length)];
        row.Cells.CopyTo(spread, 0);
        foreach (var first in header.AcrossColumns.Where(column => row[column].MergedRight > 0))
        {
            foreach (var column in header.AcrossColumns.Where(
                column => column > first && column <= first + row[first].MergedRight))
            {
                spread[column] = row[first] with { Merged = true };
            }
        }

        return row with { Cells = spread };
    }

    /// <summary>
    /// A program that writes 1.200 for 1.2 does not write 350 beside it: there, a person may have meant 1200.
    /// </summary>
    private void WarnOfPoints(List<GridRow> data)
    {
        var columns = header.Columns(field => field.Spec.Notation).Concat(header.AcrossColumns);
        foreach (var column in columns.Where(numbers.TookPoint))
        {
            var padded = data.Find(row => row[column].Text is [.., '.', _, _, '0'] and not ['0', ..]
                && NumberText.Parse(row[column].Text!).IsAmbiguous);
            if (padded.Cells is not null
                && data.Exists(row => row[column].Text is { } text && text != "0" && text.All(char.IsDigit)))
            {
                origins.Warn(header.At(grid, padded.Number, column), Messages.PointReadAsDecimal(padded[column]));
            }
        }
    }

    private void Read(IMessage message, GridRow row, int column, Field field)
    {
        if (row[column].IsEmpty)
        {
            return;
        }

        if (cells.Read(message, field, row[column], column) is { } fault)
        {
            origins.Error(header.At(grid, row.Number, column), fault);
            if (++faults == FileLimits.Faults)
            {
                throw new UnreadableException(Messages.ReadingStops(faults)) { Row = row.Number };
            }
        }
        else if (cells.Suffix is { } suffix)
        {
            Keep(suffix, message, row, column, field);
        }
    }

    /// <summary>Keeps the unit of the figure that was just read, and says once that flags are not read.</summary>
    private void Keep(Suffix suffix, IMessage message, GridRow row, int column, Field field)
    {
        if (suffix.Flag is not null && !flagged)
        {
            flagged = true;
            origins.Assume(header.At(grid, row.Number, column), Messages.FlagNotRead(suffix.Flag, row[column]));
        }

        if ((suffix.Unit is not null || units.MayHave(column)) && units.Of(row, column, suffix.Unit) is { } unit)
        {
            Table.Units(message)![field.Name] = unit;
        }
    }

    private void Add(ReadRow row)
    {
        rows.Add(row);
        Grid.CheckSize(rows.Count, 0, 0);
        Grid.CheckLength(length += row.Message.CalculateSize());
    }

    /// <summary>
    /// Mules and donkeys share a key. Rows of each take their kind as their name, or they would be duplicates.
    /// </summary>
    private void NameParts()
    {
        if (Table.Spec.Kind != TableKind.Activity || Table.Find(Table.Spec.Key) is not { } key
            || Table.Find("name") is not { } name)
        {
            return;
        }

        foreach (var same in rows.Where(row => name.Text(row.Message) is null)
            .GroupBy(row => key.Text(row.Message) ?? ""))
        {
            var kinds = new Vocabulary([.. Names.Parts(same.Key)], part => Names.Spellings(part));
            var found = same.Select(row => row.TypedKey).Distinct().Select(kinds.Find).Distinct().ToList();
            if (found.Count > 1 && !found.Contains(null))
            {
                same.ToList().ForEach(row => name.Set(row.Message, kinds.Find(row.TypedKey)));
                origins.Assume(Origins.At(grid, same.First().Number),
                    Messages.KindsBecomeNames(found.Order(StringComparer.Ordinal), same.Key));
            }
        }
    }
}
