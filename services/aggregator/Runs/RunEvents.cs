using System.Text;
using Dapr;
using Dapr.Client;
using Google.Protobuf;
using Grpc.Core;

namespace Mizan.Aggregator.Runs;

/// <summary>Announces stored runs through Dapr, at least once each. A repeat has the same event id.</summary>
internal sealed class RunEvents(DaprClient dapr, string pubSub)
{
    private const string Topic = "mizan-runs";

    public async Task Announce(string tenant, StoredRun run, CancellationToken cancellation)
    {
        var json =
            JsonFormatter.Default.Format(new RunCreated { Id = run.Id, Tenant = tenant, CreateTime = run.CreateTime });
        var envelope =
            new Dictionary<string, string>
            {
                ["cloudevent.id"] = run.Id,
                ["cloudevent.type"] = RunCreated.Descriptor.FullName,
            };
        try
        {
            await dapr.PublishByteEventAsync(pubSub, Topic, Encoding.UTF8.GetBytes(json), "application/json", envelope,
                cancellation);
        }
        catch (DaprException)
        {
            throw new RpcException(new(
                StatusCode.Unavailable,
                $"Run {run.Id} is stored, but {pubSub} did not take its event. Repeat the call with its request id."));
        }
    }
}
