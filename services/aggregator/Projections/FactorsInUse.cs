using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Projections;

/// <summary>
/// The factors that each row took in the latest year. Which default serves a row, if any, is known only to its sector,
/// so they are read from a derivation.
/// </summary>
internal sealed class FactorsInUse
{
    private readonly Dictionary<(string Table, string Identity), List<Use>> byRow = [];
    private readonly HashSet<(string Name, TableSchema Table)> tables = [];
    private readonly HashSet<string> ofLand = [];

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
            List<Use> uses =
            [
                .. from source in estimates.GroupBy(estimate => estimate.SourceKey, estimate => estimate.Node)
                   from leaf in LeavesBelow(result.Derivation, source)
                   where wanted.Contains(leaf.Name)
                   select new Use(leaf, RowAt(leaf.Place), source.Key),
            ];
            if (estimates.Key is { Table.Spec.Kind: TableKind.Activity } row)
            {
                found.byRow[(row.Table.Name, row.Identity)] = uses;
                uses.ForEach(use => found.tables.Add((use.Leaf.Name, row.Table)));
            }
            else
            {
                found.ofLand.UnionWith(uses.Select(use => use.Leaf.Name));
            }
        }

        return found;
    }

    public IEnumerable<Use> Of(Row row, string name) =>
        byRow.GetValueOrDefault((row.Table.Name, row.Identity))?.Where(use => use.Leaf.Name == name) ?? [];

    public bool IsUsedIn(TableSchema table, string name) => tables.Contains((name, table));

    /// <summary>Whether the history of land uses the factor. No row of a future year can change it there.</summary>
    public bool IsUsedByLand(string name) => ofLand.Contains(name);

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
    /// <param name="SourceKey">That of the estimate which it fed, such as pasture or crop_residues.</param>
    internal sealed record Use(Leaf Leaf, Row? Source, string SourceKey)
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
