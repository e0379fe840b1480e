namespace Mizan.Tables.Reading;

// What a header says of the units of its columns.
internal sealed partial class Header
{
    /// <summary>The units that headers state, by column.</summary>
    public Dictionary<int, string> Units { get; } = [];

    /// <summary>The columns headed such as "area", whose unit must be stated elsewhere.</summary>
    public HashSet<int> BareColumns { get; } = [];

    /// <summary>The columns of units, each with the column of figures that it speaks of, if it names one.</summary>
    public List<(int Column, int? Figure)> UnitColumns { get; } = [];

    /// <summary>A unit after the name of a column of keys, as in "Animal (1000 head)". It is read as a title.</summary>
    public string? Corner { get; private set; }

    /// <summary>The header's words, and the known unit that follows them.</summary>
    private (string First, string Unit)? Bracketed(int column) => Headings.Cuts(Row[column].ToString())
        .Where(cut => cut.Last is ['(' or '[', ..] && UnitBook.Standard.Read(cut.Last) is not null)
        .Select(cut => ((string, string)?)(cut.First, Headings.Bare(cut.Last))).FirstOrDefault();

    private bool ReadHeading(int column)
    {
        if (layout.Headings.Read(Row[column].ToString()) is var (field, unit) && !Gives(field.Name))
        {
            Fields.Add((column, field));
            return unit is null ? BareColumns.Add(column) : Units.TryAdd(column, unit);
        }

        if (Bracketed(column) is var (first, corner) && layout.Find(first) is { IsNumeric: false } key && !Has(key.Name)
            && UnitBook.Standard.Read(corner) is not { Kind: Measure.Count, Scale: 1 })
        {
            Fields.Add((column, key));
            Corner = $"({corner})";
            return true;
        }

        return false;
    }

    /// <summary>Of several columns headed "unit", each speaks of the figure before it.</summary>
    private void FindUnitColumns()
    {
        var plain = Unknown.FindAll(column => Field.IsUnit(Row[column].ToString(), "unit"));
        foreach (var column in Unknown.Except(plain))
        {
            if (layout.Headings.UnitsOf(Row[column].ToString()) is { } field && Gives(field.Name))
            {
                UnitColumns.Add((column, ColumnOf(field.Name)));
            }
        }

        var figures = Columns(field => field.Kind == FieldKind.Number);
        var isBeside = plain.Count > 1 && plain.TrueForAll(column => figures.Contains(column - 1));
        UnitColumns.AddRange(plain.Select(column => (column, isBeside ? column - 1 : (int?)null)));
        Unknown.RemoveAll(column => UnitColumns.Exists(units => units.Column == column));
    }
}
