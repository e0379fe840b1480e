using Mizan.Cli;
using Mizan.Reports.Word.Nid;
using Mizan.Tables;
using Mizan.Workspace;

namespace Mizan.Benchmarks;

/// <summary>What the inventory document costs, beside the compilation that it is written from.</summary>
internal static class Documents
{
    public static async Task<Line[]> NidAsync()
    {
        using var folder = new Scratch();
        InventoryWriter.Write(new Generated().National(), folder["national.json"], force: false);
        var (input, inventories) = (InventoryReader.Read(folder["national.json"]), Engine.InProcess().Inventories);
        Task<CompileResponse> CompileAsync() =>
            inventories.CompileAsync(ReportMaker.Request(input, "", withUncertainty: true)).ResponseAsync;

        var report = new ReportMaker(inventories, input, Language.English, CancellationToken.None)
            .Make(await CompileAsync(), "");
        var seconds = await Measure.SecondsAsync(
            rounds: 5, () => Task.Run(() => new NidDocument(report).Write(Stream.Null)), CompileAsync);
        return
        [
            new("The Word document of a national inventory of 35 years", Measure.Time(seconds[0]),
                "compiling it with its checks and uncertainty", Measure.Time(seconds[1]), seconds[0] / seconds[1]),
        ];
    }
}
