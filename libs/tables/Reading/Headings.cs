namespace Mizan.Tables.Reading;

/// <summary>A header that is not the plain name of a column.</summary>
/// <param name="Unit">The unit that it states; null for "area" or "production" alone.</param>
internal sealed record Heading(Field Field, string? Unit);

/// <summary>
/// Reads headers that name a figure in other units: "Area (feddan)", "head, 1000", "المساحة بالفدان".
/// </summary>
internal sealed class Headings
{
    private const int LongestHeader = 200;

    private static readonly char[] Breaks = [' ', '_', ',', ':', '(', '[', '\n'];

    private readonly Layout layout;
    private readonly Dictionary<string, Field> byStem = [];

    public Headings(Layout layout)
    {
        this.layout = layout;
        foreach (var column in layout.Table.Columns.Where(
            column => column is { Kind: ColumnKind.Number, Measure: not null }))
        {
            // The stem of area_ha is what stands before its own unit.
            var stems = Names.Spellings(column.Name, layout.Table.Name).SelectMany(Cuts)
                .Where(cut => UnitBook.Standard.Read(cut.Last)?.TimesInto(column.Measure!, column.IsTotal) == 1);
            foreach (var (stem, _) in stems)
            {
                byStem.TryAdd(Names.Fold(stem), layout.Find(column.Name)!);
            }
        }
    }

    /// <summary>The text without the brackets round it.</summary>
    public static string Bare(string text) => string.Join(' ', text.Split(
        ['(', ')', '[', ']', ' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries)).Trim(',', ':', '_', ' ');

    /// <summary>The two sides of each place where a word ends, from the last.</summary>
    public static IEnumerable<(string First, string Last)> Cuts(string text) =>
        from index in Enumerable.Range(1, Math.Clamp(text.Length - 1, 0, LongestHeader)).Reverse()
        where Breaks.Contains(text[index]) && !Breaks.Contains(text[index - 1])
        select (text[..index], text[index..].TrimStart(' ', '_', ',', ':', '\n'));

    /// <summary>The column of figures that a name or a stem stands for.</summary>
    public Field? Figure(string words) =>
        layout.Find(words) is { Kind: FieldKind.Number } field && layout.Table.Find(field.Name) is not null
            ? field
            : byStem.GetValueOrDefault(Names.Fold(words));

    public Heading? Read(string header)
    {
        if (byStem.TryGetValue(Names.Fold(header), out var bare))
        {
            return new Heading(bare, null);
        }

        foreach (var (first, rest) in Cuts(header))
        {
            // What stands in brackets is the unit, even if nobody knows it.
            var measure = UnitBook.Standard.Read(rest);
            if (Figure(first) is { } field && (measure is not null || rest is ['(' or '[', ..]))
            {
                return new Heading(Fitting(field, measure), Bare(rest));
            }
        }

        return layout.Quantity is { } main && UnitBook.Standard.Read(header) is { Scale: not 1, Kind.Length: > 0 } alone
            && Fits(main.Name, alone) ? new Heading(main, Bare(header)) : null;
    }

    /// <summary>
    /// The figure whose units a column gives, if its header is such as "area unit" or "وحدة المساحة".
    /// </summary>
    public Field? UnitsOf(string header) => Cuts(header)
        .Select(cut => Field.IsUnit(cut.Last, "unit") ? Figure(cut.First)
            : Field.IsUnit(cut.First, "unit") || Names.Fold(cut.First) is "unitof" or "unitede" ? Figure(cut.Last)
            : null)
        .FirstOrDefault(field => field is not null);

    /// <summary>"Emissions (kt CO2-eq)" is co2e_t, which stands in place of emissions_t.</summary>
    private Field Fitting(Field field, Measure? measure) =>
        measure is { Substance.Length: > 0 } && !Fits(field.Name, measure)
        && field.Spec.Or.FirstOrDefault(other => Fits(other, measure)) is { } name
            ? layout.Find(name)!
            : field;

    private bool Fits(string name, Measure measure) =>
        layout.Table.Find(name) is { Measure: { } own } column && measure.TimesInto(own, column.IsTotal) is not null;
}
