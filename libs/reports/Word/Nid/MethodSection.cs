namespace Mizan.Reports.Word.Nid;

/// <summary>"Methodological issues": tiers, equations, activity data and factors, with their sources.</summary>
internal sealed class MethodSection(Draft draft, NidCategory section, Workings workings)
{
    private const string EquationMark = " Eq ";
    private const int MostReferences = 6;

    private readonly int year = draft.LastYearOf(section);

    public void Write()
    {
        var (typed, computed) = (section.Where(Draft.IsTyped), section.Where(estimate => !Draft.IsTyped(estimate)));
        draft.Say(
            Tiers(computed, isAll: !typed.HasNumber),
            Equations(),
            workings.TakesFrom.Count == 0 ? null : Messages.NidTakesFrom(
                Phrase.List(workings.TakesFrom.Select(other => other.Code).Order(Categories.Order))));
        if (typed.HasNumber)
        {
            var names = Phrase.List(typed.Parts.Where(part => part.HasNumber).Select(part => part.InSentence));
            draft.Say(computed.HasNumber ? Messages.NidTypedParts(names) : Messages.NidTypedWhole,
                Tiers(typed, isAll: !computed.HasNumber));
        }

        if (!draft.Quote(draft.Statements.On(Topics.Method, section)) && typed.HasNumber)
        {
            draft.Prompt(Messages.NidAskMethod, Topics.Method);
        }

        TierOfKeyParts();
        var activity = new ActivityTables(draft, section);
        var (amounts, herds, systems) = (activity.Activity(), activity.Herds(year), activity.ManureSystems(year));
        var references = References();
        draft.Say(
        [
            amounts is null ? null : Messages.NidActivityIntro(amounts.Caption),
            activity.Repeated is { } earlier
                ? amounts is null ? Messages.NidActivityAsIn(earlier) : Messages.NidActivityRestAsIn(earlier)
                : null,
            .. references.Select(Cited),
            herds is null ? null : Messages.NidHerdsIntro(herds.Caption),
            systems is null ? null : Messages.NidSystemsIntro(systems.Caption),
        ]);
        if (references.Where(table => table.Contains("")).Select(table => table.Key).ToList() is { Count: > 0 } uncited)
        {
            draft.Prompt(Messages.NidAskSources(Phrase.List(uncited)));
        }

        draft.Add(amounts, herds, systems);
        Factors(activity.ImpliedFactors());
    }

    /// <param name="isAll">Whether these estimates are all that the category has.</param>
    private Phrase Tiers(NidCategory category, bool isAll) => category.Tiers(year) is [> 0 and var only] && isAll
        ? Messages.NidTierAll(only)
        : Phrase.Sentences(
            from gas in category.ByGas
            from tier in gas.Tiers(year).Reverse()
            where tier > 0
            let sources = SourcesAt(tier, category.Where(estimate => estimate.Gas == gas.Code), isAll)
            select (Phrase)(category.ByGas.Count > 1
                ? Messages.NidTierForGas(tier, sources, gas.Name)
                : Messages.NidTierFor(tier, sources)));

    private Phrase SourcesAt(int tier, NidCategory category, bool isAll) => category.Tiers(year) switch
    {
        [_] when isAll => Messages.NidAllSources,
        [var lower, _] when isAll && lower == tier => Messages.NidOtherSources,
        _ => Phrase.List(category.Parts.Where(part => part.Tiers(year).Contains(tier))
            .Select(part => part.Tiers(year).Length > 1
                ? Messages.NidInPart(part.InSentence) : (Phrase)part.InSentence)),
    };

    private Phrase? Equations()
    {
        var byWork = workings.Equations.Select(equation => equation.Split(EquationMark, 2))
            .GroupBy(cited => cited.Length > 1 ? cited[0] : "", cited => cited[^1])
            .OrderBy(work => work.Key.Length == 0).ThenBy(work => work.Key, StringComparer.Ordinal).ToList();
        return byWork.Count == 0 ? null : Messages.NidFollows(Phrase.List(byWork.Select(work =>
        {
            var (numbers, title) = (Phrase.List(work.Order(Categories.Order)), Bibliography.ShortTitle(work.Key));
            return work.Key.Length == 0 ? numbers
                : work.Count() == 1 ? Messages.NidEquationOf(numbers, title) : Messages.NidEquationsOf(numbers, title);
        })));
    }

    private NidCategory AtTier1(NidCategory category) =>
        category.Where(estimate => estimate is { HasCo2ET: true, Tier: < 2 } && estimate.Year == draft.Latest);

    /// <summary>A key category at Tier 1 needs a reason.</summary>
    private void TierOfKeyParts()
    {
        var advice = draft.KeyCategories.Advice
            .Where(part => AnalysisRow.Of(part).IsIn(AtTier1(section)))
            .ToList();
        if (advice.Count > 0)
        {
            var trees = advice.Select(part => part.DecisionTree).Where(tree => tree.Length > 0).Distinct().ToList();
            var sources =
                section.Parts.FindAll(part => advice.Exists(each => AnalysisRow.Of(each).IsIn(AtTier1(part))));
            draft.Say(Messages.NidKeyAtTier1(Phrase.List(sources.Select(part => part.InSentence))),
                trees.Count == 0 ? null : Messages.NidDecisionTree(Phrase.Items(trees.Select(tree => (Phrase)tree))));
            draft.QuoteOrPrompt(Topics.Tier, section, Messages.NidAskTier);
        }
        else
        {
            draft.Quote(draft.Statements.On(Topics.Tier, section));
        }
    }

    /// <summary>By table, the reference of each row of the input that the category reads.</summary>
    private ILookup<string, string> References() => workings.Leaves
        .Where(used => used.Leaf.Origin == Origin.Activity).Select(used => used.Leaf.Place)
        .Concat(section.Estimates.Where(estimate => estimate.HasCo2ET).Select(estimate => estimate.Place))
        .Where(place => place is { HasRow: true } && Schema.Find(place.Table) is { Order: > 0 })
        .DistinctBy(place => (place.Table, place.Row))
        .ToLookup(place => place.Table, draft.Statements.Reference);

    private Phrase? Cited(IGrouping<string, string> table) =>
        Phrase.Items(table.Distinct().Select(reference => (Phrase)reference.TrimEnd('.')), MostReferences) switch
        {
            { IsEmpty: true } => null,
            var cited when table.Key == Schema.Emissions.Name => Messages.NidSourcesOfTyped(cited),
            var cited => Messages.NidSourcesOf(NidCategory.Lowered(draft.Words.Key(table.Key)), cited),
        };

    private void Factors(TableBlock? implied)
    {
        var factors = new FactorTable(draft, section, workings);
        var table = factors.Table();
        draft.Say(table is null ? null : Messages.NidFactorsIntro(table.Caption),
            (factors.Has(Origin.National), factors.Has(Origin.Default)) switch
            {
                (true, true) => Messages.NidFactorsSomeNational,
                (true, false) => Messages.NidFactorsAllNational,
                (false, true) => Messages.NidFactorsAllDefault,
                _ => null,
            },
            implied is null ? null : Messages.NidImpliedIntro(implied.Caption));
        if (factors.Named(leaf => leaf is { Origin: Origin.National, Reference: "" }) is { IsEmpty: false } uncited)
        {
            draft.Prompt(Messages.NidAskFactorSources(uncited));
        }

        if (factors.Named(FactorTable.IsUnconfirmed) is { IsEmpty: false } unconfirmed)
        {
            draft.Prompt(Messages.NidAskUnconfirmed(unconfirmed));
        }

        draft.Add(table, implied);
    }
}
