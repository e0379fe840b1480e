using Grpc.Core;

namespace Mizan.Aggregator;

/// <summary>The analyses add their methods in their own folders.</summary>
public sealed partial class InventoryGrpcService(Compiler compiler) : InventoryService.InventoryServiceBase
{
    private readonly Compiler compiler = compiler;

    public override async Task<CompileResponse> Compile(CompileRequest request, ServerCallContext context) => new()
    {
        Result = await compiler.CompileAsync(request.Inventory, new EstimateOptions { DerivationYears = { request.DerivationYears } },
            context.CancellationToken),
    };
}
