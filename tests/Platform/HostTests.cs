using System.Collections.Concurrent;
using System.Net;
using System.Reflection;
using System.Runtime.Loader;
using Grpc.Core;
using Mizan.Hosting;

namespace Mizan.Tests.Platform;

public sealed class HostTests
{
    [Fact]
    public async Task A_run_in_process_loads_nothing_of_a_server()
    {
        var loads = new RecordingLoads();
        var run = loads.LoadFromAssemblyName(new("mizan")).GetType("Mizan.Cli.Program")!.GetMethod("RunAsync")!;
        string[] arguments = ["run", Repository.PathOf("examples", "morocco")];
        using var error = new StringWriter();

        var exitCode = await (Task<int>)run.Invoke(null, [arguments, TextWriter.Null, error, CancellationToken.None])!;

        Assert.True(exitCode == 0, $"{error}");
        Assert.Contains("Mizan.Livestock", loads.Names);
        Assert.All(loads.Names,
            name => Assert.DoesNotMatch("AspNetCore|Microsoft.Extensions|Dapr|OpenTelemetry|Sqlite|Grpc.Net", name));
    }

    [Fact]
    public async Task An_unforeseen_fault_is_INTERNAL_and_its_message_stays_inside()
    {
        var command = new ServerCommand("broken", "", 0, server => server.Add(new Broken(), FactorService.Descriptor));
        await using var server = await LocalServer.Start(command: command);

        var fault = await Listening.Refused(StatusCode.Internal,
            new FactorService.FactorServiceClient(server.Channel).ListFactorsAsync(new()));
        var response = await server.Http.GetAsync("/v1/factors");

        Assert.Equal(HttpStatusCode.InternalServerError, response.StatusCode);
        Assert.All([fault.Status.Detail, await response.Content.ReadAsStringAsync()], text =>
        {
            Assert.Contains(nameof(FormatException), text);
            Assert.DoesNotContain("embargoed", text);
        });
        await Listening.Refused(StatusCode.Unimplemented, server.Runs.ListRunsAsync(new()));
    }

    private sealed class Broken : FactorService.FactorServiceBase
    {
        public override Task<ListFactorsResponse> ListFactors(ListFactorsRequest request, ServerCallContext context) =>
            throw new FormatException("embargoed");
    }

    /// <summary>
    /// Loads Mizan and its packages afresh, sharing no state with other tests, and notes each assembly asked for.
    /// </summary>
    private sealed class RecordingLoads : AssemblyLoadContext
    {
        public ConcurrentBag<string> Names { get; } = [];

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            Names.Add(assemblyName.Name!);
            var file = Path.Combine(AppContext.BaseDirectory, assemblyName.Name + ".dll");
            return File.Exists(file) ? LoadFromAssemblyPath(file) : null;
        }
    }
}
