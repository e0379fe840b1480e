using Grpc.Core;

namespace Mizan.Soils;

public sealed class SoilsGrpcService : SoilsService.SoilsServiceBase
{
    public override Task<SoilsServiceEstimateResponse> Estimate(SoilsServiceEstimateRequest request, ServerCallContext context)
    {
        var calculation = new Calculation(request, request.Options);
        return Task.FromResult(new SoilsServiceEstimateResponse { Result = calculation.Finish() });
    }
}
