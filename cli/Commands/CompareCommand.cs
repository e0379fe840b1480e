using System.CommandLine;
using Grpc.Core;
using Mizan.Tables;

namespace Mizan.Cli;

internal sealed class CompareCommand
{
    private readonly Argument<string> before =
        new("BEFORE") { Description = "The earlier inventory: a folder of CSV files, a workbook or a JSON file." };
    private readonly Argument<string?> after =
        new("AFTER")
        {
            Description = "The later one. The default is the same tables.",
            Arity = ArgumentArity.ZeroOrOne,
        };
    private readonly Option<string> edition =
        CommonOptions.Choice("--against-edition", "The edition of the later inventory.", CommonOptions.Editions);
    private readonly Option<string> gwp = CommonOptions.Choice("--against-gwp", "The GWP set of the later inventory.",
        CommonOptions.GwpSets);

    public static Command Create()
    {
        var own = new CompareCommand();
        return new Command("compare", "Show a recalculation: by category and year, with its causes.")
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
            if (!earlier.Input.Problems.Concat(later.Input.Problems).Any(problem => problem.Severity == Severity.Error))
            {
                var request = new CompareRequest { Before = earlier.Input.Inventory, After = later.Input.Inventory };
                return await invocation.Engine.Inventories.CompareAsync(request,
                    cancellationToken: invocation.Cancellation);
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
        try
        {
            var request = new CompileRequest { Inventory = side.Input.Inventory };
            await invocation.CallAsync(side.Input,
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

        var earlier = new Side(language.Text(Messages.BeforeSide(first)), invocation.Load(first));
        var later = new Side(language.Text(Messages.AfterSide(second ?? first)), invocation.Load(second ?? first));
        var settings = later.Input.Inventory.Settings;
        (settings.Edition, settings.Gwp) = (parsed.GetValue(edition) ?? settings.Edition,
            parsed.GetValue(gwp) ?? settings.Gwp);

        var response = await CompareAsync(invocation, earlier, later);
        var remarks = Headed(earlier.Label, invocation.Remarks(earlier.Input, response.Before.Problems))
            + Headed(later.Label, invocation.Remarks(later.Input, response.After.Problems.Concat(response.Problems)));
        invocation.Print(response, () => Rows(response),
            output => new RecalculationText(output, response, language).Write(), remarks);
    }

    private sealed record Side(string Label, InputTables Input);
}
