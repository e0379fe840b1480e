using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Dapr;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Mizan.Hosting;

namespace Mizan.Aggregator.Runs;

internal sealed partial class RunGrpcService(Compiler compiler, IRunStore store, RunEvents? events, Tenants tenants)
    : RunService.RunServiceBase
{
    private const int LongestRequestId = 128;
    private const int DefaultPageSize = 50;
    private const int LargestPageSize = 1000;
    private const int IdBytes = 16;
    private const string AfterEveryPosition = "g";

    public override async Task<CreateRunResponse> CreateRun(CreateRunRequest request, ServerCallContext context)
    {
        var (tenant, cancellation) = (TenantOf(context), context.CancellationToken);
        Require(request.RequestId.Length <= LongestRequestId,
            $"request_id is longer than {LongestRequestId} characters.");
        var id = IdFor(tenant, request.RequestId);

        // A repeat is not compiled again, but is added again, which finishes a first attempt that was cut short.
        var run = await Stored(() => store.Get(tenant, id, cancellation)) ?? await Compile(id, request, cancellation);
        run = await Stored(() => store.Add(tenant, run, cancellation));
        if (!run.Inventory.Equals(request.Inventory))
        {
            throw new RpcException(new(StatusCode.AlreadyExists,
                $"This request_id made run {id} from another inventory. Give a new one."));
        }

        await (events?.Announce(tenant, run, cancellation) ?? Task.CompletedTask);
        return new() { Run = run };
    }

    public override async Task<GetRunResponse> GetRun(GetRunRequest request, ServerCallContext context)
    {
        var tenant = TenantOf(context);
        var run = RunId().IsMatch(request.Id)
            ? await Stored(() => store.Get(tenant, request.Id, context.CancellationToken)) : null;
        return new() { Run = run ?? throw NoSuchRun() };
    }

    public override async Task<ListRunsResponse> ListRuns(ListRunsRequest request, ServerCallContext context)
    {
        var tenant = TenantOf(context);
        Require(request.PageSize >= 0, "page_size is negative.");
        Require(request.PageToken is "" || Position().IsMatch(request.PageToken),
            "page_token is not the next_page_token of a list.");
        var size = request.PageSize == 0 ? DefaultPageSize : Math.Min(request.PageSize, LargestPageSize);
        var before = request.PageToken is "" ? AfterEveryPosition : request.PageToken;
        var runs = await Stored(() => store.List(tenant, before, size + 1, context.CancellationToken));
        return new()
        {
            Runs = { runs.Take(size) },
            NextPageToken = runs.Count > size ? RunFormat.Position(runs[size - 1]) : "",
        };
    }

    public override async Task<DeleteRunResponse> DeleteRun(DeleteRunRequest request, ServerCallContext context)
    {
        var tenant = TenantOf(context);
        var existed = RunId().IsMatch(request.Id)
            && await Stored(() => store.Delete(tenant, request.Id, context.CancellationToken));
        return existed ? new() : throw NoSuchRun();
    }

    private async Task<StoredRun> Compile(string id, CreateRunRequest request, CancellationToken cancellation)
    {
        var result = await compiler.CompileAsync(request.Inventory, new EstimateOptions(), cancellation);
        return new()
        {
            Id = id,
            CreateTime = Timestamp.FromDateTime(DateTime.UtcNow),
            RequestId = request.RequestId,
            Name = result.Name,
            Version = result.Version,
            FactorHash = result.FactorHash,
            InputHash = result.InputHash,
            Inventory = request.Inventory,
            Result = result,
        };
    }

    private string TenantOf(ServerCallContext context) => tenants.Of(context.GetHttpContext().User);

    private static string IdFor(string tenant, string requestId) => Convert.ToHexStringLower(requestId is ""
        ? RandomNumberGenerator.GetBytes(IdBytes)
        : SHA256.HashData(Encoding.UTF8.GetBytes($"{tenant.Length}:{tenant}{requestId}"))[..IdBytes]);

    private static async Task<T> Stored<T>(Func<Task<T>> use)
    {
        try
        {
            return await use();
        }
        catch (DaprException fault)
        {
            var cause = fault.InnerException is RpcException inner
                ? $"Dapr answered {inner.StatusCode}." : fault.Message;
            throw new RpcException(new(StatusCode.Unavailable, $"The store of runs is not available. {cause}"));
        }
    }

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new RpcException(new(StatusCode.InvalidArgument, fault));
        }
    }

    // Another tenant's run gets the same answer, which does not give away that it exists.
    private static RpcException NoSuchRun() =>
        new(new(StatusCode.NotFound, "There is no run with this id. ListRuns gives the ids."));

    [GeneratedRegex(@"^[0-9a-f]{32}\z")]
    private static partial Regex RunId();

    [GeneratedRegex(@"^[0-9a-f]{48}\z")]
    private static partial Regex Position();
}
