namespace Mizan.Reports.Word.Nid;

/// <summary>
/// The findings of the quality checks, each under the category that it concerns. An answered one is printed with its
/// answer. An open one is Mizan's question to the compiler, and so a prompt.
/// </summary>
internal sealed class Findings
{
    private const int MostSubjects = 6;

    private readonly Draft draft;
    private readonly ILookup<NidCategory?, Problem> bySection;

    public Findings(Draft draft, Dictionary<NidCategory, Workings> workings)
    {
        this.draft = draft;

        // The first section that reads the cell has it; or else the first that reads its row, its column or its table.
        static (string Table, int? Row, string Column)[] Widening(Place place) =>
        [
            (place.Table, place.HasRow ? place.Row : null, place.Column),
            (place.Table, place.HasRow ? place.Row : null, ""),
            (place.Table, null, place.Column),
            (place.Table, null, ""),
        ];

        var readers = new Dictionary<(string, int?, string), NidCategory>();
        foreach (var section in draft.Sections)
        {
            workings[section].Leaves.Select(used => used.Leaf.Place)
                .Concat(section.Estimates.Select(estimate => estimate.Place)).OfType<Place>().SelectMany(Widening)
                .Where(place => place.Row is not null || !IsShared(place.Table)).ToList()
                .ForEach(place => readers.TryAdd(place, section));
        }

        // A finding on another sector's row is no part of these chapters.
        bySection = draft.Report.Problems.Where(problem => problem.Severity == Severity.Finding)
            .Select(finding => (Finding: finding, Section: finding.Place is null ? null
                : Widening(finding.Place).Select(place => readers.GetValueOrDefault(place)).FirstOrDefault(found => found is not null)))
            .Where(pair => pair.Section is not null || pair.Finding.Place?.Table != Schema.Emissions.Name)
            .ToLookup(pair => pair.Section, pair => pair.Finding);
    }

    public bool Any(NidCategory section) => bySection.Contains(section);

    /// <param name="section">Null for those that concern no one category.</param>
    public void WriteFor(NidCategory? section)
    {
        foreach (var like in bySection[section].GroupBy(finding => (finding.Code, finding.Answer)))
        {
            var subjects = like.Select(finding => finding.Subject).Where(subject => subject.Length > 0).Distinct().ToList();
            var about = Phrase.Join("; ",
            [
                Lists.Few(subjects, ", ", MostSubjects), Draft.Years(like.SelectMany(finding => finding.Years)), like.First().Section,
            ]);
            Phrase check = about.IsEmpty ? like.Key.Code : Phrase.Noted(like.Key.Code, about);
            if (like.Key.Answer.Length > 0)
            {
                draft.Say(Messages.NidFindingAnswered(check));
                draft.Quote(like.Key.Answer);
            }
            else
            {
                var said = draft.Language.Message(like.First());
                draft.Prompt(like.Count() == 1 ? Messages.NidAskFinding(check, said) : Messages.NidAskFindings(check, like.Count(), said), like.Key.Code);
            }
        }
    }

    /// <summary>The rows of these tables belong to many categories, so only a row says which.</summary>
    private static bool IsShared(string table) => table == Schema.Emissions.Name || table == Schema.Factors.Name;
}
