using Grpc.Core;
using Mizan.Hosting;

namespace Mizan.Aggregator;

/// <summary>
/// The three sectors, by their gRPC clients. Only the invokers differ between a laptop and a cluster.
/// </summary>
internal sealed class Sectors(CallInvoker livestock, CallInvoker cropland, CallInvoker soils)
{
    private readonly LivestockService.LivestockServiceClient livestockClient = new(livestock);
    private readonly CroplandService.CroplandServiceClient croplandClient = new(cropland);
    private readonly SoilsService.SoilsServiceClient soilsClient = new(soils);

    internal Task<LivestockServiceEstimateResponse> EstimateAsync(LivestockServiceEstimateRequest request,
        CancellationToken cancellation) =>
        CallAsync("livestock", livestockClient.EstimateAsync(request, cancellationToken: cancellation));

    internal Task<CroplandServiceEstimateResponse> EstimateAsync(CroplandServiceEstimateRequest request,
        CancellationToken cancellation) =>
        CallAsync("cropland", croplandClient.EstimateAsync(request, cancellationToken: cancellation));

    internal Task<SoilsServiceEstimateResponse> EstimateAsync(SoilsServiceEstimateRequest request,
        CancellationToken cancellation) =>
        CallAsync("soils", soilsClient.EstimateAsync(request, cancellationToken: cancellation));

    private static async Task<T> CallAsync<T>(string sector, AsyncUnaryCall<T> call)
    {
        using (call)
        {
            try
            {
                return await call;
            }
            catch (RpcException failure) when (failure is not InputException)
            {
                throw Statuses.PassedOn(failure, sector);
            }
        }
    }
}
