using Mizan.Reports.Workbooks.Reporting;

namespace Mizan.Reports.Word.Nid;

/// <summary>The first section of each chapter.</summary>
internal sealed class Overview(Draft draft, Findings findings)
{
    private const double UsualThresholdPercent = 95;

    private readonly SeriesTables tables = new(draft);

    public void WriteAgriculture()
    {
        var (sector, sections) = (draft.Sector, draft.Sections.FindAll(section => !section.IsLand));
        draft.Heading(2, Messages.NidOverview);
        if (sector.HasNumber)
        {
            draft.Heading(3, Messages.NidEmissionsAndTrend);
            Size(sector, sections);
            Trend(sector, sections);
            ByGas(sector);
            draft.Heading(3, Messages.NidMethodsAndKeys);
            Methods(sections);
        }
        else
        {
            draft.Say(Messages.NidNoAgriculture);
        }

        draft.Quote(((string[])[Topics.Method, Topics.Tier]).SelectMany(topic => draft.Statements.On(topic, null)));
        draft.Heading(3, Messages.NidQaQc);
        draft.Say(Messages.NidChecksMade);
        findings.WriteFor(null);
        draft.QuoteOrPrompt(Topics.QaQc, null, Messages.NidAskSectorQaQc);
        Flexibility();
        draft.Heading(3, Messages.NidRecalculations);
        draft.Recalculations.WriteForSector();
        if (draft.Statements.On(Topics.Improvement, null).Any())
        {
            draft.Heading(3, Messages.NidImprovements);
            draft.Quote(draft.Statements.On(Topics.Improvement, null));
        }
    }

    public void WriteLand()
    {
        var sections = draft.Sections.FindAll(section => section.IsLand);
        draft.Heading(2, Messages.NidLandOverview);
        draft.Say(Messages.NidLandScope);
        var isDescribed = draft.Quote(draft.Statements.OnLand());
        if (!sections.Exists(section => section.HasNumber))
        {
            return;
        }

        if (!isDescribed)
        {
            draft.Prompt(Messages.NidAskLand);
        }

        Methods(sections);
        AllYears(sections, null, Messages.NidLandSeriesCaption);
    }

    private void Size(NidCategory sector, List<NidCategory> sections)
    {
        var year = draft.LastYearOf(sector);
        var (tonnes, nation) =
            (sector.Tonnes(year)!.Value, draft.Result.Totals.First(total => total.Year == year).WithoutLand.Co2ET);
        var shares = sections.Where(section => section.Tonnes(year) is not (null or 0))
            .OrderByDescending(section => section.Tonnes(year)).ToList();
        var chart = tonnes <= 0 ? null : new ChartBlock(new(Messages.NidSharesCaption(year)), ChartKind.Shares,
            [.. shares.Select(section => section.Name)],
            [new($"{year}", [.. shares.Select(section => 100 * section.Tonnes(year) / tonnes)])]);
        draft.Say(Messages.NidSectorEmitted(year, draft.Kt(tonnes)),
            draft.HasOtherSectors && nation > 0 ? Messages.NidShareOfNation(draft.Share(tonnes, nation)) : null,
            new TrendStory(draft, sector, sections).Largest(year),
            chart is null ? null : Messages.NidSharesIntro(chart.Caption),
            sector.In(year).Incomplete ? Messages.NidSectorIncomplete : null);
        draft.Say(new UncertaintyText(draft).OfSector(year));
        draft.Add(chart);
    }

    private void Trend(NidCategory sector, List<NidCategory> sections)
    {
        var story = new TrendStory(draft, sector, sections);
        var table = tables.Emissions(new(Messages.NidSectorCaption), sections, sector);
        var chart = draft.Result.Years.Count > 1 ? tables.Trend(new(Messages.NidSectorTrendCaption), sections) : null;
        draft.Say(story.Trend(), story.Drivers(), story.UnevenCover(), SeriesTables.Introduce(table, chart));
        if (story.Movers is [var (first, _), ..]
            && new TrendStory(draft, first, first.Parts) is { Movers: [var (part, tonnes), ..] } within
            && first.Parts.Count > 1)
        {
            draft.Say(Messages.NidWithin(first.InSentence, part.InSentence, draft.SignedKt(tonnes)),
                within.ActivityAndFactor());
        }

        if (!draft.Quote(draft.Statements.On(Topics.Trend, null)) && story.IsNotable)
        {
            draft.Prompt(Messages.NidAskSectorTrend, Topics.Trend);
        }

        draft.Add(table);
        draft.Add(chart);

        AllYears(sections, sector, Messages.NidSeriesCaption);
    }

    private void AllYears(List<NidCategory> sections, NidCategory? total, Phrase title)
    {
        if (draft.ShownYears.Length < draft.Result.Years.Count)
        {
            var table = tables.AllYears(new(title), sections.FindAll(section => section.HasNumber), total);
            draft.Say(Messages.NidSeriesIntro(table.Caption));
            draft.Add(table);
        }
    }

    private void ByGas(NidCategory sector)
    {
        var year = draft.LastYearOf(sector);
        var gases = sector.ByGas.FindAll(gas => gas.HasNumber);
        Phrase[] Row(Phrase name, Phrase unit, Func<int, Phrase> cell) =>
            [name, unit, .. draft.ShownYears.Select(cell)];

        List<Phrase[]> rows =
        [
            .. gases.Where(gas => gas.Code != Gases.CarbonDioxide).Select(gas =>
                Row(gas.Name, Messages.NidUnitKt, each => draft.Digits(Draft.Kilotonnes(gas.Mass(each))))),
            .. gases.Select(gas => Row(gas.Name, Messages.UnitKtCo2E, each => tables.Cell(gas, each))),
            Row(Messages.NidTotal, Messages.UnitKtCo2E, each => tables.Cell(sector, each)),
        ];
        var table = new TableBlock(
            new(Messages.NidGasCaption), [new(Messages.Gas, 2), new(Messages.NidUnit, 3), .. tables.YearColumns], rows,
            HasTotal: true);
        var shares = gases.Where(gas => gas.Tonnes(year) > 0 && sector.Tonnes(year) > 0)
            .OrderByDescending(gas => gas.Tonnes(year))
            .Select(gas => Phrase.Noted(gas.Name, draft.Share(gas.Tonnes(year)!.Value, sector.Tonnes(year)!.Value)));
        var potentials = ((string[])[Gases.Methane, Gases.NitrousOxide])
            .Select(gas => draft.Digits(WarmingPotentials.Of(draft.Result.Gwp, gas))).ToList();
        draft.Say(Phrase.List(shares) is { IsEmpty: false } list ? Messages.NidGasShares(year, list) : null,
            Messages.NidGasIntro(table.Caption),
            Messages.NidPotentials(draft.Result.Gwp.ToUpperInvariant(), potentials[0], potentials[1]));
        draft.Add(table);
    }

    private void Methods(List<NidCategory> sections)
    {
        Phrase[] Row(NidCategory section, NidCategory gas)
        {
            var lines = draft.LinesOf[draft.LastYearOf(gas)];
            var entry = new Entry(lines.Layout[section.Code], lines.Within(section.Code));
            var codes = SummaryTables.MethodColumns(gas.Code)
                .Select(column => string.Join(", ", $"{SummaryTables.MethodOf(entry, column)}".Split(',')));
            var isKey = new KeyCategoryText(draft).KeyRows(section).Exists(row => row.Gas == gas.Code);
            return [section.Label, gas.Name, .. codes, draft.Words.Key(isKey ? "yes" : "no")];
        }

        var table = new TableBlock(
            new(sections[0].IsLand ? Messages.NidLandMethodsCaption : Messages.NidMethodsCaption),
            [
                new(Messages.Category, 7), new(Messages.Gas, 1.5), new(Messages.Tier, 2), new(Messages.NidFactors, 2),
                new(Messages.NidKeyCategory, 2.5),
            ],
            [.. sections.SelectMany(section => section.ByGas.Where(gas => gas.HasNumber), Row)],
            Note: Messages.NidMethodsNote);
        draft.Say(Messages.NidEdition(draft.Words.Edition(draft.Result.Edition)),
            Messages.NidMethodsIntro(table.Caption));
        draft.Add(table);
    }

    private void Flexibility()
    {
        var threshold = draft.KeyCategories.ThresholdPercent;
        var isLower = threshold is > 0 and < UsualThresholdPercent;
        if (isLower || draft.Statements.On(Topics.Flexibility, null).Any())
        {
            draft.Heading(3, Messages.NidFlexibility);
            draft.Say(isLower ? Messages.NidLowerThreshold(draft.Digits(threshold) + "%") : null);
            draft.QuoteOrPrompt(Topics.Flexibility, null, Messages.NidAskFlexibility);
        }
    }
}
