using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Projections;

/// <summary>Applies rules to the rows of one projected year.</summary>
internal sealed class Changes(FutureYear future, FactorsInUse inUse)
{
    private readonly HerdManure manure = new(future, inUse);

    public void Apply(ScenarioRule rule)
    {
        if (rule.Table == Schema.Manure && rule.Column == Columns.SharePercent)
        {
            manure.SetsFor(rule).ForEach(set => MakeRoom(rule, set, Columns.SharePercent));
        }
        else if (rule.Table == Schema.HerdStructure && rule.Column == Columns.SharePercent)
        {
            SplitHerds().ForEach(parts => MakeRoom(rule, parts, Columns.Head, asPercent: true));
        }
        else if (rule.Table == Schema.Land && rule.Column == Columns.AreaHa)
        {
            foreach (var stratum in future.In(Schema.Land)
                .GroupBy(row => (row.Scope.Key(Selectors.ClimateZone), row.Scope.Key(Selectors.Soil))))
            {
                MakeRoom(rule, [.. stratum], Columns.AreaHa);
            }
        }
        else
        {
            var rows = rule.Table == Schema.Factors ? future.OfActivity()
                : future.In(rule.Table == Schema.Manure || rule.Table == Schema.HerdStructure ? Schema.Livestock
                    : rule.Table);
            foreach (var row in rows.Where(row => rule.Selects(row.Scope, open: Selectors.ManureSystem)))
            {
                ChangeRow(rule, row);
            }
        }
    }

    private void ChangeRow(ScenarioRule rule, FutureRow row)
    {
        var uses = inUse.Of(row.Template, rule.Column).ToList();
        var isBySystem = rule.KeysOf(Selectors.ManureSystem) is not null || rule.Table == Schema.Manure
            || uses.Exists(use => use.KeysOf(Selectors.ManureSystem) is not null);
        if (isBySystem && row.Table == Schema.Livestock)
        {
            foreach (var system in manure.Of(row.Template, rule).Where(system => rule.Selects(system.Scope)))
            {
                var own = uses.FindAll(use => use.KeysOf(Selectors.ManureSystem)
                    ?.Contains(system.Scope.Key(Selectors.ManureSystem)) == true);
                ChangeCell(rule, system,
                    own.Count > 0 ? own : uses.FindAll(use => use.KeysOf(Selectors.ManureSystem) is null));
            }
        }
        else if (!isBySystem && !ChangeCell(rule, row, uses) && rule.Table != Schema.Factors
            && row.Table.Notation(row.Template.Message) is not { Count: > 0 })
        {
            future.Draft.Problems.Add(Severity.Warning, rule.Row.Place(Columns.Column),
                Messages.ScenarioLeavesRows(rule.Column), row.Scope.Subject);
        }
    }

    /// <returns>Whether the row has such a figure, in a cell or as a factor that it takes.</returns>
    private bool ChangeCell(ScenarioRule rule, FutureRow row, List<FactorsInUse.Use> uses)
    {
        var cells = (rule.IsRelative ? row.Table.Alternatives(rule.Column) : [rule.Column])
            .Select(column => (Column: column, Before: row[column])).Where(cell => cell.Before is not null).ToList();
        if (cells.Count == 0 && uses.DistinctBy(use => use.Leaf.Value).Count() > 1)
        {
            future.Fail(rule, Messages.ScenarioFactorVaries(rule.Column, row.Scope.Subject));
        }
        else if (cells.Count == 0 && uses.Count > 0  && TakesFactors(row.Table))
        {
            cells.Add((rule.Column, uses[0].AsFormula(future.Draft.Given)));
        }

        rule.HasServed |= cells.Count > 0;
        foreach (var (column, before) in rule.ActsIn(future.Year) ? cells : [])
        {
            future.Set(row, column, new(source => rule.Apply(before!.In(source), source, future.Year)), rule);
        }

        return cells.Count > 0;
    }

    private static bool TakesFactors(TableSchema table) => table.Descriptor.FindFieldByName("factors") is not null;

    /// <summary>
    /// Changes the members of a set that the rule selects. The others give or take room in proportion.
    /// </summary>
    /// <param name="asPercent">Whether the rule speaks of per cent of the set, while the cells hold amounts.</param>
    private void MakeRoom(ScenarioRule rule, List<FutureRow> set, string column, bool asPercent = false)
    {
        var members = set.Where(row => row[column] is not null)
            .Select(row => (Row: row, Before: row[column]!)).ToList();
        var isChosen = members.ToLookup(member => rule.Selects(member.Row.Scope));
        rule.HasServed |= isChosen.Contains(true);
        if (!isChosen.Contains(true) || !rule.ActsIn(future.Year))
        {
            return;
        }

        static Formula Sum(IEnumerable<Formula> terms) =>
            new(cells => Quantity.Sum(terms.Select(term => term.In(cells))));
        var (whole, rest) = (Sum(members.Select(one => one.Before)), Sum(isChosen[false].Select(one => one.Before)));
        var changed = isChosen[true].Select(one => (one.Row, After: new Formula(cells => asPercent && whole.Value > 0
            ? rule.Apply(one.Before.In(cells) / whole.In(cells) * 100, cells, future.Year) * whole.In(cells) / 100
            : asPercent ? one.Before.In(cells) : rule.Apply(one.Before.In(cells), cells, future.Year)))).ToList();
        var taken = Sum(changed.Select(one => one.After));
        var (room, rounding) = (whole.Value - taken.Value, 1e-9 * whole.Value);
        if (room < -rounding || (rest.Value == 0 && room > rounding))
        {
            future.Fail(rule, Messages.ScenarioSharesImpossible(future.Year, changed[0].Row.Scope.Subject,
                100 * taken.Value / whole.Value));
            return;
        }

        changed.ForEach(one => future.Set(one.Row, column, one.After, rule));
        foreach (var (row, before) in isChosen[false].Where(one => one.Before.Value > 0))
        {
            future.Set(row, column, new(
                cells => before.In(cells) * Quantity.Max(whole.In(cells) - taken.In(cells), 0) / rest.In(cells)), rule);
        }
    }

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
