using Grpc.Core;
using Mizan.Aggregator;
using Mizan.Cropland;
using Mizan.Hosting;
using Mizan.Livestock;
using Mizan.Soils;

namespace Mizan.Cli;

/// <summary>The services that a command calls: in this process, or on a server.</summary>
internal sealed class Engine(CallInvoker invoker)
{
    public InventoryService.InventoryServiceClient Inventories { get; } = new(invoker);

    public FactorService.FactorServiceClient Factors { get; } = new(invoker);

    /// <summary>A compiler whose sectors run in this process.</summary>
    public static Compiler LocalCompiler()
    {
        var sectors = new InProcessInvoker(new LivestockGrpcService(), new CroplandGrpcService(), new SoilsGrpcService());
        return new Compiler(new Sectors(sectors, sectors, sectors));
    }

    public static Engine InProcess() => new(new InProcessInvoker(new InventoryGrpcService(LocalCompiler()), new FactorGrpcService()));

    public static Engine At(string server) => new(Grpc.Net.Client.GrpcChannel.ForAddress(server).CreateCallInvoker());
}
