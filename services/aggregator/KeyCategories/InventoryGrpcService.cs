using Grpc.Core;
using Mizan.Aggregator.KeyCategories;

namespace Mizan.Aggregator;

public sealed partial class InventoryGrpcService
{
    public override Task<AnalyzeKeyCategoriesResponse> AnalyzeKeyCategories(AnalyzeKeyCategoriesRequest request, ServerCallContext context) =>
        Task.FromResult(new AnalyzeKeyCategoriesResponse { Analysis = TableKeyCategories.Analyze(request) });
}
