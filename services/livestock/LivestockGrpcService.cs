using Grpc.Core;

namespace Mizan.Livestock;

internal sealed class LivestockGrpcService : LivestockService.LivestockServiceBase
{
    public override Task<LivestockServiceEstimateResponse> Estimate(LivestockServiceEstimateRequest request,
        ServerCallContext context) =>
        Task.FromResult(LivestockEstimator.Estimate(request, context.CancellationToken));
}
