using Grpc.Core;
using Mizan.Aggregator.Checks;
using Mizan.Aggregator.Comparison;
using Mizan.Aggregator.Explain;
using Mizan.Aggregator.KeyCategories;
using Mizan.Aggregator.Projections;
using Mizan.Aggregator.Uncertainty;

namespace Mizan.Aggregator;

/// <summary>Hands each call to the class that does its work.</summary>
internal sealed class InventoryGrpcService(Compiler compiler) : InventoryService.InventoryServiceBase
{
    public override Task<CompileResponse> Compile(CompileRequest request, ServerCallContext context) =>
        new CompileCall(compiler).AnswerAsync(request, context.CancellationToken);

    public override Task CompileBatch(
        IAsyncStreamReader<CompileBatchRequest> requestStream,
        IServerStreamWriter<CompileBatchResponse> responseStream,
        ServerCallContext context) =>
        new Batches(compiler).CompileAsync(requestStream, responseStream, context.CancellationToken);

    public override Task<CheckResponse> Check(CheckRequest request, ServerCallContext context) =>
        new QualityChecks(compiler).RunAsync(request, context.CancellationToken);

    public override Task<ExplainResponse> Explain(ExplainRequest request, ServerCallContext context) =>
        new Explainer(compiler).ExplainAsync(request, context.CancellationToken);

    public override Task<CompareResponse> Compare(CompareRequest request, ServerCallContext context) =>
        new InventoryComparer(compiler).CompareAsync(request, context.CancellationToken);

    public override Task<ProjectResponse> Project(ProjectRequest request, ServerCallContext context) =>
        new Projector(compiler, request, context.CancellationToken).ProjectAsync();

    public override Task<AnalyzeKeyCategoriesResponse> AnalyzeKeyCategories(
        AnalyzeKeyCategoriesRequest request, ServerCallContext context) =>
        Task.FromResult(new AnalyzeKeyCategoriesResponse { Analysis = TableKeyCategories.Analyze(request) });

    public override async Task<AnalyzeUncertaintyResponse> AnalyzeUncertainty(
        AnalyzeUncertaintyRequest request, ServerCallContext context) =>
        new() { Analysis = await new UncertaintyRun(request).RunAsync(compiler, context.CancellationToken) };

    public override Task WatchUncertainty(
        WatchUncertaintyRequest request,
        IServerStreamWriter<WatchUncertaintyResponse> responseStream,
        ServerCallContext context) => new UncertaintyRun(request.Request ?? new()).WatchAsync(
            compiler, progress =>
                responseStream.WriteAsync(progress, context.CancellationToken), context.CancellationToken);
}
