using Mizan.Reports.Workbooks.Reporting;

namespace Mizan.Reports;

/// <summary>A rule for a submission, and what of this inventory does not yet meet it.</summary>
/// <param name="Rule">Where it is laid down.</param>
/// <param name="Open">What is lacking; null if the rule is met.</param>
/// <param name="Subjects">The rows or years that it concerns.</param>
internal sealed record Requirement(string Code, string Rule, Message? Open, params IReadOnlyList<string> Subjects)
{
    /// <summary>The explanations that met it, if any did.</summary>
    public IReadOnlyList<ExplanationRow> Answers { get; init; } = [];
}

/// <summary>What stands between an inventory and a submission, by the annex to decision 18/CMA.1.</summary>
internal sealed class Readiness(Report report)
{
    private const double UsualThreshold = 95;
    private const int FirstYear = 1990;
    private const int FirstYearWithFlexibility = 2020;

    private readonly InventoryResult result = report.Result;

    public IEnumerable<Requirement> Requirements() =>
    [
        new("guidelines", Paragraph("20"), result.Edition == Edition.Gpg2000.Key ? Messages.NeedsGuidelines2006 : null),
        new("gwp", Paragraph("37"),
            result.Gwp != WarmingPotentials.DefaultSet ? Messages.NeedsAr5(result.Gwp) : null),
        Sectors(),
        Series(),
        Notation(),
        Untested(),
        Flexibility(),
        .. Recalculations(),
    ];

    /// <summary>The requirements that are not met, then the findings and the warnings that nothing answers.</summary>
    public IEnumerable<Requirement> Open() => Requirements()
        .Append(Problems(Severity.Finding, Messages.FindingsAreOpen))
        .Append(Problems(Severity.Warning, Messages.WarningsAreOpen))
        .Where(requirement => requirement.Open is not null);

    private bool IsDeveloping => Countries.IsDeveloping(report.Inventory.Settings);

    private static string Paragraph(string number) => $"18/CMA.1 §{number}";

    private static Requirement Unless(IEnumerable<string> lacking, string code, string paragraph, Message open) =>
        lacking.Distinct().ToList() is { Count: > 0 } subjects
            ? new(code, Paragraph(paragraph), open, subjects)
            : new(code, Paragraph(paragraph), null);

    private List<ExplanationRow> Said(string topic) => [.. result.Explanations.Where(row => row.Topic == topic)];

    private Requirement Sectors() => Unless(
        ReportingSectors.All.SkipLast(1).Except(result.Sectors.Select(total => total.Sector))
            .Select(sector => Names.Display(sector, report.Language)),
        "sectors", "50", Messages.NeedsSectors);

    private Requirement Series()
    {
        var first = IsDeveloping ? FirstYearWithFlexibility : FirstYear;
        var lacking = Enumerable.Range(first, Math.Max(0, result.Years[^1] - first)).Except(result.Years).ToList();
        return Unless(lacking.Count > 0 ? [YearList.Format(lacking)] : [], "series", "57", Messages.NeedsYears(first));
    }

    private Requirement Notation()
    {
        var layout = Layout.For(result);
        var unexplained =
            from year in result.Years
            from omission in new Reasons(report.Inventory, result, year).Omissions(Lines.Of(result, year, layout))
            where omission.Reason.Length == 0
            select omission.Row;
        var rows = unexplained.DistinctBy(row => row.Code).OrderBy(row => row.Code, Categories.Order);
        return Unless(rows.Select(row => row.Code), "notation-reasons", "31", Messages.KeysWithoutReason) with
        {
            Answers = Said(Topics.Notation),
        };
    }

    private Requirement Untested() => Unless(
        from source in report.Insignificance.FirstOrDefault(test => test.Year == result.Years[^1])?.Sources ?? []
        where !source.HasLikelyT
        select $"{source.Category} {source.Gas}",
        "ne-tested", "32", Messages.NeedsLikelyLevel);

    private Requirement Flexibility()
    {
        var keyed = result.Estimates.Where(estimate => estimate.Notation.Length > 0
            && NotationKeys.Parse(estimate.Notation).HasFlag(Marks.Flexibility)).ToList();
        var isExplained = IsDeveloping && Said(Topics.Flexibility).Count > 0;
        string?[] used =
        [
            result.KeyCategories?.ThresholdPercent < UsualThreshold && !isExplained ? "key_category_threshold" : null,
            report.Insignificance.Any(test => test.NeedsFlexibility) && !isExplained ? "NE (§32)" : null,
            .. keyed.Where(estimate => !IsDeveloping || !result.Explanations.About(Topics.Flexibility, estimate).Any())
                .Select(estimate => $"FX {estimate.Category}"),
        ];
        var open = IsDeveloping ? Messages.NeedsFlexibilityReason : Messages.FlexibilityNotOpen;
        return Unless(used.OfType<string>(), "flexibility", "6", open) with { Answers = Said(Topics.Flexibility) };
    }

    private IEnumerable<Requirement> Recalculations() => report.Previous is not { } previous ? [] :
    [
        Unless(
            previous.Unexplained.Select(row => $"{row.Category} {row.Gas}"), "recalculations", "43",
            Messages.RecalculationsUnexplained(previous.Unexplained.Count())) with
        {
            Answers = Said(Topics.Recalculation),
        },
    ];

    private Requirement Problems(Severity severity, Func<object, Message> message)
    {
        var open = report.Problems.Where(problem => problem.Severity == severity && problem.Answer.Length == 0)
            .DistinctBy(problem => problem.Message).ToList();
        return new("", "", open.Count > 0 ? message(open.Count) : null, [.. open.Select(one => one.Code).Distinct()]);
    }
}
