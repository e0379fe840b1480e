using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Projections;

/// <summary>
/// The factors that each row took in the latest year. Which default serves a row, if any, is known only to its sector,
/// so they are read from a derivation.
/// </summary>
internal sealed class FactorsInUse
{
    private readonly Dictionary<(string Table, string Identity), List<Use>> byRow = [];

    public static async Task<FactorsInUse> FindAsync(
        Compiler compiler, Inventory inventory, int latest, CancellationToken cancellation)
    {
        var found = new FactorsInUse();
        if (inventory.Scenarios.All(row => row.Table != Schema.Manure.Name && IsMainColumn(row)))
        {
            return found;
        }

        var prepared = new Preparation(inventory, new(), Preparation.Steps, cancellation);
        var alone = new Draft(prepared.Inventory, prepared.Calculation).Inventory;
        alone.Settings.Years = YearList.Format([latest]);
        var options = new EstimateOptions { DerivationYears = { latest }, View = View.WithoutFigures };
        var result = await compiler.CompileAsync(alone, options, cancellation, steps: []);

        var wanted = inventory.Scenarios.Select(row => row.Column).Append(Factors.ManureSystemShare).ToHashSet();
        var rows = Schema.Tables.Skip(1).Where(table => table != Schema.Scenarios).ToDictionary(
            table => table.Name,
            table => new Lazy<Dictionary<int, Row>>(
                () => prepared.Calculation.AllRows(table).ToDictionary(row => row.Index)));
        Row? RowAt(Place? place) =>
            place is { HasRow: true } ? rows[place.Table].Value.GetValueOrDefault(place.Row) : null;
        foreach (var estimates in result.Estimates.Concat(result.Uncounted)
            .SelectMany(estimate => estimate.Parts.Count > 0 ? estimate.Parts.AsEnumerable() : [estimate])
            .Where(estimate => estimate.HasNode).GroupBy(estimate => RowAt(estimate.Place)))
        {
            if (estimates.Key is { } row && row.Year == latest)
            {
                found.byRow[(row.Table.Name, row.Identity)] =
                [
                    .. LeavesBelow(result.Derivation, estimates.Select(estimate => estimate.Node))
                        .Where(leaf => wanted.Contains(leaf.Name)).Select(leaf => new Use(leaf, RowAt(leaf.Place))),
                ];
            }
        }

        return found;
    }

    public IEnumerable<Use> Of(Row row, string name) =>
        byRow.GetValueOrDefault((row.Table.Name, row.Identity))?.Where(use => use.Leaf.Name == name) ?? [];

    private static bool IsMainColumn(ScenarioRow row) =>
        Schema.Find(row.Table)?.MainColumns.Any(column => column.Name == row.Column) == true;

    private static IEnumerable<Leaf> LeavesBelow(Derivation derivation, IEnumerable<int> nodes)
    {
        var (seen, waiting) = (new HashSet<int>(), new Stack<int>(nodes));
        while (waiting.TryPop(out var node))
        {
            if (derivation.LeafAt(node) is { } leaf)
            {
                yield return leaf;
            }

            foreach (var operand in derivation.Operands(node).Where(seen.Add))
            {
                waiting.Push(operand);
            }
        }
    }

    /// <param name="Source">The user's row that gave the value; null for a default.</param>
    internal sealed record Use(Leaf Leaf, Row? Source)
    {
        /// <summary>The keys for which the value holds; null if it holds for any.</summary>
        public string[]? KeysOf(string selector) => Leaf.Selectors.Split(", ").Select(pair => pair.Split('=', 2))
            .FirstOrDefault(pair => pair.Length == 2 && pair[0] == selector)?[1].Split(' ');

        /// <summary>It stays the same uncertain thing as in the baseline, so that both err together.</summary>
        public Formula AsFormula(Calculation calculation) => new(cells =>
        {
            if (!cells.IsRecorded)
            {
                return Leaf.Value;
            }

            var place = Source is null ? null : calculation.AllRows(Source.Table)
                .FirstOrDefault(row => row.Year == Source.Year && row.Identity == Source.Identity)
                ?.Place(Leaf.Place.Column);
            return calculation.Recorder!.At(
                calculation.Recorder.LeafOf(Leaf, "", () => new Leaf(Leaf) { Place = place }));
        });
    }
}
