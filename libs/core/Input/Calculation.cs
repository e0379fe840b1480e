using Google.Protobuf;

namespace Mizan.Core;

/// <summary>One request being worked out: its checked tables, its settings, and the estimates and problems so far.</summary>
public sealed class Calculation
{
    private static readonly string[] FromCountry = ["region", "development", Selector.Temperature];

    private readonly IMessage request;
    private readonly EstimateOptions options;
    private readonly Dictionary<string, InputTable> tables = [];
    private readonly Dictionary<(string Table, string Column), ColumnUse> uses = [];
    private readonly HashSet<(string Table, int Row, string Column)> filled;
    private readonly HashSet<int> recordedYears;
    private readonly HashSet<int> years;

    /// <param name="request">An <see cref="Inventory"/>, or a sector's request: any message whose fields are named for tables.</param>
    public Calculation(IMessage request, EstimateOptions? options)
    {
        this.request = request;
        this.options = options ?? new EstimateOptions();
        filled = [.. this.options.Filled.Select(place => (place.Table, place.Row, place.Column))];
        recordedYears = [.. this.options.DerivationYears];

        var table = Schema.Find("settings")!;
        var settings = table.RowsIn(request) is [Settings given] ? given : new Settings();
        Edition = Edition.Find(settings.Edition) ?? Edition.Ipcc2006;
        Recorder = recordedYears.Count == 0 ? null : new Recorder(Edition);
        Settings = WithCountry(new Row(new InputTable(this, table), settings, null, null));
        Years = ReportedYears(settings);
        years = [.. Years];
        NationalFactors = Qualifiers.NationalFactors(AllRows("factors"));
        Ranges = Qualifiers.Ranges(AllRows("uncertainty"));
    }

    public Edition Edition { get; }

    /// <summary>The scope that every row stands on.</summary>
    public Scope Settings { get; }

    /// <summary>The years to report, in order.</summary>
    public IReadOnlyList<int> Years { get; }

    /// <summary>Whether the quality checks were asked for.</summary>
    public bool Checks => options.Checks;

    public ProblemList Problems { get; } = new();

    /// <summary>Null unless a derivation is wanted for some year.</summary>
    public Recorder? Recorder { get; }

    internal List<Estimate> Estimates { get; } = [];

    internal Dictionary<string, FactorTable> NationalFactors { get; }

    internal Shortfalls Shortfalls { get; } = new();

    internal HashSet<Row> UsedFactors { get; } = [];

    internal Dictionary<(string Table, string Column), SelectorTree<Row>> Ranges { get; }

    public bool Reports(int year) => years.Contains(year);

    /// <summary>The valid rows of the years to report, and those that hold in all years; in order of year, selectors and name.</summary>
    public List<Row> Rows(string table) => Table(table).Valid.FindAll(row => row.Year == 0 || Reports(row.Year));

    /// <summary>The valid rows of every year, for a table whose rows serve as history.</summary>
    public IReadOnlyList<Row> AllRows(string table) => Table(table).Valid;

    /// <summary>The rows that have an error. They let a rule about several rows keep quiet when one of them is at fault already.</summary>
    public IReadOnlyList<Row> Refused(string table) => Table(table).Refused;

    /// <summary>Ends a sector's work.</summary>
    /// <exception cref="InputException">There is an error, and the caller did not ask to have errors listed.</exception>
    public SectorResult Finish()
    {
        foreach (var schema in Schema.Tables.Where(schema => HoldsActivity(schema.Name) && schema.RowsIn(request).Count > 0))
        {
            (schema.Spec.Kind == TableKind.History ? Table(schema.Name).Valid : Rows(schema.Name)).ForEach(row => row.NoteGiven());
            foreach (var column in (string[])["year", "name", schema.Spec.Key])
            {
                UseOf(schema.Name, column).IsUsed = true;
            }
        }

        if (!options.ReturnErrors)
        {
            Problems.ThrowIfErrors();
        }

        var result = new SectorResult { Problems = { Problems.Sorted() } };
        if (!Problems.HasErrors)
        {
            result.Estimates.AddRange(Estimates);
            result.Derivation = Recorder?.Derivation;
        }

        foreach (var ((table, column), use) in uses.Where(pair => HoldsActivity(pair.Key.Table)))
        {
            (use.IsUsed ? result.Used : use.IsGiven ? result.Unused : null)?.Add(Places.Of(table, null, column));
        }

        result.Used.AddRange(UsedFactors.Select(row => row.Index).Order().Select(index => Places.Of("factors", index)));
        return result;
    }

    internal Recorder? RecorderFor(int year) => Recorder is not null && recordedYears.Contains(year) ? Recorder : null;

    internal Marks FilledMark(string table, int row, string column) =>
        filled.Count > 0 && filled.Contains((table, row, column)) ? Marks.Filled : Marks.None;

    internal ColumnUse UseOf(string table, string column) =>
        uses.TryGetValue((table, column), out var use) ? use : uses[(table, column)] = new ColumnUse();

    private static bool HoldsActivity(string table) => table is not ("settings" or "factors" or "uncertainty");

    private static Row WithCountry(Row settings)
    {
        if (settings.Key("country") is { } code && Countries.All.TryGetValue(code, out var country))
        {
            var filled = FromCountry.Where(selector => settings.Key(selector) is null && country[selector].Length > 0).ToList();
            filled.ForEach(selector => settings.Fill(selector, Catalogue.Selectors[selector].Canonical(country[selector])!));
            if (filled.Count > 0)
            {
                settings.Assume($"The country {code} gives {filled.Select(selector => $"{selector}={country[selector]}")}.", "country");
            }
        }

        return settings;
    }

    private InputTable Table(string name) =>
        tables.TryGetValue(name, out var table) ? table : tables[name] = new InputTable(this, Schema.Find(name)!).Read(request);

    private int[] ReportedYears(Settings settings)
    {
        var listed = settings.Years.Length == 0 ? null : YearList.Parse(settings.Years);
        if (listed is null && settings.Years.Length > 0)
        {
            Settings.Error($"years is \"{settings.Years}\". Write it as 1990-2023, or as a list with spaces.", "years");
        }

        listed ??= YearsOf(TableKind.Activity) is { Length: > 0 } active ? active : YearsOf(TableKind.History);
        if (listed.Length > Limits.Years)
        {
            Settings.Error($"There are {listed.Length} years to report, and the limit is {Limits.Years}. Set fewer in years.", "years");
            return [];
        }

        return listed;
    }

    private int[] YearsOf(TableKind kind)
    {
        var found = new SortedSet<int>();
        foreach (var schema in Schema.Tables.Where(schema => schema.Spec.Kind == kind))
        {
            var column = schema.Find("year")!;
            foreach (IMessage row in schema.RowsIn(request))
            {
                if (column.Get(row) is int year and >= Limits.FirstYear and <= Limits.LastYear)
                {
                    found.Add(year);
                }
            }
        }

        if (kind == TableKind.Activity)
        {
            found.UnionWith(HandOvers.YearsIn(request));
        }

        return [.. found];
    }
}
