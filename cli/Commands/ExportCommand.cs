using System.CommandLine;

namespace Mizan.Cli;

internal static class ExportCommand
{
    public static Command Create() => new("export", "Write what a submission to the UNFCCC needs.")
    {
        ExportExchangeCommand.Create(),
        ExportNidCommand.Create(),
    };
}
