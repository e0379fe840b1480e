using System.Text;

namespace Mizan.Cli;

/// <summary>Problems as a terminal shows them: each error at its cell, and like warnings and assumptions together.</summary>
internal static class ProblemText
{
    private const int MostSubjects = 20;

    public static string Of(IReadOnlyList<Problem> problems, Func<Place, string> locate)
    {
        var text = new StringBuilder();
        foreach (var severity in (Severity[])[Severity.Assumption, Severity.Warning, Severity.Finding])
        {
            foreach (var like in problems.Where(problem => problem.Severity == severity).GroupBy(problem => problem.Message))
            {
                var first = like.First();
                var where = severity != Severity.Assumption && like.Count() == 1 ? Where(first, locate) : "";
                text.Append(Label(severity)).Append(": ").Append(where).Append(first.Message).Append(Concerning([.. like])).Append('\n');
            }
        }

        foreach (var error in problems.Where(problem => problem.Severity == Severity.Error))
        {
            var subject = error.Subject.Length == 0 ? "" : $" [{error.Subject}]";
            text.Append(Label(Severity.Error)).Append(": ").Append(Where(error, locate)).Append(error.Message).Append(subject).Append('\n');
        }

        return text.ToString();
    }

    private static string Label(Severity severity) => severity.ToString().ToLowerInvariant();

    private static string Where(Problem problem, Func<Place, string> locate) =>
        problem.Place is { } place && locate(place) is { Length: > 0 } where ? where + ": " : "";

    private static string Concerning(List<Problem> like)
    {
        var subjects = like.Select(problem => problem.Subject).Where(subject => subject.Length > 0).Distinct().ToList();
        var listed = string.Join(", ", subjects.Take(MostSubjects)) + (subjects.Count > MostSubjects ? $", +{subjects.Count - MostSubjects}" : "");
        var parts = string.Join("; ", new[] { listed, YearList.Format(like.SelectMany(problem => problem.Years)) }.Where(part => part.Length > 0));
        return parts.Length == 0 ? "" : $" [{parts}]";
    }
}
