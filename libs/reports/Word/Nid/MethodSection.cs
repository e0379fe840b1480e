namespace Mizan.Reports.Word.Nid;

/// <summary>"Methodological issues": tiers, equations, activity data and factors, with their sources.</summary>
internal sealed class MethodSection(Draft draft, NidCategory section, Workings workings)
{
    private const string EquationMark = " Eq ";

    private readonly int year = draft.LastYearOf(section);

    public void Write()
    {
        var (typed, computed) = (section.Where(Draft.IsTyped), section.Where(estimate => !Draft.IsTyped(estimate)));
        draft.Say(
            Tiers(computed),
            Equations(),
            workings.TakesFrom.Count == 0 ? null : Messages.NidTakesFrom(
                Phrase.List(workings.TakesFrom.Select(other => other.Code).Order(Categories.Order))));
        if (typed.HasNumber)
        {
            var names = Phrase.List(typed.Parts.Where(part => part.HasNumber).Select(part => part.InSentence));
            draft.Say(computed.HasNumber ? Messages.NidTypedParts(names) : Messages.NidTypedWhole, Tiers(typed));
        }

        if (!draft.Quote(draft.Statements.On(Topics.Method, section)) && typed.HasNumber)
        {
            draft.Prompt(Messages.NidAskMethod, Topics.Method);
        }

        TierOfKeyParts();
        var activity = new ActivityTables(draft, section);
        Introduce(activity.Activity(), Messages.NidActivityIntro);
        Sources();
        Introduce(activity.Herds(year), Messages.NidHerdsIntro);
        Introduce(activity.ManureSystems(year), Messages.NidSystemsIntro);
        Factors();
        Introduce(activity.ImpliedFactors(), Messages.NidImpliedIntro);
    }

    private void Introduce(TableBlock? table, Func<object, Message> sentence)
    {
        if (table is not null)
        {
            draft.Say(sentence(table.Caption));
            draft.Add(table);
        }
    }

    private Phrase? Tiers(NidCategory category)
    {
        var tiers = category.Tiers(year);
        return tiers is [> 0 and var only] ? Messages.NidTierAll(only)
            : Phrase.Sentences(tiers.Where(tier => tier > 0).OrderDescending().Select(tier => (Phrase)Messages.NidTierFor(
                tier,
                Phrase.List(category.Parts.Where(part => part.Tiers(year).Contains(tier)).Select(part =>
                    part.Tiers(year).Length > 1 ? Messages.NidInPart(part.InSentence) : (Phrase)part.InSentence)))));
    }

    private Phrase? Equations()
    {
        var byWork = workings.Equations.Select(equation => equation.Split(EquationMark, 2))
            .GroupBy(cited => cited.Length > 1 ? cited[0] : "", cited => cited[^1])
            .OrderBy(work => work.Key, StringComparer.Ordinal).ToList();
        return byWork.Count == 0 ? null : Messages.NidFollows(Phrase.List(byWork.Select(work =>
        {
            var (numbers, title) = (Phrase.List(work.Order(Categories.Order)), References.ShortTitle(work.Key));
            return work.Key.Length == 0 ? numbers
                : work.Count() == 1 ? Messages.NidEquationOf(numbers, title) : Messages.NidEquationsOf(numbers, title);
        })));
    }

    /// <summary>A key category at Tier 1 needs a reason.</summary>
    private void TierOfKeyParts()
    {
        var advice = draft.KeyCategories.Advice
            .Where(part => section.Of(draft.Latest).Any(estimate => CrtLabels.Covers(part.Category, part.Source, part.Gas, estimate)))
            .ToList();
        if (advice.Count > 0)
        {
            var trees = advice.Select(part => part.DecisionTree).Where(tree => tree.Length > 0).Distinct().ToList();
            draft.Say(
                Messages.NidKeyAtTier1(Phrase.List(advice.Select(part => NidCategory.Lowered(draft.Words.Key(part.Source))).Distinct())),
                trees.Count == 0 ? null : Messages.NidDecisionTree(Phrase.List(trees)));
            draft.QuoteOrPrompt(Topics.Tier, section, Messages.NidAskTier);
        }
        else
        {
            draft.Quote(draft.Statements.On(Topics.Tier, section));
        }
    }

    /// <summary>The references that the rows of the input give, in all years.</summary>
    private void Sources()
    {
        var rows = workings.Leaves.Where(used => used.Leaf.Origin == Origin.Activity).Select(used => used.Leaf.Place)
            .Concat(section.Estimates.Where(estimate => estimate.HasCo2ET).Select(estimate => estimate.Place))
            .Where(place => place is { HasRow: true } && Schema.Find(place.Table) is { Order: > 0 })
            .DistinctBy(place => (place.Table, place.Row))
            .ToLookup(place => place.Table, place => draft.Statements.Reference(place));
        foreach (var table in rows)
        {
            var cited = table.Where(reference => reference.Length > 0).Distinct().ToList();
            if (cited.Count > 0)
            {
                draft.Say(Messages.NidSourcesOf(
                    NidCategory.Lowered(draft.Words.Key(table.Key)), References.Few(cited)));
            }
        }

        if (rows.Where(table => table.Contains("")).Select(table => table.Key).ToList() is { Count: > 0 } uncited)
        {
            draft.Prompt(Messages.NidAskSources(Phrase.List(uncited)));
        }
    }

    private void Factors()
    {
        var factors = new FactorTable(draft, section, workings);
        if (factors.Table() is not { } table)
        {
            return;
        }

        var (national, defaults) = (factors.Named(leaf => leaf.Origin == Origin.National), factors.Named(leaf => leaf.Origin == Origin.Default));
        draft.Say(
            Messages.NidFactorsIntro(table.Caption),
            national.IsEmpty ? (defaults.IsEmpty ? null : Messages.NidFactorsAllDefault)
            : defaults.IsEmpty ? Messages.NidFactorsAllNational
            : Messages.NidFactorsSomeNational(national));
        draft.Add(table);
        if (factors.Named(leaf => leaf is { Origin: Origin.National, Reference: "" }) is { IsEmpty: false } uncited)
        {
            draft.Prompt(Messages.NidAskFactorSources(uncited));
        }

        if (factors.Named(FactorTable.IsUnconfirmed) is { IsEmpty: false } unconfirmed)
        {
            draft.Prompt(Messages.NidAskUnconfirmed(unconfirmed));
        }
    }
}
