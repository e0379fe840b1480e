using Mizan.Examples;

namespace Mizan.Tests.Platform;

/// <summary>The programs of examples/clients, as docs/api.md describes them.</summary>
public sealed class ClientTests(SharedServer shared) : IClassFixture<SharedServer>
{
    private readonly LocalServer server = shared.Server;

    [Fact]
    public async Task The_CSharp_client_compiles_an_inventory()
    {
        using var output = new StringWriter();

        await CompileExample.Print(server.GrpcAddress, Repository.PathOf(Samples.SmallPath), output);

        AssertFigures(output.ToString());
    }

    [NeedsFact("/usr/lib/python3/dist-packages/grpc", "/usr/lib/python3/dist-packages/google/protobuf")]
    public Task The_Python_client_compiles_an_inventory_and_reads_a_refusal() =>
        AssertClient("/usr/bin/python3", "compile.py");

    [NeedsFact("node", "proto-loader-gen-types")]
    public Task The_Node_client_compiles_an_inventory_and_reads_a_refusal() => AssertClient("node", "compile.cjs");

    [NeedsFact("sh", "curl")]
    public async Task Curl_compiles_an_inventory()
    {
        var json = await Programs.Succeed("sh",
            ["examples/clients/compile.sh", $"http://{server.HttpAddress.Authority}", Samples.SmallPath]);

        Samples.AssertSheep(CompileResponse.Parser.ParseJson(json).Result);
    }

    // Sheep: 1,000,000 x 5 kg (Table 10.10). Urea: 3,000 t x 0.2 x 44/12 (Eq 11.13). Rice: 1,000 ha x 120 days x 1.3 x
    // 1.22 (Eq 5.1).
    private static void AssertFigures(string output) =>
        Assert.All(["3.A.1.c CH4 5000.00", "3.C.3 CO2 2200.00", "3.C.7 CH4 190.32"],
            line => Assert.Contains(line, output));

    private async Task AssertClient(string runtime, string script)
    {
        string[] arguments = ["examples/clients/" + script, server.GrpcAddress.Authority];
        var modules = new Variables { ["NODE_PATH"] = Repository.PathOf(".ci", "node_modules") };
        using var folder = new TempFolder();
        var bad = Samples.Small();
        bad.Livestock.Add(
            Enumerable.Range(0, 500).Select(n => new LivestockRow { Year = 2020, Animal = $"غنم{n}", Head = 1 }));
        await File.WriteAllTextAsync(folder["bad.json"], $"{bad}");

        AssertFigures(await Programs.Succeed(runtime, [.. arguments, Samples.SmallPath], modules));
        Assert.StartsWith("INVALID_ARGUMENT: ",
            (await Programs.Run(runtime, [.. arguments, folder["bad.json"]], modules)).Error);
    }
}
