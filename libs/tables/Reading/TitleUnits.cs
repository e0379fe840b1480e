using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>A unit that was stated for a column, and where.</summary>
/// <param name="Position">The column of the cell that states it.</param>
internal sealed record Statement(string Text, Measure? Measure, CellAddress At, int Position = 0);

/// <summary>A column of the grid that holds figures with a unit.</summary>
/// <param name="IsOpen">Whether its header leaves the unit open, as a year, "area" and "head" do.</param>
internal sealed record FigureColumn(int Index, ColumnSchema Schema, bool IsOpen)
{
    /// <summary>What was said of the whole column, nearest first.</summary>
    public List<Statement> Statements { get; } = [];

    /// <summary>Whether it counts something, so that "in thousands" may speak of it.</summary>
    public bool IsCounted => Schema.IsTotal && Schema.Measure is { Per.Length: 0 };

    /// <summary>Whether figures in the unit can be turned into its own, for some gas.</summary>
    public bool Takes(Measure measure) => Schema.Measure is { } own && (measure.Kind.Length > 0 || IsCounted)
        && (measure.TimesInto(own, Schema.IsTotal)
            ?? (Schema.Name == Columns.EmissionsT && measure.Substance is "co2" or "ch4" or "n2o"
                ? 1 : null)) is not null;
}

/// <summary>Tells which columns the units in a title, a band or a footnote speak of.</summary>
internal sealed class TitleUnits(Grid grid, Header header, Layout layout, Origins origins, List<FigureColumn> columns,
    UnitBook book)
{
    private readonly UnitPhrases phrases = new(book);

    /// <summary>Words that may be a unit, and were not taken for one.</summary>
    public List<(CellAddress At, string Text)> Doubts { get; } = [];

    /// <param name="data">The rows of figures.</param>
    /// <returns>Whether the row says anything of units.</returns>
    public bool Read(GridRow row, List<GridRow> data, bool isFootnote)
    {
        var (at, says) = (Origins.At(grid, row.Number), false);
        var stated = new List<(FigureColumn Column, Statement Statement)>();
        foreach (var (position, cell) in row.Cells.Index()
            .Where(pair => pair.Item is { Kind: CellKind.Text, Merged: false }))
        {
            // The word "Unit" may have a cell of its own, before what it says.
            var text = Field.IsUnit(row[position - 1].ToString(), "unit") ? $"unit: {cell}" : cell.Text!;
            if (header.Across.Count > 0 && OtherFigure(text))
            {
                origins.Error(at, Messages.StatedUnitAcrossYears(text, layout.Quantity!.Name));
                return true;
            }

            foreach (var phrase in phrases.In(text))
            {
                // Brackets in a footnote or a comment hold citations.
                var isAside = (isFootnote || text[0] == '#') && phrase.Certainty == Certainty.Likely;
                var served = isAside ? [] : Served(phrase, at, text);
                if (served.Exists(column => Changes(phrase, column))
                    && IsPartial(isFootnote ? text : phrase.Before, data))
                {
                    origins.Error(at, Messages.UnitForSomeRows(text));
                    return true;
                }

                says |= !isAside;
                stated.AddRange(
                    served.Select(column => (column, new Statement(phrase.Text, phrase.Measure, at, position))));
            }
        }

        foreach (var column in stated.GroupBy(pair => pair.Column, pair => pair.Statement))
        {
            Keep(column.Key, [.. column], row.Number == header.Bands.Number);
        }

        return says;
    }

    private static bool Changes(UnitPhrase phrase, FigureColumn column) =>
        column.Schema.Measure is not { } own || phrase.Measure?.TimesInto(own, column.Schema.IsTotal) != 1;

    /// <summary>Of several cells in a row, a column takes the one above it, or else the nearest before it.</summary>
    private void Keep(FigureColumn column, List<Statement> statements, bool isBand)
    {
        var position = statements.FindLast(statement => statement.Position <= column.Index)?.Position
            ?? (isBand ? -1 : statements[0].Position);
        var own = statements.FindAll(statement => statement.Position == position);
        var units = own.Where(statement => statement.Measure is not { IsScaleOnly: true }).DistinctBy(Size).ToList();
        var scales = own.Where(statement => statement.Measure is { IsScaleOnly: true }).DistinctBy(Size).ToList();
        if ((units.Count > 1 ? units : scales) is [var one, var other, ..])
        {
            origins.Error(one.At, Messages.TwoUnitsStated(one.Text, other.Text, column.Schema.Name));
        }

        column.Statements.AddRange(scales.Concat(units));
    }

    private static (double?, double?) Size(Statement statement) => (statement.Measure?.Scale, statement.Measure?.Size);

    private List<FigureColumn> Served(UnitPhrase phrase, CellAddress at, string text)
    {
        var counted = columns.FindAll(column => column.Schema.IsTotal);
        if (phrase.Measure is { } measure && phrase.Certainty > Certainty.Mentioned && columns.Count > 0)
        {
            var named = layout.Headings.Figure(phrase.Before)?.Name;
            List<FigureColumn>[] choices =
            [
                columns.FindAll(column => column.Schema.Name == named && column.Takes(measure)),
                columns.FindAll(column => column.Takes(measure)),

                // These do not fit, and converting them is refused.
                counted.FindAll(column => measure.Substance.Length > 0
                    && column.Schema.Measure?.IsLike(measure with { Substance = "" }) == true),
                counted.FindAll(
                    column => column.IsOpen && phrase.Certainty == Certainty.Stated && measure.Kind != Measure.Time),
            ];
            if (Array.Find(choices, choice => choice.Count > 0) is { } served)
            {
                return served;
            }
        }

        if (phrase is { Measure: null, Certainty: Certainty.Stated } && counted.Count > 0)
        {
            origins.Error(at,
                Messages.UnitNotUnderstood(phrase.Text, counted[0].Schema.Name, counted[0].Schema.Spec.Unit));
        }
        else if (phrase.Measure is { Scale: > 1 }
            || (counted.Count > 0 && (phrase.Measure is null || phrase.Certainty == Certainty.Stated)))
        {
            Doubts.Add((at, phrase.Measure is null ? phrase.Text : text));
        }

        return [];
    }

    /// <summary>Whether the words pick some rows, as "poultry in thousands" and "* in thousands" do.</summary>
    private bool IsPartial(string text, List<GridRow> data)
    {
        var words = Names.Words(text);
        if (layout.Table.KeyColumn is { Kind: ColumnKind.Key } key && Vocabulary.Of(key.Spec.Keys) is var keys)
        {
            var named = words.Concat(words.Zip(words.Skip(1), (first, second) => $"{first} {second}")).Select(keys.Find)
                .OfType<string>().ToHashSet();
            var present = header.ColumnOf(key.Name) is { } column
                ? data.Select(row => row[column].ToString()).Distinct().Select(keys.Find)
                : header.Across.Select(pair => pair.Value.Text);
            if (named.Count > 0 && !present.All(one => one is null || named.Contains(one)))
            {
                return true;
            }
        }

        var mark = text.Split(' ')[0] is ['(', .., ')'] and var bracketed ? bracketed
            : text is [('*' or '†' or '¹' or '²' or '³') and var sign, ..] ? $"{sign}"
            : null;
        return mark is not null && data.Append(header.Row).SelectMany(row => row.Filled)
            .Any(cell => cell.Text!.EndsWith(mark, StringComparison.Ordinal));
    }

    /// <summary>
    /// Whether the text names another column than the one that the figures across the table are read as.
    /// </summary>
    private bool OtherFigure(string text)
    {
        var heading = layout.Table.TakesUnits ? layout.Headings.Read(text) : null;
        return (layout.Find(text) ?? (heading?.Unit is null ? null : heading.Field)) is { Kind: FieldKind.Number } field
            && field.Name != layout.Quantity!.Name && header.ColumnOf(field.Name) is null
            && layout.Table.Name != Schema.Factors.Name;
    }
}
