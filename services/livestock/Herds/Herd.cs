using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>A row of <c>livestock</c>: the one characterisation that feeds all its sources.</summary>
internal sealed class Herd
{
    private readonly string? cattleClass;
    private HerdPart[]? members;

    public Herd(Row row, ManureSets sets, MonthlyClimate climate)
    {
        (Row, Climate) = (row, climate);
        Animal = Animal.Of(row.Key(Selectors.Animal)!);
        Source = new SourcePath(row.Subject, Animal.Key, row.Name);
        Population = ReadPopulation(row);
        cattleClass = Animal.IsCattle ? row.Key(Selectors.CattleClass) : null;
        ManureRows = sets.Serving(row.Year, Animal.Key, row.Name, row.Province);
        Whole = new HerdPart(this, new Lookup(Row), 1);
        Diet = Population.IsKnown ? Diet.Of(row, Animal) : null;
    }

    public Row Row { get; }

    public MonthlyClimate Climate { get; }

    public Animal Animal { get; }

    /// <summary>The animal and the row's name, as a path.</summary>
    public SourcePath Source { get; }

    /// <summary>The average over the whole year. It is unknown if the row has a notation key.</summary>
    public Quantity Population { get; }

    /// <summary>The set of <c>manure</c> rows that serves it, if any.</summary>
    public List<Row>? ManureRows { get; }

    /// <summary>Null on a Tier 1 row.</summary>
    public Diet? Diet { get; }

    public HerdPart Whole { get; }

    /// <summary>The members of an undivided herd, for trial look-ups that say nothing to the user.</summary>
    public IEnumerable<HerdPart> TrialMembers => MembersIn(Row.Quiet());

    /// <summary>
    /// What a source is worked out for: the whole herd; or its members, if they can be estimated and it cannot.
    /// </summary>
    public HerdPart[] PartsFor(Func<HerdPart, bool> canEstimate)
    {
        if (Animal.Members.Length == 0 || canEstimate(new HerdPart(this, new Lookup(Row.Quiet()), 1))
            || !TrialMembers.Any(canEstimate))
        {
            return [Whole];
        }

        var shares =
            Animal.Members.Select(member => FormattableString.Invariant($"{member.Share * 100:0.#}% {member.Key}"));
        Row.Assume(Messages.HerdSplitIntoMembers(Animal.Key, shares));
        return members ??= [.. MembersIn(Row)];
    }

    /// <summary>Reports one of the herd's sources, with the population as its activity.</summary>
    public Estimate? Report(string category, string gas, Quantity tonnes) => Row.Report(category, Source, gas, tonnes)
        ?.WithActivity("N", Population, Measures.Head,
            gas == Gases.Methane ? Measures.MethanePerHead : "kg N2O/head/yr")
        .WithFigure(Symbols.CattleClass, cattleClass is null ? (Quantity?)null : Figures.Whole, cattleClass ?? "");

    public static Quantity ReadPopulation(Scope row)
    {
        if (row.Cell(Columns.Head) is { } head)
        {
            return row.Cell(Columns.Days) is { } days ? Equations.Population.FromSeason(head, days) : head;
        }

        // A notation key in `produced` needs no `days_alive`.
        var produced = row.Cell(Columns.Produced)!.Value;
        return row.Cell(Columns.DaysAlive) is { } alive
            ? Equations.Population.FromProduction(produced, alive) : produced;
    }

    private IEnumerable<HerdPart> MembersIn(Scope scope) =>
        Animal.Members.Select(member => new HerdPart(this, new Lookup(scope, member.Key), member.Share));
}
