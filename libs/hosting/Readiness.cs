using Grpc.Core;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Mizan.Hosting;

/// <summary>
/// Fails until a store has been opened once. A later outage fails only the calls that need the store: taking every
/// replica out of service would stop the others too.
/// </summary>
internal sealed class Readiness(Func<CancellationToken, Task> open) : IHealthCheck
{
    private volatile bool hasOpened;

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            await (hasOpened ? Task.CompletedTask : open(cancellationToken));
            hasOpened = true;
            return HealthCheckResult.Healthy();
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return HealthCheckResult.Unhealthy((fault as RpcException)?.Status.Detail ?? fault.Message);
        }
    }
}
