using Google.Protobuf;

namespace Mizan.Core;

/// <summary>
/// One request being worked out: its checked tables, its settings, and the estimates and problems so far.
/// </summary>
internal sealed class Calculation
{
    /// <summary>
    /// While a thread works on a block of rows, their estimates and problems wait here for their turn.
    /// </summary>
    [ThreadStatic]
    private static Output? block;

    private readonly IMessage request;
    private readonly EstimateOptions options;
    private readonly CancellationToken cancellation;
    private readonly Output output;
    private readonly InputTable?[] tables = new InputTable?[Schema.Tables.Count];
    private readonly HashSet<(string Table, int Row, string Column)> filled;
    private readonly HashSet<int> recordedYears;
    private readonly HashSet<int> years;
    private readonly BulkTable?[] bulk = new BulkTable?[Schema.Tables.Count];
    private HashSet<string>? groups;

    /// <param name="request">An inventory, or a sector's request: any message whose fields are named for
    /// tables.</param>
    public Calculation(IMessage request, EstimateOptions? options, CancellationToken cancellation = default)
    {
        (this.request, this.options, this.cancellation) = (request, options ??= new EstimateOptions(), cancellation);
        output = new Output([], new ProblemList { NamesSubjects = options.View != View.Basic });
        filled = [.. options.Filled.Select(place => (place.Table, place.Row, place.Column))];
        recordedYears = [.. options.DerivationYears];

        var settings = Schema.Settings.RowsIn(request) is [Settings given] ? given : new Settings();
        Edition = Edition.Find(settings.Edition) ?? Edition.Ipcc2006;
        Recorder = recordedYears.Count == 0 ? null : new Recorder(Edition);
        Settings = new Row(this, Schema.Settings, settings, null);
        Years = ReportedYears(settings);
        years = [.. Years];
        WorkingMemory.Need(MemoryUse.Rows, Footprint.Of(request, Years.Count, ShowsFigures, recordedYears));
        NationalFactors = Qualifiers.NationalFactors(AllRows(Schema.Factors));
        Ranges = Qualifiers.Ranges(AllRows(Schema.Uncertainty));
    }

    public CancellationToken Cancellation => cancellation;

    public Edition Edition { get; }

    /// <summary>The scope that every row stands on.</summary>
    public Scope Settings { get; }

    /// <summary>The years to report, in order.</summary>
    public IReadOnlyList<int> Years { get; }

    /// <summary>Whether the quality checks were asked for.</summary>
    public bool Checks => options.Checks;

    public View View => options.View;

    /// <summary>Whether estimates carry their activity, factors and intermediate figures.</summary>
    public bool ShowsFigures => View is not (View.Basic or View.WithoutFigures);

    public ProblemList Problems => (block ?? output).Problems;

    public List<Estimate> Estimates => (block ?? output).Estimates;

    /// <summary>Null unless a derivation is wanted for some year.</summary>
    public Recorder? Recorder { get; }

    /// <summary>
    /// The columns that preparing gave to rows. If no sector reads one, the user need not hear of it.
    /// </summary>
    public IReadOnlyList<Place> PreparedColumns { get; init; } = [];

    public ColumnUses Uses { get; } = new();

    public Dictionary<Parameter, FactorTable> NationalFactors { get; }

    public Dictionary<(string Table, string Column), SelectorTree<Row>> Ranges { get; }

    /// <summary>
    /// Whether <c>herd_structure</c> splits a group of this name, so that a row may have it as its animal.
    /// </summary>
    public bool SplitsHerd(string group) => request is Inventory inventory
        && (groups ??= [.. inventory.HerdStructure.Select(row => row.Of).Distinct().Select(Names.Fold)])
            .Contains(Names.Fold(group));

    public bool Reports(int year) => years.Contains(year);

    /// <summary>The valid rows of the years to report, and those of all years; by year, selectors and name.</summary>
    public List<Row> Rows(TableSchema table) => Table(table).Valid.FindAll(row => row.Year == 0 || Reports(row.Year));

    /// <summary>The valid rows of every year, for a table whose rows serve as history.</summary>
    public IReadOnlyList<Row> AllRows(TableSchema table) => Table(table).Valid;

    /// <summary>A table that may be very long. It is read this way or by its rows, not both.</summary>
    public BulkTable Bulk(TableSchema table) => bulk[table.Order] ??= new BulkTable(this, table, table.RowsIn(request));

    /// <summary>The rows that have an error, so that a rule about several rows need not repeat it.</summary>
    public IReadOnlyList<Row> Refused(TableSchema table) => Table(table).Refused;

    /// <summary>
    /// Works on independent rows with every core. Results, estimates and problems come in the order of the indices.
    /// The work must not open a table. A derivation is one list, so with one the rows take turns.
    /// </summary>
    public void ForEach<T>(int count, Func<int, T> work, Action<T> gather)
    {
        if (Recorder is not null || !Cores.AreWorthUsing(count))
        {
            for (var index = 0; index < count; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                gather(work(index));
            }

            return;
        }

        Cores.InBlocks(count, (first, end) => Block(first, end, work), done =>
        {
            output.Estimates.AddRange(done.Item1.Estimates);
            output.Problems.TakeOver(done.Item1.Problems);
            Array.ForEach(done.Item2, gather);
        }, cancellation);
    }

    public void ForEach(int count, Action<int> work) => ForEach(count, index =>
    {
        work(index);
        return index;
    }, _ => { });

    /// <summary>Ends a sector's work.</summary>
    /// <exception cref="InputException">There is an error, and the caller did not ask to have errors
    /// listed.</exception>
    public SectorResult Finish()
    {
        foreach (var table in Schema.Tables.Where(table => table.HoldsActivity && table.RowsIn(request).Count > 0))
        {
            if (bulk[table.Order] is null)
            {
                (table.Spec.Kind == TableKind.History ? Table(table).Valid : Rows(table))
                    .ForEach(row => row.NoteFilled());
            }

            Array.ForEach(
                [Columns.Year, Columns.Name, Columns.Province, Selectors.Season.Column, table.KeyColumn!.Handle],
                name => Uses.NoteRead(new(table, name)));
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

        if (View != View.Basic)
        {
            Uses.ListIn(result);
            result.Used.AddRange(NationalFactors.Values.SelectMany(table => table.Entries).Where(entry => entry.IsUsed)
                .Select(entry => entry.Row!.Origin).OrderBy(place => place.Row));
        }

        return result;
    }

    public Recorder? RecorderFor(int year) => Recorder is not null && recordedYears.Contains(year) ? Recorder : null;

    public Marks FilledMark(string table, int row, string column) =>
        filled.Count > 0 && filled.Contains((table, row, column)) ? Marks.Filled : Marks.None;

    private Tuple<Output, T[]> Block<T>(int first, int end, Func<int, T> work)
    {
        var (waiting, results) = (new Output([], output.Problems.Deferred()), new T[end - first]);
        try
        {
            block = waiting;
            for (var index = first; index < end; index++)
            {
                results[index - first] = work(index);
            }
        }
        finally
        {
            block = null;
        }

        return new(waiting, results);
    }

    private InputTable Table(TableSchema table) => tables[table.Order] ??= new InputTable(this, table, request);

    private int[] ReportedYears(Settings settings)
    {
        var listed = settings.Years.Length == 0 ? null : YearList.Parse(settings.Years);
        if (listed is null && settings.Years.Length > 0)
        {
            Settings.Error(Messages.YearsUnreadable(settings.Years), Columns.Years);
        }

        listed ??= YearsOf(TableKind.Activity) is { Length: > 0 } active ? active : YearsOf(TableKind.History);
        if (listed.Length > Limits.Years)
        {
            Settings.Error(Messages.TooManyYears(listed.Length, Limits.Years), Columns.Years);
            return [];
        }

        return listed;
    }

    private int[] YearsOf(TableKind kind)
    {
        HashSet<int> found = [.. kind == TableKind.Activity ? HandOvers.YearsIn(request) : []];
        foreach (var table in Schema.Tables.Where(table => table.Spec.Kind == kind))
        {
            found.UnionWith(table.YearsIn(request));
        }

        return [.. found.Where(year => year is >= Limits.FirstYear and <= Limits.LastYear).Order()];
    }

    private sealed record Output(List<Estimate> Estimates, ProblemList Problems);
}
