using System.Runtime.CompilerServices;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>Where in the files each row came from, and the problems met on the way.</summary>
internal sealed class Origins(string input)
{
    private const int LongestQuote = 200;

    private readonly Dictionary<string, Func<Place, CellAddress>> tables = [];
    private readonly Dictionary<Place, CellAddress> ownPlaces = [];
    private readonly HashSet<CellAddress> faulty = [];
    private readonly HashSet<(string Table, string Column)> missing = [];
    private readonly Dictionary<string, HashSet<string>> misspelt = [];
    private readonly ProblemList problems = new();

    public IReadOnlyList<Problem> Problems => problems.Sorted();

    public bool HasErrors => problems.HasErrors;

    public static CellAddress At(Grid grid, int? row = null, int? column = null, string header = "") => new(
        grid.File, grid.Sheet, row, header,
        row is not null && column is { } index && grid.Format != GridFormat.Json
            ? $"{Xlsx.ColumnLetters(index)}{row}" : "");

    public void Register(string table, Func<Place, CellAddress> locate) => tables[table] = locate;

    public void Error(CellAddress address, Message message) => Add(Severity.Error, address, message);

    public void Warn(CellAddress address, Message message) => Add(Severity.Warning, address, message);

    public void Assume(CellAddress address, Message message) => Add(Severity.Assumption, address, message);

    /// <summary>Notes that an error has been given for a whole column, so that its empty cells need none.</summary>
    public void Missing(string table, string column) => missing.Add((table, column));

    /// <summary>
    /// Notes that a header is misspelt. What the rows then lack in other columns than these only echoes that.
    /// </summary>
    public void Misspelt(string table, HashSet<string> columns) => misspelt[table] = columns;

    /// <summary>
    /// Runs one step of reading. If the file or sheet cannot be read, that is an error and the other steps go on.
    /// </summary>
    public void Try(CellAddress address, Action read)
    {
        try
        {
            read();
        }
        catch (UnreadableException unreadable)
        {
            Error(address with { Row = unreadable.Row }, unreadable.Fault);
        }
    }

    public CellAddress Address(Place? place) =>
        place is null || place.Table.Length == 0 ? new(input)
        : ownPlaces.GetValueOrDefault(place) ?? tables.GetValueOrDefault(place.Table)?.Invoke(place)
            ?? new(input, place.Table, Column: place.Column);

    /// <summary>
    /// The reader's problems and the others, errors first and in the order of the files. No cell is faulted twice.
    /// </summary>
    public IReadOnlyList<Problem> With(IEnumerable<Problem> others)
    {
        var all = Problems.Concat(
            others.Where(problem => problem.Severity != Severity.Error || !IsExplained(problem.Place))).ToList();
        return
        [
            .. all.Where(problem => problem.Severity == Severity.Error)
                .Select(problem => (Problem: problem, At: Address(problem.Place)))
                .DistinctBy(error => (error.At, error.Problem.Message))
                .OrderBy(error => error.At.File, StringComparer.Ordinal)
                .ThenBy(error => error.At.Sheet, StringComparer.Ordinal).ThenBy(error => error.At.Row)
                .Select(error => error.Problem),
            .. all.Where(problem => problem.Severity != Severity.Error).OrderBy(problem => problem.Severity),
        ];
    }

    private bool IsExplained(Place? place) =>
        (place is not null && misspelt.TryGetValue(place.Table, out var columns) && !columns.Contains(place.Column))
        || (place is { Column.Length: > 0 }
            && (missing.Contains((place.Table, place.Column)) || faulty.Contains(Address(place))));

    /// <summary>
    /// Many of these problems concern no row of the inventory, so their place names the file in place of a table.
    /// </summary>
    public void Add(Severity severity, CellAddress address, Message message)
    {
        var place = Places.Of($"{address.File}:{address.Sheet}", address.Row - 1,
            address.Column.Length == 0 ? address.Cell : address.Column);
        ownPlaces.TryAdd(place, address);
        var arguments =
            message.Arguments.Select(argument => argument is string or Cell ? Shorten($"{argument}") : argument);
        problems.Add(severity, place, new Message(message.Code, message.English, [.. arguments]));
        if (severity == Severity.Error)
        {
            faulty.Add(address);
        }
    }

    private static string Shorten(string text) =>
        text.Length <= LongestQuote
            ? text : text[..(char.IsHighSurrogate(text[LongestQuote - 1]) ? LongestQuote - 1 : LongestQuote)] + "…";
}
