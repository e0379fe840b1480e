namespace Mizan.Aggregator.Checks;

/// <summary>Closes the findings that rows of <c>explanations</c> answer.</summary>
internal sealed class Answers(InventoryResult result, Stakes stakes)
{
    // What a finding asks for may have been said under the topic that the reports read.
    private static readonly Dictionary<string, string> AlsoAnsweredBy = new()
    {
        ["notation-unexplained"] = Topics.Notation,
        ["key-category-tier"] = Topics.Tier,
    };

    private readonly HashSet<ExplanationRow> used = [];

    /// <summary>
    /// The problems with their answers. A finding of several years is split, if its years are not answered alike.
    /// </summary>
    public List<Problem> Close(IEnumerable<Problem> problems)
    {
        List<Problem> all = [.. problems.SelectMany(problem =>
            problem.Severity == Severity.Finding && result.Explanations.Count > 0 ? Close(problem) : [problem])];
        all.AddRange(
            from pair in result.Explanations.Index()
            where QualityCheck.All.ContainsKey(pair.Item.Topic) && !used.Contains(pair.Item)
            select ProblemList.Describe(
                Severity.Assumption, Places.Of(Schema.Explanations.Name, pair.Index),
                Messages.ExplanationClosesNothing(pair.Item.Topic), pair.Item.Name));
        return all;
    }

    private IEnumerable<Problem> Close(Problem finding)
    {
        foreach (var alike in finding.Years.DefaultIfEmpty().GroupBy(year => AnswerTo(finding, year)))
        {
            var part = new Problem(finding) { Answer = alike.Key };
            part.Years.Clear();
            part.Years.AddRange(alike.Where(year => year != 0));
            yield return part;
        }
    }

    private string AnswerTo(Problem finding, int year)
    {
        string[] topics = AlsoAnsweredBy.TryGetValue(finding.Code, out var other)
            ? [finding.Code, other] : [finding.Code];
        var rows = (
            from topic in topics
            from source in SourcesOf(finding)
            from row in result.Explanations.About(topic, source.Category, source.Gas, year == 0 ? null : year,
                finding.Subject)
            select row).ToList();
        used.UnionWith(rows);
        return rows.Text();
    }

    /// <summary>
    /// The category and gas that a finding names, or else those of its rows. Nulls if it has neither.
    /// </summary>
    private IEnumerable<(string? Category, string? Gas)> SourcesOf(Problem finding) =>
        finding.Arguments is [var gas, var category, ..] && Selectors.ReportedGas.Keys.Contains(gas)
            ? [(category, gas)]
            : stakes.EstimatesOf(finding).Select(estimate => ((string?)estimate.Category, (string?)estimate.Gas))
                .Distinct().DefaultIfEmpty();
}
