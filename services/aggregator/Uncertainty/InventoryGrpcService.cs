using Grpc.Core;
using Mizan.Aggregator.Uncertainty;

namespace Mizan.Aggregator;

public sealed partial class InventoryGrpcService
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(250);

    public override async Task<AnalyzeUncertaintyResponse> AnalyzeUncertainty(AnalyzeUncertaintyRequest request, ServerCallContext context) =>
        new() { Analysis = await new UncertaintyRun(request).RunAsync(compiler, context.CancellationToken) };

    public override async Task WatchUncertainty(
        WatchUncertaintyRequest request, IServerStreamWriter<WatchUncertaintyResponse> responseStream, ServerCallContext context)
    {
        var cancellation = context.CancellationToken;
        var run = new UncertaintyRun(request.Request ?? new());
        var running = run.RunAsync(compiler, cancellation);
        while (await Task.WhenAny(running, Task.Delay(ProgressInterval, CancellationToken.None)) != running)
        {
            await responseStream.WriteAsync(new() { DrawsDone = run.DrawsDone, Draws = run.Draws }, cancellation);
        }

        await responseStream.WriteAsync(new() { Analysis = await running, DrawsDone = run.Draws, Draws = run.Draws }, cancellation);
    }
}
