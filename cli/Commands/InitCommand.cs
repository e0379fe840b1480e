using System.CommandLine;
using Mizan.Tables;

namespace Mizan.Cli;

internal static class InitCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("PATH") { Description = Messages.UsageInitPath.English };
        var example = CommonOptions.Choice("--example", Messages.UsageExample.English,
            [.. Examples.Names]);
        var force = new Option<bool>("--force") { Description = Messages.UsageForce.English };
        return new Command("init", Messages.UsageInit.English) { path, example, force }.Runs(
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
