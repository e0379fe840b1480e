namespace Mizan.Tables.Submitted;

/// <summary>Gathers a reviewer's questions about submitted workbooks, the largest in CO2 equivalent first.</summary>
/// <param name="compile">Compiles an inventory.</param>
internal sealed class Auditor(string edition, string gwp, Func<CompileRequest, Task<InventoryResult>> compile)
{
    private const string CheckPrefix = "audit-";

    // The IPCC asks that jumps be explained, and names no size. This much for each year that passes is none.
    private const double UsualChange = 0.1;

    private readonly ProblemList problems = new();
    private readonly List<AuditFinding> findings = [];

    /// <param name="submissions">As <see cref="SubmissionReader.Read"/> gives them.</param>
    public async Task<SubmissionServiceAuditResponse> AuditAsync(IReadOnlyList<Submission> submissions)
    {
        var audit = new SubmissionServiceAuditResponse { Edition = edition, Gwp = gwp };
        var reworked = new (DefaultsAlone Defaults, InventoryResult Result)[submissions.Count];
        await Parallel.ForAsync(0, submissions.Count, async (index, _) =>
        {
            var defaults = new DefaultsAlone(submissions[index], edition, gwp);
            reworked[index] = (defaults, await compile(defaults.Request));
        });
        audit.Workbooks.AddRange(submissions.Zip(reworked, (one, again) => Audit(one, again.Defaults, again.Result)));

        foreach (var party in submissions.GroupBy(submission => submission.Party))
        {
            var years = party.GroupBy(submission => submission.Year).Select(year => year.Last()).ToList();
            years.Zip(years.Skip(1)).ToList().ForEach(pair => FindJumps(pair.First, pair.Second));
        }

        audit.Findings.AddRange(findings.OrderBy(finding => finding.Kind).ThenByDescending(finding => finding.Co2ET));
        audit.Problems.AddRange(problems.Sorted());
        return audit;
    }

    private AuditedWorkbook Audit(Submission submission, DefaultsAlone defaults, InventoryResult result)
    {
        submission.Warnings.ForEach(
            warning => problems.Add(Severity.Warning, null, warning, submission.Party, submission.Year));
        if (submission.Country.Length == 0)
        {
            problems.Add(Severity.Warning, null, Messages.SubmissionCountryUnknown(submission.Name), submission.Party);
        }

        var disagreements = new Disagreements(submission);
        disagreements.Found.ForEach(
            found => Add(submission, found.IsSlight ? FindingKind.Note : FindingKind.Arithmetic, found));
        var factors = new List<ImpliedFactor>();
        foreach (var own in PartyFactor.AllOf(submission))
        {
            var factor = DefaultsAlone.Beside(own, result);
            factors.Add(factor);
            if (factor.HasLow
                && Entry.Gap(factor.Value, Math.Clamp(factor.Value, factor.Low, factor.High)) > Disagreements.Tolerance)
            {
                Message Ask(object? value, object? usual) =>
                    Messages.AuditDefaultRange(own.Parameter, value, usual, Disagreement.Shown(factor.Low),
                        Disagreement.Shown(factor.High));
                Add(submission, FindingKind.Default, new(Ask, factor.Cell, own.Key, factor.Value, factor.DefaultValue,
                    own.Gas, Math.Abs(factor.Value - factor.DefaultValue) * own.Weight));
            }
        }

        return new AuditedWorkbook
        {
            File = submission.File,
            Party = submission.Party,
            Name = submission.Name,
            Year = submission.Year,
            Submission = submission.Version,
            Comparisons = disagreements.Comparisons,
            Factors = { factors.OrderByDescending(factor => Math.Abs(factor.Co2ET)) },
            WithDefaults = { defaults.Figures(result) },
        };
    }

    private void FindJumps(Submission earlier, Submission later)
    {
        var usual = 1 + (UsualChange * (later.Year - earlier.Year));
        void Compare(Func<object?, object?, Message> ask, PartyFactor of, Entry cell, double was, double ktPerUnit)
        {
            var value = cell.Number!.Value;
            if (Math.Max(value, was) > Math.Min(value, was) * usual)
            {
                var kilotonnes = Math.Abs(value - was) * ktPerUnit;
                Add(later, FindingKind.EarlierYear, new(ask, cell.Address, of.Key, value, was, of.Gas, kilotonnes));
            }
        }

        var counted = new HashSet<string>();
        var pairs = PartyFactor.AllOf(later).Join(
            PartyFactor.AllOf(earlier), one => (one.Parameter, one.Key), one => (one.Parameter, one.Key), Tuple.Create);
        foreach (var (now, then) in pairs)
        {
            Compare((value, was) => Messages.AuditFactorJump(now.Parameter, was, earlier.Year, value),
                now, now.Value, then.Value.Number!.Value, now.Weight);

            // A head count stands in three tables, and is asked about once. The formats differ in their unit of N.
            if (counted.Add(Selectors.Animal.Keys.Contains(now.Key) ? now.Key : now.Activity.Address))
            {
                Compare((value, was) => Messages.AuditActivityJump(was, earlier.Year, value),
                    now, now.Activity, then.Weight / now.KtPerUnit, now.KtPerUnit * now.Value.Number!.Value);
            }
        }
    }

    private void Add(Submission submission, FindingKind kind, Disagreement found) => findings.Add(new AuditFinding
    {
        Party = submission.Party,
        Year = submission.Year,
        Kind = kind,
        Check = found.Question.Code[CheckPrefix.Length..],
        Cell = found.Cell,
        Label = found.Label,
        Reported = YearImport.Tidy(found.Reported),
        Recomputed = YearImport.Tidy(found.Recomputed),
        GapPercent = Math.Round(100 * Entry.Gap(found.Reported, found.Recomputed), 3),
        Co2ET = Math.Round(found.Kilotonnes * 1000 * WarmingPotentials.Of(gwp, found.Gas)!.Value, 3),
        Question = ProblemList.Describe(Severity.Finding, null, found.Question),
    });
}
