using System.Text;
using Google.Protobuf;
using Mizan.Tables.Writing;

namespace Mizan.Tables;

/// <summary>Writes an inventory so that reading it gives the same inventory.</summary>
internal static class InventoryWriter
{
    /// <summary>
    /// Writes a workbook if the path ends in .xlsx, JSON if in .json, and else a folder of CSV files: all of it, or
    /// nothing.
    /// </summary>
    /// <param name="language">That of a workbook's names. The default is the English keys.</param>
    /// <exception cref="InputException">The path is taken and <paramref name="force"/> is not given.</exception>
    public static void Write(Inventory inventory, string path, bool force, Language? language = null)
    {
        var destination = new Destination(path, force);
        switch (destination.Format)
        {
            case OutputFormat.Workbook:
                destination.WriteFile(Workbook(inventory, language ?? Language.English));
                break;
            case OutputFormat.Json:
                var json = new JsonFormatter(JsonFormatter.Settings.Default.WithIndentation()).Format(inventory);
                destination.WriteFile(Encoding.UTF8.GetBytes(json + "\n"));
                break;
            default:
                destination.WriteFolder(Sheet.Of(inventory).ConvertAll(Destination.Csv));
                break;
        }
    }

    /// <summary>Refuses a path as <see cref="Write"/> would, before any work is done.</summary>
    public static void CheckFree(string path, bool force) => _ = new Destination(path, force);

    public static void WriteWorkbook(Inventory inventory, Stream stream, Language? language = null) =>
        stream.Write(Workbook(inventory, language ?? Language.English));

    private static byte[] Workbook(Inventory inventory, Language language) =>
        WorkbookWriter.Write(Sheet.Of(inventory).ConvertAll(sheet => sheet.In(language)), language, withHelp: false);
}
