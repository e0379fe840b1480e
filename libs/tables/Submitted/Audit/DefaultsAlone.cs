using Mizan.Tables.Grids;

namespace Mizan.Tables.Submitted;

/// <summary>
/// A Party's agriculture from its activity data and the IPCC's defaults, with none of its own factors.
/// </summary>
internal sealed class DefaultsAlone
{
    // The annual mean above which the IPCC calls a climate tropical (2006 V4 Figure 3A.5.2).
    private const double TropicalCelsius = 18;

    // The climates of Table 3.B(a), in the whole degrees of 2006 V4 Table 10.14.
    private static readonly (string Band, double Least, double Most)[] Climates =
        [("cool", 10, 14), ("temperate", 15, 25), ("warm", 26, 28)];

    // Some editions give these rates in place of a factor for each head.
    private static readonly Dictionary<string, string> ProportionalTo = new()
    {
        [Factors.NExcretionRate] = Factors.NExcretionPerHead,
        [Factors.ManureCh4EfPerVs] = Factors.ManureCh4Ef,
    };

    private readonly YearImport import;

    public DefaultsAlone(Submission submission, string edition, string gwp)
    {
        import = PartyImport.Of([submission], new ProblemList(), Language.English)[0].Years[0];
        var inventory = import.Inventory;
        (inventory.Settings.Edition, inventory.Settings.Gwp) = (edition, gwp);
        var celsius = Countries.All.GetValueOrDefault(submission.Country)?.Number("temperature_c");
        if (celsius is not null)
        {
            inventory.Settings.Selectors[Selectors.OrganicSoilClimate] = celsius > TropicalCelsius
                ? "tropical" : "temperate";
        }

        inventory.Factors.Clear();
        inventory.Explanations.Clear();
        import.WorkedBack.Clear();
        foreach (var (row, herd) in inventory.Livestock.Zip(Herd.AllOf(submission)))
        {
            row.Factors.Clear();
            row.ClearGrossEnergyMjDay();

            // The country's mean is brought into the climate where the Party keeps most of the herd.
            var (band, least, most) = Climates.MaxBy(climate => herd[Herd.Methane][climate.Band].Number);
            if (herd[Herd.Methane][band].Number > 0)
            {
                row.Selectors[Selectors.TemperatureC] = NumberText.Write(Math.Clamp(celsius ?? least, least, most));
            }
        }

        inventory.OrganicSoils.ToList().ForEach(row => row.Factors.Clear());
        inventory.LimeUrea.ToList().ForEach(row => row.Factors.Clear());

        // A path that was copied for all sources is now left to the defaults, and must not be counted twice.
        foreach (var row in inventory.Emissions.Where(
            row => row.Category is "3.C.5" or "3.C.6" && row.Name.Split('/')[0] is "manure" or "soils"))
        {
            row.EmissionsT = 0;
        }
    }

    public CompileRequest Request => new() { Inventory = import.Inventory, DerivationYears = { import.Year } };

    public List<ComparedFigure> Figures(InventoryResult result) => new Reconciliation(import, result).Figures();

    /// <summary>The Party's factor beside the one that the defaults imply for the same activity.</summary>
    public static ImpliedFactor Beside(PartyFactor own, InventoryResult result)
    {
        var factor = new ImpliedFactor
        {
            Parameter = own.Parameter,
            Key = own.Key,
            Cell = own.Value.Address,
            Unit = own.Unit,
            Value = own.Value.Number!.Value,
        };
        var parts = result.Estimates.Where(own.Fits)
            .Select(estimate => Part(estimate, own.Parameter, result)).OfType<Default>()
            .DefaultIfEmpty(Tabled(own, result.Edition)).OfType<Default>().ToList();
        if (parts.Count > 0)
        {
            double? Mean(Func<Default, double?> figure) => parts.TrueForAll(part => figure(part) is not null)
                ? YearImport.Tidy(parts.Sum(part => part.Weight * figure(part)!.Value) / parts.Sum(part => part.Weight))
                : null;
            (factor.DefaultValue, factor.Reference) = (Mean(part => part.Value)!.Value, parts[0].Reference);
            if ((Mean(part => part.Low), Mean(part => part.High)) is ({ } low, { } high))
            {
                (factor.Low, factor.High) = (low, high);
            }

            factor.Co2ET = Math.Round((factor.Value - factor.DefaultValue) * own.Weight * 1000 * WarmingPotentials.Of(
                result.Gwp, own.Gas)!.Value, 3) + 0;
        }

        return factor;
    }

    /// <summary>The factor of one estimate, with the range of the IPCC's figure that it is in proportion to.</summary>
    private static Default? Part(Estimate estimate, string parameter, InventoryResult result)
    {
        var isExcretion = parameter == Factors.NExcretionPerHead;
        var figure = isExcretion ? estimate.Figures.FirstOrDefault(Symbols.Excretion.Names) : estimate.ImpliedFactor;
        if (figure is null || !(estimate.Activity?.Value > 0) || (!estimate.HasNode && !isExcretion))
        {
            return null;
        }

        // The nitrogen of a herd that only grazes shows in the estimates of soils, which have the same row.
        var roots = isExcretion ? result.Estimates.Where(other => estimate.Place.Equals(other.Place)) : [estimate];
        var leaves = LeavesOf(result.Derivation, roots.Where(root => root.HasNode).Select(root => root.Node))
            .Where(leaf => leaf.Value > 0 && parameter == ProportionalTo.GetValueOrDefault(leaf.Name, leaf.Name))
            .ToList();
        var hasRange = leaves.Count > 0 && leaves.TrueForAll(leaf => leaf is { HasLow: true, AssumedRange: false });
        double? End(Func<Leaf, double> end) =>
            hasRange ? figure.Value * leaves.Average(leaf => end(leaf) / leaf.Value) : null;
        return new(estimate.Activity.Value, figure.Value, End(leaf => leaf.Low), End(leaf => leaf.High),
            leaves.FirstOrDefault()?.Reference ?? "");
    }

    /// <summary>For a factor that no estimate shows: the row of the IPCC's table, where one alone fits.</summary>
    private static Default? Tabled(PartyFactor own, string edition)
    {
        string[] keys = [own.Key.ToLowerInvariant(), "agricultural_residues"];
        var fitting = Edition.Find(edition)!.Defaults(own.Parameter)
            .Where(entry => entry.Value is not null
                && entry.Selectors.All(selector => selector.Keys.Any(keys.Contains))).ToList();
        return fitting is [var only] ? new(1, only.Value!.Value, only.Low, only.High, only.Reference) : null;
    }

    private static IEnumerable<Leaf> LeavesOf(Derivation derivation, IEnumerable<int> roots)
    {
        var seen = roots.ToHashSet();
        var waiting = new Stack<int>(seen);
        while (waiting.TryPop(out var node))
        {
            derivation.Operands(node).Where(seen.Add).ToList().ForEach(waiting.Push);
        }

        return seen.Order().Select(derivation.LeafAt).OfType<Leaf>();
    }

    private sealed record Default(double Weight, double Value, double? Low, double? High, string Reference);
}
