using System.Collections;
using Google.Protobuf;

namespace Mizan.Aggregator.Gaps;

/// <summary>
/// A cell that was filled or copied: its value, the name of that step, and the rule that asked for it, if any.
/// </summary>
internal sealed record AddedCell(Quantity Value, Step Step, Row? Rule);

/// <summary>
/// A copy of an inventory that rows and cells are added to, and the way back from them to what the user wrote.
/// </summary>
internal sealed class Additions(Inventory given)
{
    private readonly Dictionary<(string Table, int Row), Row> templates = [];
    private readonly Dictionary<Place, AddedCell> cells = [];

    public Inventory Inventory { get; } = given.Clone();

    public IEnumerable<Place> Cells => cells.Keys;

    /// <summary>Adds a copy of a row, for another year.</summary>
    /// <returns>Its index.</returns>
    public int AddRow(Row template, int year)
    {
        var row = template.Table.Descriptor.Parser.ParseFrom(template.Message.ToByteString());
        template.Table.Find(Columns.Year)!.Set(row, year);
        var index = RowsOf(template.Table).Add(row);
        templates[(template.Table.Name, index)] = template;
        return index;
    }

    public IMessage RowAt(TableSchema table, int index) => (IMessage)RowsOf(table)[index]!;

    public void Set(TableSchema table, int index, string column, AddedCell cell)
    {
        var row = RowAt(table, index);
        if (row is FactorRow { HasLow: true, HasHigh: true, Value: not 0 } factor && column == "value")
        {
            // A filled factor keeps the relative range of the year that its row was copied from.
            var scale = cell.Value.Value / factor.Value;
            (factor.Low, factor.High) = (Math.Min(factor.Low * scale, cell.Value.Value),
                Math.Max(factor.High * scale, cell.Value.Value));
        }

        table.SetNumber(row, column, cell.Value.Value);
        cells[Places.Of(table.Name, index, column)] = cell;
    }

    public bool IsAdded(Place? place) => place is { HasRow: true } && templates.ContainsKey((place.Table, place.Row));

    /// <summary>
    /// The user's own cell behind a place: for a filled cell its rule, and for an added row the row that it was copied
    /// from.
    /// </summary>
    public Place? Locate(Place? place) =>
        place is null ? null
        : cells.GetValueOrDefault(place)?.Rule is { } rule ? rule.Place()
        : IsAdded(place) ? Places.Of(place.Table, templates[(place.Table, place.Row)].Index, place.Column)
        : place;

    /// <summary>Turns the leaf of each added cell into a step that names what it was worked out from.</summary>
    /// <param name="moved">Where the nodes of the cells' values stand in the derivation. They come before every such
    /// leaf.</param>
    public void Substitute(Derivation derivation, int[] moved)
    {
        AdoptTwins(derivation, moved);
        var kept = new List<Leaf>();
        for (var node = 0; node < derivation.Operations.Count; node++)
        {
            if (derivation.LeafAt(node) is not { } leaf)
            {
                continue;
            }

            // The range of an emission has the place of a cell, but is a factor of 1 and not that cell's number.
            if (leaf is { Place: not null, Name: not OutsideFigures.RangeName }
                && cells.GetValueOrDefault(leaf.Place) is { Value.Node: { } source } cell)
            {
                (derivation.Operations[node], derivation.Left[node], derivation.Right[node]) =
                    (Operation.Step, moved[source], derivation.Steps.Count);
                derivation.Steps.Add(cell.Step);
            }
            else
            {
                (leaf.Place, derivation.Left[node]) = (Locate(leaf.Place), kept.Count);
                kept.Add(leaf);
            }
        }

        derivation.Leaves.Clear();
        derivation.Leaves.AddRange(kept);
    }

    /// <summary>
    /// A cell that a gap is filled from is drawn as its own sector draws it: within the same limits, and as part of the
    /// same whole.
    /// </summary>
    private static void AdoptTwins(Derivation derivation, int[] sources)
    {
        var twins = derivation.Leaves.Where(leaf => leaf.Place is not null).ToLookup(leaf => (leaf.Place, leaf.Name));
        foreach (var node in sources)
        {
            if (derivation.LeafAt(node) is { Place: not null } leaf)
            {
                derivation.Leaves[derivation.Left[node]] = twins[(leaf.Place, leaf.Name)].Last().Clone();
            }
        }
    }

    private IList RowsOf(TableSchema table) => table.RowsIn(Inventory);
}
