using Mizan.Reports.Html;

namespace Mizan.Reports.Word.Nid;

/// <summary>The uncertainty of a category, and the annex with Table 3.2 of the 2006 Guidelines.</summary>
internal sealed class UncertaintyText(Draft draft)
{
    private const double LeastShown = 0.0001;

    private UncertaintyAnalysis? Analysis => draft.Report.Uncertainty;

    public void WriteFor(NidCategory section)
    {
        var rows = Analysis?.Table32?.Rows.Where(row => row.YearT != 0 && AnalysisRow.Of(row).IsIn(section))
            .ToList() ?? [];
        var ranged = rows.FindAll(IsQuantified);
        if (ranged.Count == 0)
        {
            draft.Say(Messages.NidUncertaintyUnknown(draft.Latest));
            if (section.Tonnes(draft.Latest) is not (null or 0))
            {
                draft.Prompt(Messages.NidAskUncertainty);
            }

            return;
        }

        var widest = ranged.MaxBy(row => Math.Abs(row.YearT) * row.CombinedPercent)!;
        var (least, most) = (Range(ranged.Min(row => row.CombinedPercent)),
            Range(ranged.Max(row => row.CombinedPercent)));
        var label = AnalysisRow.Of(widest).LabelAndGas(draft);
        var hasUnranged = Analysis!.Figures.Any(figure => figure.Unquantified && figure.Year == draft.Latest
            && AnalysisRow.Named(figure.Category, "", figure.Gas).IsIn(section));
        draft.Say(
            rows.Count == 1 && draft.Kt(widest.YearT) == draft.Kt(section.Tonnes(draft.Latest))
                ? Messages.NidUncertaintyIs(draft.Latest, Range(widest.CombinedPercent))
                : Messages.NidUncertaintyMostly(draft.Latest, label, Range(widest.CombinedPercent)),
            (widest.ActivityPercent > 0, widest.FactorPercent > 0) switch
            {
                (true, true) =>
                    Messages.NidUncertaintyCauses(Range(widest.ActivityPercent), Range(widest.FactorPercent)),
                (true, false) when widest.FactorNotQuantified => Messages.NidUncertaintyOfActivity,
                _ => null,
            },
            least == most ? null : Messages.NidUncertaintySpan(least, most),
            ranged.Count < rows.Count || hasUnranged ? Messages.NidUncertaintyLeavesOut : null);
    }

    /// <summary>The interval of the total of agriculture; null if it has none.</summary>
    public Phrase? OfSector(int year) =>
        Analysis?.Sectors.FirstOrDefault(figure => figure.Year == year && figure.Category == "agriculture") is
        { NotQuantified: false, MonteCarlo: { } range } sector
            ? Phrase.Sentences(Messages.NidSectorInterval(draft.Kt(range.Low), draft.Kt(range.High)), Coverage(sector),
                sector.Unquantified && Coverage(sector) is null ? Messages.NidUncertaintyLeavesOut : null)
            : null;

    public void WriteAnnex()
    {
        draft.Annex(Messages.Uncertainty);
        if (Analysis?.Table32 is not { } table)
        {
            draft.Say(Messages.UncertaintyNotRun);
            draft.Prompt(Messages.NidAskUncertainty);
            return;
        }

        var own = table.Rows.ToLookup(row => draft.Sections.Exists(section => AnalysisRow.Of(row).IsIn(section)));
        var (level, trend) = (Level(table, own), table.HasTrendPoints ? Trend(table, own) : null);
        var simulated = Analysis.Figures.LastOrDefault()?.MonteCarlo;
        draft.Say(Messages.NidUncertaintyMethod(level.Caption),
            trend is null ? null : Messages.NidUncertaintyTrendIn(trend.Caption),
            own[false].Any() ? Messages.NidUncertaintyOthers : null);
        draft.Say(
            table.LevelPercent > 0
                ? Messages.NidUncertaintyTotal(draft.Latest, draft.Kt(table.YearT), Range(table.LevelPercent)) : null,
            table.TrendPoints > 0
                ? Messages.NidUncertaintyOfTrend(draft.Base, draft.Words.Change(table.TrendPercent),
                    "±" + draft.Words.Number(table.TrendPoints)) : null,
            simulated?.Low < simulated?.High
                ? Messages.NidMonteCarlo(draft.Words.Significant(Analysis.Draws), draft.Kt(simulated.Low),
                    draft.Kt(simulated.High)) : null,
            Coverage(Analysis.Figures.LastOrDefault()),
            Analysis.Unquantified.Count > 0 ? Messages.NidUncertaintyLeavesOut : null);
        draft.Add(level, trend);
    }

    private static bool IsQuantified(PropagationRow row) => !row.NotQuantified;

    private static Column Lettered(string letter, Phrase title) => Column.Number(new Phrase(letter, ". ", title));

    private Message? Coverage(UncertainFigure? figure) => figure is { QuantifiedPercent: < 99.95 and var percent }
        ? Messages.NidUncertaintyCovers(draft.Words.Percent(percent))
        : null;

    private string Range(double percent) => "±" + draft.Words.Percent(percent);

    private string Small(double value) =>
        value is > 0 and < LeastShown
            ? "<" + draft.Words.Significant(LeastShown) : draft.Words.Significant(Math.Round(value, 4));

    private string Variance(List<PropagationRow> rows, Func<PropagationRow, double> part) =>
        rows.Exists(IsQuantified) ? Small(rows.Sum(part)) : Draft.Nothing;

    private TableBlock Level(PropagationTable table, ILookup<bool, PropagationRow> own)
    {
        Phrase[] Sum(Phrase label, List<PropagationRow> rows) =>
        [
            label, "", draft.Kt(rows.Sum(row => row.BaseYearT)), draft.Kt(rows.Sum(row => row.YearT)), "", "", "",
            Variance(rows, row => row.LevelVariance),
        ];

        var level = Table(Messages.NidLevelCaption,
            [
                Lettered("C", $"{Analysis!.BaseYear}"), Lettered("D", $"{Analysis.Year}"),
                Lettered("E", Messages.NidActivityRange), Lettered("F", Messages.NidFactorRange),
                Lettered("G", Messages.NidCombinedRange), Lettered("H", Messages.NidLevelVariance),
            ],
            own,
            row =>
            [
                draft.Kt(row.BaseYearT), draft.Kt(row.YearT),
                row.ActivityNotQuantified ? Draft.Nothing : draft.Words.Number(row.ActivityPercent),
                row.FactorNotQuantified ? Draft.Nothing : draft.Words.Number(row.FactorPercent),
                row.NotQuantified ? Draft.Nothing : draft.Words.Number(row.CombinedPercent),
                IsQuantified(row) && row.HasLevelVariance ? Small(row.LevelVariance) : Draft.Nothing,
            ],
            Sum,
            [.. table.Rows]);
        return level with { Note = Messages.NidLevelNote };
    }

    private TableBlock Trend(PropagationTable table, ILookup<bool, PropagationRow> own) => Table(
        Messages.NidTrendRangeCaption,
        [
            Lettered("I", Messages.NidSensitivityA), Lettered("J", Messages.NidSensitivityB),
            Lettered("K", Messages.NidTrendFromFactors), Lettered("L", Messages.NidTrendFromActivity),
            Lettered("M", Messages.NidTrendVariance),
        ],
        own,
        row =>
        [
            Small(row.TypeASensitivity), Small(row.TypeBSensitivity),
            .. ((double[])[row.TrendFromFactorPoints, row.TrendFromActivityPoints, row.TrendVariance])
                .Select(value => IsQuantified(row) ? Small(value) : Draft.Nothing),
        ],
        (label, rows) => [label, "", "", "", "", "", Variance(rows, row => row.TrendVariance)],
        [.. table.Rows]);

    /// <summary>The rows of this document, then the other categories as one row, then the total.</summary>
    private TableBlock Table(
        Phrase caption, Column[] figures, ILookup<bool, PropagationRow> own, Func<PropagationRow, Phrase[]> cells,
        Func<Phrase, List<PropagationRow>, Phrase[]> sum, List<PropagationRow> all) => new(
        new(caption),
        [new(new Phrase("A", ". ", Messages.Category), 7), new(new Phrase("B", ". ", Messages.Gas), 1.4), .. figures],
        [
            .. own[true]
                .Select(row => (Phrase[])[AnalysisRow.Of(row).Label(draft), Wording.Gas(row.Gas), .. cells(row)])
                .OrderBy(row => row[0].Text(draft.Language), Categories.Order),
            .. own[false].Any() ? [sum(Messages.AllOtherCategories, [.. own[false]])] : (Phrase[][])[],
            sum(Messages.NidTotal, all),
        ],
        HasTotal: true);
}
