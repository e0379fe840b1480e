using System.CommandLine;
using System.Diagnostics;
using Grpc.Core;

namespace Mizan.Cli;

internal static class UncertaintyCommand
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(2);

    private static readonly Datum?[] Header =
    [
        "year", "category", "gas", "co2e_t", "mean_t", "low_t", "high_t", "propagation_percent", "propagation_low_t",
        "propagation_high_t",
        "trend_percent", "trend_low_percent", "trend_high_percent", "table_3_2_trend_points",
        "propagation_trend_points",
        "sampling_error_percent",
    ];

    public static Command Create()
    {
        var path = CommonOptions.Input();
        var draws = new Option<int>(
            "--draws")
        { Description = Messages.UsageDraws.English, HelpName = "N", DefaultValueFactory = _ => 10_000 };
        var seed = new Option<long>(
            "--seed")
        { Description = Messages.UsageSeed.English, HelpName = "N", DefaultValueFactory = _ => 1 };
        var years =
            new Option<int[]>("--year") { Description = Messages.UsageUncertainYear.English };
        var withoutLand = new Option<bool>("--without-land") { Description = Messages.UsageWithoutLand.English };
        var command = new Command("uncertainty", Messages.UsageUncertainty.English)
        {
            path, draws, seed, years, withoutLand, ByOption.Create(),
        };
        return command.Runs(async invocation =>
        {
            var parsed = invocation.Parsed;
            var input = invocation.Load(parsed.GetRequiredValue(path));
            var request = new AnalyzeUncertaintyRequest
            {
                Inventory = input.Inventory,
                Draws = parsed.GetValue(draws),
                Seed = parsed.GetValue(seed),
                Years = { parsed.GetValue(years) ?? [] },
                WithoutLand = parsed.GetValue(withoutLand),
                Codes = invocation.Codes,
                ByProvince = ByOption.Of(invocation) == ProvinceTotals.Key,
            };
            var analysis = await invocation.CallAsync(input, () => WatchAsync(invocation, request));
            var by = ByOption.Of(invocation);
            var summary = new UncertaintySummary(
                analysis, new LeafText(input, invocation.Language), invocation.Language, invocation.Codes);
            invocation.Print(
                analysis,
                () => by is null
                    ? analysis.Figures.Select(CsvRow).Prepend(Header)
                    : (by == ByOption.Sector ? analysis.Sectors : analysis.Provinces).Select(PartRow)
                        .Prepend(["year", by, "co2e_t", "mean_t", "low_t", "high_t", "propagation_percent"]),
                by is null ? summary.Write : by == ByOption.Sector ? summary.WriteSectors : summary.WriteProvinces,
                invocation.Remarks(input, analysis.Problems));
        });
    }

    private static async Task<UncertaintyAnalysis> WatchAsync(Invocation invocation, AnalyzeUncertaintyRequest request)
    {
        using var call = invocation.Engine.Inventories.WatchUncertainty(
            new() { Request = request }, cancellationToken: invocation.Cancellation);
        var sinceShown = Stopwatch.StartNew();
        UncertaintyAnalysis? analysis = null;
        await foreach (var message in call.ResponseStream.ReadAllAsync(invocation.Cancellation))
        {
            analysis = message.Analysis;
            if (message.DrawsDone == 0)
            {
                sinceShown.Restart();
            }
            else if (message.DrawsDone < message.Draws && sinceShown.Elapsed >= ProgressInterval)
            {
                var (done, all) = (TextTable.Number(message.DrawsDone, 0), TextTable.Number(message.Draws, 0));
                invocation.Error.WriteLine(invocation.Language.Text(Messages.Progress(done, all)));
                sinceShown.Restart();
            }
        }

        return analysis
            ?? throw new RpcException(new Status(StatusCode.Internal, "The call ended without an analysis."));
    }

    private static Datum?[] PartRow(UncertainFigure figure) =>
    [
        figure.Year, figure.Category, figure.Co2ET,
        .. Ranges(
            figure, figure.MonteCarlo?.Mean, figure.MonteCarlo?.Low, figure.MonteCarlo?.High,
            figure.HasPropagationPercent ? figure.PropagationPercent : null),
    ];

    private static Datum?[] CsvRow(UncertainFigure figure) =>
    [
        figure.Year, figure.Category, figure.Gas, figure.Co2ET,
        .. Ranges(
            figure, figure.MonteCarlo?.Mean, figure.MonteCarlo?.Low, figure.MonteCarlo?.High,
            figure.HasPropagationPercent ? figure.PropagationPercent : null, figure.PropagationLowT,
            figure.PropagationHighT),
        figure.Trend?.Percent,
        .. Ranges(
            figure, figure.Trend?.MonteCarlo?.Low, figure.Trend?.MonteCarlo?.High,
            figure.HasTable32TrendPoints ? figure.Table32TrendPoints : null, figure.Trend?.PropagationPoints,
            figure.MonteCarlo?.SamplingErrorPercent),
    ];

    /// <summary>The cells stay empty if the figure is not quantified.</summary>
    private static IEnumerable<Datum?> Ranges(UncertainFigure figure, params double?[] cells) =>
        cells.Select(cell => (Datum?)(figure.NotQuantified ? null : cell));
}
