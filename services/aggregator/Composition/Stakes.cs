using Google.Protobuf;
using Mizan.Aggregator.Gaps;

namespace Mizan.Aggregator;

/// <summary>Finds the estimates that a problem concerns, so that the largest problems can come first.</summary>
internal sealed class Stakes(Inventory inventory, InventoryResult result)
{
    private readonly Dictionary<string, ILookup<SeriesKey?, Estimate>> byTable = [];
    private readonly Dictionary<(string Table, int Row), SeriesKey?> keys = [];

    private ILookup<string, Estimate> ByAnimal => field ??= result.Estimates
        .Where(estimate => estimate.Place?.Table == Schema.Livestock.Name).ToLookup(estimate => estimate.SourceKey);

    /// <summary>Gives each warning and finding its stake, unless it has one or concerns no figure.</summary>
    public void Weigh(IEnumerable<Problem> problems)
    {
        foreach (var problem in problems.Where(
            problem => problem is { Severity: Severity.Warning or Severity.Finding, HasStakeT: false }))
        {
            var years = EstimatesOf(problem).Where(estimate => estimate.HasCo2ET).ToLookup(estimate => estimate.Year);
            var distance = years.ToLookup(
                year => problem.Years.Select(own => Math.Abs(own - year.Key)).DefaultIfEmpty().Min());
            if (distance.MinBy(like => like.Key) is { } nearest)
            {
                problem.StakeT = nearest.Max(year => year.Sum(estimate => Math.Abs(estimate.Co2ET)));
            }
        }
    }

    /// <summary>
    /// In any year: the estimates of the series that its row belongs to, or of the animal that it names.
    /// </summary>
    public IEnumerable<Estimate> EstimatesOf(Problem problem)
    {
        if (RowAt(problem.Place) is not var (table, row))
        {
            return [];
        }

        if (table.Spec.Kind == TableKind.Qualifier)
        {
            var animals = table.Find(Columns.Animal)?.Text(row)
                ?? table.Selectors(row)?.FirstOrDefault(cell => cell.Key == Columns.Animal).Value;
            return animals?.Split(' ').SelectMany(animal => ByAnimal[animal]) ?? [];
        }

        if (!byTable.TryGetValue(table.Name, out var bySeries))
        {
            byTable[table.Name] = bySeries = result.Estimates
                .SelectMany(estimate => estimate.Parts.Count > 0 ? estimate.Parts.AsEnumerable() : [estimate])
                .Where(estimate => estimate.Place?.Table == table.Name).ToLookup(estimate => KeyAt(estimate.Place));
        }

        return bySeries[KeyAt(problem.Place)];
    }

    private SeriesKey? KeyAt(Place place) => keys.TryGetValue((place.Table, place.Row), out var key) ? key
        : keys[(place.Table, place.Row)] = RowAt(place) is var (table, row) ? SeriesKey.Of(table, row) : null;

    private (TableSchema Table, IMessage Row)? RowAt(Place? place) =>
        place is { HasRow: true } && Schema.Find(place.Table) is { } table && table.RowsIn(inventory) is var rows
        && place.Row < rows.Count
            ? (table, (IMessage)rows[place.Row]!)
            : null;
}
