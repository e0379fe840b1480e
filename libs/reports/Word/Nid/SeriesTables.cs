namespace Mizan.Reports.Word.Nid;

/// <summary>Tables and charts of figures by year.</summary>
internal sealed class SeriesTables(Draft draft)
{
    private const string Incomplete = "*";
    private const string Filled = "†";
    private const int MostYearsOnAPage = 42;

    public Column[] YearColumns => [.. draft.ShownYears.Select(year => Column.Number($"{year}"))];

    /// <summary>The change in per cent. There is none from or to nothing, or between a source and a sink.</summary>
    public static double? Change(double? before, double? after) =>
        before is { } start and not 0 && after is { } end && start * end >= 0 ? 100 * (end - start) / start : null;

    public static Message Introduce(TableBlock table, ChartBlock? chart) => chart is null
        ? Messages.NidSeeTable(table.Caption)
        : Messages.NidSeeTableAndChart(table.Caption, chart.Caption);

    /// <summary>A figure in kt of CO2 equivalent, or its notation keys. </summary>
    public string Cell(NidCategory category, int year) => category.In(year) switch
    {
        { HasCo2ET: true } total =>
            draft.Kt(total.Co2ET) + (total.Incomplete ? Incomplete : "") + (total.Filled ? Filled : ""),
        _ when category.IsWholeRow && !category.Of(year).Any() => draft.LinesOf[year].Within(category.Code).Keys,
        var total => total.Notation.Length > 0 ? total.Notation : Draft.Nothing,
    };

    /// <summary>The parts of a whole in the years that fit, with their change since the base year.</summary>
    public TableBlock Emissions(Caption caption, IReadOnlyList<NidCategory> parts, NidCategory whole)
    {
        Phrase[] Row(Phrase label, NidCategory row) =>
        [
            label,
            .. draft.ShownYears.Select(year => Cell(row, year)),
            .. draft.Base is { } start ? [ChangeCell(row.Tonnes(start), row.Tonnes(draft.Latest))] : (Phrase[])[],
        ];

        List<Phrase[]> rows = [.. parts.Count > 1 ? parts.Select(part => Row(part.Label, part)) : []];
        rows.Add(Row(parts.Count > 1 ? Messages.NidTotal : whole.Label, whole));
        Column[] columns =
        [
            new(Messages.Category, 5),
            .. YearColumns,
            .. draft.Base is null ? [] : (Column[])[Column.Number(Messages.ChangeSince(draft.Base))],
        ];
        return new TableBlock(caption, columns, rows, HasTotal: parts.Count > 1, Marks(rows));
    }

    /// <summary>Every year, one to a row, so that a long series fits the page.</summary>
    public TableBlock AllYears(Caption caption, IReadOnlyList<NidCategory> parts, NidCategory? whole)
    {
        List<NidCategory> shown = [.. parts, .. whole is null ? [] : (NidCategory[])[whole]];
        List<Phrase[]> rows =
            [.. draft.Result.Years.Select(year => (Phrase[])[$"{year}", .. shown.Select(part => Cell(part, year))])];
        Column[] columns =
        [
            new(Messages.Year, 1.3),
            .. shown.Select(part => Column.Number(part == whole ? Messages.NidTotal : part.Code)),
        ];
        return new TableBlock(caption, columns, rows, Note: Marks(rows)) { MostRowsKeptTogether = MostYearsOnAPage };
    }

    /// <summary>The largest parts by year, and the rest as one.</summary>
    public ChartBlock Trend(Caption caption, IEnumerable<NidCategory> parts)
    {
        var years = draft.Result.Years;
        List<ChartSeries> series =
        [
            .. parts.Where(part => part.HasNumber)
                .Select(
                    part => new ChartSeries(part.Name, [.. years.Select(year => Draft.Kilotonnes(part.Tonnes(year)))]))
                .OrderByDescending(part => part.Values.Sum(value => Math.Abs(value ?? 0))),
        ];
        if (series.Count > DocxChart.MostSeries)
        {
            var rest = series[(DocxChart.MostSeries - 1)..];
            series =
            [
                .. series[..^rest.Count],
                new(draft.Language.Text(Messages.AllOtherCategories),
                    [.. years.Select((_, index) => rest.Sum(part => part.Values[index]))]),
            ];
        }

        return new ChartBlock(caption, ChartKind.StackedColumns, [.. years.Select(year => $"{year}")], series);
    }

    private Phrase ChangeCell(double? before, double? after) =>
        Change(before, after) is { } change ? draft.Words.Change(change) : Draft.Nothing;

    private Phrase Marks(List<Phrase[]> rows)
    {
        var cells = string.Concat(rows.SelectMany(row => row.Skip(1)).Select(cell => cell.Text(draft.Language)));
        Phrase? Explained(string mark, Message meaning) =>
            cells.Contains(mark, StringComparison.Ordinal) ? new Phrase(mark, " ", meaning) : null;

        return Phrase.Sentences(Explained(Incomplete, Messages.NidMarkIncomplete),
            Explained(Filled, Messages.NidMarkFilled));
    }
}
