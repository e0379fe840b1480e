namespace Mizan.Reports;

/// <summary>qa-qc.csv: each check, its outcome, and who answered it, when and how (2006 V1 Section 6.11).</summary>
internal sealed class QualityRecord(Report report)
{
    public const string FileName = "qa-qc.csv";

    private readonly InventoryResult result = report.Result;

    public static Datum?[] Header =>
        ["check", "section", "outcome", "subject", "years", "place", "detail", "by", "date", "answer"];

    public IEnumerable<Datum?[]> Rows() =>
    [
        Header,
        .. QualityCheck.All.Values.SelectMany(OfCheck),
        .. new Readiness(report).Requirements().SelectMany(OfRequirement),
        .. report.Problems.Where(problem => problem.Severity == Severity.Warning).SelectMany(OfProblem),
        .. result.Explanations.Where(said => said.Topic == Topics.QaQc)
            .Select(said => Answered([said.Topic, "", "recorded", Subject(said), Year(said), "", ""], said)),
    ];

    private static string Subject(ExplanationRow said) =>
        string.Join(' ', new[] { said.Category, said.Gas, said.Name }.Where(part => part.Length > 0));

    private static string Year(ExplanationRow said) => said.HasYear ? $"{said.Year}" : "";

    private static Datum?[] Answered(Datum?[] cells, ExplanationRow? said = null) =>
        [.. cells, said?.By, said?.Date, said?.Text];

    private IEnumerable<Datum?[]> OfCheck(QualityCheck check)
    {
        var findings =
            report.Problems.Where(problem => problem.Severity == Severity.Finding && problem.Code == check.Code);
        var section = check.SectionIn(Edition.Find(result.Edition)!);
        var outcome = HasFigures(check.Group) ? "no finding" : "nothing to check";
        return findings.SelectMany(OfProblem)
            .DefaultIfEmpty(Answered([check.Code, section, outcome, "", "", "", check.FiresWhen.Replace("`", "")]));
    }

    private bool HasFigures(string group)
    {
        string[] codes = group switch
        {
            "Livestock" => ["3.A"],
            "Soils" => ["3.C.2", "3.C.3", "3.C.4"],
            "Cropland" => ["3.B", "3.C.1", "3.C.7"],
            _ => [],
        };
        return codes.Length == 0 || result.Estimates.Any(estimate => estimate.Place?.Table != Schema.Emissions.Name
            && Array.Exists(codes, code => Categories.Within(estimate.Category, code)));
    }

    private IEnumerable<Datum?[]> OfProblem(Problem problem)
    {
        Datum?[] cells =
        [
            problem.Code, problem.Section, problem.Answer.Length > 0 ? "answered" : "open", problem.Subject,
            YearList.Format(problem.Years), problem.Place is { } place ? report.Address(place) : "",
            report.Language.Message(problem),
        ];
        return result.Explanations
            .Where(said => said.Topic == problem.Code
                && problem.Answer.Contains(new[] { said }.Text(), StringComparison.Ordinal))
            .Select(said => Answered(cells, said))
            .DefaultIfEmpty([.. cells, null, null, problem.Answer]);
    }

    private IEnumerable<Datum?[]> OfRequirement(Requirement rule)
    {
        var detail = rule.Open is null ? "" : report.Language.Text(rule.Open);
        var outcome = rule.Open is null ? "no finding" : "open";
        return rule.Answers
            .Select(said => Answered([rule.Code, rule.Rule, "answered", Subject(said), Year(said), "", ""], said))
            .Prepend(Answered([rule.Code, rule.Rule, outcome, string.Join(", ", rule.Subjects), "", "", detail]));
    }
}
