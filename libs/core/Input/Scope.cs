namespace Mizan.Core;

/// <summary>A selector as a row or the settings give it.</summary>
internal readonly record struct KeyCell(string Name, string Key, ColumnUse? Use);

/// <summary>A factor as a row gives it. <paramref name="Identity"/> is that row's name and selectors.</summary>
internal sealed record FactorCell(string Name, double Value, Place Place, string Identity, ColumnUse Use, string Reference = "");

/// <summary>
/// Where a calculation stands: a year, a row, and the selectors and factor cells that hold there.
/// Scopes are layered, from the settings outward, and the nearest layer that says something wins.
/// </summary>
public class Scope
{
    private readonly Scope? parent;
    private readonly Row? row;

    internal Scope(Calculation calculation, Scope? parent, Row? row, KeyCell[] keys, FactorCell[] factors)
    {
        Calculation = calculation;
        this.parent = parent;
        this.row = row ?? this as Row;
        Keys = keys;
        Factors = factors;
        if (parent is not null)
        {
            (Year, Name, Subject, Origin, IsQuiet, Recorder) = (parent.Year, parent.Name, parent.Subject, parent.Origin, parent.IsQuiet, parent.Recorder);
        }
    }

    public Calculation Calculation { get; }

    public Edition Edition => Calculation.Edition;

    /// <summary>0 for a row that holds in all years.</summary>
    public int Year { get; private protected set; }

    /// <summary>The row's <c>name</c>, or empty.</summary>
    public string Name { get; private protected set; } = "";

    /// <summary>The row's key and name, as messages give them.</summary>
    public string Subject { get; private protected set; } = "";

    /// <summary>Null unless a derivation is wanted for this year.</summary>
    public Recorder? Recorder { get; private protected set; }

    internal KeyCell[] Keys { get; private protected set; }

    internal FactorCell[] Factors { get; private protected set; }

    private protected (string Table, int? Index) Origin { get; set; } = ("settings", null);

    private protected bool IsQuiet { get; set; }

    /// <summary>The key of a selector: given, or implied by another.</summary>
    public string? Key(string selector) => Catalogue.Selectors.TryGetValue(selector, out var known) ? Key(known) : Direct(selector).Key;

    /// <summary>The key of a selector, or else the one that the catalogue assumes, which is then listed as an assumption.</summary>
    public string? KeyOrAssumed(string selector)
    {
        var key = Key(selector);
        if (key is null && Catalogue.Selectors[selector].Assumed is { } assumed)
        {
            Assume($"No {selector} is given: {assumed} is taken.");
            return assumed;
        }

        return key;
    }

    /// <summary>This scope with one selector set; or, with a null key, unset.</summary>
    public Scope With(string selector, string? key) => new(Calculation, this, null, [new KeyCell(selector, key ?? "", null)], []);

    /// <summary>This scope with a selector set, unless it is set already.</summary>
    public Scope Unless(string selector, string key) => Key(selector) is null ? With(selector, key) : this;

    /// <summary>This scope under another row, whose selectors, factors and cells come first. Year, name and place stay.</summary>
    public Scope Under(Row other) => new(Calculation, this, other, other.Keys, other.Factors);

    /// <summary>This scope in another year: for a row that acts on later years, or holds in all.</summary>
    public Scope InYear(int year) => new(Calculation, this, null, [], []) { Year = year, Recorder = Calculation.RecorderFor(year) };

    /// <summary>This scope in or out of the derivation, whatever its year: for a row of history, which feeds the figures of later years.</summary>
    public Scope Recording(bool recorded) => new(Calculation, this, null, [], []) { Recorder = recorded ? Calculation.Recorder : null };

    /// <summary>This scope under another name, for a figure that is made from several rows.</summary>
    public Scope Called(string name, string subject) => new(Calculation, this, null, [], []) { Name = name, Subject = subject };

    /// <summary>This scope with no warnings or assumptions: for a trial look-up, or where the activity is a notation key.</summary>
    public Scope Quiet() => new(Calculation, this, null, [], []) { IsQuiet = true };

    /// <summary>A numeric cell of the nearest row whose table has the column; unknown if it holds a notation key; null if it is empty.</summary>
    public Quantity? Cell(string column)
    {
        var (owner, schema) = Owner(column);
        return owner.Read(schema, this);
    }

    /// <summary>Whether a cell holds anything. Asking does not count as using it.</summary>
    public bool Has(string column)
    {
        var (owner, schema) = Owner(column);
        return owner.Holds(schema);
    }

    /// <summary>A factor given in the row's own cell.</summary>
    public Quantity? Own(string parameter)
    {
        for (var layer = this; layer is not null; layer = layer.parent)
        {
            foreach (var cell in layer.Factors)
            {
                if (cell.Name == parameter)
                {
                    cell.Use.IsUsed = true;
                    var marks = Leaves.MarksOf(Catalogue.Parameters[parameter]) | Calculation.FilledMark(cell.Place.Table, cell.Place.Row, cell.Place.Column);
                    return Recorder is null ? new Quantity(cell.Value, marks) : Recorder.At(Leaves.Record(Recorder, cell, layer), marks);
                }
            }
        }

        return null;
    }

    public Place Place(string column = "")
    {
        for (var layer = this; layer is not null && column.Length > 0; layer = layer.parent)
        {
            foreach (var factor in layer.Factors)
            {
                if (factor.Name == column)
                {
                    return factor.Place;
                }
            }

            if (layer.row is { } owner && (owner.Table.Find(column) is not null || owner.Table.Selectors(owner.Message)?.ContainsKey(column) == true))
            {
                return Places.Of(owner.Origin.Table, owner.Origin.Index, column);
            }
        }

        return Places.Of(Origin.Table, Origin.Index, column);
    }

    public void Error(FormattableString message, string column = "") => Add(Severity.Error, message, column);

    public void Warn(FormattableString message, string column = "") => Add(Severity.Warning, message, column);

    public void Assume(FormattableString message, string column = "") => Add(Severity.Assumption, message, column);

    /// <summary>Lists what a quality check found, if checks were asked for.</summary>
    /// <param name="section">The IPCC section that asks for the check, such as "2006 V4 10.2.3".</param>
    public void Finding(string code, string section, FormattableString message, string column = "")
    {
        if (Calculation.Checks && Add(Severity.Finding, message, column) is { } finding)
        {
            (finding.Code, finding.Section) = (code, section);
        }
    }

    /// <summary>The year, name, selectors and factor cells of this scope, to go with a figure that is handed to another sector.</summary>
    public HandedRow Export()
    {
        var handed = new HandedRow { Year = Year, Name = Name, Place = Place(), Key = Subject };
        for (var layer = this; layer.parent is not null; layer = layer.parent)
        {
            foreach (var cell in layer.Keys)
            {
                handed.Selectors.Add(new HandedSelector { Name = cell.Name, Key = cell.Key });
            }

            foreach (var cell in layer.Factors)
            {
                handed.Factors.Add(new HandedFactor { Parameter = cell.Name, Value = cell.Value, Place = cell.Place, Selectors = cell.Identity });
            }
        }

        return handed;
    }

    internal static Scope Resume(Calculation calculation, HandedRow row, Place place, KeyCell[] keys, FactorCell[] factors) =>
        new(calculation, calculation.Settings, null, keys, factors)
        {
            Year = row.Year,
            Name = row.Name,
            Subject = row.Key,
            Origin = (place.Table, place.HasRow ? place.Row : null),
            Recorder = calculation.RecorderFor(row.Year),
        };

    internal string? Key(Selector selector) =>
        selector == Selector.Year ? Year.ToString(System.Globalization.CultureInfo.InvariantCulture)
        : selector == Selector.RowName ? Name
        : Resolve(selector).Key;

    internal Scope With(KeyCell[] keys) => new(Calculation, this, null, keys, []);

    /// <summary>A scope beside this one, for the same row, with other selectors and factor cells.</summary>
    private protected Scope Beside(KeyCell[] keys, FactorCell[] factors) => new(Calculation, parent, row, keys, factors)
    {
        Year = Year,
        Name = Name,
        Subject = Subject,
        Origin = Origin,
        IsQuiet = IsQuiet,
        Recorder = Recorder,
    };

    // A key that a nearer layer implies beats one that a farther layer gives: a row's temperature beats the settings' band.
    private (string? Key, int Distance) Resolve(Selector selector)
    {
        var direct = Direct(selector.Name);
        foreach (var (from, keys) in selector.Implied)
        {
            if (Resolve(from) is ({ } source, var distance) && keys.TryGetValue(source, out var implied))
            {
                return distance < direct.Distance ? (implied, distance) : direct;
            }
        }

        return direct;
    }

    private (string? Key, int Distance) Direct(string selector)
    {
        var distance = 0;
        for (var layer = this; layer is not null; layer = layer.parent, distance++)
        {
            foreach (ref readonly var cell in layer.Keys.AsSpan())
            {
                if (cell.Name == selector)
                {
                    cell.Use?.IsUsed = true;
                    return (cell.Key.Length == 0 ? null : cell.Key, distance);
                }
            }
        }

        return (null, int.MaxValue);
    }

    private (Row Row, ColumnSchema Column) Owner(string column)
    {
        for (var layer = this; layer is not null; layer = layer.parent)
        {
            if (layer.row?.Table.Find(column) is { } schema)
            {
                return (layer.row, schema);
            }
        }

        throw new ArgumentException($"No row of this scope has a column {column}.", nameof(column));
    }

    private Problem? Add(Severity severity, FormattableString message, string column) =>
        IsQuiet && severity != Severity.Error ? null : Calculation.Problems.Add(severity, Place(column), message, Subject, Year == 0 ? null : Year);
}
