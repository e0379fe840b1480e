using Google.Protobuf;

namespace Mizan.Aggregator;

/// <summary>
/// Gives the leaves of a derivation the <c>reference</c> and <c>note</c> of the rows that they stand in.
/// </summary>
internal static class RowRemarks
{
    public static void AddTo(Derivation? derivation, Inventory inventory)
    {
        foreach (var leaves in derivation?.Leaves.Where(leaf => leaf.Place is { HasRow: true })
            .GroupBy(leaf => Schema.Find(leaf.Place.Table)) ?? [])
        {
            var rows = leaves.Key?.RowsIn(inventory);
            foreach (var leaf in leaves.Where(leaf => leaf.Place.Row < rows?.Count))
            {
                var (reference, note) = RemarkCells.Of((IMessage)rows![leaf.Place.Row]!);
                (leaf.Reference, leaf.Note) = (leaf.Reference.Length > 0 ? leaf.Reference : reference, note);
            }
        }
    }
}
