using Google.Protobuf;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>A row message with its origin.</summary>
internal sealed class ReadRow(IMessage message, int number, int? acrossColumn, string typedKey)
{
    public IMessage Message => message;

    /// <summary>The row as the user sees it.</summary>
    public int Number => number;

    /// <summary>Where years or keys run across the columns: the column that gave its figure.</summary>
    public int? AcrossColumn => acrossColumn;

    public string TypedKey => typedKey;
}

/// <summary>What the tables that are read first say about the others.</summary>
internal sealed class Background(Inventory inventory)
{
    private readonly Dictionary<string, string> provinces = [];

    public Settings? Settings => inventory.Settings;

    public Lazy<UnitBook> Units { get; } = new(() => new UnitBook(inventory.Units));

    /// <summary>A province as it was first spelled. Capitals, accents and punctuation make no difference.</summary>
    public string Province(string typed)
    {
        // Folding drops vowel signs, which outside Arabic and Latin letters tell names apart.
        var plain = TypedText.AsciiDigits(typed);
        var key = plain.All(letter => letter <= '\u06FF') && Names.Fold(plain) is { Length: > 0 } folded
            ? folded
            : typed;
        return provinces.TryAdd(key, typed) ? typed : provinces[key];
    }
}

/// <summary>The rows that were read from one grid.</summary>
internal sealed record SheetRows(
    TableSchema Table, Grid Grid, Header Header, Origins Origins, StatedUnits Units, Settings? Settings)
{
    private readonly ColumnSchema[] main = Table.MainColumns is { Length: > 0 } columns
        ? columns
        : [.. Table.Columns.Where(column => column is { Kind: ColumnKind.Number, Spec.Required: true }).Take(1)];

    public List<ReadRow> Rows { get; } = [];

    /// <summary>The row's main figure, scaled as its unit says; 0 if it has none.</summary>
    public double Figure(ReadRow row)
    {
        foreach (var column in main)
        {
            if (column.Number(row.Message) is { } figure)
            {
                return Header.UnitColumns.Count > 0 && Table.Units(row.Message)!.TryGetValue(column.Name, out var unit)
                    ? figure * (Units.MeasureOf(unit)?.Scale ?? 1)
                    : figure;
            }
        }

        return 0;
    }
}
