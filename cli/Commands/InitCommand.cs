using System.CommandLine;
using Mizan.Tables;

namespace Mizan.Cli;

internal static class InitCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("PATH") { Description = "A folder, or a workbook if it ends in .xlsx." };
        var example = CommonOptions.Choice("--example", "Write this example in place of empty tables.",
            [.. Examples.Names]);
        var force = new Option<bool>("--force") { Description = "Replace the tables that are there." };
        return new Command("init", "Write empty tables to fill in, or an example.") { path, example, force }.Runs(
            invocation =>
        {
            var (target, forced) = (invocation.Parsed.GetRequiredValue(path), invocation.Parsed.GetValue(force));
            if (invocation.Parsed.GetValue(example) is { } name)
            {
                Examples.Write(name, target, forced, invocation.Language);
            }
            else
            {
                Templates.Write(target, invocation.Language.Code, forced);
            }

            return invocation.Error.WriteLineAsync(invocation.Language.Text(Messages.Wrote(target)));
        });
    }
}
