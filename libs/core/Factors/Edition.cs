using System.Collections.Concurrent;

namespace Mizan.Core;

/// <summary>
/// An edition of the IPCC's methods, as data: its defaults, what it borrows, and its equation numbers.
/// </summary>
internal sealed class Edition
{
    private static readonly List<DataRow> Borrowings = DataFiles.Catalogue("borrowed");
    private static readonly List<DataRow> Aliases = DataFiles.Catalogue("read_as");
    private static readonly List<DataRow> StandIns = DataFiles.Catalogue("stand_ins");
    private static readonly ConcurrentDictionary<string, ILookup<string, DataRow>> Folders = new();

    private readonly string shortName;
    private readonly Lazy<Dictionary<string, string>> equations;
    private readonly ConcurrentDictionary<Parameter, DefaultSource[]> sources = new();

    private Edition(string key, string shortName)
    {
        Key = key;
        this.shortName = shortName;
        equations = new(() => DataFiles.Catalogue("equations").Where(Holds)
            .ToDictionary(row => row["equation"], row => row["numbered"]));
    }

    public static Edition Ipcc2006 { get; } = new("ipcc2006", "2006");

    public static Edition Ipcc2019 { get; } = new("ipcc2019", "2019");

    public static Edition Gpg2000 { get; } = new("gpg2000", "GPG2000");

    public static IReadOnlyList<Edition> All { get; } = [Ipcc2006, Ipcc2019, Gpg2000];

    public string Key { get; }

    /// <summary>The edition of this key. No key means the 2006 Guidelines.</summary>
    public static Edition? Find(string key) =>
        key.Length == 0 ? Ipcc2006 : All.FirstOrDefault(edition => edition.Key == key);

    /// <summary>The rows of its own tables for a factor.</summary>
    public IEnumerable<FactorEntry> Tabled(string parameter) => RowsOf(Key, parameter).Select(FactorEntry.Default);

    /// <summary>Its own rows for a factor, then those that it takes from another edition.</summary>
    public IEnumerable<FactorEntry> Defaults(string parameter) => Tabled(parameter).Concat(
        from borrowing in Borrowings
        where Holds(borrowing) && borrowing.List("parameters")
            .Contains(parameter) && borrowing["from_parameter"].Length == 0
        from row in RowsOf(borrowing["from_edition"], parameter)
        where Meets(row, borrowing["when"])
        group row by row into once
        select FactorEntry.Default(once.Key));

    public override string ToString() => Key;

    /// <summary>
    /// An equation's number as this edition prints it: "2006 Eq 10.21", or "GPG2000 Eq 4.14" for the same one.
    /// </summary>
    internal string Cite(string equation) =>
        equation.Length == 0 || !char.IsAsciiDigit(equation[0]) ? equation
            : $"{shortName} Eq {equations.Value.GetValueOrDefault(equation, equation)}";

    /// <summary>Where to look for a default, in order.</summary>
    internal DefaultSource[] SourcesOf(Parameter parameter) =>
        sources.GetOrAdd(parameter, static (key, edition) => edition.Index(key.Name), this);

    /// <param name="folder">That of an edition, or of a supplement to it.</param>
    private static IEnumerable<DataRow> RowsOf(string folder, string parameter) =>
        Folders.GetOrAdd(folder, static key => DataFiles.Read(key + "/").ToLookup(row => row["parameter"]))[parameter];

    private static bool Meets(DataRow row, string when) =>
        when.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        .Select(part => part.Split('='))
        .All(sides => row[sides[0]].Length == 0 || row.List(sides[0]).Intersect(sides[1].Split(' ')).Any());

    private DefaultSource[] Index(string parameter)
    {
        bool Serves(DataRow rule) => Holds(rule) && rule.Covers("parameters", parameter);

        DefaultSource Source(IEnumerable<FactorEntry> entries, DefaultKind kind, string when = "")
        {
            var table = new FactorTable(entries);
            var aliases = Aliases.Where(Serves).Select(row => new ReadAs(row))
                .Where(alias => table.Entries.Any(entry =>
                    entry.Selectors.Any(pair => pair.Selector == alias.Selector && pair.Keys.Contains(alias.As))));
            return new DefaultSource(table, [.. aliases], new Condition(when), kind);
        }

        DefaultSource Borrowed(DataRow rule) => Source(
            RowsOf(
                rule["from_edition"] is { Length: > 0 } folder ? folder : Key,
                rule["from_parameter"] is { Length: > 0 } other ? other : parameter).Select(FactorEntry.Default),
            rule["assumed"] == "yes" ? DefaultKind.Borrowed : DefaultKind.Tabled,
            rule["when"]);

        DefaultSource[] all =
        [
            .. Borrowings.Where(rule => Serves(rule) && rule["first"] == "yes").Select(Borrowed),
            Source(Tabled(parameter), DefaultKind.Tabled),
            .. Borrowings.Where(rule => Serves(rule) && rule["first"] != "yes").Select(Borrowed),
            Source(StandIns.Where(row => Holds(row) && row["parameter"] == parameter).Select(FactorEntry.Default),
                DefaultKind.StandIn),
        ];
        return Array.FindAll(all, source => source.Table.Entries.Length > 0);
    }

    private bool Holds(DataRow rule) => rule.Covers("editions", Key);
}
