using System.Reflection;
using System.Runtime.Loader;
using Mizan.Hosting;

namespace Mizan.Benchmarks;

/// <summary>
/// The last release, built from the repository's history. It is loaded beside this build, with which it shares only
/// the messages and clients of Mizan.Client.
/// </summary>
internal sealed class Released : AssemblyLoadContext
{
    private const string Commit = "92f6f3b112139b130d53dd917ca0877c5ce104ac";

    private static readonly string Source = Path.Combine(Measure.Root, "artifacts", "released", Commit);

    public static Lazy<Task<Released>> Build { get; } = new(BuildAsync);

    /// <summary>The folder of its programs.</summary>
    public static string Programs { get; } = Path.Combine(Source, "artifacts", "programs");

    public static string Tool { get; } = Path.Combine(Source, "artifacts", "tool", "mizan");

    public LivestockService.LivestockServiceClient Livestock => new(new InProcessInvoker(
        Activator.CreateInstance(TypeOf("Mizan.Livestock", "Mizan.Livestock.LivestockGrpcService"))!));

    public InventoryService.InventoryServiceClient Inventories
    {
        get
        {
            var engine = TypeOf("mizan", "Mizan.Cli.Engine").GetMethod("InProcess")!.Invoke(null, null)!;
            return (InventoryService.InventoryServiceClient)engine.GetType()
                .GetProperty("Inventories")!.GetValue(engine)!;
        }
    }

    protected override Assembly? Load(AssemblyName assemblyName) =>
        assemblyName.Name is { } name && name.StartsWith("mizan", StringComparison.OrdinalIgnoreCase)
            && name != "Mizan.Client"
            ? LoadFromAssemblyPath(Path.Combine(Programs, name + ".dll"))
            : null;

    private static async Task<Released> BuildAsync()
    {
        if (!File.Exists(Tool))
        {
            var (archive, cli) = (Path.Combine(Directory.CreateDirectory(Source).FullName, "source.tar"),
                Path.Combine(Source, "cli"));
            await Measure.RunAsync("git", "-C", Measure.Root, "archive", "-o", archive, Commit);
            await Measure.RunAsync("tar", "-xf", archive, "-C", Source);
            await Measure.RunAsync("dotnet", "publish", cli, "-o", Programs);
            await Commands.InstallAsync(cli, Path.GetDirectoryName(Tool)!);
        }

        return new Released();
    }

    private Type TypeOf(string assembly, string name) =>
        LoadFromAssemblyName(new(assembly)).GetType(name, throwOnError: true)!;
}
