using Mizan.Reports.Html;

namespace Mizan.Reports.Word.Nid;

/// <summary>The section of one category, in the seven parts of the outline.</summary>
internal sealed class CategorySection(Draft draft, NidCategory section, Workings workings, Findings findings)
{
    /// <summary>Two years make no chart of their own.</summary>
    private const int LeastYearsCharted = 3;

    public void Write()
    {
        draft.Heading(2, Messages.NidSectionTitle(section.Name, section.Code));
        if (!section.HasNumber)
        {
            draft.Say(About());
            draft.Completeness.WriteFor(section);
            draft.Quote(Statements.OfSections.SelectMany(topic => draft.Statements.On(topic, section)));
            findings.WriteFor(section);
            draft.Recalculations.WriteIfAny(section);
            return;
        }

        draft.Heading(3, Messages.NidDescription);
        Describe();
        draft.Heading(3, Messages.NidMethods);
        new MethodSection(draft, section, workings).Write();
        draft.Heading(3, Messages.NidFlexibility);
        Flexibility();
        draft.Heading(3, Messages.NidUncertaintyAndSeries);
        new UncertaintyText(draft).WriteFor(section);
        Consistency();
        draft.Heading(3, Messages.NidQaQc);
        draft.Say(findings.Any(section) ? Messages.NidChecksRaised : Messages.NidChecksPassed);
        findings.WriteFor(section);
        draft.QuoteOrPrompt(Topics.QaQc, section, Messages.NidAskQaQc);
        draft.Heading(3, Messages.NidRecalculations);
        draft.Recalculations.WriteFor(section);
        draft.Heading(3, Messages.NidImprovements);
        draft.QuoteOrPrompt(Topics.Improvement, section, Messages.NidAskImprovement);
    }

    private Message? About() => section.Code switch
    {
        "3.A" => Messages.NidAboutEnteric,
        "3.B" => Messages.NidAboutManure,
        "3.C" => Messages.NidAboutRice,
        "3.D" => Messages.NidAboutSoils,
        "3.E" => Messages.NidAboutSavanna,
        "3.F" => Messages.NidAboutResidues,
        "3.G" => Messages.NidAboutLiming,
        "3.H" => Messages.NidAboutUrea,
        "3.I" => Messages.NidAboutOtherFertilisers,
        "3.J" => Messages.NidAboutOther,
        "4.B" => Messages.NidAboutCropland,
        "4(III)" => Messages.NidAboutMineralisation,
        "4(IV)" => Messages.NidAboutFires,
        _ => null,
    };

    private void Describe()
    {
        var year = draft.LastYearOf(section);
        var (story, tables) = (new TrendStory(draft, section, section.Parts), new SeriesTables(draft));
        var title = section.Code == Draft.Cropland
            ? Messages.NidNetCaption(section.Name) : Messages.NidEmissionsCaption(section.Name);
        var table = tables.Emissions(new(title), section.Parts, section);
        var chart = draft.Result.Years.Count < LeastYearsCharted || section.Parts.Count < 2
            ? null : tables.Trend(new(Messages.NidTrendCaption(section.Name)), section.Parts);
        draft.Say(About(), Size(year), Masses(year), Share(year), story.Largest(year), Precursors(year));
        draft.Say(
            story.Trend(), story.Drivers(), story.ActivityAndFactor(), story.UnevenCover(),
            SeriesTables.Introduce(table, chart));
        if (!draft.Quote(draft.Statements.On(Topics.Trend, section)) && story.IsNotable)
        {
            draft.Prompt(Messages.NidAskTrend(Phrase.List(story.Movers.Select(mover => mover.Part.InSentence))),
                Topics.Trend);
        }

        draft.Add(table);
        draft.Add(chart);

        new KeyCategoryText(draft).WriteFor(section);
        draft.Completeness.WriteFor(section);
    }

    private Phrase Size(int year) => section.Tonnes(year)!.Value switch
    {
        < 0 and var sink => Messages.NidNetSink(year, draft.Kt(-sink)),
        var source when section.IsLand => Messages.NidNetSource(year, draft.Kt(source)),
        var source => Messages.NidEmitted(year, draft.Kt(source)),
    };

    /// <summary>The mass of each gas, unless that only repeats the figure in CO2 equivalent.</summary>
    private Phrase? Masses(int year)
    {
        var gases = section.ByGas.FindAll(gas => gas.Tonnes(year) is not null);
        return gases is [{ Code: Gases.CarbonDioxide }] || gases.Exists(gas => gas.Mass(year) is null) ? null
            : Messages.NidByMass(Phrase.List(gases.Select(gas => MassOf(gas.Code, gas.Mass(year)))));
    }

    private Phrase MassOf(string gas, double? tonnes) =>
        Messages.NidKtOf(draft.Digits(Draft.Kilotonnes(tonnes)), Wording.Gas(gas));

    private Phrase? Share(int year)
    {
        var (tonnes, totals) = (section.Tonnes(year)!.Value, draft.Result.Totals.First(total => total.Year == year));
        var national = draft.HasOtherSectors && totals.WithoutLand.Co2ET > 0 ? totals.WithoutLand.Co2ET : (double?)null;
        return (section.IsLand ? null : draft.Sector.Tonnes(year), national) switch
        {
            _ when tonnes == 0 => null,
            ( > 0 and { } sector, { } nation) when tonnes > 0 =>
                Messages.NidShareOfBoth(draft.Share(tonnes, sector), draft.Share(tonnes, nation)),
            ( > 0 and { } sector, null) when tonnes > 0 => Messages.NidShareOfSector(draft.Share(tonnes, sector)),
            (_, { } nation) => Messages.NidBesideNation(draft.Share(Math.Abs(tonnes), nation)),
            _ => null,
        };
    }

    private Phrase? Precursors(int year)
    {
        var masses = draft.AllLines.Where(line => Categories.Within(line.Code, section.Code))
            .Select(line => line.Estimate)
            .Where(
                estimate => estimate is { Standing: Standing.Precursor, HasEmissionsT: true } && estimate.Year == year)
            .GroupBy(estimate => estimate.Gas).Select(gas => MassOf(gas.Key, gas.Sum(estimate => estimate.EmissionsT)));
        return Phrase.List(masses) is { IsEmpty: false } list ? Messages.NidPrecursors(list) : null;
    }

    private void Flexibility()
    {
        if (draft.Completeness.FlexibilityIn(section) is { } used)
        {
            draft.Say(used);
            draft.QuoteOrPrompt(Topics.Flexibility, section, Messages.NidAskFlexibility);
        }
        else if (!draft.Quote(draft.Statements.On(Topics.Flexibility, section)))
        {
            draft.Say(draft.Statements.On(Topics.Flexibility, null).Any()
                ? Messages.NidSeeOverview : Messages.NidNoFlexibility);
        }
    }

    private void Consistency()
    {
        var years = draft.Result.Years.Where(year => section.Tonnes(year) is not null).ToList();
        var changed = section.Parts.FindAll(part =>
            years.Select(year => string.Join(' ', part.Tiers(year))).Where(tiers => tiers.Length > 0).Distinct()
                .Count() > 1);
        var filled = section.Estimates.Where(estimate => estimate.Filled).Select(estimate => estimate.Year).ToHashSet();
        var tables = workings.Leaves.Select(used => used.Leaf.Place)
            .Concat(section.Estimates.Select(estimate => estimate.Place))
            .Select(place => place?.Table).ToHashSet();
        var techniques =
            draft.Result.FilledValues.Where(value => filled.Contains(value.Year) && tables.Contains(value.Table))
            .Select(value => NidCategory.Lowered(draft.Words.Key(value.Technique))).Distinct();
        draft.Say(years.Count == 1 ? Messages.NidOneYear(years[0]) : Messages.NidYearsCovered(Draft.Years(years)),
            years.Count == draft.Result.Years.Count
                ? null : Messages.NidYearsLacking(Draft.Years(draft.Result.Years.Except(years))),
            changed.Count > 0 ? Messages.NidTierChanges(Phrase.List(changed.Select(part => part.InSentence)))
            : years.Count > 1 && !section.Estimates.Any(estimate => estimate is { HasCo2ET: true, Tier: 0 })
                ? Messages.NidSameTier
            : null,
            filled.Count == 0 ? null : Messages.FiguresRestOnFilled(Draft.Years(filled)),
            Phrase.List(techniques) is { IsEmpty: false } used ? Messages.NidFilledBy(used) : null);
    }
}
