using System.CommandLine;
using Grpc.Core;
using Mizan.Workspace;

namespace Mizan.Cli;

internal sealed class CompareCommand
{
    private readonly Argument<string> before =
        new("BEFORE") { Description = Messages.UsageBefore.English };
    private readonly Argument<string?> after =
        new("AFTER")
        {
            Description = Messages.UsageAfter.English,
            Arity = ArgumentArity.ZeroOrOne,
        };
    private readonly Option<string> edition =
        CommonOptions.Choice("--against-edition", Messages.UsageAgainstEdition.English, CommonOptions.Editions);
    private readonly Option<string> gwp = CommonOptions.Choice("--against-gwp", Messages.UsageAgainstGwp.English,
        CommonOptions.GwpSets);

    public static Command Create()
    {
        var own = new CompareCommand();
        return new Command("compare", Messages.UsageCompare.English)
        {
            own.before, own.after, own.edition, own.gwp,
        }.Runs(own.RunAsync);
    }

    private static IEnumerable<Datum?[]> Rows(CompareResponse response) =>
        response.Categories.Select(row => new Datum?[]
    {
        row.Year, row.Category, row.Gas, row.HasBeforeT ? row.BeforeT : null, row.HasAfterT ? row.AfterT : null,
        row.HasDifferenceT ? row.DifferenceT : null,
        row.HasDifferencePercent ? row.DifferencePercent : null, row.HasImpactPercent ? row.ImpactPercent : null,
        row.HasImpactWithLandPercent ? row.ImpactWithLandPercent : null,
    }).Prepend(
        ["year", "category", "gas", "before_t", "after_t", "difference_t", "difference_percent", "impact_percent",
            "impact_with_land_percent"]);

    private static string Headed(string side, string text) => text.Length == 0 ? "" : $"{side}:\n{text.TrimEnd()}\n";

    private static async Task<CompareResponse> CompareAsync(Invocation invocation, Side earlier, Side later)
    {
        var fault = "";
        try
        {
            if (!earlier.Problems.Concat(later.Problems).Any(problem => problem.Severity == Severity.Error))
            {
                return await earlier.Content.CompareAsync(
                    later.Content, invocation.Codes, invocation.Engine.Inventories, invocation.Cancellation);
            }
        }
        catch (RpcException refusal) when (refusal.StatusCode == StatusCode.InvalidArgument)
        {
            fault = refusal is InputException input
                ? invocation.Language.Message(input.Problems[0]) : refusal.Status.Detail;
        }

        var errors = await ErrorsAsync(invocation, earlier) + await ErrorsAsync(invocation, later);
        throw new RefusedException(errors.Length > 0
            ? errors.TrimEnd() : $"{invocation.Language.Text(Messages.Error)}: {fault}");
    }

    /// <summary>Every error of one side, at its cell.</summary>
    private static async Task<string> ErrorsAsync(Invocation invocation, Side side)
    {
        if (side.Content.Tables is not { } tables)
        {
            return "";
        }

        try
        {
            var request = new CompileRequest { Inventory = tables.Inventory };
            await invocation.CallAsync(tables,
                () => invocation.Engine.Inventories.CompileAsync(request,
                    cancellationToken: invocation.Cancellation).ResponseAsync);
            return "";
        }
        catch (RefusedException refused)
        {
            return Headed(side.Label, refused.Message);
        }
    }

    private async Task RunAsync(Invocation invocation)
    {
        var (parsed, language) = (invocation.Parsed, invocation.Language);
        var (first, second) = (parsed.GetRequiredValue(before), parsed.GetValue(after));
        if ((second ?? parsed.GetValue(edition) ?? parsed.GetValue(gwp)) is null)
        {
            throw new RefusedException(ProblemText.Error(Messages.NothingToCompare, language));
        }

        Task<Comparand> ReadAsync(string path) =>
            Comparand.ReadAsync(path, invocation.Load, invocation.Engine.Inventories, invocation.Cancellation);

        var earlier = new Side(language.Text(Messages.BeforeSide(first)), await ReadAsync(first));
        var later = new Side(language.Text(Messages.AfterSide(second ?? first)), await ReadAsync(second ?? first));
        if (later.Content.Tables?.Inventory.Settings is { } settings)
        {
            settings.Edition = parsed.GetValue(edition) ?? settings.Edition;
            WarmingPotentials.ChangeSet(later.Content.Tables.Inventory, parsed.GetValue(gwp));
        }
        else if ((parsed.GetValue(edition) ?? parsed.GetValue(gwp)) is not null)
        {
            throw new InputException(null, Messages.FiguresNotRecomputed(second ?? first));
        }

        var response = await CompareAsync(invocation, earlier, later);
        var remarks = earlier.Remarks(invocation, response.Before.Problems)
            + later.Remarks(invocation, response.After.Problems.Concat(response.Problems));
        invocation.Print(response, () => Rows(response),
            output => new RecalculationText(output, response, language, invocation.Codes).Write(), remarks);
    }

    private sealed record Side(string Label, Comparand Content)
    {
        public IReadOnlyList<Problem> Problems => Content.Tables?.Problems ?? Content.Problems;

        public string Remarks(Invocation invocation, IEnumerable<Problem> found) => Headed(
            Label,
            Content.Tables is { } tables
                ? invocation.Remarks(tables, found)
                : invocation.Remarks([.. Problems, .. found], _ => ""));
    }
}
