using System.Globalization;
using System.Runtime.InteropServices;

namespace Mizan.Core;

/// <summary>
/// Gathers problems. A message is an interpolated string: its literal text is the template that translations are keyed by,
/// so keep prose out of its arguments. What recurs for one subject is kept once, with all its years; each error keeps its row.
/// </summary>
public sealed class ProblemList
{
    /// <summary>An assumption names this many subjects. Any more share one problem, whose subject is an ellipsis.</summary>
    internal const int MostSubjects = 1000;

    private const int SignificantDigits = 9;

    private readonly List<Problem> errors = [];
    private readonly Dictionary<Wording, Alike> groups = [];
    private readonly Dictionary<double, string> numbers = [];

    public bool HasErrors => errors.Count > 0;

    /// <summary>The problems so far, errors first, in an order that the order of rows does not change (but for errors).</summary>
    public IReadOnlyList<Problem> Sorted() =>
    [
        .. errors.OrderBy(problem => Schema.OrderOf(problem.Place?.Table))
            .ThenBy(problem => problem.Place?.Row)
            .ThenBy(problem => problem.Subject, StringComparer.Ordinal),
        .. groups.Where(group => group.Key.Severity != Severity.Error)
            .GroupBy(
                group => (group.Key.Severity, Table: Schema.OrderOf(group.Key.Table), group.Value.Message),
                group => group.Value.Problems.Values)
            .OrderBy(like => like.Key.Severity).ThenBy(like => like.Key.Table).ThenBy(like => like.Key.Message, StringComparer.Ordinal)
            .SelectMany(like => like.SelectMany(problems => problems).OrderBy(problem => problem.Subject, StringComparer.Ordinal)),
    ];

    public void Error(Place? place, FormattableString message) => Add(Severity.Error, place, message);

    public void Warn(Place? place, FormattableString message) => Add(Severity.Warning, place, message);

    public void Assume(Place? place, FormattableString message) => Add(Severity.Assumption, place, message);

    public Problem Add(Severity severity, Place? place, FormattableString message, string subject = "", int? year = null)
    {
        var arguments = new string[message.ArgumentCount];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = Remembered(message.GetArgument(i));
        }

        var wording = new Wording(severity, message.Format, arguments, place?.Table ?? "", place?.Column ?? "");
        var group = GroupOf(wording, null);
        if (severity == Severity.Assumption && group.Problems.Count >= MostSubjects && !group.Problems.ContainsKey((subject, -1)))
        {
            subject = Lists.Others;
        }

        ref var slot = ref Slot(group, severity, place, subject);
        var problem = slot ??= Keep(Describe(severity, place, subject, message.Format, arguments, group.Message));
        if (year is { } known)
        {
            AddYear(problem, known);
        }

        return problem;
    }

    /// <summary>Takes in problems that were found elsewhere.</summary>
    public void AddRange(IEnumerable<Problem> others)
    {
        foreach (var other in others)
        {
            var wording = new Wording(
                other.Severity, other.Template, [.. other.Arguments], other.Place?.Table ?? "", other.Place?.Column ?? "");
            var problem = Slot(GroupOf(wording, other.Message), other.Severity, other.Place, other.Subject) ??= Keep(other.Clone());
            foreach (var year in other.Years)
            {
                AddYear(problem, year);
            }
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

    public static Problem Describe(Severity severity, Place? place, FormattableString message, string subject = "")
    {
        var arguments = Array.ConvertAll(message.GetArguments(), Text);
        return Describe(severity, place, subject, message.Format, arguments, Format(message.Format, arguments));
    }

    private static Problem Describe(Severity severity, Place? place, string subject, string template, string[] arguments, string message)
    {
        var problem = new Problem { Severity = severity, Place = place, Subject = subject, Template = template, Message = message };
        problem.Arguments.Capacity = arguments.Length;
        problem.Arguments.AddRange(arguments);
        return problem;
    }

    private static string Format(string template, string[] arguments) =>
        string.Format(CultureInfo.InvariantCulture, template, (object[])arguments);

    /// <summary>An argument as text. A number is cut to nine digits, and a list is joined by commas.</summary>
    private static string Text(object? argument) => argument switch
    {
        Quantity { IsKnown: true } quantity => Text(quantity.Value),
        double number when Math.Abs(number) is >= 1e-9 and < 1e21 =>
            decimal.Parse(
                number.ToString("G" + SignificantDigits, CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture)
                .ToString(CultureInfo.InvariantCulture),
        IEnumerable<string> list => string.Join(", ", list),
        _ => Convert.ToString(argument, CultureInfo.InvariantCulture) ?? "",
    };

    private static ref Problem? Slot(Alike group, Severity severity, Place? place, string subject) =>
        ref CollectionsMarshal.GetValueRefOrAddDefault(
            group.Problems, (subject, severity == Severity.Error && place is { HasRow: true } ? place.Row : -1), out _);

    private static void AddYear(Problem problem, int year)
    {
        var index = problem.Years.Count;
        while (index > 0 && problem.Years[index - 1] > year)
        {
            index--;
        }

        if (index == 0 || problem.Years[index - 1] != year)
        {
            problem.Years.Insert(index, year);
        }
    }

    private string Remembered(object? argument) => argument switch
    {
        string text => text,
        Quantity { IsKnown: true } quantity => Remembered(quantity.Value),
        double number => Remembered(number),
        _ => Text(argument),
    };

    private string Remembered(double number) => CollectionsMarshal.GetValueRefOrAddDefault(numbers, number, out _) ??= Text(number);

    private Alike GroupOf(Wording wording, string? message) =>
        CollectionsMarshal.GetValueRefOrAddDefault(groups, wording, out _) ??= new Alike(message ?? Format(wording.Template, wording.Arguments), []);

    private Problem Keep(Problem problem)
    {
        if (problem.Severity == Severity.Error)
        {
            errors.Add(problem);
        }

        return problem;
    }

    /// <summary>
    /// What like problems share. A large inventory has few wordings and many subjects, so each is formatted and ranked once.
    /// </summary>
    private readonly record struct Wording(Severity Severity, string Template, string[] Arguments, string Table, string Column)
    {
        public bool Equals(Wording other) =>
            (Severity, Template, Table, Column) == (other.Severity, other.Template, other.Table, other.Column)
                && Arguments.AsSpan().SequenceEqual(other.Arguments);

        public override int GetHashCode()
        {
            var hash = Template.Length;
            foreach (var argument in Arguments)
            {
                hash = HashCode.Combine(hash, argument);
            }

            return hash;
        }
    }

    private sealed record Alike(string Message, Dictionary<(string Subject, int Row), Problem> Problems);
}
