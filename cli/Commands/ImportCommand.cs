using System.CommandLine;
using Google.Protobuf.WellKnownTypes;
using Mizan.Tables;
using Mizan.Tables.Faostat;

namespace Mizan.Cli;

internal static class ImportCommand
{
    private const string All = "ALL";

    public static Command Create()
    {
        var files =
            new Argument<string[]>(
                "FILE")
            { Description = Messages.UsageFaoFiles.English, Arity = ArgumentArity.OneOrMore };
        var country =
            new Option<string>(
                "--country")
            { Description = Messages.UsageFaoCountry.English, HelpName = "ISO3|all", Required = true };
        var folder =
            new Option<string>(
                "--out")
            { Description = Messages.UsageFaoOut.English, HelpName = "DIR", Required = true };
        var force = new Option<bool>("--force") { Description = Messages.UsageImportForce.English };
        var stocks = new Option<bool>("--herd-statistics")
        {
            Description = Messages.UsageHerdStatistics.English,
        };
        var faostat =
            new Command("faostat", Messages.UsageFaostat.English) { files, country, folder, force, stocks };
        return new Command("import", Messages.UsageImport.English)
        {
            ImportCrtCommand.Create(),
            faostat.Runs(invocation =>
            {
                var parsed = invocation.Parsed;
                var code = parsed.GetRequiredValue(country).Trim().ToUpperInvariant();
                var import = FaostatImport.Read(parsed.GetRequiredValue(files), code == All ? null : code,
                    invocation.Cancellation);
                Write(invocation, import, parsed.GetRequiredValue(folder), parsed.GetValue(force),
                    parsed.GetValue(stocks));
                return Task.CompletedTask;
            }),
        };
    }

    private static void Write(Invocation invocation, FaostatImport import, string root, bool force, bool asStatistics)
    {
        var remarks = invocation.Remarks(import.Problems, _ => "");
        var written = import.Inventories.Select(
            inventory => (Inventory: inventory, Path: Path.Combine(root, inventory.Settings.Country)))
            .ToList();

        // A folder that is taken refuses the import before any other is written.
        written.ForEach(country => InventoryWriter.CheckFree(country.Path, force));
        foreach (var (inventory, path) in written)
        {
            inventory.Settings.Edition = invocation.Edition ?? "";
            inventory.Settings.Gwp = invocation.Parsed.GetValue<string>(CommonOptions.Gwp) ?? "";
            InventoryWriter.Write(asStatistics ? FaoStocks.Of(inventory) : inventory, path, force);
        }

        string[] header = ["country", "name", "years", "livestock", "nitrogen", "crops", "folder"];
        var rows = written.ConvertAll(country => Summary(country.Inventory, country.Path));
        var json = new ListValue { Values = { rows.Select(row => Json(header, row)) } };
        invocation.Print(json, () => rows.Prepend([.. header]), output => Table(header, rows).Write(output), remarks);
    }

    private static Datum?[] Summary(Inventory inventory, string path)
    {
        var years = inventory.Livestock.Select(row => row.Year)
            .Concat(inventory.Nitrogen.Select(row => row.Year)).Concat(inventory.Crops.Select(row => row.Year));
        return
        [
            inventory.Settings.Country, inventory.Settings.Name, YearList.Format(years),
            inventory.Livestock.Count, inventory.Nitrogen.Count, inventory.Crops.Count, path,
        ];
    }

    private static TextTable Table(string[] header, List<Datum?[]> rows)
    {
        var table =
            new TextTable([.. header.Zip(rows[0], (name, cell) => cell?.Number is not null ? $">{name} rows" : name)]);
        rows.ForEach(row => table.Add([.. row.Select(cell => $"{cell}")]));
        return table;
    }

    private static Value Json(string[] header, Datum?[] row) => Value.ForStruct(new Struct
    {
        Fields = { header.Zip(row).ToDictionary(cell => cell.First, cell => Json(cell.Second)) },
    });

    private static Value Json(Datum? cell) =>
        cell?.Number is { } count ? Value.ForNumber(count) : Value.ForString($"{cell}");
}
