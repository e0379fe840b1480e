using Google.Protobuf;
using Mizan.Tables.Grids;
using Mizan.Tables.Reading;

namespace Mizan.Tables;

/// <summary>
/// Reads one table that is no part of an inventory, by the same rules. Columns that the row message lacks are ignored.
/// </summary>
internal static class TableReader
{
    /// <typeparam name="TRow">A message with the <c>table</c> option.</typeparam>
    /// <param name="path">A CSV file, or a workbook: its first sheet that has the required columns is read.</param>
    public static InputRows<TRow> Read<TRow>(string path)
        where TRow : IMessage, new() => Read<TRow>(SourceFile.At(path));

    public static InputRows<TRow> Read<TRow>(InputFile file)
        where TRow : IMessage, new() => Read<TRow>(SourceFile.Of(file));

    private static InputRows<TRow> Read<TRow>(SourceFile source)
        where TRow : IMessage, new()
    {
        var (layout, origins, rows) = (Layout.Of(new TRow().Descriptor), new Origins(source.Name), new List<TRow>());
        origins.Try(new CellAddress(source.Name), () =>
        {
            var file = source.Load();
            var grid = file.IsWorkbook || source.IsWorkbook
                ? BestSheet(file, layout)
                : TableFinder.ReadCsv(file, text => layout.Find(text) is not null, origins);
            rows.AddRange(SheetReader.Read(grid, layout, origins, new Background(new()), welcomeOthers: true)
                .Cast<TRow>());
        });
        return new InputRows<TRow>(rows, origins);
    }

    private static Grid BestSheet(InputFile file, Layout layout)
    {
        using var workbook = new WorkbookGrids(file);
        return workbook.Sheets.Select(workbook.Read)
            .FirstOrDefault(grid => HeaderFinder.Find(grid, layout)?.IsComplete == true)
            ?? workbook.Read(workbook.Sheets.Count > 0 ? workbook.Sheets[0] : "");
    }
}
