using System.CommandLine;
using Google.Protobuf.WellKnownTypes;
using Mizan.Reports;
using Mizan.Reports.Word;
using Mizan.Reports.Word.Nid;
using Mizan.Workspace;

namespace Mizan.Cli;

internal sealed class ExportNidCommand
{
    private readonly Argument<string> source = CommonOptions.Input();

    private readonly Option<string> target =
        new("--out") { Description = Messages.UsageNidOut.English, HelpName = "FILE.docx", Required = true };

    private readonly Option<bool> force =
        new("--force") { Description = Messages.UsageNidForce.English };

    public static Command Create()
    {
        var own = new ExportNidCommand();
        return new Command("nid", Messages.UsageNid.English)
        {
            own.source, own.target, PreviousOption.Create(), own.force,
        }.Runs(own.RunAsync);
    }

    private async Task RunAsync(Invocation invocation)
    {
        var (parsed, language) = (invocation.Parsed, invocation.Language);
        var path = parsed.GetRequiredValue(target);
        if (!path.EndsWith(".docx", StringComparison.OrdinalIgnoreCase) || Directory.Exists(path))
        {
            throw new InputException(null, Messages.NidOutNotDocx(path));
        }

        if (!parsed.GetValue(force) && DocxWriter.WasEdited(path))
        {
            throw new InputException(null, Messages.NidOutWasEdited(path));
        }

        var (input, inventories) = (invocation.Load(parsed.GetRequiredValue(source)), invocation.Engine.Inventories);
        var request = ReportMaker.Request(input, "", withUncertainty: true);
        var compiled = await invocation.CallAsync(
            input, () => inventories.CompileAsync(request, cancellationToken: invocation.Cancellation).ResponseAsync);
        var remarks = invocation.Remarks(input, compiled.Result.Problems);
        var report = new ReportMaker(inventories, input, language, invocation.Cancellation).Make(compiled, "");

        var previous = await PreviousOption.CompareAsync(invocation, input, report.Result);
        remarks += invocation.Remarks([.. previous?.Comparison.Problems ?? []], _ => "");

        var document = new NidDocument(report with { Previous = previous });
        var whole = Path.GetFullPath(path);
        OutputFolder.Write(
            Path.GetDirectoryName(whole)!, [new(Path.GetFileName(whole), document.Write)], invocation.Cancellation);
        var summary = new Struct
        {
            Fields =
            {
                ["file"] = Value.ForString(path),
                ["tables"] = Value.ForNumber(document.Tables),
                ["charts"] = Value.ForNumber(document.Charts),
                ["prompts"] = Value.ForNumber(document.Prompts),
            },
        };
        invocation.Print(
            summary,
            () => [["file", "tables", "charts", "prompts"], [path, document.Tables, document.Charts, document.Prompts]],
            output => output.WriteLine(
                language.Text(Messages.NidWritten(path, document.Tables, document.Charts, document.Prompts))),
            remarks);
    }
}
