using Grpc.Core;
using Grpc.Net.Client;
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
        var sectors = new InProcessInvoker(new LivestockGrpcService(), new CroplandGrpcService(),
            new SoilsGrpcService());
        return new Compiler(new Sectors(sectors, sectors, sectors));
    }

    /// <summary>
    /// Compiles one flock on a spare core, and drops the result. Loading code and factors is most of a short command,
    /// and so it goes on while the input is read.
    /// </summary>
    public static void WarmUp()
    {
        if (Environment.ProcessorCount > 1)
        {
            // The factors load apart, since all else waits for the descriptors of the messages.
            _ = Task.Run(() => Edition.Ipcc2006.Defaults("enteric_ef").ToList());
            _ = Task.Run(() => LocalCompiler().CompileAsync(
                new()
                {
                    Settings = new() { Country = "MAR" },
                    Livestock = { new LivestockRow { Year = 2000, Animal = "sheep", Head = 1 } },
                },
                new(),
                CancellationToken.None));
        }
    }

    public static Engine InProcess() =>
        new(new InProcessInvoker(new InventoryGrpcService(LocalCompiler()), new FactorGrpcService()));

    /// <summary>The services of a server, called with the bearer token in MIZAN_TOKEN if there is one.</summary>
    public static Engine At(string server)
    {
        if (!Uri.TryCreate(server, UriKind.Absolute, out var address)
            || address is not { Scheme: "http" or "https", PathAndQuery: "/" })
        {
            throw new InputException(null, Messages.ServerAddressBad(server));
        }

        var handler =
            new SocketsHttpHandler { UseProxy = !address.IsLoopback, ConnectTimeout = TimeSpan.FromSeconds(20) };
        var channel = GrpcChannel.ForAddress(address,
            new() { MaxReceiveMessageSize = null, HttpClient = ClientWithToken(handler) });
        return new(channel.CreateCallInvoker());
    }

    private static HttpClient ClientWithToken(HttpMessageHandler handler)
    {
        var client = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        if (Environment.GetEnvironmentVariable("MIZAN_TOKEN")?.Trim() is { Length: > 0 } token)
        {
            client.DefaultRequestHeaders.Authorization = token.All(letter => letter is > ' ' and <= '~')
                ? new("Bearer", token)
                : throw new InputException(null, Messages.TokenNotAlone);
        }

        return client;
    }
}
