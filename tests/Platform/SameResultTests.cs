using Google.Protobuf;
using Grpc.Reflection.V1;

namespace Mizan.Tests.Platform;

[Collection(SharedProcesses.Collection)]
public sealed class SameResultTests(SharedProcesses processes)
{
    [Theory]
    [InlineData("run", "morocco", "json")]
    [InlineData("run", "cropland", "csv")]
    [InlineData("uncertainty", "morocco", "json")]
    public async Task A_command_prints_the_same_bytes_in_process_against_serve_and_against_four_processes(
        string command, string example, string format)
    {
        string[] arguments = [command, Repository.PathOf("examples", example), "--format", format];

        var local = await WithoutProgress(arguments);

        Assert.Equal(0, local.ExitCode);
        Assert.Contains("3.C.4", local.Output);
        Assert.Equal(local,
            await WithoutProgress([.. arguments, "--server", $"{(await processes.Serve).GrpcAddress}"]));
        Assert.Equal(local,
            await WithoutProgress([.. arguments, "--server", $"{(await processes.Plain).Aggregator.GrpcAddress}"]));
    }

    [Fact]
    public async Task Bad_input_is_reported_alike_in_process_and_through_four_processes()
    {
        using var folder =
            new TempFolder("# settings\nregion,africa\n# livestock\nyear,animal,head\n2020,shep,1\n2020,goats,-1");

        var local = await Run.CommandAsync("run", folder.Path);

        Assert.Equal(2, local.ExitCode);
        Assert.Equal(local, await Run.CommandAsync("run", folder.Path, "--server",
            $"{(await processes.Plain).Aggregator.GrpcAddress}"));
    }

    [Fact]
    public async Task Each_service_starts_alone_with_health_and_reflection()
    {
        foreach (var (server, name) in (await processes.Plain).All.Zip(["Livestock", "Cropland", "Soils", "Inventory"]))
        {
            using var reflection = new ServerReflection.ServerReflectionClient(server.Channel).ServerReflectionInfo();
            await reflection.RequestStream.WriteAsync(new() { ListServices = "" });
            Assert.True(await reflection.ResponseStream.MoveNext(default));

            Assert.Contains($"mizan.v1.{name}Service",
                reflection.ResponseStream.Current.ListServicesResponse.Service.Select(s => s.Name));
            await server.AssertHealthy();
            await server.AssertHealthy($"mizan.v1.{name}Service");
        }
    }

    [Fact]
    public async Task The_command_line_sends_the_token_in_MIZAN_TOKEN()
    {
        var server = (await processes.BehindDapr).Aggregator;
        string[] arguments = ["run", "examples/morocco", "--format", "csv", "--server", $"{server.GrpcAddress}"];

        var with = await Programs.Mizan(arguments, new() { ["MIZAN_TOKEN"] = processes.Issuer.Token("a") });
        var without = await Programs.Mizan(arguments);

        Assert.Equal((await Run.CommandAsync("run", Repository.PathOf("examples/morocco"), "--format", "csv")).Output,
            with.Output);
        Assert.Equal((0, 1, ""), (with.Exit, without.Exit, without.Output));
        Assert.Contains("MIZAN_TOKEN", without.Error);
    }

    [Fact]
    public async Task A_wrong_server_address_is_explained()
    {
        var noScheme = await Run.CommandAsync("factors", "--server", "localhost:1");
        var httpPort = await Run.CommandAsync("factors", "--server", $"{(await processes.Serve).HttpAddress}");

        Assert.Equal((2, 1), (noScheme.ExitCode, httpPort.ExitCode));
        Assert.All([noScheme, httpPort], printed => Assert.Contains("gRPC port", printed.Error));
    }

    [Fact]
    public async Task A_server_that_cannot_start_says_why()
    {
        var taken = await Programs.Mizan(
            ["serve", "--port", $"{(await processes.Serve).HttpAddress.Port}", "--grpc-port", "0"]);
        var open = await Programs.Mizan(["serve", "--host", "0.0.0.0", "--port", "0", "--grpc-port", "0"]);
        var ignored = await Programs.Mizan(["serve", "--gwp", "ar6", "--port", "0", "--grpc-port", "0"]);

        Assert.Equal((1, 2, 2), (taken.Exit, open.Exit, ignored.Exit));
        Assert.Contains("--gwp does not apply", ignored.Error);
        Assert.Matches(@"^error: .*in use.*--port.*\n\z", taken.Error);
        Assert.Matches(@"^error: .*without authentication.*\n\z", open.Error);
    }

    [Fact]
    public async Task An_inventory_of_35_years_and_5000_rows_with_its_uncertainty_passes_through_four_processes_and_the_sidecar()
    {
        var request = new AnalyzeUncertaintyRequest { Inventory = Samples.National(provinces: 18), Draws = 1000 };
        var client = (await processes.BehindDapr).Aggregator.Inventories;

        var result =
            (await client.CompileAsync(new() { Inventory = request.Inventory }, processes.Issuer.As("a"))).Result;
        var analysis = await client.AnalyzeUncertaintyAsync(request, processes.Issuer.As("a"));

        // 18 provinces of 50 x 2024 sheep, at the 5 kg of Table 10.10.
        Near.Equal(18 * 50 * 2024 * 0.005, result.Tonnes("3.A.1.c", year: 2024));
        Assert.Equal(35, analysis.Analysis.Figures.Count(figure => figure.Category == "total"));
        Assert.True(analysis.ToByteString() == (await Run.Client.AnalyzeUncertaintyAsync(request)).ToByteString());
    }

    // Lines of progress follow the clock.
    private static async Task<Printed> WithoutProgress(string[] arguments)
    {
        var printed = await Run.CommandAsync(arguments);
        var remarks = printed.Error.Split('\n').Where(line => !line.StartsWith("progress:", StringComparison.Ordinal));
        return printed with { Error = string.Join('\n', remarks) };
    }
}
