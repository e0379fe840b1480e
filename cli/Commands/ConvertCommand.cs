using System.CommandLine;
using Mizan.Tables;

namespace Mizan.Cli;

internal static class ConvertCommand
{
    public static Command Create()
    {
        var source = CommonOptions.Input();
        var path = new Argument<string>("PATH") { Description = Messages.UsageConvertPath.English };
        var force = new Option<bool>("--force") { Description = Messages.UsageForce.English };
        return new Command("convert",
            Messages.UsageConvert.English) { source, path, force }.Runs(invocation =>
        {
            var (target, forced) = (invocation.Parsed.GetRequiredValue(path), invocation.Parsed.GetValue(force));
            InventoryWriter.CheckFree(target, forced);

            // An inventory that is not finished may be converted, but not one with a cell that could not be read.
            var input = invocation.Load(invocation.Parsed.GetRequiredValue(source));
            var remarks = invocation.Remarks(input, []);
            if (input.Problems.Any(problem => problem.Severity == Severity.Error))
            {
                throw new RefusedException(remarks.TrimEnd());
            }

            InventoryWriter.Write(input.Inventory, target, forced);
            return invocation.Error.WriteLineAsync(remarks + invocation.Language.Text(Messages.Wrote(target)));
        });
    }
}
