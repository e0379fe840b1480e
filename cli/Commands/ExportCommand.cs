using System.CommandLine;

namespace Mizan.Cli;

internal static class ExportCommand
{
    public static Command Create() => new("export", Messages.UsageExport.English)
    {
        ExportExchangeCommand.Create(),
        ExportNidCommand.Create(),
    };
}
