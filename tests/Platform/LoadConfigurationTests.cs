using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;

namespace Mizan.Tests.Platform;

/// <summary>The ghz configurations and their script, checked without ghz.</summary>
public sealed class LoadConfigurationTests(SharedServer shared) : IClassFixture<SharedServer>
{
    private static readonly string[] KeysOfGhz =
    [
        "call", "host", "insecure", "data-file", "format", "total", "concurrency", "connections", "duration",
        "duration-stop", "rps",
        "load-schedule", "load-start", "load-step", "load-end", "load-step-duration",
    ];

    private static readonly ServiceDescriptor[] Services =
        [LivestockService.Descriptor, CroplandService.Descriptor, SoilsService.Descriptor, InventoryService.Descriptor];

    [Theory]
    [InlineData("livestock")]
    [InlineData("cropland")]
    [InlineData("soils")]
    [InlineData("aggregator")]
    public async Task Each_configuration_names_a_real_method_and_its_data_gets_figures(string service)
    {
        foreach (var profile in new[] { "smoke", "steady", "step-up" })
        {
            var configuration = JsonNode.Parse(Read($"{service}/{profile}.json"))!.AsObject();
            Assert.Empty(configuration.Select(setting => setting.Key).Except(KeysOfGhz));
            Assert.StartsWith("127.0.0.1:", $"{configuration["host"]}");
            var method = Services.SelectMany(known => known.Methods)
                .Single(known => known.FullName == $"{configuration["call"]}");

            var response = await Call(method, method.InputType.Parser.ParseJson(Read($"{configuration["data-file"]}")));

            Assert.Contains("\"emissionsT\"", $"{response}");
        }
    }

    [NeedsTheory("bash")]
    [InlineData("""{"rps": 12.5, "statusCodeDistribution": {"OK": 20}}""", 0)]
    [InlineData("""{"rps": 12.5, "statusCodeDistribution": {"OK": 19, "ResourceExhausted": 1}}""", 1)]
    [InlineData("""{"rps": 12.5, "statusCodeDistribution": {"Canceled": 1, "OK": 19}}""", 1)]
    [InlineData("""{"rps": 0, "statusCodeDistribution": {}}""", 1)]
    [InlineData("", 1)]
    public async Task The_script_fails_on_any_status_but_OK(string report, int exitCode)
    {
        // Bash takes a function from the environment before any program, so this report stands in for ghz.
        var ghz =
            new Variables { ["BASH_FUNC_ghz%%"] = """() { test -f "$2" && echo "$REPORT"; }""", ["REPORT"] = report };

        var (exit, output, _) = await Programs.Run("bash", ["deploy/load/run", "smoke"], ghz);

        Assert.Equal(exitCode, exit);
        Assert.Contains("aggregator smoke:", output);
    }

    private static string Read(string file) => File.ReadAllText(Repository.PathOf("deploy/load", file));

    private async Task<IMessage> Call(MethodDescriptor method, IMessage request)
    {
        var messages = Marshallers.Create(message => message.ToByteArray(), method.OutputType.Parser.ParseFrom);
        var unary = new Method<IMessage, IMessage>(MethodType.Unary, method.Service.FullName, method.Name,
            messages, messages);
        return await shared.Server.Channel.CreateCallInvoker().AsyncUnaryCall(unary, null, default, request);
    }
}
