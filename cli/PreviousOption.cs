using System.CommandLine;
using Mizan.Reports;
using Mizan.Tables;
using Mizan.Workspace;

namespace Mizan.Cli;

/// <summary><c>--previous</c>: the last submission, as the baseline of the recalculations.</summary>
internal static class PreviousOption
{
    public const string Name = "--previous";

    public static Option<string> Create() => new(Name)
    {
        Description = Messages.UsagePrevious.English,
        HelpName = "PATH",
    };

    /// <summary>Null if the option is not given. The submission keeps its own edition and GWP set.</summary>
    public static async Task<Baseline?> CompareAsync(Invocation invocation, InputTables input, InventoryResult result)
    {
        if (invocation.Parsed.GetValue<string>(Name) is not { } path)
        {
            return null;
        }

        var (inventories, cancellation) = (invocation.Engine.Inventories, invocation.Cancellation);
        Comparand? earlier = null;
        try
        {
            earlier = await Comparand.ReadAsync(path, InventoryReader.Read, inventories, cancellation);
            return await earlier.AsBaselineAsync(input, result, inventories, cancellation);
        }
        catch (InputException refused)
        {
            var locate = earlier?.Tables is { } tables ? invocation.Locator(tables) : _ => "";
            throw new RefusedException(
                $"{Name} {path}:\n{ProblemText.Of(refused.Problems, locate, invocation.Language).TrimEnd()}");
        }
    }
}
