using System.CommandLine;
using Mizan.Tables;

namespace Mizan.Cli;

internal static class CheckCommand
{
    public static Command Create()
    {
        var input = CommonOptions.Input();
        return new Command("check", Messages.UsageCheck.English) { input }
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
        var findings = response.Problems.Where(ProblemCodes.IsOpenFinding)
            .OrderBy(finding => finding.Code, StringComparer.Ordinal)
            .ThenBy(finding => finding.Subject, StringComparer.Ordinal).ToList();
        var remarks =
            invocation.Remarks(input, response.Problems.Where(problem => problem.Severity != Severity.Finding));
        invocation.Print(response, () => Rows(findings, input, invocation.Language),
            output =>
                Write(output, response, new BriefProblems(invocation.Locator(input), invocation.Language), invocation),
            remarks);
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

    private static void Write(TextWriter output, CheckResponse response, BriefProblems text, Invocation invocation)
    {
        var findings = response.Problems.Where(problem => problem.Severity == Severity.Finding)
            .ToLookup(ProblemCodes.IsOpenFinding);
        foreach (var kind in ProblemKind.Gather(invocation.IsBrief
            ? findings[true] : findings[true].Concat(findings[false])))
        {
            output.WriteLine($"{kind.First.Code} ({kind.First.Section})");
            var lines = invocation.IsBrief
                ? [kind] : kind.Wordings.SelectMany(alike => alike, (_, one) => new ProblemKind([[one]]));
            foreach (var line in lines)
            {
                output.WriteLine("  " + text.Line(line));
            }

            output.WriteLine(kind.First.IsOpenFinding()
                ? "" : $"  {invocation.Language.Text(Messages.Answered(kind.First.Answer))}\n");
        }

        var (open, closed) = (findings[true].Count(), findings[false].Count());
        output.WriteLine(invocation.Language.Text(open == 0 ? Messages.NoFindings : Messages.FindingsCount(open)));
        if (closed > 0)
        {
            output.WriteLine(invocation.Language.Text(Messages.ClosedFindingsCount(closed)));
        }
    }
}
