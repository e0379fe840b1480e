using System.Globalization;

namespace Mizan.Core;

/// <summary>
/// Gathers problems. A message is an interpolated string: its literal text is the template that translations are keyed by,
/// so keep prose out of its arguments. What recurs for one subject is kept once, with all its years; each error keeps its row.
/// </summary>
public sealed class ProblemList
{
    private const int SignificantDigits = 9;

    private readonly List<Problem> problems = [];
    private readonly Dictionary<(Severity, string Template, string Arguments, string Subject, string Table, int? Row, string Column), Problem> seen = [];

    public bool HasErrors { get; private set; }

    /// <summary>The problems so far, errors first, in an order that the order of rows does not change (but for errors).</summary>
    public IReadOnlyList<Problem> Sorted() =>
    [
        .. problems.OrderBy(problem => problem.Severity)
            .ThenBy(problem => Schema.OrderOf(problem.Place?.Table))
            .ThenBy(problem => problem.Severity == Severity.Error ? problem.Place?.Row : null)
            .ThenBy(problem => problem.Severity == Severity.Error ? "" : problem.Message, StringComparer.Ordinal)
            .ThenBy(problem => problem.Subject, StringComparer.Ordinal),
    ];

    public void Error(Place? place, FormattableString message) => Add(Severity.Error, place, message);

    public void Warn(Place? place, FormattableString message) => Add(Severity.Warning, place, message);

    public void Assume(Place? place, FormattableString message) => Add(Severity.Assumption, place, message);

    public Problem Add(Severity severity, Place? place, FormattableString message, string subject = "", int? year = null)
    {
        var arguments = Array.ConvertAll(message.GetArguments(), Text);
        var key = KeyOf(severity, message.Format, arguments, subject, place);
        if (!seen.TryGetValue(key, out var problem))
        {
            problem = Keep(key, Describe(severity, place, message, subject));
        }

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
            var key = KeyOf(other.Severity, other.Template, [.. other.Arguments], other.Subject, other.Place);
            var problem = seen.GetValueOrDefault(key) ?? Keep(key, other.Clone());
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
        return new Problem
        {
            Severity = severity,
            Place = place,
            Subject = subject,
            Template = message.Format,
            Arguments = { arguments },
            Message = string.Format(CultureInfo.InvariantCulture, message.Format, (object[])arguments),
        };
    }

    /// <summary>An argument as text. A number is cut to nine digits, and a list is joined by commas.</summary>
    private static string Text(object? argument) => argument switch
    {
        Quantity { IsKnown: true } quantity => Text(quantity.Value),
        double number when Math.Abs(number) is >= 1e-9 and < 1e21 =>
            decimal.Parse(number.ToString("G" + SignificantDigits, CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture)
                .ToString(CultureInfo.InvariantCulture),
        IEnumerable<string> list => string.Join(", ", list),
        _ => Convert.ToString(argument, CultureInfo.InvariantCulture) ?? "",
    };

    private static (Severity, string, string, string, string, int?, string) KeyOf(
        Severity severity, string template, string[] arguments, string subject, Place? place) =>
        (severity, template, string.Join('\n', arguments), subject, place?.Table ?? "",
            severity == Severity.Error && place is { HasRow: true } ? place.Row : null, place?.Column ?? "");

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

    private Problem Keep((Severity, string, string, string, string, int?, string) key, Problem problem)
    {
        HasErrors |= problem.Severity == Severity.Error;
        problems.Add(problem);
        return seen[key] = problem;
    }
}
