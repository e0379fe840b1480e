using System.CommandLine;
using Mizan.Tables;

namespace Mizan.Cli;

internal static class CheckCommand
{
    public static Command Create()
    {
        var input = CommonOptions.Input();
        return new Command("check", "Make the IPCC's quality checks. With --strict, a finding fails too.") { input }
            .Runs(invocation => RunAsync(invocation, invocation.Load(invocation.Parsed.GetRequiredValue(input))));
    }

    private static async Task RunAsync(Invocation invocation, InputTables input)
    {
        var response = await invocation.CallAsync(input, async () =>
        {
            var request = new CheckRequest { Inventory = input.Inventory };
            var all = await invocation.Engine.Inventories.CheckAsync(request,
                cancellationToken: invocation.Cancellation);
            return all.Problems.Any(problem => problem.Severity == Severity.Error)
                ? throw new InputException(all.Problems) : all;
        });
        var findings = response.Problems.Where(problem => problem.Severity == Severity.Finding)
            .OrderBy(finding => finding.Code, StringComparer.Ordinal)
            .ThenBy(finding => finding.Subject, StringComparer.Ordinal).ToList();
        var remarks =
            invocation.Remarks(input, response.Problems.Where(problem => problem.Severity != Severity.Finding));
        invocation.Print(response, () => Rows(findings, input, invocation.Language),
            output => Write(output, findings, input, invocation.Language), remarks);
        if (findings.Count > 0 && invocation.Parsed.GetValue<bool>(CommonOptions.Strict))
        {
            throw new RefusedException(ProblemText.Error(Messages.StrictFindings, invocation.Language));
        }
    }

    private static IEnumerable<Datum?[]> Rows(List<Problem> findings, InputTables input, Language language) =>
        findings.Select(finding =>
    {
        var at = input.Address(finding.Place);
        return new Datum?[]
        {
            finding.Code, finding.Section, finding.Place?.Table, at.Row, finding.Place?.Column, finding.Subject,
            YearList.Format(finding.Years), language.Message(finding),
        };
    }).Prepend(["code", "section", "table", "row", "column", "subject", "years", "message"]);

    private static void Write(TextWriter output, List<Problem> findings, InputTables input, Language language)
    {
        foreach (var like in findings.GroupBy(finding => (finding.Code, finding.Section)))
        {
            output.WriteLine($"{like.Key.Code} ({like.Key.Section})");
            foreach (var finding in like)
            {
                output.WriteLine(
                    $"  {ProblemText.Where(finding, place => input.Locate(place, language))}{language.Message(finding)}{ProblemText.Concerning([finding])}");
            }

            output.WriteLine();
        }

        output.WriteLine(findings.Count == 0
            ? language.Text(Messages.NoFindings) : language.Text(Messages.FindingsCount(findings.Count)));
    }
}
