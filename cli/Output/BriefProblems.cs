using System.Text;

namespace Mizan.Cli;

/// <summary>
/// Problems for a first reading: the errors, each kind of warning once, and a count of the assumptions.
/// </summary>
internal sealed class BriefProblems(Func<Place, string> locate, Language language)
{
    // An error is mended at its cell, so the first few of a kind are each shown.
    private const int MostErrorsOfAKind = 10;
    private const int MostSubjects = 6;

    public string Of(IReadOnlyList<Problem> problems)
    {
        var text = new StringBuilder();
        var bySeverity = problems.ToLookup(problem => problem.Severity);
        var kinds = bySeverity[Severity.Error].ToLookup(error => error.Code);
        var hidden = kinds.SelectMany(kind => kind.Skip(MostErrorsOfAKind))
            .ToHashSet(ReferenceEqualityComparer.Instance);
        text.Append(
            ProblemText.Of([.. bySeverity[Severity.Error].Where(error => !hidden.Contains(error))], locate, language));
        if (hidden.Count > 0)
        {
            text.Append(ProblemText.Error(Messages.MoreErrors(hidden.Count), language)).Append('\n');
        }

        foreach (var kind in ProblemKind.Gather(bySeverity[Severity.Warning].Concat(bySeverity[Severity.Finding])))
        {
            text.Append(ProblemText.Label(kind.First.Severity, language)).Append(": ").Append(Line(kind)).Append('\n');
        }

        if (bySeverity[Severity.Assumption].DistinctBy(problem => problem.Message).Count() is > 0 and var count)
        {
            text.Append(language.Text(Messages.AssumptionsCount(count))).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>The largest problem of a kind in full, and what the others concern.</summary>
    public string Line(ProblemKind kind)
    {
        var (alike, others) = (kind.Wordings[0], kind.Others);
        var rest = others.Count == 0 ? "" : " " + language.Text(Messages.MoreOfThisKind(kind.Wordings.Count - 1))
            + ProblemText.Concerning(others, language, MostSubjects);
        return (alike.Count == 1 ? ProblemText.Where(kind.First, locate) : "") + language.Message(kind.First)
            + ProblemText.Concerning(alike, language, MostSubjects) + rest;
    }
}
