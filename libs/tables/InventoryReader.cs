using System.Globalization;
using Google.Protobuf;
using nietras.SeparatedValues;

namespace Mizan.Tables;

public sealed record InputFile(string Name, byte[] Content);

public sealed record InputTables(Inventory Inventory, IReadOnlyList<Problem> Problems)
{
    public string Locate(Place? place) => Inventory is null ? "" : Places.Path(place);
}

/// <summary>Reads clean CSV files.</summary>
public static class InventoryReader
{
    public static InputTables Read(string path) =>
        Read(Path.GetFileName(path), Directory.GetFiles(path, "*.csv").Select(file => new InputFile(Path.GetFileName(file), File.ReadAllBytes(file))));

    public static InputTables Read(string name, IEnumerable<InputFile> files)
    {
        var inventory = new Inventory { Settings = new Settings { Name = name } };
        foreach (var file in files)
        {
            var table = Schema.Find(Path.GetFileNameWithoutExtension(file.Name))!;
            using var reader = Sep.New(',').Reader(options => options with { Unescape = true, DisableColCountCheck = true }).From(file.Content);
            foreach (var line in reader)
            {
                if (table.Name == "settings")
                {
                    Set(table, inventory.Settings, line[0].ToString(), line[1].ToString());
                    continue;
                }

                var row = table.NewRow();
                table.RowsIn(inventory).Add(row);
                for (var i = 0; i < line.ColCount; i++)
                {
                    Set(table, row, reader.Header.ColNames[i], line[i].ToString());
                }
            }
        }

        return new InputTables(inventory, []);
    }

    private static void Set(TableSchema table, IMessage row, string name, string text)
    {
        var column = table.Find(name);
        if (text.Length == 0 || TableSchema.Remarks.Contains(name))
        {
            return;
        }

        if (column?.Kind == ColumnKind.Number && NotationKeys.Parse(text) != Marks.None)
        {
            table.Notation(row)![name] = text;
        }
        else if (column is not null)
        {
            column.Set(row, column.Kind switch
            {
                ColumnKind.Number => double.Parse(text, CultureInfo.InvariantCulture),
                ColumnKind.WholeNumber => (object)int.Parse(text, CultureInfo.InvariantCulture),
                _ => text,
            });
        }
        else if (Catalogue.Parameters.ContainsKey(table.Unprefixed(name)))
        {
            table.Factors(row)![name] = double.Parse(text, CultureInfo.InvariantCulture);
        }
        else
        {
            table.Selectors(row)![name] = text;
        }
    }
}
