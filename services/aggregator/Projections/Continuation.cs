using Mizan.Aggregator.Gaps;
using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Projections;

/// <summary>Continues an inventory past its latest year, under some rows of <c>scenarios</c>.</summary>
/// <param name="chosen">The places of those rows in the table, in the order in which they apply.</param>
internal sealed class Continuation(Horizon horizon, IReadOnlyList<int> chosen, FactorsInUse inUse)
{
    private static readonly TableSchema[] DatedQualifiers =
        [Schema.Manure, Schema.Factors, Schema.Uncertainty, Schema.Climate];

    /// <summary>
    /// Fertiliser is continued while it is still a product, so that its nitrogen and its urea move together. All else
    /// is continued last, once gaps are filled and herds are split.
    /// </summary>
    public PrepareStep[] Steps =>
    [
        .. Preparation.Steps.SelectMany(IEnumerable<PrepareStep> (step) => step == Filling.OfStatistics
            ? [step, OfProducts] : [step]),
        OfTheRest,
    ];

    private Draft OfProducts(Inventory given, Calculation calculation) =>
        Continue(new Draft(given, calculation), table => table == Schema.Fertilisers);

    private Draft OfTheRest(Inventory given, Calculation calculation)
    {
        var draft = Continue(new Draft(given, calculation), table => table != Schema.Fertilisers);
        draft.Inventory.Settings.Years = YearList.Format(horizon.Future.Prepend(horizon.Latest));
        return draft;
    }

    private Draft Continue(Draft draft, Func<TableSchema, bool> isWanted)
    {
        var rules = chosen.Select(index => (Row: draft.Inventory.Scenarios[index], Index: index))
            .Where(one => isWanted(Schema.Find(one.Row.Table) is { } table && table.Find(one.Row.Column) is not null
                ? table
                : Schema.Scenarios))
            .Select(one => ScenarioRule.Read(draft.Given, one.Row, one.Index, horizon)).OfType<ScenarioRule>().ToList();
        var rows = Schema.Tables.Where(table => isWanted(table) && IsContinued(table))
            .SelectMany(table => Kept(draft, table)).ToLookup(row => row.Year);
        foreach (var year in horizon.Future)
        {
            var future = new FutureYear(draft, year, rows[horizon.Latest], rows[year]);
            var changes = new Changes(future, inUse);
            rules.ForEach(changes.Apply);
            future.Finish(horizon.Latest);
        }

        foreach (var rule in rules)
        {
            var missesLand = rule.IsOfFactor && inUse.IsUsedByLand(rule.Column)
                && (rule.Table == Schema.Factors || rule.Table.Spec.Kind == TableKind.History);
            if (!rule.HasServed)
            {
                rule.Row.Error(missesLand
                    ? Messages.ScenarioLeavesLand(rule.Column)
                    : Messages.ScenarioSelectsNoRow(rule.Table.Name, rule.Column, horizon.Latest));
            }
            else if (missesLand)
            {
                rule.Row.Warn(Messages.ScenarioLeavesLand(rule.Column));
            }
        }

        if (rows[horizon.Latest].Any(row => row.Table == Schema.Conversions))
        {
            draft.Problems.Assume(Places.Of(Schema.Conversions.Name), Messages.ConversionsGoOn(horizon.Latest));
        }

        draft.Check(Schema.Scenarios);
        return draft;
    }

    private static bool IsContinued(TableSchema table) =>
        table.Spec.Kind is TableKind.Activity or TableKind.History || DatedQualifiers.Contains(table);

    /// <summary>The rows of the latest year, which are repeated, and those that a future year has already.</summary>
    private List<Row> Kept(Draft draft, TableSchema table)
    {
        var all = draft.Given.AllRows(table);
        if (table.Spec.Kind == TableKind.History)
        {
            // Land keeps its history: a parcel stays in its class, and later dates that are given stand as they are.
            var dated = all.Where(row => row.Key(Selectors.Parcel) is null).ToList();
            return dated.Exists(row => row.Year > horizon.Latest)
                ? dated.FindAll(row => row.Year > horizon.Latest)
                : dated.FindAll(row => row.Year == horizon.Latest);
        }

        // Only the carbon of soil cells rests on the activity of earlier years.
        var needsPast = table.Spec.Kind != TableKind.Activity || table == Schema.Fertilisers
            || draft.Inventory.SoilCells.Count > 0;
        var kept = new List<Row>();
        foreach (var row in all)
        {
            var isProduct = table != Schema.Fertilisers && table.KeyIn(row.Message, Columns.Product) is not null;
            if (row.Year > horizon.Latest ? !isProduct : row.Year < horizon.Latest && !needsPast)
            {
                draft.Remove(table, row.Index);
                if (table.Spec.Kind == TableKind.Qualifier)
                {
                    draft.Problems.Add(Severity.Warning, Places.Of(table.Name),
                        Messages.LaterRowsNotProjected(table.Name), year: row.Year);
                }
            }
            else if (isProduct ? row.Year > horizon.Latest : row.Year == horizon.Latest)
            {
                kept.Add(row);
            }
        }

        return kept;
    }
}
