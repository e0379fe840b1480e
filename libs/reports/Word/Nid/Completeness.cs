using Mizan.Reports.Html;

namespace Mizan.Reports.Word.Nid;

/// <summary>What has a notation key in place of a figure, and why.</summary>
internal sealed class Completeness(Draft draft)
{
    public const string Flexibility = "FX";

    /// <summary>The keys for which a reviewer expects a reason.</summary>
    private static readonly string[] Explained = [NotationKeys.NotEstimated, "IE", "C"];

    public void WriteFor(NidCategory section)
    {
        var gaps = Gaps(section);
        if (!section.HasNumber)
        {
            var keys = gaps.SelectMany(gap => gap.Keys.Split(',')).Distinct().Order(StringComparer.Ordinal);
            draft.Say(section.Estimates.Any() ? Messages.NidReportedAs(Phrase.List(keys.Select(Meaning))) : Messages.NidNoData);
            gaps.Select(gap => gap.Reason).Where(reason => reason.Length > 0).Distinct().ToList().ForEach(reason => draft.Quote(reason));
        }
        else if (gaps.FindAll(gap => gap.Keys.Contains(NotationKeys.NotEstimated, StringComparison.Ordinal)) is { Count: > 0 } missing)
        {
            draft.Say(Messages.NidSomeNotEstimated(Names(missing)));
        }

        if (gaps.FindAll(gap => gap.NeedsReason) is { Count: > 0 } open)
        {
            draft.Prompt(section.Estimates.Any() ? Messages.NidAskReason(Names(open)) : Messages.NidAskOccurs, Topics.Notation);
        }
    }

    public void WriteAnnex()
    {
        draft.Annex(Messages.NidCompleteness);
        var gaps = draft.Sections.SelectMany(Gaps).ToList();
        if (gaps.Count == 0)
        {
            draft.Say(Messages.NidComplete);
            return;
        }

        var table = new TableBlock(
            new(Messages.NidGapsCaption),
            [
                new(Messages.Category, 6), new(Messages.Gas, 1.6), new(Messages.NidYears, 2.4),
                new(Messages.NidNotationKey, 1.8), new(Messages.NidReason, 7),
            ],
            gaps.ConvertAll(gap => (Phrase[])
            [
                gap.Part.Label, string.Join(", ", gap.Gases.Select(Wording.Gas)), Draft.Years(gap.Years), gap.Keys,
                gap.Reason.Length > 0 ? gap.Reason : gap.NeedsReason ? Messages.NidNoReasonYet : (Phrase)Draft.Nothing,
            ]))
        { Note = Phrase.Commas(gaps.SelectMany(gap => gap.Keys.Split(',')).Distinct().Order(StringComparer.Ordinal).Select(Meaning)) };
        draft.Say(Messages.NidGapsIntro(table.Caption));
        draft.Add(table);
    }

    private static Phrase Names(List<Gap> gaps) => Phrase.List(gaps.Select(gap => gap.Part.InSentence).Distinct());

    private static Phrase Meaning(string key) => key switch
    {
        NotationKeys.NotEstimated => Messages.NidKeyNe,
        "NO" => Messages.NidKeyNo,
        "NA" => Messages.NidKeyNa,
        "IE" => Messages.NidKeyIe,
        "C" => Messages.NidKeyC,
        Flexibility => Messages.NidKeyFx,
        _ => (Phrase)key,
    };

    /// <summary>A year with no estimate at all is NE, since only the compiler can say that nothing occurs.</summary>
    private List<Gap> Gaps(NidCategory section)
    {
        List<Gap> gaps =
        [
            .. from part in section.Parts
               from like in part.Estimates.Where(estimate => !estimate.HasCo2ET)
                   .GroupBy(estimate => (estimate.Notation, Reason: Reason(estimate)))
               select new Gap(
                   part, [.. like.Select(estimate => estimate.Gas).Distinct()],
                   [.. like.Select(estimate => estimate.Year)], like.Key.Notation, like.Key.Reason),
        ];
        if (draft.Result.Years.Where(year => !section.Of(year).Any()).ToArray() is { Length: > 0 } empty)
        {
            var said = draft.Statements.On(Topics.Notation, section).Where(row => !row.HasYear || empty.Contains(row.Year));
            gaps.Add(new Gap(
                section, [.. Workbooks.Reporting.Crt.Row(section.Code).Gases.Intersect([Gases.CarbonDioxide, Gases.Methane, Gases.NitrousOxide])],
                empty, NotationKeys.NotEstimated, string.Join(' ', said.Select(row => row.Text))));
        }

        return gaps;
    }

    /// <summary>From `explanations`, or else from the note beside the key that the compiler typed.</summary>
    private string Reason(Estimate estimate) =>
        draft.Result.Explanations.About(Topics.Notation, estimate).FirstOrDefault()?.Text
        ?? (estimate.NoMethod ? draft.Language.Text(Messages.NidNoMethod) : draft.Statements.NoteOnKey(estimate.Place));

    private sealed record Gap(NidCategory Part, string[] Gases, int[] Years, string Keys, string Reason)
    {
        public bool NeedsReason => Reason.Length == 0 && Keys.Split(',').Intersect(Explained).Any();
    }
}
