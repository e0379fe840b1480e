using System.Text;

namespace Mizan.Cli;

/// <summary>
/// Problems as a terminal shows them: each error at its cell, and like warnings and assumptions together.
/// </summary>
internal static class ProblemText
{
    private const int MostSubjects = 20;

    public static string Of(IReadOnlyList<Problem> problems, Func<Place, string> locate, Language language)
    {
        var text = new StringBuilder();
        foreach (var severity in (Severity[])[Severity.Assumption, Severity.Warning, Severity.Finding])
        {
            foreach (var like in problems.Where(problem => problem.Severity == severity)
                .GroupBy(problem => problem.Message))
            {
                var first = like.First();
                var where = severity != Severity.Assumption && like.Count() == 1 ? Where(first, locate) : "";
                text.Append(Label(severity, language)).Append(": ").Append(where).Append(language.Message(first))
                    .Append(Concerning([.. like], language)).Append('\n');
            }
        }

        foreach (var error in problems.Where(problem => problem.Severity == Severity.Error))
        {
            var subject = error.Subject.Length == 0 ? "" : $" [{language.Keys(error.Subject)}]";
            text.Append(Label(Severity.Error, language)).Append(": ").Append(Where(error, locate))
                .Append(language.Message(error))
                .Append(subject).Append('\n');
        }

        return text.ToString();
    }

    public static string Error(Message message, Language language) =>
        $"{Label(Severity.Error, language)}: {language.Text(message)}";

    public static string Label(Severity severity, Language language) => severity switch
    {
        Severity.Error => language.Text(Messages.Error),
        Severity.Warning => language.Text(Messages.Warning),
        Severity.Finding => language.Text(Messages.Finding),
        _ => language.Text(Messages.Assumption),
    };

    public static string Where(Problem problem, Func<Place, string> locate) =>
        problem.Place is { } place && locate(place) is { Length: > 0 } where ? where + ": " : "";

    public static string Concerning(List<Problem> like, Language language, int mostSubjects = MostSubjects)
    {
        var subjects = like.Select(problem => problem.Subject).Where(subject => subject.Length > 0).Distinct()
            .Select((subject, index) => index <= mostSubjects ? language.Keys(subject) : subject).ToList();
        string[] said =
        [
            Lists.Few(subjects, ", ", mostSubjects), YearList.Format(like.SelectMany(problem => problem.Years)),
            ProblemKind.LeftOut(like) is { } tonnes
                ? language.Text(Messages.TonnesAtStake(TextTable.Number(tonnes, 0))) : "",
        ];
        var parts = string.Join("; ", said.Where(part => part.Length > 0));
        return parts.Length == 0 ? "" : $" [{parts}]";
    }
}
