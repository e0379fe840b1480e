using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Projections;

/// <summary>Applies rules to the rows of one projected year.</summary>
internal sealed class Changes(FutureYear future, FactorsInUse inUse)
{
    private readonly HerdManure manure = new(future, inUse);

    public void Apply(ScenarioRule rule)
    {
        switch (rule.Table.Name, rule.Column)
        {
            case ("manure", "share_percent"):
                manure.SetsFor(rule).ForEach(set => Sets.MakeRoom(future, rule, set));
                break;
            case ("herd_structure", "share_percent"):
                SplitHerds().ForEach(parts => Sets.MakeRoom(future, rule, parts, Columns.Head));
                break;
            case ("land", "area_ha"):
                Strata().ForEach(stratum => Sets.MakeRoom(future, rule, stratum));
                break;
            case ("livestock", "head" or "produced") when !rule.IsRelative:
                ChangeCounts(rule);
                break;
            default:
                RowsOf(rule).ForEach(row => ChangeRow(rule, row));
                break;
        }
    }

    private List<FutureRow> RowsOf(ScenarioRule rule) => (rule.Table.Name switch
    {
        "factors" => future.OfActivity().Where(row => inUse.IsUsedIn(row.Table, rule.Column)
            || row[rule.Column] is not null),
        "manure" or "herd_structure" => future.In(Schema.Livestock),
        "fertilisers" when rule.IsOfFactor => future.OfActivity().Where(
            row => row.Scope.Key(Columns.Product) is not null && inUse.Of(row.Template, rule.Column).Any()),
        _ => future.In(rule.Table),
    }).Where(row =>
        rule.Selects(row.Scope, Selectors.ManureSystem, SourceIsOpen(row) ? Selectors.Source : null)).ToList();

    /// <summary>Herds and crops are sources of nitrogen too, though their rows do not say so.</summary>
    private static bool SourceIsOpen(FutureRow row) => row.Table != Schema.Nitrogen;

    /// <summary>An amount is added to a count once, however many parts the count was split into.</summary>
    private void ChangeCounts(ScenarioRule rule)
    {
        var (rows, split) = (RowsOf(rule), SplitHerds());
        split.ForEach(parts => Sets.ChangeSum(future, rule, [.. parts.Intersect(rows)]));
        rows.Except(split.SelectMany(parts => parts)).ToList().ForEach(row => ChangeRow(rule, row));
    }

    private void ChangeRow(ScenarioRule rule, FutureRow row)
    {
        var uses = inUse.Of(row.Template, rule.Column).ToList();
        if (SourceIsOpen(row) && rule.KeysOf(Selectors.Source) is { } sources)
        {
            var isOfSource = uses.ToLookup(use => sources.Contains(use.SourceKey));
            if (isOfSource.Count > 1)
            {
                future.Fail(rule, Messages.ScenarioSourcesShareFactor(rule.Column, row.Scope.Subject));
            }

            if (isOfSource.Count > 1 || !isOfSource.Contains(true))
            {
                return;
            }
        }

        var isBySystem = rule.KeysOf(Selectors.ManureSystem) is not null || rule.Table == Schema.Manure
            || uses.Exists(use => use.KeysOf(Selectors.ManureSystem) is not null || use.Source?.Table == Schema.Manure);
        if (isBySystem && row.Table == Schema.Livestock)
        {
            manure.Of(row.Template, rule).Where(system => rule.Selects(system.Scope, Selectors.Source)).ToList()
                .ForEach(system => ChangeSystem(rule, system, uses));
        }
        else if (!isBySystem && !ChangeCell(rule, row, OneOf(rule, row, uses))
            && row.Table.Notation(row.Template.Message) is not { Count: > 0 })
        {
            Leave(rule, row.Scope.Subject);
        }
    }

    /// <summary>
    /// A system that is new to its herd has no factor in use, so it starts from the one that would serve.
    /// </summary>
    private void ChangeSystem(ScenarioRule rule, FutureRow system, List<FactorsInUse.Use> ofHerd)
    {
        var key = system.Scope.Key(Selectors.ManureSystem)!;
        var own = ofHerd.FindAll(use => use.KeysOf(Selectors.ManureSystem)?.Contains(key) == true);
        Quantity? LookUp(CellSource cells) => Catalogue.Parameters.TryGetValue(rule.Column, out var factor)
            ? system.Scope.Recording(cells.IsRecorded).Quiet().FindFactor(factor)
            : null;
        var before =
            OneOf(rule, system, own.Count > 0 ? own : ofHerd.FindAll(use => use.KeysOf(Selectors.ManureSystem) is null))
            ?? (system.IsNew && LookUp(default) is not null ? new(cells => LookUp(cells)!.Value) : null);
        if (!ChangeCell(rule, system, before) && key != "pasture" && ofHerd.Count > 0)
        {
            Leave(rule, Sources.Path(system.Scope.Subject, key));
        }
    }

    /// <summary>The one value that a row takes for a factor; null if it takes none, or gives its own.</summary>
    private Formula? OneOf(ScenarioRule rule, FutureRow row, List<FactorsInUse.Use> uses)
    {
        if (uses.Count == 0 || row[rule.Column] is not null || !TakesFactors(row.Table))
        {
            return null;
        }

        if (uses.Exists(use => use.Leaf.Value != uses[0].Leaf.Value))
        {
            future.Fail(rule, Messages.ScenarioFactorVaries(rule.Column, row.Scope.Subject));
        }

        return uses[0].AsFormula(future.Draft.Given);
    }

    /// <param name="taken">What serves if the row has no such cell.</param>
    /// <returns>Whether the row has such a figure.</returns>
    private bool ChangeCell(ScenarioRule rule, FutureRow row, Formula? taken)
    {
        var cells = (rule.IsRelative ? row.Table.Alternatives(rule.Column) : [rule.Column])
            .Select(column => (Column: column, Before: row[column] ?? (column == rule.Column ? taken : null)))
            .Where(cell => cell.Before is not null).ToList();
        rule.HasServed |= cells.Count > 0;
        foreach (var (column, before) in rule.ActsIn(future.Year) ? cells : [])
        {
            future.Set(row, column, new(source => rule.Apply(before!.In(source), source, future.Year)), rule);
        }

        return cells.Count > 0;
    }

    private void Leave(ScenarioRule rule, string subject) => future.Draft.Problems.Add(
        Severity.Warning, rule.Row.Place(Columns.Column), Messages.ScenarioLeavesRows(rule.Column), subject);

    private List<List<FutureRow>> Strata() =>
    [
        .. future.In(Schema.Land)
            .GroupBy(
                row => (row.Template.Province, row.Scope.Key(Selectors.ClimateZone), row.Scope.Key(Selectors.Soil)))
            .Select(stratum => stratum.ToList()),
    ];

    private static bool TakesFactors(TableSchema table) => table.Descriptor.FindFieldByName("factors") is not null;

    /// <summary>The parts of each count that <c>herd_structure</c> has split.</summary>
    private List<List<FutureRow>> SplitHerds() =>
    [
        .. from herd in future.In(Schema.Livestock)
           let name = herd.Template.Name
           let part = future.Draft.Inventory.HerdStructure.Where(part => part.Animal == herd.Template.MainKey
                   && (part.Name.Length == 0 || $"/{name}".EndsWith($"/{part.Name}", StringComparison.Ordinal)))
               .MaxBy(part => part.Name.Length)
           where part is not null
           group herd by (part.Of, herd.Template.Province, name[..^part.Name.Length].TrimEnd('/')) into parts
           select parts.ToList(),
    ];
}
