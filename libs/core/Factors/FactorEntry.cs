namespace Mizan.Core;

/// <summary>One value of a factor: a cell of an IPCC table, or a row of the user's <c>factors</c>.</summary>
internal sealed class FactorEntry
{
    private static readonly string[] NotSelectors =
        ["parameter", "value", "low", "high", "exact", "unit", "reference", "evidence", "note", "editions"];

    public required Parameter Parameter { get; init; }

    /// <summary>Each selector with the keys that the value holds for, in order of name.</summary>
    public required IReadOnlyList<(Selector Selector, string[] Keys)> Selectors { get; init; }

    /// <summary>Null where the IPCC gives only a range.</summary>
    public double? Value { get; init; }

    public double? Low { get; init; }

    public double? High { get; init; }

    /// <summary>Whether it has no uncertainty, as a reference level has none.</summary>
    public bool IsExact { get; init; }

    public string Unit { get; init; } = "";

    public string Reference { get; init; } = "";

    public string Evidence { get; init; } = "";

    public string Note { get; init; } = "";

    /// <summary>The row of a national value.</summary>
    internal Row? Row { get; init; }

    /// <summary>For a national value: whether any row has taken it.</summary>
    public bool IsUsed { get; set; }

    /// <summary>For a share: the keys that tell it from the others of its set.</summary>
    internal KeyLayer MemberKeys => field ??= new(
        [.. Selectors.Where(pair => Parameter.SetOver.Contains(pair.Selector.Name))
            .Select(pair => new KeyCell(pair.Selector.Column, pair.Keys[0]))]);

    /// <summary>Those of its selectors that have a key to assume.</summary>
    internal Selector[] AssumableSelectors => field ??=
        [.. Selectors.Where(pair => pair.Selector.Assumed is not null).Select(pair => pair.Selector)];

    internal bool IsUnconfirmed => Evidence == "recalled";

    internal Marks DefaultMarks => IsUnconfirmed ? Marks.Default | Marks.Unconfirmed : Marks.Default;

    /// <summary>Its selectors as text, but for those left out: "animal=sheep, region=africa".</summary>
    public string Describe(params IReadOnlyList<string> without) => string.Join(
        ", ", Selectors.Where(pair => !without.Contains(pair.Selector.Name))
            .Select(pair => $"{pair.Selector.Name}={string.Join(' ', pair.Keys)}"));

    /// <summary>The entry as a row that works in an inventory's <c>factors</c> table.</summary>
    public FactorRow ToRow()
    {
        var row =
            new FactorRow
            {
                Parameter = Parameter.Name,
                Unit = Unit,
                Reference = Reference,
                Evidence = Evidence,
                Note = Note,
            };
        Schema.Factors.Find(Columns.Value)!.Set(row, Value);
        Schema.Factors.Find(Columns.Low)!.Set(row, Low);
        Schema.Factors.Find(Columns.High)!.Set(row, High);
        row.Selectors.Add(Selectors.ToDictionary(pair => pair.Selector.Name, pair => string.Join(' ', pair.Keys)));
        return row;
    }

    internal static FactorEntry Default(DataRow row)
    {
        var selectors = new List<(Selector Selector, string[] Keys)>();
        foreach (var column in row.Columns)
        {
            if (row[column].Length > 0 && Array.IndexOf(NotSelectors, column) < 0)
            {
                selectors.Add((Catalogue.Selectors[column], Array.ConvertAll(row.List(column), string.Intern)));
            }
        }

        selectors.Sort((a, b) => string.CompareOrdinal(a.Selector.Name, b.Selector.Name));
        return new FactorEntry
        {
            Parameter = Catalogue.Parameters[row["parameter"]],
            Selectors = selectors,
            Value = row.Number("value"),
            Low = row.Number("low"),
            High = row.Number("high"),
            IsExact = row["exact"] == "yes",
            Unit = row["unit"],
            Reference = row["reference"],
            Evidence = row["evidence"],
            Note = row["note"],
        };
    }

    internal static FactorEntry National(Row row)
    {
        var given = (FactorRow)row.Message;
        var parameter = Catalogue.Parameters[given.Parameter];
        return new FactorEntry
        {
            Parameter = parameter,
            Selectors = row.Conditions(),
            Value = given.Value,
            Low = given.HasLow ? given.Low : null,
            High = given.HasHigh ? given.High : null,
            Unit = parameter.Unit,
            Reference = given.Reference,
            Row = row,
        };
    }
}
