using System.Globalization;

namespace Mizan.Core;

/// <summary>Checks one row against its table's columns and the catalogue, and takes out its selectors and factors.</summary>
internal sealed class RowReader(InputTable table, Row row, object?[] cells)
{
    private const double Largest = 1e15;

    private readonly TableSchema schema = table.Schema;

    public bool IsValid { get; private set; } = true;

    /// <summary>The mend for a factor's value, or null if it is in range.</summary>
    public static FormattableString? Fault(Parameter parameter, double value)
    {
        return FractionFault(parameter.Name, value, parameter.Least, parameter.Unit)
            ?? RangeFault(parameter.Name, value, parameter.Min, false, parameter.Max, parameter.Unit);
    }

    public (KeyCell[] Keys, string Identity) ReadKeys()
    {
        var keys = new List<KeyCell>(4);
        var identity = new List<string>(4);
        foreach (var column in table.KeyColumns)
        {
            if (cells[column.Index] is { } cell)
            {
                var selector = Catalogue.Selectors[column.Kind == ColumnKind.Key ? column.Spec.Keys : column.Name];
                var text = Convert.ToString(cell, CultureInfo.InvariantCulture)!;
                Add(column.Name, selector, text, column.Spec.List, table.Uses[column.Index], column.Spec.Detail ? null : identity, keys);
            }
        }

        if (schema.Selectors(row.Message) is { Count: > 0 } selectors)
        {
            foreach (var (name, text) in ByName(selectors))
            {
                if (text.Length > 0 && FindSelector(name) is { } selector)
                {
                    Add(name, selector, text, name == "practices" || (table.ListsKeys && name != "parcel"), table.UseOf(name), identity, keys);
                }
            }
        }

        if (row.Name.Length > 0)
        {
            identity.Add("name=" + row.Name);
        }

        return ([.. keys], string.Join(", ", identity));
    }

    public FactorCell[] ReadFactors(string identity)
    {
        if (schema.Factors(row.Message) is not { Count: > 0 } given)
        {
            return [];
        }

        var factors = new List<FactorCell>(given.Count);
        var reference = (string)schema.Descriptor.FindFieldByName("reference").Accessor.GetValue(row.Message);
        foreach (var (name, value) in ByName(given))
        {
            if (schema.Find(name) is not null)
            {
                Refuse(name, $"{name} is a column of {schema.Name}. Give it as a field of the row, not in a map.");
            }
            else if (!Catalogue.Parameters.TryGetValue(schema.Unprefixed(name), out var parameter))
            {
                Refuse(name, Spelling.Unknown("factor", name, [.. Catalogue.Parameters.Keys]));
            }
            else if (parameter.SetOver.Count > 0)
            {
                Refuse(name, $"{name} is one of a set of shares, so it cannot stand on this row. Give the set in the manure table.");
            }
            else if (Fault(parameter, value) is { } fault)
            {
                Refuse(name, fault);
            }
            else
            {
                factors.Add(new FactorCell(name, value, Places.Of(schema.Name, row.Index, name), identity, table.UseOf(name), reference));
            }
        }

        return [.. factors];
    }

    /// <summary>Puts notation keys into their cells.</summary>
    /// <returns>Whether one stands for the row's main quantity.</returns>
    public bool ReadNotation()
    {
        if (schema.Notation(row.Message) is not { Count: > 0 } notation)
        {
            return false;
        }

        var main = schema.Find(schema.Spec.Quantity)!;
        foreach (var (name, text) in notation)
        {
            if (schema.Find(name) is not { Spec.Notation: true } column)
            {
                Refuse(name, $"{name} cannot hold the notation key {text}. Give a number, or leave it empty.");
            }
            else if (cells[column.Index] is not null)
            {
                Refuse(name, $"{name} has both a number and the notation key {text}. Keep one.");
            }
            else if (NotationKeys.Parse(text) is var marks && marks == Marks.None)
            {
                Refuse(name, $"\"{text}\" is not a notation key. Use NO, NE, NA, IE or C.");
            }
            else
            {
                cells[column.Index] = marks;
            }
        }

        return main.Spec.Or.Prepend(main.Name).Any(name => cells[schema.Find(name)!.Index] is Marks);
    }

    public void CheckCells()
    {
        for (var i = 0; i < cells.Length; i++)
        {
            var column = schema.Columns[i];
            var spec = column.Spec;
            if (cells[i] is double or int
                && (FractionFault(column.Name, row.Number(column), spec.Least, spec.Unit)
                    ?? RangeFault(column.Name, row.Number(column), spec.Min, spec.AboveMin, spec.HasMax ? spec.Max : null, spec.Unit)) is { } fault)
            {
                Refuse(column.Name, fault);
            }

            if (spec.Required || spec.Or.Count > 0)
            {
                CheckAlternatives(column);
            }

            for (var need = 0; need < spec.Needs.Count && cells[i] is not (null or Marks); need++)
            {
                if (!Given(spec.Needs[need]))
                {
                    Refuse(spec.Needs[need], $"{column.Name} needs {spec.Needs[need]}, which is empty. Fill it in.");
                }
            }
        }
    }

    private static KeyValuePair<string, T>[] ByName<T>(IDictionary<string, T> cells)
    {
        var (sorted, count) = (new KeyValuePair<string, T>[cells.Count], 0);
        foreach (var cell in cells)
        {
            sorted[count++] = cell;
        }

        Array.Sort(sorted, static (a, b) => string.CompareOrdinal(a.Key, b.Key));
        return sorted;
    }

    private static FormattableString? FractionFault(string name, double value, double? least, string unit) =>
        value > 0 && value < least ? (FormattableString)$"{name} is {value}, which looks like a fraction. Give it in {unit}: {value * 100}." : null;

    private static FormattableString? RangeFault(string name, double value, double min, bool aboveMin, double? max, string unit)
    {
        if (value > min && value <= (max ?? Largest))
        {
            return null;
        }

        var inUnit = unit.Length == 0 ? "" : $" ({unit})";
        if (!(Math.Abs(value) <= Largest))
        {
            return $"{name} is {value}, which is no figure that an inventory can hold. Give a real number{inUnit}.";
        }

        if (aboveMin && value <= min)
        {
            return $"{name} is {value}, but must be above {min}{inUnit}.";
        }

        if (value < min && value > 0 && unit == "%" && value * 100 >= min && !(value * 100 > max))
        {
            return $"{name} is {value}, which looks like a fraction. Give it in {unit}: {value * 100}.";
        }

        if (max is not null && (value < min || value > max))
        {
            return $"{name} is {value}, but must be from {min} to {max}{inUnit}.";
        }

        return value < min ? (FormattableString)$"{name} is {value}, but must be {min} or more{inUnit}." : null;
    }

    private void CheckAlternatives(ColumnSchema column)
    {
        var given = cells[column.Index] is null ? null : column.Name;
        for (var i = 0; i < column.Spec.Or.Count; i++)
        {
            var other = column.Spec.Or[i];
            if (Given(other) && given is not null && !column.Spec.Wins)
            {
                Refuse(other, $"{given} and {other} stand in place of each other. Keep one.");
            }

            given ??= Given(other) ? other : null;
        }

        if (given is null && column.Spec.Required && schema.Notation(row.Message)?.ContainsKey(column.Name) != true)
        {
            Refuse(column.Name, column.Spec.Or.Count == 0
                ? (FormattableString)$"{column.Name} is empty, but is required. Fill it in."
                : $"{column.Name} is empty. Fill it in, or give {column.Spec.Or} in its place.");
        }
    }

    private Selector? FindSelector(string name)
    {
        if (schema.Find(name) is not null)
        {
            Refuse(name, $"{name} is a column of {schema.Name}. Give it as a field of the row, not in a map.");
            return null;
        }

        // The gases of the emissions table are not those that factors differ by.
        if (name == "gas" && row.Message is UncertaintyRow { Table: "emissions" } or GapRow { Table: "emissions" })
        {
            return Catalogue.Selectors[Selector.ReportedGas];
        }

        // A row that qualifies others may name the prefixed selectors of any table.
        if (Catalogue.FindSelector(name, prefixed: table.ListsKeys || schema.Spec.Prefix.Length > 0) is { } selector)
        {
            return selector;
        }

        Refuse(name, Spelling.Unknown("selector", name,
            [.. Catalogue.Selectors.Values.Where(known => !known.IsColumnOnly).Select(known => known.Name)]));
        return null;
    }

    private void Add(string name, Selector selector, string text, bool isList, ColumnUse use, List<string>? identity, List<KeyCell> keys)
    {
        var key = isList
            ? string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(part => Canonical(name, selector, part))
                .Distinct().Order(StringComparer.Ordinal))
            : Canonical(name, selector, text);
        keys.Add(new KeyCell(name, key, use));

        // Herds at 8 and at 9 degrees are two herds, though one column of the tables serves both.
        identity?.Add($"{name}={(name == Selector.Temperature ? text : key)}");
    }

    private string Canonical(string name, Selector selector, string text)
    {
        if (selector.Canonical(text) is { } key)
        {
            return key;
        }

        if (selector.Name == Selector.Temperature)
        {
            // The range of the settings' own column is checked with the other numbers.
            Refuse(name, schema.Find(name) is null ? (FormattableString)$"{name} is {text}, but must be from {-30} to {45}{" (°C)"}." : null);
        }
        else if (selector.Name == "category")
        {
            Refuse(name, $"\"{text}\" is not a category of the 2006 Guidelines. Give a code such as 1.A.1 or 3.C.4.");
        }
        else
        {
            Refuse(name, Spelling.Unknown(name, text, selector.Keys));
        }

        return text;
    }

    private bool Given(string column) => cells[schema.Find(column)!.Index] is not null;

    private void Refuse(string column, FormattableString? message)
    {
        IsValid = false;
        if (message is not null)
        {
            row.Error(message, column);
        }
    }
}
