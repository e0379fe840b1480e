using Grpc.Net.Client;

namespace Mizan.Examples;

/// <summary>Compiles an inventory by gRPC. Needs a reference to Mizan.Client (the protos folder) and `using Mizan.V1`.</summary>
public static class CompileExample
{
    public static async Task Print(Uri address, string path, TextWriter output)
    {
        using var channel = GrpcChannel.ForAddress(address, new() { MaxReceiveMessageSize = 128 << 20 });
        var client = new InventoryService.InventoryServiceClient(channel);
        var inventory = Inventory.Parser.ParseJson(await File.ReadAllTextAsync(path));

        var response = await client.CompileAsync(new() { Inventory = inventory }, deadline: DateTime.UtcNow.AddSeconds(60));

        foreach (var estimate in response.Result.Estimates)
        {
            output.WriteLine($"{estimate.Category} {estimate.Gas} {(estimate.HasEmissionsT ? $"{estimate.EmissionsT:F2}" : estimate.Notation)}");
        }
    }
}
