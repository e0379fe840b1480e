namespace Mizan.Core;

/// <summary>A selector as a row or the settings give it. An empty key unsets it.</summary>
internal readonly record struct KeyCell(ColumnName Name, string Key, TableColumnId Column = default);

/// <summary>The selectors that one row, or one step of a method, lays over those that held before.</summary>
internal sealed class KeyLayer : IEquatable<KeyLayer>
{
    private readonly int hash;

    public KeyLayer(params KeyCell[] cells)
    {
        Cells = cells;
        foreach (var cell in cells)
        {
            hash = (hash * 31) + cell.Name.Index + cell.Key.GetHashCode(StringComparison.Ordinal);
        }
    }

    public KeyCell[] Cells { get; }

    public bool Equals(KeyLayer? other) =>
        ReferenceEquals(this, other) || (hash == other?.hash && Cells.AsSpan().SequenceEqual(other.Cells));

    public override bool Equals(object? obj) => Equals(obj as KeyLayer);

    public override int GetHashCode() => hash;
}
