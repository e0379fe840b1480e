using Mizan.Reports.Html;
using Mizan.Reports.Workbooks.Reporting;

namespace Mizan.Reports.Word.Nid;

/// <summary>What has a notation key in place of a figure, and why: Table 9 of every year, gathered.</summary>
internal sealed class Completeness(Draft draft)
{
    private const string Flexibility = "FX";
    private const int MostNamed = 7;

    private readonly List<Gap> gaps =
    [
        .. from year in draft.Result.Years
           from omission in new Reasons(draft.Report.Inventory, draft.Result, year, draft.Language)
               .Omissions(draft.LinesOf[year])
           where draft.Sections.Exists(section => Categories.Within(omission.Row.Code, section.Code))
           let pool = ReportingCodes.IsLand(omission.Row.Code) ? omission.Source.Split('/')[0] : ""
           group (year, omission.Gas) by (omission.Row.Code, pool, omission.Keys, omission.Reason) into like
           from years in like.GroupBy(each => each.Gas, each => each.year)
               .GroupBy(gas => YearList.Format(gas), gas => gas.Key)
           select new Gap(
               new NidCategory(like.Key.Code, like.Key.pool, [], draft.Words), [.. years.Order(StringComparer.Ordinal)],
               YearList.Parse(years.Key)!, like.Key.Keys, like.Key.Reason),
    ];

    /// <summary>
    /// The sources of a category to which flexibility is applied, in a sentence; null if there is none.
    /// </summary>
    public Message? FlexibilityIn(NidCategory section) => Of(section, Flexibility) is { Count: > 0 } flexible
        ? Messages.NidFlexibilityUsed(Phrase.List(flexible.GroupBy(gap => gap.Row.InSentence)
                .Select(row => Phrase.Noted(row.Key, Draft.Years(row.SelectMany(gap => gap.Years))))))
        : null;

    public void WriteFor(NidCategory section)
    {
        var isEmpty = !section.Estimates.Any();
        if (!section.HasNumber)
        {
            var keys = draft.Result.Years.Select(year => draft.LinesOf[year].Within(section.Code).Keys);
            draft.Say(isEmpty ? Messages.NidNoData : null, Messages.NidReportedAs(Phrase.List(Meanings(keys))));
            Of(section).Select(gap => gap.Reason).Distinct().ToList().ForEach(reason => draft.Quote(reason));
        }
        else if (Of(section, NotationKeys.NotEstimated) is { Count: > 0 } missing)
        {
            draft.Say(Messages.NidSomeNotEstimated(Names(missing)));
        }

        if (Of(section).Exists(gap => gap.Reason.Length == 0 && (gap.Keys != Flexibility || !section.HasNumber)))
        {
            draft.Prompt(
                section.HasNumber ? Messages.NidAskReasons : isEmpty ? Messages.NidAskOccurs : Messages.NidAskReason,
                Topics.Notation);
        }
    }

    public void WriteAnnex()
    {
        draft.Annex(Messages.NidCompleteness);
        if (gaps.Count == 0)
        {
            draft.Say(Messages.NidComplete);
            return;
        }

        var table = new TableBlock(new(Messages.NidGapsCaption),
            [
                new(Messages.Category, 6), new(Messages.Gas, 1.9), new(Messages.NidYears, 2.4),
                new(Messages.NidNotationKey, 1.4), new(Messages.NidReason, 7),
            ],
            [
                .. gaps.OrderBy(gap => gap.Row.Code, Categories.Order).Select(gap => (Phrase[])
                [
                    gap.Row.Label, string.Join(", ", gap.Gases.Select(Wording.Gas)), Draft.Years(gap.Years), gap.Keys,
                    gap.Reason.Length > 0 ? (Phrase)gap.Reason : Messages.NidNoReasonYet,
                ]),
            ],
            Note: Phrase.Items(Meanings(gaps.Select(gap => gap.Keys))));
        draft.Say(Messages.NidGapsIntro(table.Caption));
        draft.Say(Insignificance());
        draft.Add(table);
    }

    private static Phrase Names(List<Gap> gaps) =>
        Phrase.List(
        gaps.OrderBy(gap => gap.Row.Code, Categories.Order).Select(gap => gap.Row.InSentence).Distinct(), MostNamed);

    private static IEnumerable<Phrase> Meanings(IEnumerable<string> keys) =>
        keys.SelectMany(cell => cell.Split(',')).Distinct().Order(StringComparer.Ordinal).Select(key => key switch
        {
            NotationKeys.NotEstimated => Messages.NidKeyNe,
            "NO" => Messages.NidKeyNo,
            "NA" => Messages.NidKeyNa,
            "IE" => Messages.NidKeyIe,
            "C" => Messages.NidKeyC,
            Flexibility => Messages.NidKeyFx,
            _ => (Phrase)key,
        });

    /// <summary>The sources of these chapters whose likely level in the latest year lets them stay NE.</summary>
    private Phrase? Insignificance()
    {
        var test = draft.Report.Insignificance.FirstOrDefault(each => each.Year == draft.Latest);
        var small =
            from source in test?.Sources ?? []
            let row = AnalysisRow.Named(source.Category, source.Source, source.Gas)
            where source.Insignificant && draft.Sections.Exists(row.IsIn)
            select new Phrase(row.LabelAndGas(draft), ": ", Messages.NidKt(draft.Kt(source.LikelyT)));
        return Phrase.Items(small) is not { IsEmpty: false } sources ? null : Phrase.Sentences(
            Messages.NidInsignificant(draft.Latest, draft.Kt(test!.LimitT), sources),
            test.NeedsFlexibility ? Messages.InsignificanceFlexible : null);
    }

    private List<Gap> Of(NidCategory section, string key = "") => gaps.FindAll(
        gap => Categories.Within(gap.Row.Code, section.Code) && gap.Keys.Contains(key, StringComparison.Ordinal));

    private sealed record Gap(NidCategory Row, string[] Gases, int[] Years, string Keys, string Reason);
}
