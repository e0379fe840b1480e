using Grpc.Core;

namespace Mizan.Livestock;

public sealed class LivestockGrpcService : LivestockService.LivestockServiceBase
{
    public override Task<LivestockServiceEstimateResponse> Estimate(LivestockServiceEstimateRequest request, ServerCallContext context)
    {
        var calculation = new Calculation(request, request.Options);
        return Task.FromResult(new LivestockServiceEstimateResponse { Result = calculation.Finish() });
    }
}
