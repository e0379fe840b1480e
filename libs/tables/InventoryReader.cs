using Mizan.Tables.Grids;
using Mizan.Tables.Reading;

namespace Mizan.Tables;

/// <summary>Reads an inventory as people keep it. Bad input never throws: it comes back as problems.</summary>
internal static class InventoryReader
{
    /// <param name="path">A folder of tables, a workbook or a JSON file.</param>
    public static InputTables Read(string path)
    {
        var full = path.Length == 0 ? "" : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Directory.Exists(full))
        {
            return Read(Path.GetFileName(full), Path.GetFileName(full), Directory.GetFiles(full).Select(SourceFile.At));
        }

        if (File.Exists(full))
        {
            return Read(Path.GetFileNameWithoutExtension(full), Path.GetFileName(full), [SourceFile.At(full)]);
        }

        var origins = new Origins(path);
        origins.Error(new CellAddress(path), Messages.NoSuchPath);
        return new InputTables(new Inventory { Settings = new Settings() }, origins);
    }

    /// <param name="name">The name of the inventory, unless its settings give one.</param>
    /// <param name="files">The files of a folder, or one workbook or JSON file.</param>
    public static InputTables Read(string name, IEnumerable<InputFile> files) =>
        Read(name, name, files.Select(SourceFile.Of));

    private static InputTables Read(string name, string shownAs, IEnumerable<SourceFile> files)
    {
        var (inventory, origins) = (new Inventory(), new Origins(shownAs));
        var (background, found) = (new Background(inventory), new List<(TableSchema Table, Grid Grid)>());
        TableFinder.Find(files, origins, (table, grid) =>
        {
            found.Add((table, grid));
            WorkingMemory.Need(MemoryUse.Grid, found.Sum(pair => pair.Grid.Bytes));
        });

        // The country and the user's own units bear on how the other tables are read.
        foreach (var (table,
            grid) in found.OrderBy(pair => (pair.Table != Schema.Settings, pair.Table != Schema.Units)))
        {
            origins.Try(Origins.At(grid), () =>
            {
                if (table == Schema.Settings)
                {
                    inventory.Settings = SettingsReader.Read(grid, origins);
                    return;
                }

                var rows = table.RowsIn(inventory);
                foreach (var row in SheetReader.Read(grid, Layout.Of(table.Descriptor), origins, background))
                {
                    rows.Add(row);
                }
            });
        }

        inventory.Settings ??= new Settings();
        inventory.Settings.Name = inventory.Settings.Name.Length == 0 ? name : inventory.Settings.Name;
        return new InputTables(inventory, origins);
    }
}
