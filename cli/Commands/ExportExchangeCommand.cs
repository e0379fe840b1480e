using System.CommandLine;
using Google.Protobuf.WellKnownTypes;
using Mizan.Reports;
using Mizan.Reports.Exchange;

namespace Mizan.Cli;

internal sealed class ExportExchangeCommand
{
    private readonly Argument<string> input = CommonOptions.Input();
    private readonly Option<string> into = PathOption("--into", "EXPORT.json", Messages.UsageInto.English);
    private readonly Option<string> metadata = PathOption("--metadata", "METADATA.json",
        Messages.UsageMetadata.English);
    private readonly Option<string> target = PathOption("--out", "FILE.json", Messages.UsageExchangeOut.English);

    private readonly Option<bool> noComments =
        new("--no-comments") { Description = Messages.UsageNoComments.English };

    public static Command Create()
    {
        var own = new ExportExchangeCommand();
        return new Command("exchange", Messages.UsageExchange.English)
        {
            own.input, own.into, own.metadata, own.target, own.noComments,
        }.Runs(own.RunAsync);
    }

    private static Option<string> PathOption(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName, Required = true };

    private static FileStream Open(string path) =>
        File.Exists(path) ? File.OpenRead(path) : throw new InputException(null, Messages.ToolFileMissing(path));

    private static Value Json(Datum?[] row) => Value.ForStruct(new Struct
    {
        Fields =
        {
            ExchangeFile.Header.Zip(row).ToDictionary(
                cell => $"{cell.First}",
                cell => cell.Second?.Number is { } number
                    ? Value.ForNumber(number) : Value.ForString($"{cell.Second}")),
        },
    });

    private static void Write(TextWriter output, ExchangeFile file, string path, Language language)
    {
        output.WriteLine(language.Text(Messages.ExchangeWritten(file.Count, path, file.Unplaced.Count)));
        foreach (var like in file.Unplaced.GroupBy(figure => figure.Remedy))
        {
            output.WriteLine();
            output.WriteLine(language.Text(like.Key));
            foreach (var row in like.GroupBy(
                figure => figure.Row.Label + (figure.Part.Length > 0 ? $" / {figure.Part}" : "")))
            {
                var figures = row.Select(figure => $"{figure.Figure} ({figure.Unit})".Replace(" ()", "")).Distinct();
                var years = YearList.Format(row.Select(figure => figure.Year));
                output.WriteLine($"  {row.Key}: {string.Join("; ", figures)} [{years}]");
            }
        }
    }

    private async Task RunAsync(Invocation invocation)
    {
        var (parsed, language) = (invocation.Parsed, invocation.Language);
        var (exportPath, metadataPath) = (parsed.GetRequiredValue(into), parsed.GetRequiredValue(metadata));
        var (source, path) = (parsed.GetRequiredValue(input), parsed.GetRequiredValue(target));
        if (Path.GetFileName(path).Length == 0 || Directory.Exists(path) || new[] { exportPath, metadataPath, source }
            .Any(read => read.Length > 0 && Path.GetFullPath(read) == Path.GetFullPath(path)))
        {
            throw new InputException(null, Messages.ExchangeOutTaken(path));
        }

        await using var export = Open(exportPath);
        await using var names = Open(metadataPath);
        var tables = invocation.Load(source);
        var request = new CompileRequest { Inventory = tables.Inventory };
        var result = (await invocation.CallAsync(tables, () => invocation.Engine.Inventories
            .CompileAsync(request, cancellationToken: invocation.Cancellation).ResponseAsync)).Result;
        var file = new ExchangeFile(
            tables.Inventory, result, new(exportPath, export), new(metadataPath, names), invocation.Cancellation);

        var remarks = invocation.Remarks(tables, [.. result.Problems, .. file.Problems]);
        OutputFolder.Write(
            Path.GetDirectoryName(Path.GetFullPath(path))!,
            [new(Path.GetFileName(path), stream => file.Write(stream, withComments: !parsed.GetValue(noComments)))],
            invocation.Cancellation);
        invocation.Print(
            new ListValue { Values = { file.Rows(language).Select(Json) } },
            () => file.Rows(language).Prepend(ExchangeFile.Header),
            output => Write(output, file, path, language),
            remarks + language.Text(Messages.ExchangeUnconfirmed) + "\n");
    }
}
