using Mizan.Reports.Html;
using Mizan.Reports.Workbooks.Reporting;

namespace Mizan.Reports.Word.Nid;

/// <summary>What has changed since the last submission, by how much, and from which inputs and factors.</summary>
internal sealed class RecalculationText(Draft draft)
{
    private const int MostCauses = 5;
    private const int MostSubjects = 3;
    private const int MostYears = 10;

    /// <summary>The years that both submissions report.</summary>
    private int[] Years => field ??= [.. draft.Report.Previous!.Comparison.Totals.Select(total => total.Year)];

    private List<Line> Before => field ??=
        [.. Years.SelectMany(year => Lines.Of(draft.Report.Previous!.Result, year, draft.LinesOf[year].Layout).All)];

    public void WriteForSector()
    {
        var said = draft.Statements.On(Topics.Recalculation, null);
        if (draft.Report.Previous is not { Result: var previous })
        {
            if (!draft.Quote(said))
            {
                draft.Prompt(Messages.NidAskPrevious);
            }

            return;
        }

        var changed = draft.Sections.FindAll(section => Rows(section).Count > 0);
        draft.Say(Messages.NidComparedFor(Draft.Years(Years)),
            previous.Gwp == draft.Result.Gwp ? null : Messages.NidOtherGwp(previous.Gwp.ToUpperInvariant()),
            changed.Count == 0 ? Messages.NidNothingRecalculated
                : Messages.NidRecalculatedIn(Phrase.List(changed.Select(section => section.Code))));
        if (changed.Exists(section => !section.IsLand))
        {
            Compare(draft.Sector, causes: null);
        }

        draft.Quote(said);
    }

    public void WriteFor(NidCategory section)
    {
        if (Rows(section).Count == 0)
        {
            draft.Say(draft.Report.Previous is null ? Messages.NidNotCompared : Messages.NidNotRecalculated);
        }

        WriteIfAny(section);
    }

    public void WriteIfAny(NidCategory section)
    {
        var rows = Rows(section);
        if (rows.Count > 0)
        {
            Compare(section, Causes(rows));
        }

        if (!draft.Quote(draft.Statements.On(Topics.Recalculation, section))
            && rows.Exists(row => row.Explanation.Length > 0))
        {
            draft.Say(Messages.NidSeeOverview);
        }

        if (rows.FindAll(row => row.Explanation.Length == 0) is { Count: > 0 } open)
        {
            draft.Prompt(Messages.NidAskRecalculation(Draft.Years(open.Select(row => row.Year))), Topics.Recalculation);
        }
    }

    private NidCategory Earlier(NidCategory category) => draft.Category(category.Code, Before);

    /// <summary>
    /// A row of the comparison may span two sections. It counts for one only if that one's share moved.
    /// </summary>
    private List<Recalculation> Rows(NidCategory section)
    {
        if (draft.Report.Previous is not { } previous)
        {
            return [];
        }

        var earlier = Earlier(section);
        return
        [
            .. previous.Recalculated.Where(row =>
            {
                Total Share(NidCategory side) => Totals.Of(
                    side.Of(row.Year).Where(estimate =>
                        estimate.Gas == row.Gas && Categories.Nested(estimate.Category, row.Category)),
                    recorder: null);

                var (was, now) = (Share(earlier), Share(section));
                return was.Notation != now.Notation || was.HasCo2ET != now.HasCo2ET
                    || draft.Digits(was.Co2ET, digits: 6) != draft.Digits(now.Co2ET, digits: 6);
            }),
        ];
    }

    private void Compare(NidCategory category, Phrase? causes)
    {
        var earlier = Earlier(category);
        double Difference(int year) => category.In(year).Co2ET - earlier.In(year).Co2ET;
        string Percent(int year) => SeriesTables.Change(earlier.Tonnes(year), category.Tonnes(year)) is { } change
            ? draft.Words.Change(change) : Draft.Nothing;
        string Amount(NidCategory side, int year) => side.Tonnes(year) is { } tonnes ? draft.Kt(tonnes)
            : side.In(year).Notation is { Length: > 0 } keys ? keys : NotationKeys.NotEstimated;

        // The sector shows every year that moved. A category shows a few, if there are many.
        int[] moved = [.. Years.Where(year => Amount(earlier, year) != Amount(category, year))];
        var largest = moved.Reverse().DefaultIfEmpty(Years[^1]).MaxBy(year => Math.Abs(Difference(year)));
        var shown = category == draft.Sector || moved.Length <= MostYears ? moved : Array.FindAll(
            moved, year => year == moved[0] || year == moved[^1] || year == largest || draft.ShownYears.Contains(year));
        var table = moved.Length == 0 ? null : new TableBlock(new(Messages.NidRecalculationCaption(category.Name)),
            [
                new(Messages.Year), Column.Number(Messages.LastSubmissionColumn),
                Column.Number(Messages.ThisInventoryColumn), Column.Number(Messages.NidDifference),
                Column.Number(Messages.Change),
            ],
            [
                .. shown.Select(year => (Phrase[])
                    [$"{year}", Amount(earlier, year), Amount(category, year), draft.SignedKt(Difference(year)),
                        Percent(year)]),
            ],
            Note: shown.Length < moved.Length ? Messages.NidSelectedYears : null);
        draft.Say(
            table is null
                ? Messages.NidRecalculatedSlightly : Messages.NidRecalculatedYears(Draft.Years(moved), table.Caption),
            table is null || Difference(largest) == 0 ? null
                : moved.Length == 1 ? Messages.NidDifferenceIs(draft.SignedKt(Difference(largest)))
                : Messages.NidLargestDifference(draft.SignedKt(Difference(largest)), largest),
            causes,
            EffectOnTrend(earlier, category));
        draft.Add(table);
    }

    private Message? EffectOnTrend(NidCategory earlier, NidCategory later)
    {
        var (first, last) = (draft.Base is { } start && Years.Contains(start) ? start : Years[0], Years[^1]);
        string? Trend(NidCategory side) => side.Tonnes(first) > 0
            && SeriesTables.Change(side.Tonnes(first), side.Tonnes(last)) is { } change
                ? draft.Words.Change(change) : null;

        return (Trend(earlier), Trend(later)) switch
        {
            _ when first == last => null,
            ({ } was, { } now) when was == now => Messages.NidTrendKept(first, last, now),
            ({ } was, { } now) => Messages.NidTrendMoved(first, last, now, was),
            _ => null,
        };
    }

    /// <summary>
    /// What changed in the calculation, the largest effect first. Why it was changed is the compiler's to say.
    /// </summary>
    private Phrase? Causes(List<Recalculation> rows)
    {
        var causes = rows.SelectMany(row => row.Causes).Where(change => change.Kind != ChangeKind.Figure)
            .GroupBy(change => (change.Kind,
                Name: change.Kind is ChangeKind.Input or ChangeKind.Factor or ChangeKind.Gwp ? change.Name : ""))
            .OrderByDescending(like => like.Sum(change => Math.Abs(change.EffectT)))
            .Select(like =>
            {
                var name = NidCategory.Lowered(FactorTable.Words(like.Key.Name, draft.Language));
                Phrase cause = like.Key.Kind switch
                {
                    ChangeKind.Input => Messages.NidCauseInput(name),
                    ChangeKind.Factor => Messages.NidCauseFactor(name),
                    ChangeKind.Gwp => Messages.NidCauseGwp(Wording.Gas(like.Key.Name)),
                    ChangeKind.Added => Messages.NidCauseAdded,
                    ChangeKind.Removed => Messages.NidCauseRemoved,
                    ChangeKind.Regrouped => Messages.NidCauseRegrouped,
                    _ => Messages.NidCauseMethod,
                };
                return Phrase.List(like.Select(Subject).Distinct(), MostSubjects) is { IsEmpty: false } subjects
                    ? Messages.NidCauseFor(cause, subjects) : cause;
            });
        return Phrase.List(causes, MostCauses) is { IsEmpty: false } all ? Messages.NidCauses(all) : null;
    }

    /// <summary>The first key of "animal=sheep, region=africa", or of "sheep/north".</summary>
    private string Subject(Change change) =>
        change.Subject.Split(", ")[0].Split('/')[0].Split('=')[^1] is { Length: > 0 } key
        ? NidCategory.Lowered(draft.Words.Key(key)) : "";
}
