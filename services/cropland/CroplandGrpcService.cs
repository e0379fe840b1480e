using Grpc.Core;

namespace Mizan.Cropland;

public sealed class CroplandGrpcService : CroplandService.CroplandServiceBase
{
    public override Task<CroplandServiceEstimateResponse> Estimate(CroplandServiceEstimateRequest request, ServerCallContext context)
    {
        var calculation = new Calculation(request, request.Options);
        return Task.FromResult(new CroplandServiceEstimateResponse { Result = calculation.Finish() });
    }
}
