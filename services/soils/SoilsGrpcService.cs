using Grpc.Core;

namespace Mizan.Soils;

internal sealed class SoilsGrpcService : SoilsService.SoilsServiceBase
{
    public override Task<SoilsServiceEstimateResponse> Estimate(SoilsServiceEstimateRequest request,
        ServerCallContext context) =>
        Task.FromResult(
            new SoilsServiceEstimateResponse { Result = SoilsEstimator.Estimate(request, context.CancellationToken) });
}
