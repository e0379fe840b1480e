using System.Runtime.InteropServices;

namespace Mizan.Core;

/// <summary>A problem that is not yet put into words.</summary>
/// <param name="Year">0 for none.</param>
/// <param name="Section">For a finding: the IPCC section that asks for the check.</param>
internal readonly record struct Note(
    Severity Severity, Place? Place, Message Message, string Subject = "", int Year = 0, string Section = "");

/// <summary>
/// Gathers problems, and words each distinct one once. What recurs for one subject is kept once, with all its years;
/// each error keeps its row.
/// </summary>
internal sealed class ProblemList
{
    /// <summary>
    /// An assumption names this many subjects. Any more share one problem, whose subject is an ellipsis.
    /// </summary>
    public const int MostSubjects = 1000;

    private const int AnyRow = -1;

    private readonly List<Problem> errors = [];
    private readonly Dictionary<Kind, Alike> byMessage = [];
    private readonly Dictionary<(Severity Severity, string Text, string Table, string Column), Alike> byText = [];
    private List<Note>? deferred;
    private Dictionary<(Message Message, int Year), string?>? deferredSubjects;

    /// <summary>
    /// If not, a warning or an assumption stands once, at its first place, with a subject only if it has one.
    /// </summary>
    public bool NamesSubjects { get; init; } = true;

    public bool HasErrors => errors.Count > 0;

    /// <summary>A list that only keeps its notes in order, for another to take over.</summary>
    public ProblemList Deferred() => new() { deferred = [], deferredSubjects = NamesSubjects ? null : [] };

    public static Problem Describe(Severity severity, Place? place, Message message, string subject = "") => new()
    {
        Severity = severity,
        Place = place,
        Subject = subject,
        Code = message.Code,
        Template = message.English,
        Arguments = { message.Texts },
        Message = message.ToString(),
    };

    /// <summary>Errors first, by row. The order of the rest does not depend on that of the rows.</summary>
    public IReadOnlyList<Problem> Sorted() =>
    [
        .. errors.OrderBy(problem => OrderOf(problem.Place?.Table)).ThenBy(problem => problem.Place?.Row)
            .ThenBy(problem => problem.Subject, StringComparer.Ordinal),
        .. byText.Where(group => group.Key.Severity != Severity.Error)
            .GroupBy(group => (group.Key.Severity, Table: OrderOf(group.Key.Table), group.Key.Text),
                group => group.Value)
            .OrderBy(like => (like.Key.Severity, like.Key.Table)).ThenBy(like => like.Key.Text, StringComparer.Ordinal)
            .SelectMany(like => like.SelectMany(alike => alike.Problems.Values)
                .OrderBy(problem => problem.Subject, StringComparer.Ordinal)),
    ];

    public void Error(Place? place, Message message) => Add(new Note(Severity.Error, place, message));

    public void Warn(Place? place, Message message) => Add(new Note(Severity.Warning, place, message));

    public void Assume(Place? place, Message message) => Add(new Note(Severity.Assumption, place, message));

    public void Add(Severity severity, Place? place, Message message, string subject = "", int year = 0) =>
        Add(new Note(severity, place, message, subject, year));

    public void Add(in Note note)
    {
        if (deferred is not null)
        {
            Defer(deferred, note);
            return;
        }

        var kind = new Kind(note.Severity, note.Message, note.Place?.Table, note.Place?.Column);
        if (!byMessage.TryGetValue(kind, out var alike))
        {
            var worded = Describe(note.Severity, note.Place, note.Message);
            worded.Section = note.Section;
            byMessage[kind] = alike = AlikeTo(worded);
        }

        var isOneTooMany = note.Severity == Severity.Assumption && alike.Problems.Count >= MostSubjects
            && !alike.Problems.ContainsKey((note.Subject, AnyRow));
        AddYear(Keep(alike, note.Place, isOneTooMany ? Lists.Others : note.Subject), note.Year);
    }

    /// <summary>Takes in problems that were found elsewhere.</summary>
    public void AddRange(IEnumerable<Problem> others)
    {
        foreach (var other in others)
        {
            var problem = Keep(AlikeTo(other), other.Place, other.Subject);
            if (other.HasStakeT)
            {
                problem.StakeT = Math.Max(problem.StakeT, other.StakeT);
            }

            foreach (var year in other.Years)
            {
                AddYear(problem, year);
            }
        }
    }

    public void TakeOver(ProblemList other)
    {
        foreach (ref readonly var note in CollectionsMarshal.AsSpan(other.deferred))
        {
            Add(note);
        }
    }

    /// <exception cref="InputException">There is an error.</exception>
    public void ThrowIfErrors()
    {
        if (HasErrors)
        {
            throw new InputException([.. Sorted().Where(problem => problem.Severity == Severity.Error)]);
        }
    }

    private static int OrderOf(string? table) => Schema.Find(table)?.Order ?? -1;

    private static void AddYear(Problem problem, int year)
    {
        var index = problem.Years.Count;
        while (index > 0 && problem.Years[index - 1] > year)
        {
            index--;
        }

        if (year != 0 && (index == 0 || problem.Years[index - 1] != year))
        {
            problem.Years.Insert(index, year);
        }
    }

    /// <summary>
    /// Where subjects go unnamed, all that counts is whether a problem has one or more. So two are kept.
    /// </summary>
    private void Defer(List<Note> notes, in Note note)
    {
        if (deferredSubjects is not null && note.Severity != Severity.Error)
        {
            ref var only =
                ref CollectionsMarshal.GetValueRefOrAddDefault(deferredSubjects, (note.Message, note.Year),
                    out var isKnown);
            if (isKnown && (only is null || only == note.Subject))
            {
                return;
            }

            only = isKnown ? null : note.Subject;
        }

        notes.Add(note);
    }

    private bool StandsOnce(Problem worded) => !NamesSubjects && worded.Severity != Severity.Error;

    private Alike AlikeTo(Problem worded)
    {
        var place = StandsOnce(worded) ? null : worded.Place;
        var key = (worded.Severity, worded.Message + worded.Answer, place?.Table ?? "", place?.Column ?? "");
        return CollectionsMarshal.GetValueRefOrAddDefault(byText, key, out _) ??= new Alike(worded, []);
    }

    private Problem Keep(Alike alike, Place? place, string subject)
    {
        var (worded, isError) = (alike.Worded, alike.Worded.Severity == Severity.Error);
        var key = (StandsOnce(worded) ? "" : subject, isError && place is { HasRow: true } ? place.Row : AnyRow);
        ref var problem = ref CollectionsMarshal.GetValueRefOrAddDefault(alike.Problems, key, out var isKnown);
        if (!isKnown)
        {
            problem = new Problem(worded) { Place = place, Subject = subject };
            problem.Years.Clear();
            problem.ClearStakeT();
            errors.AddRange(isError ? [problem] : []);
        }
        else if (problem!.Subject != subject)
        {
            problem.Subject = "";
        }

        return problem;
    }

    private readonly record struct Kind(Severity Severity, Message Message, string? Table, string? Column)
    {
        public bool Equals(Kind other) =>
            Severity == other.Severity && Message.Equals(other.Message) && Table == other.Table
                && Column == other.Column;

        public override int GetHashCode() => Message.GetHashCode();
    }

    private sealed record Alike(Problem Worded, Dictionary<(string Subject, int Row), Problem> Problems);
}
