namespace Mizan.Tables.Submitted;

/// <summary>The workbooks of one Party, as one inventory.</summary>
internal sealed record PartyImport(string Party, Inventory Inventory, IReadOnlyList<YearImport> Years)
{
    /// <param name="submissions">As <see cref="SubmissionReader.Read"/> gives them, read whole.</param>
    /// <param name="problems">Takes the warnings and assumptions, each with its Party as its subject.</param>
    /// <param name="language">That of the notes in the tables.</param>
    /// <param name="edition">The edition to set; empty for the 2006 Guidelines.</param>
    public static List<PartyImport> Of(IEnumerable<Submission> submissions, ProblemList problems, Language language,
        string edition = "") =>
        [.. submissions.GroupBy(submission => submission.Party)
            .Select(party => Of(party.Key, [.. party], problems, language, edition))];

    private static PartyImport Of(string party, List<Submission> all, ProblemList problems, Language language,
        string edition)
    {
        var used = all.GroupBy(submission => submission.Year).Select(year => year.Last()).ToList();
        foreach (var left in all.Except(used))
        {
            var kept = used.Find(submission => submission.Year == left.Year)!;
            problems.Add(Severity.Warning, null, Messages.SubmissionYearTwice(left.File, kept.File), party, left.Year);
        }

        var versions = used.Select(submission => submission.Version).Distinct().ToList();
        if (versions.Count > 1)
        {
            problems.Add(Severity.Warning, null, Messages.SubmissionsMixed(versions), party);
        }

        var latest = used[^1];
        var settings = new Settings
        {
            Name = latest.Name,
            Country = latest.Country,
            Edition = edition,
            Gwp = latest.Gwp ?? "",
            Co2EGwp = latest.Gwp is null or WarmingPotentials.DefaultSet ? "" : latest.Gwp,
            Codes = "ipcc",

            // The fraction that leaches is the mean of the whole country.
            Selectors = { [Selectors.Leaching] = "occurs" },
        };
        if (latest.Country.Length == 0)
        {
            problems.Add(Severity.Warning, null, Messages.SubmissionCountryUnknown(latest.Name), party);
        }

        // A series is imported twice. The first time only finds what each year rules out for the others.
        var (inventory, ruledOut) = (new Inventory { Settings = settings }, new HashSet<string>());
        var years = used.ConvertAll(submission => new YearImport(submission, inventory, problems, language, ruledOut));
        if (years.Count > 1)
        {
            years.ForEach(year => Add(year.Into(new Inventory { Settings = settings })));
        }

        years.ForEach(Add);
        return new PartyImport(party, inventory, years);
    }

    private static void Add(YearImport import)
    {
        import.Submission.Warnings.ForEach(import.Warn);
        var (herds, manure) = (HerdRows.Add(import), new ManureRows(import));
        manure.Add(herds);
        OtherSources.AddLimeAndUrea(import);
        OtherSources.AddAgriculture(import);
        OtherSources.AddOtherSectors(import);
        new SoilRows(import, manure).Add();
        NotationReasons.Add(import, herds.ConvertAll(rows => rows.Herd));
    }
}
