using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using Google.Rpc;
using Grpc.Core;
using Mizan.Tables;

namespace Mizan.Cli;

internal sealed partial class KeyCategoriesCommand
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = Messages.UsageKeyFile.English,
    };

    private readonly Option<double?> threshold =
        new("--threshold") { Description = Messages.UsageThreshold.English };
    private readonly Option<bool> withoutLand =
        new("--without-land") { Description = Messages.UsageWithoutLandRows.English };
    private readonly Option<bool> withoutLandCo2 =
        new("--without-land-co2") { Description = Messages.UsageWithoutLandCo2.English };
    private readonly Option<string> within =
        new("--within") { Description = Messages.UsageWithin.English, HelpName = "CODE" };

    public static Command Create()
    {
        var own = new KeyCategoriesCommand();
        return new Command("key-categories", Messages.UsageKeyCategories.English)
        {
            own.file, own.threshold, own.withoutLand, own.withoutLandCo2, own.within,
        }.Runs(own.RunAsync);
    }

    private static IEnumerable<Datum?[]> Rows(KeyCategoryAnalysis analysis) =>
        analysis.Categories.Select(row => new Datum?[]
    {
        row.Category, row.Name, row.Gas, row.HasBaseYear ? row.BaseYear : row.BaseNotation,
        row.HasLatestYear ? row.LatestYear : row.LatestNotation,
        row.Level.Share, row.Trend is { HasScore: true } ? row.Trend.Score : null, row.Trend?.Share,
        string.Join(' ', row.Criteria),
    }).Prepend(["category", "name", "gas", "base_year", "latest_year", "level", "trend", "trend_share", "criteria"]);

    /// <summary>The errors of a refusal; from a server, as many as its status holds.</summary>
    private static IEnumerable<Problem> ErrorsOf(RpcException refusal) => (refusal as InputException)?.Problems
        ?? refusal.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations.Select(ErrorOf)
        ?? [new Problem { Severity = Severity.Error, Message = refusal.Status.Detail }];

    private static Problem ErrorOf(BadRequest.Types.FieldViolation violation) => new()
    {
        Severity = Severity.Error,
        Message = violation.Description,
        Place = CellPath().Match(violation.Field) is { Success: true, Groups: var parts }
            ? Places.Of(parts[1].Value, int.Parse(parts[2].Value, CultureInfo.InvariantCulture), parts[3].Value)
            : null,
    };

    [GeneratedRegex(@"^(\w+)\[([0-9]{1,9})\]\.?(.*)$")]
    private static partial Regex CellPath();

    private async Task RunAsync(Invocation invocation)
    {
        var input = TableReader.Read<KeyCategoryRow>(invocation.Parsed.GetRequiredValue(file));
        var analysis = await AnalyzeAsync(invocation, input);
        invocation.Print(analysis, () => Rows(analysis), output =>
        {
            var text = new KeyCategoryText(output, analysis, invocation.Language);
            text.WriteRows();
            output.WriteLine();
            text.WriteSummary();
        }, invocation.Remarks(input, analysis.Problems));
    }

    private async Task<KeyCategoryAnalysis> AnalyzeAsync(Invocation invocation, InputRows<KeyCategoryRow> input)
    {
        IEnumerable<Problem> errors = [];
        var unread = input.Problems.Any(problem => problem.Severity == Severity.Error);
        try
        {
            var request = RequestOf(invocation, input.Rows);
            var response = await invocation.Engine.Inventories.AnalyzeKeyCategoriesAsync(request,
                cancellationToken: invocation.Cancellation);
            if (!unread)
            {
                return response.Analysis;
            }
        }
        catch (RpcException refusal) when (refusal.StatusCode == StatusCode.InvalidArgument)
        {
            // An error that names no row is about an option, or about a table that could not be read.
            errors = ErrorsOf(refusal).Where(error => !unread || error.Place?.HasRow == true);
        }

        string Locate(Place place) =>
            place.Table is "threshold_percent" or "within" ? "" : input.Locate(place, invocation.Language);
        throw new RefusedException(ProblemText.Of(input.ProblemsWith(errors), Locate, invocation.Language).TrimEnd());
    }

    private AnalyzeKeyCategoriesRequest RequestOf(Invocation invocation, IEnumerable<KeyCategoryRow> rows)
    {
        var request = new AnalyzeKeyCategoriesRequest
        {
            Rows = { rows },
            WithoutLand = invocation.Parsed.GetValue(withoutLand),
            WithoutLandCo2 = invocation.Parsed.GetValue(withoutLandCo2),
            Within = invocation.Parsed.GetValue(within) ?? "",
            Edition = invocation.Edition ?? "",
        };
        foreach (var row in request.Rows.Where(row => invocation.Codes == ReportingCodes.Key && row.Lulucf == ""))
        {
            row.Lulucf = row.Category.TrimStart().StartsWith('4') ? "yes" : "no";
        }

        if (invocation.Parsed.GetValue(threshold) is { } percent)
        {
            request.ThresholdPercent = percent;
        }

        return request;
    }
}
