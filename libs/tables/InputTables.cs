using Mizan.Tables.Reading;

namespace Mizan.Tables;

/// <summary>What was read from files, with the way back from any place in it to the user's cell.</summary>
internal abstract class ReadInput
{
    private static readonly string[] UnreadCodes =
    [
        "unknown-table-not-read", "format-not-read", "row-above-header", "row-without-years", "row-without-figure",
        "part-row-left-out", "total-row-left-out", "total-differs-from-parts", "column-without-header",
    ];

    private readonly Origins origins;

    private protected ReadInput(Origins origins)
    {
        this.origins = origins;
        Problems = origins.Problems;
    }

    /// <summary>
    /// What only a reader can see. Keys, ranges, empty cells and duplicates are for the services to judge.
    /// </summary>
    public IReadOnlyList<Problem> Problems { get; }

    /// <summary>The warnings about a file, a sheet, a column or a row whose figures are in no total.</summary>
    public IReadOnlyList<Problem> Unread =>
        [.. Problems.Where(problem => problem.Severity == Severity.Warning && UnreadCodes.Contains(problem.Code))];

    /// <summary>File, row and column as the user sees them. Empty for no place.</summary>
    public string Locate(Place? place) => Locate(place, Language.English);

    public string Locate(Place? place, Language language) => place is null ? "" : Address(place).In(language);

    public CellAddress Address(Place? place) => origins.Address(place);

    /// <summary>
    /// The reader's problems and those that the services found, errors first and in the order of the files.
    /// A cell that could not be read is not also reported as empty.
    /// </summary>
    public IReadOnlyList<Problem> ProblemsWith(IEnumerable<Problem> found) => origins.With(found);
}

internal sealed class InputTables : ReadInput
{
    internal InputTables(Inventory inventory, Origins origins)
        : base(origins) => Inventory = inventory;

    public Inventory Inventory { get; }
}

internal sealed class InputRows<TRow> : ReadInput
{
    internal InputRows(IReadOnlyList<TRow> rows, Origins origins)
        : base(origins) => Rows = rows;

    public IReadOnlyList<TRow> Rows { get; }
}
