using System.Globalization;
using System.Text;

namespace Mizan.Core;

/// <summary>
/// Checks one row against its table's columns and the catalogue, and takes out its selectors and factors.
/// </summary>
internal sealed class RowReader(Row row)
{
    [ThreadStatic]
    private static (List<KeyCell> Keys, StringBuilder Identity)? scratch;

    private readonly TableSchema table = row.Table;
    private readonly List<KeyCell> keys = (scratch ??= ([], new())).Keys;
    private readonly StringBuilder identity = scratch.Value.Identity;

    public bool IsValid { get; private set; } = true;

    public (KeyLayer Keys, string Identity) ReadKeys()
    {
        keys.Clear();
        identity.Clear();
        foreach (var column in table.KeyColumns)
        {
            if ((column.Text(row.Message)
                ?? column.Number(row.Message)?.ToString(CultureInfo.InvariantCulture)) is { } text)
            {
                AddKey(column.Handle, column.Vocabulary, text, column.Spec.List, tellsApart: !column.Spec.Detail);
            }
        }

        foreach (var (name, text) in ByName(table.Selectors(row.Message)))
        {
            if (text.Length > 0 && FindSelector(name) is { } selector)
            {
                var column = ColumnName.All[name];
                var isList = column == Columns.Practices || (table.ListsKeys && !selector.IsText);
                AddKey(column, selector, text, isList, tellsApart: true);
            }
        }

        if (row.Name.Length > 0)
        {
            AddToIdentity(Columns.Name, row.Name);
        }

        return (new KeyLayer([.. keys]), identity.ToString());
    }

    public FactorCell[] ReadFactors(string rowsIdentity)
    {
        List<FactorCell>? factors = null;
        foreach (var (name, value) in ByName(table.Factors(row.Message)))
        {
            var fault = table.Find(name) is not null ? Messages.ColumnInMap(name, table.Name)
                : !Catalogue.Parameters.TryGetValue(table.Unprefixed(name), out var factor)
                    ? Spelling.Unknown("factor", name, [.. Catalogue.Parameters.Keys])
                : factor.SetOver.Count > 0 ? Messages.ShareOnRow(name)
                : factor.Range.Fault(value);
            if (Passes(name, fault))
            {
                var (column, place) = (ColumnName.All[name], Places.Of(table.Name, row.Index, name));
                (factors ??= []).Add(
                    new FactorCell(column, value, place, rowsIdentity, new(table, column),
                        table.Reference(row.Message)));
            }
        }

        return factors?.ToArray() ?? [];
    }

    /// <returns>A bit for each column that holds anything, and the notation keys by column if there are any.</returns>
    public (ulong Filled, Marks[]? Notation) ReadCells()
    {
        ulong given = 0, faulty = 0, keyed = 0;
        foreach (var column in table.Columns)
        {
            var number = column.Number(row.Message);
            given |= number is not null || column.Text(row.Message) is not null ? column.Bit : 0;
            faulty |= number is { } value && !column.Range.Holds(value) ? column.Bit : 0;
        }

        if (table.Units(row.Message) is { Count: > 0 } units)
        {
            Passes(units.Keys.First(), Messages.UnitsNotConvertedHere);
        }

        var notation = ReadNotation(given, ref keyed);
        foreach (var column in table.Columns)
        {
            if ((faulty & column.Bit) != 0)
            {
                Passes(column.Name, column.Range.Fault(row.Number(column)));
            }

            if (column.HasRules)
            {
                CheckAlternatives(column, given | keyed);
                foreach (var need in (given & column.Bit) != 0 ? column.Needs : [])
                {
                    Passes(need.Name, ((given | keyed) & need.Bit) == 0
                        ? Messages.NeededCellEmpty(column.Name, need.Name) : null);
                }
            }
        }

        return (given | keyed, notation);
    }

    private static KeyValuePair<string, T>[] ByName<T>(IDictionary<string, T>? cells)
    {
        if (cells is not { Count: > 0 })
        {
            return [];
        }

        var sorted = new KeyValuePair<string, T>[cells.Count];
        cells.CopyTo(sorted, 0);
        sorted.AsSpan().Sort(static (a, b) => string.CompareOrdinal(a.Key, b.Key));
        return sorted;
    }

    private Marks[]? ReadNotation(ulong given, ref ulong keyed)
    {
        Marks[]? notation = null;
        foreach (var (name, text) in ByName(table.Notation(row.Message)))
        {
            var (column, marks) = (table.Find(name), NotationKeys.Parse(text));
            var fault = column is not { Spec.Notation: true } ? Messages.NotationNotAllowed(name, text)
                : (given & column.Bit) != 0 ? Messages.NumberAndNotation(name, text)
                : marks == Marks.None ? Messages.NotANotationKey(text)
                : null;
            if (Passes(name, fault))
            {
                (notation ??= new Marks[table.Columns.Length])[column!.Index] = marks;
                keyed |= column.Bit;
            }
        }

        return notation;
    }

    private void CheckAlternatives(ColumnSchema column, ulong filled)
    {
        var first = (filled & column.Bit) == 0 ? null : column;
        foreach (var other in column.Alternatives)
        {
            if ((filled & other.Bit) != 0)
            {
                Passes(other.Name, first is null || column.Spec.Wins
                    ? null : Messages.AlternativesBothGiven(first.Name, other.Name));
                first ??= other;
            }
        }

        if (first is null && column.Spec.Required && table.Notation(row.Message)?.ContainsKey(column.Name) != true)
        {
            Passes(column.Name, column.Alternatives.Length == 0
                ? Messages.RequiredCellEmpty(column.Name)
                : Messages.CellAndAlternativesEmpty(column.Name, column.Spec.Or));
        }
    }

    private Selector? FindSelector(string name)
    {
        if (!Passes(name, table.Find(name) is null ? null : Messages.ColumnInMap(name, table.Name)))
        {
            return null;
        }

        // The gases of the emissions table are not those that factors differ by.
        if (name == Columns.Gas && table.ListsKeys && table.Find(Columns.Table)
            ?.Text(row.Message) == Schema.Emissions.Name)
        {
            return Selectors.ReportedGas;
        }

        // A row that qualifies others may name the prefixed selectors of any table.
        var selector = Catalogue.FindSelector(name, prefixed: table.ListsKeys || table.Spec.Prefix.Length > 0);
        Passes(name, selector is not null ? null : Spelling.Unknown("selector", name,
            [.. Catalogue.Selectors.Values.Where(known => !known.IsColumnOnly).Select(known => known.Name)]));
        return selector;
    }

    private void AddKey(ColumnName column, Selector selector, string text, bool isList, bool tellsApart)
    {
        var key = isList ? CanonicalList(column, selector, text) : Canonical(column, selector, text);
        keys.Add(new KeyCell(column, key, new TableColumnId(table, column)));
        if (tellsApart)
        {
            // Herds at 8 and at 9 degrees are two herds, though one column of the tables serves both.
            AddToIdentity(column, column == Columns.TemperatureC ? text : key);
        }
    }

    private void AddToIdentity(string name, string key) =>
        identity.Append(identity.Length == 0 ? "" : ", ").Append(name).Append('=').Append(key);

    private string CanonicalList(ColumnName column, Selector selector, string text) => string.Join(' ', text
        .Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(part => Canonical(column, selector, part))
        .Distinct().Order(StringComparer.Ordinal));

    private string Canonical(ColumnName column, Selector selector, string text)
    {
        if (selector.Canonical(text) is { } key)
        {
            return key;
        }

        if (selector == Selectors.Animal && row.Calculation.SplitsHerd(text))
        {
            return text;
        }

        // The range of the settings' own temperature is checked with the other numbers.
        IsValid = false;
        Passes(column, selector == Selectors.Category ? Messages.UnknownCategory(text)
            : selector == Selectors.Animal && Selectors.Herd.Keys.Contains(text) ? Messages.GroupNeedsStructure(text)
            : selector == Selectors.Source && Selectors.Product.Keys.Contains(text) ? Messages.ProductInNitrogen(text)
            : selector.Name != Selector.Temperature ? Spelling.Unknown(column, text, selector.Keys)
            : table.Find(column) is null ? Messages.MustBeBetween(column, text, -30, 45, " (°C)")
            : null);
        return text;
    }

    /// <summary>Lists a fault, if there is one.</summary>
    private bool Passes(string column, Message? fault)
    {
        if (fault is not null)
        {
            IsValid = false;
            row.Error(fault, column);
        }

        return fault is null;
    }
}
