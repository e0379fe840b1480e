namespace Mizan.Reports.Word.Nid;

/// <summary>
/// The findings of the quality checks, each under the category that it concerns. An answered one is printed with its
/// answer. The open ones are questions to the compiler, and so a prompt.
/// </summary>
internal sealed class Findings
{
    private const int MostSubjects = 4;
    private const string TierCheck = "key-category-tier";

    private static readonly string[] ManureSections = ["2006 V4 10.4", "2006 V4 10.5"];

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

        // One that names a category belongs to it, whatever row it points at. So does a check of manure, by its
        // section.
        NidCategory? SectionOf(Problem finding) => finding switch
        {
            { Arguments: [var gas, var code, ..] } when Selectors.ReportedGas.Keys.Contains(gas) =>
                draft.Sections.Find(AnalysisRow.Named(code, "", gas).IsIn),
            _ when QualityCheck.All.GetValueOrDefault(finding.Code)?.Section is { } asks
                && ManureSections.Any(start => asks.StartsWith(start, StringComparison.Ordinal)) =>
                draft.Sections.Find(section => section.Code == "3.B"),
            { Place: { } place } =>
                Widening(place).Select(readers.GetValueOrDefault).FirstOrDefault(section => section is not null),
            _ => null,
        };

        // A finding on another sector's row is no part of these chapters. The section on methods asks about tiers.
        bySection = draft.Report.Problems.Where(problem => problem.Severity == Severity.Finding)
            .Where(finding => finding.Code != TierCheck
                || (finding.Answer.Length > 0 && draft.Result.Explanations.Any(row => row.Topic == TierCheck)))
            .Select(finding => (Finding: finding, Section: SectionOf(finding)))
            .Where(pair => pair.Section is not null || pair.Finding.Place?.Table != Schema.Emissions.Name)
            .ToLookup(pair => pair.Section, pair => pair.Finding);
    }

    public bool Any(NidCategory section) => bySection.Contains(section);

    /// <param name="section">Null for those that concern no one category.</param>
    public void WriteFor(NidCategory? section)
    {
        foreach (var like in bySection[section].Where(finding => finding.Answer.Length > 0)
            .GroupBy(finding => (finding.Code, finding.Answer)))
        {
            draft.Say(Messages.NidFindingAnswered(Check([.. like])));
            draft.Quote(like.Key.Answer);
        }

        var open = bySection[section].Where(finding => finding.Answer.Length == 0).GroupBy(finding => finding.Code);
        if (Phrase.Items(open.Select(like => Check([.. like]))) is { IsEmpty: false } checks)
        {
            draft.Prompt(Messages.NidAskFindings(checks));
        }
    }

    /// <summary>The rows of these tables belong to many categories, so only a row says which.</summary>
    private static bool IsShared(string table) => table == Schema.Emissions.Name || table == Schema.Factors.Name;

    /// <summary>The code of a check, and what it was raised for.</summary>
    private Phrase Check(List<Problem> like)
    {
        var subjects = like.Select(finding => finding.Subject.Split('/')[0])
            .Where(subject => subject.Length > 0 && !subject.Contains('='))
            .Distinct().Select(subject => NidCategory.Lowered(draft.Words.Key(subject)));
        return Phrase.List(subjects, MostSubjects) is { IsEmpty: false } named
            ? Phrase.Noted(like[0].Code, named) : like[0].Code;
    }
}
