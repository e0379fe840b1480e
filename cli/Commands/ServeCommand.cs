using System.CommandLine;
using Mizan.Aggregator;
using Mizan.Cropland;
using Mizan.Hosting;
using Mizan.Livestock;
using Mizan.Soils;
using Mizan.Workspace;
using Mizan.Workspace.Access;

namespace Mizan.Cli;

internal static class ServeCommand
{
    public static ServerCommand Server =>
        new("mizan", Messages.UsageServe.English, 8080, Compose)
        {
            Waits = true,
            OwnSettings = [.. AggregatorServer.Settings, .. SignIn.Settings],
        };

    public static Command Create()
    {
        var command = new Command("serve");
        command.Validators.Add(parsed =>
        {
            string[] ofCallers = [CommonOptions.Edition, CommonOptions.Gwp, CommonOptions.Server];
            if (Array.Find(ofCallers, name => parsed.GetResult(name) is not null) is { } option)
            {
                parsed.AddError($"{option} does not apply to serve. Each caller chooses it for its own inventory.");
            }
        });
        return Server.Fill(command);
    }

    private static void Compose(Server server) => server
        .Add(new LivestockGrpcService(), LivestockService.Descriptor)
        .Add(new CroplandGrpcService(), CroplandService.Descriptor)
        .Add(new SoilsGrpcService(), SoilsService.Descriptor)
        .AddAggregator(Engine.LocalCompiler())
        .AddWorkspace(Engine.InProcess().Inventories);
}
