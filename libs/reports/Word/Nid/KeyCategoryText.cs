using Mizan.Reports.Html;

namespace Mizan.Reports.Word.Nid;

/// <summary>Whether a category is key, and the annex that ranks them.</summary>
internal sealed class KeyCategoryText(Draft draft)
{
    private KeyCategoryAnalysis Analysis => draft.KeyCategories;

    /// <summary>The rows of the analysis that are key, with land use or without, and hold some of a category.</summary>
    public List<KeyCategory> KeyRows(NidCategory section) =>
        [.. Analysis.Categories.Where(row => IsKey(row) && AnalysisRow.Of(row).IsIn(section))];

    public void WriteFor(NidCategory section)
    {
        var rows = KeyRows(section);
        var others = draft.Sections.FindAll(other => other != section && KeyRows(other).Intersect(rows).Any());
        Phrase Sentence(IGrouping<(bool WithLand, string), KeyCategory> alike)
        {
            var names = Phrase.List(alike.Select(row => AnalysisRow.Of(row).LabelAndGas(draft)));
            var grounds = Grounds(CriteriaOf(alike.First()));
            return Phrase.Sentences(
                alike.Count() == 1 ? Messages.NidIsKey(names, grounds) : Messages.NidAreKey(names, grounds),
                alike.Key.WithLand ? null : Messages.NidKeyWithoutLand);
        }

        draft.Say(
        [
            rows.Count == 0 ? Messages.NidNotKey : null,
            others.Count == 0 ? null : Messages.NidAssessedWith(Phrase.List(others.Select(other => other.Code))),
            .. rows.GroupBy(row => (row.Criteria.Count > 0, Grounds(CriteriaOf(row)).Text(draft.Language)))
                .Select(Sentence),
            draft.HasOtherSectors || rows.Count == 0 ? null : Messages.NidKeyInSubset,
        ]);
        draft.Quote(draft.Statements.On(Topics.Key, section));
    }

    public void WriteAnnex()
    {
        draft.Annex(Messages.KeyCategories);
        List<KeyCategory> rows = [.. Analysis.Categories.Where(IsKey).OrderBy(row => row.Level?.Rank)];
        if (rows.Count == 0)
        {
            draft.Say(Messages.NidNoneKey);
            return;
        }

        var (hasTrend, hasLand) = (Analysis.HasBaseYear, rows.Exists(row => row.CriteriaWithoutLand.Count > 0));
        (Column Column, Func<KeyCategory, Phrase> Cell, bool IsShown)[] all =
        [
            (new(Messages.Category, 6), row => AnalysisRow.Of(row).Label(draft), true),
            (new(Messages.Gas, 1.8), row => Wording.Gas(row.Gas), true),
            (Column.Number($"{Analysis.BaseYear}"),
                row => row.HasBaseYear ? draft.Kt(row.BaseYear) : row.BaseNotation, hasTrend),
            (Column.Number($"{draft.Latest}"),
                row => row.HasLatestYear ? draft.Kt(row.LatestYear) : row.LatestNotation, true),
            (Column.Number(Messages.NidLevelShare), row => Percent(row.Level?.Share), true),
            (Column.Number(Messages.RunningTotal), row => Percent(row.Level?.Cumulative), true),
            (Column.Number(Messages.NidTrendShare), row => Percent(row.Trend?.Share), hasTrend),
            (new(Messages.KeyBy, 2.2), row => string.Join(' ', row.Criteria), true),
            (new(Messages.WithoutLandUse, 2.2), row => string.Join(' ', row.CriteriaWithoutLand), hasLand),
        ];
        var columns = Array.FindAll(all, column => column.IsShown);
        var table = new TableBlock(new(Messages.NidKeyCaption),
            [.. columns.Select(column => column.Column)],
            rows.ConvertAll(row => Array.ConvertAll(columns, column => column.Cell(row))),
            Note: Messages.CriteriaNote);
        draft.Say(Messages.NidKeyMethod(draft.Digits(Analysis.ThresholdPercent) + "%"),
            Analysis.WithUncertainty ? Messages.NidKeyApproach2 : null,
            Messages.NidKeyIntro(table.Caption),
            draft.HasOtherSectors ? null : Messages.OnlyAgricultureAnalysed,
            Analysis.Deforestation is { Key: true } ? Messages.DeforestationAddedUp : null);
        draft.Quote(draft.Statements.On(Topics.Key, null));
        draft.Add(table);
    }

    private static bool IsKey(KeyCategory row) => row.Criteria.Count + row.CriteriaWithoutLand.Count > 0;

    private static string[] CriteriaOf(KeyCategory row) =>
        [.. row.Criteria.Count > 0 ? row.Criteria : row.CriteriaWithoutLand];

    private string Percent(double? fraction) => fraction is { } share ? draft.Share(share, 1) : Draft.Nothing;

    private Phrase Grounds(string[] criteria) => Phrase.List(criteria.Select(criterion => criterion switch
    {
        "L1" when criteria.Contains("L1b") => Messages.NidByBothLevels(draft.Base, draft.Latest),
        "L1" => Messages.NidByLevel(draft.Latest),
        "L1b" when criteria.Contains("L1") => new Phrase(),
        "L1b" => Messages.NidByLevel(draft.Base),
        "T1" => Messages.NidByTrend,
        "T2" when criteria.Contains("L2") => new Phrase(),
        "L2" or "T2" => Messages.NidByUncertainty,
        "Q" => Messages.NidByQuality,
        _ => (Phrase)criterion,
    }));
}
