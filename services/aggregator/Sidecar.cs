using Dapr.Client;
using Grpc.Core;
using Grpc.Net.Client;
using Mizan.Hosting;

namespace Mizan.Aggregator;

/// <summary>
/// The Dapr sidecar that the environment names. There is no default port: with none named, Dapr is not used.
/// </summary>
internal sealed class Sidecar(string endpoint, ServerSettings settings)
{
    private readonly string token = settings.Variable("DAPR_API_TOKEN") ?? "";

    public static Sidecar? Find(ServerSettings settings) =>
        settings.Variable("DAPR_GRPC_ENDPOINT") is { } endpoint ? new(endpoint, settings)
        : settings.Variable("DAPR_GRPC_PORT") is { } port ? new($"http://127.0.0.1:{port}", settings)
        : null;

    public static DaprClient NeededBy(Setting setting, ServerSettings settings) =>
        Find(settings)?.Client()
            ?? throw setting.Invalid("needs a Dapr sidecar, but neither DAPR_GRPC_ENDPOINT nor DAPR_GRPC_PORT is set.");

    public CallInvoker InvokerFor(string appId, GrpcChannelOptions options) =>
        DaprClient.CreateInvocationInvoker(appId, options, endpoint, token);

    private DaprClient Client() => new DaprClientBuilder()
        .UseGrpcEndpoint(endpoint)
        .UseDaprApiToken(token)
        .UseGrpcChannelOptions(OutgoingCalls.ChannelOptions(settings))
        .Build();
}
