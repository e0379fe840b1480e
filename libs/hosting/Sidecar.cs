using Dapr.Client;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Http;

namespace Mizan.Hosting;

/// <summary>
/// The Dapr sidecar that the environment names. There is no default port: with none named, Dapr is not used.
/// </summary>
internal sealed class Sidecar(string endpoint, ServerSettings settings)
{
    /// <summary>Where a sidecar asks whether its app is alive. Any error means that it is not.</summary>
    public const string HealthPath = "/dapr.proto.runtime.v1.AppCallbackHealthCheck/HealthCheck";

    private readonly string token = settings.Variable("DAPR_API_TOKEN") ?? "";

    /// <summary>The request and the reply are both empty, so it is served without Dapr's descriptors.</summary>
    public static async Task AnswerHealth(HttpContext http)
    {
        await http.Request.Body.CopyToAsync(Stream.Null, http.RequestAborted);
        http.Response.ContentType = "application/grpc";
        await http.Response.Body.WriteAsync(new byte[5], http.RequestAborted);
        if (http.Response.SupportsTrailers())
        {
            http.Response.AppendTrailer("grpc-status", "0");
        }
    }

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
