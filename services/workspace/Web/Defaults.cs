using Google.Protobuf;
using Mizan.Tables.Grids;
using Mizan.Workspace.Keeping;

namespace Mizan.Workspace.Web;

/// <summary>A value that serves where a cell is empty, and where it comes from.</summary>
internal sealed record Served(string Value, string Source);

/// <summary>
/// The factors that serve each row of a table, by row id and column. They are read from the derivation, so the grid
/// shows what the calculation took, and nothing where a factor plays no part.
/// </summary>
internal static class Defaults
{
    public static async Task<Dictionary<string, Dictionary<string, Served>>> OfAsync(Visit visit, TableSchema table)
    {
        if (table == Schema.Factors)
        {
            return OfFactors(visit.Saved.Tables, visit.Language);
        }

        // A row with an error would keep all the others from being worked out.
        var tables = visit.Saved.Tables;
        var faulty = (await visit.Keeper.JudgeAsync(tables, withChecks: false)).Problems.Where(Verdict.IsError)
            .Select(problem => tables.RowAt(problem.Place)).OfType<SavedRow>()
            .Where(row => row.Table != Schema.Settings)
            .ToLookup(row => row.Table, row => row.Id);
        var sound = faulty.Aggregate(tables,
            (left, rows) => left.With(rows.Key, [.. left[rows.Key].ExceptBy(rows, row => row.Id)]));
        var request = new CompileRequest
        {
            Inventory = sound.ToInventory(),
            View = View.WithoutFigures,
            DerivationYears = { YearList.Parse(visit.Years) ?? [] },
        };
        try
        {
            var result = (await visit.Inventories.CompileAsync(request, cancellationToken: visit.Cancellation)).Result;
            return result.Estimates.SelectMany(estimate => estimate.Parts.Count > 0 ? estimate.Parts : [estimate])
                .Where(estimate => estimate.HasNode && estimate.Place?.Table == table.Name
                    && sound.RowAt(estimate.Place) is not null)
                .GroupBy(estimate => sound.RowAt(estimate.Place)!.Id, estimate => estimate.Node)
                .ToDictionary(row => row.Key, row => Below(result.Derivation, row, table, visit.Language));
        }
        catch (Grpc.Core.RpcException refused) when (refused.StatusCode == Grpc.Core.StatusCode.InvalidArgument)
        {
            return [];
        }
    }

    /// <summary>
    /// A factor that takes several values within one row, as one for each manure system does, has none.
    /// </summary>
    private static Dictionary<string, Served> Below(Derivation derivation, IEnumerable<int> tops, TableSchema table,
        Language language)
    {
        var (seen, waiting) = (new HashSet<int>(tops), new Stack<int>(tops));
        while (waiting.TryPop(out var node))
        {
            derivation.Operands(node).Where(seen.Add).ToList().ForEach(waiting.Push);
        }

        return seen.Select(derivation.LeafAt).OfType<Leaf>()
            .Where(leaf => leaf.Origin != Origin.Activity && leaf.Place?.Table != table.Name)
            .GroupBy(leaf => leaf.Name).Where(alike => alike.DistinctBy(leaf => leaf.Value).Count() == 1)
            .ToDictionary(alike => alike.Key,
                alike => Describe(alike.First().Value, alike.First().Origin, alike.First().Reference, language));
    }

    /// <summary>In the table of national factors: the default that each row takes the place of.</summary>
    private static Dictionary<string, Dictionary<string, Served>> OfFactors(SavedTables tables, Language language)
    {
        var calculation = new Calculation(new Inventory { Settings = tables.Settings }, null);
        Row Checked(IMessage cells) =>
            new(calculation, Schema.Factors, new FactorRow((FactorRow)cells) { Value = 0 }, 0);

        return (
            from saved in tables[Schema.Factors]
            let parameter = Catalogue.Parameters.GetValueOrDefault(saved["parameter"])
            let row = Checked(saved.Cells)
            let entry = parameter is { SetOver: [] } && row.IsValid ? row.DefaultEntry(parameter)?.ToRow() : null
            where entry is { HasValue: true }
            select (saved.Id,
                new Dictionary<string, Served>
                {
                    ["value"] = Describe(entry.Value, Origin.Default, entry.Reference, language),
                }))
            .ToDictionary();
    }

    private static Served Describe(double value, Origin origin, string reference, Language language)
    {
        var kind = language.Text(origin == Origin.Default ? Messages.IpccDefault : Messages.NationalFactor);
        var cited = origin == Origin.Default ? language.Citation(reference) : reference;
        return new(NumberText.Write(value), reference.Length > 0 ? $"{kind} (\u2068{cited}\u2069)" : kind);
    }
}
