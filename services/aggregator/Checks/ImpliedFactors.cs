using Google.Protobuf;
using Mizan.Aggregator.Comparison;
using Mizan.Aggregator.Gaps;
using Mizan.Aggregator.Uncertainty;

namespace Mizan.Aggregator.Checks;

/// <summary>
/// Sets the implied factors of herds and rice against the defaults, by working the same activity out again at Tier 1.
/// Subcategories are added first, since a default is for a whole species, calves and all.
/// </summary>
internal static class ImpliedFactors
{
    private const double Rounding = 1e-9;

    private static readonly string[] Tables = ["livestock", "manure", "rice", "herd_structure"];
    private static readonly string[] Activity = ["head", "produced", "days_alive", "days", "share_percent"];

    /// <summary>The same herds, manure systems and rice fields, with no national factor and no Tier 2 column.</summary>
    public static Inventory AtTier1(Inventory inventory, InventoryResult result)
    {
        var plain = new Inventory
        {
            Settings = new Settings(inventory.Settings ?? new Settings()) { Years = YearList.Format(result.Years) },
            Livestock = { inventory.Livestock.Clone() },
            Manure = { inventory.Manure.Clone() },
            Rice = { inventory.Rice.Clone() },
            HerdStructure = { inventory.HerdStructure.Clone() },
            Provinces = { inventory.Provinces },
            Gaps = { inventory.Gaps.Where(gap => Tables.Contains(gap.Table)) },
        };
        foreach (var table in Tables.Select(name => Schema.Find(name)!))
        {
            foreach (IMessage row in table.RowsIn(plain))
            {
                table.Factors(row)!.Clear();
                table.NumberColumns(row).Except(Activity).Where(_ => row is not RiceRow).ToList()
                    .ForEach(column => table.Find(column)!.Set(row, number: null));
            }
        }

        return plain;
    }

    public static bool AreOwn(InventoryResult result) =>
        result.Estimates.Any(estimate => estimate.Tier == 2 && Tables.Contains(estimate.Place?.Table));

    /// <param name="defaults">The result of <see cref="AtTier1"/>, with its derivation.</param>
    public static void Check(InventoryResult result, InventoryResult defaults, ProblemList findings)
    {
        var twins =
            ResultChecks.BySource(defaults.Estimates.Where(estimate => estimate.Category is not ("3.C.4" or "3.C.5")));
        foreach (var source in ResultChecks.BySource(
            result.Estimates.Where(estimate => Tables.Contains(estimate.Place?.Table))))
        {
            var outside = source.GroupBy(estimate => estimate.Year)
                .Select(own => Compare([.. own], [.. twins[source.Key].Where(twin => twin.Year == own.Key)],
                    defaults.Derivation))
                .OfType<Departure>().ToList();
            if (outside.MaxBy(departure => Math.Abs(departure.Ratio - 1)) is { } farthest)
            {
                var (ratio, low, high) = (Rounded(farthest.Ratio), Rounded(farthest.Low), Rounded(farthest.High));
                findings.Finding(farthest.Estimate.Place,
                    Messages.ImpliedFactorRange(source.Key.Gas, source.Key.Category, ratio, low, high),
                    source.Key.Source, outside.Select(departure => departure.Estimate.Year));
            }
        }
    }

    private static Departure? Compare(List<Estimate> own, List<Estimate> twins, Derivation derivation)
    {
        var plain = twins.Sum(estimate => estimate.EmissionsT);
        if (plain <= 0 || own.Count != twins.Count || !own.Concat(twins).All(estimate => estimate.HasEmissionsT)
            || own.TrueForAll(estimate => estimate.Tier == 1))
        {
            return null;
        }

        var factors = Sensitivity.Of(derivation, twins.Select(estimate => estimate.Node)).Slopes
            .FindAll(slope => slope.Leaf is { Origin: Origin.Default, HasLow: true, ShareGroup: "" });

        // Independent factors multiply, so their reaches add in squares on a logarithmic scale.
        double Reach(Func<double, double, double> side) => Propagation.Combine(
            from slope in factors
            let effect = side(slope.PerUnit * (slope.Leaf.Low - slope.Leaf.Value),
                slope.PerUnit * (slope.Leaf.High - slope.Leaf.Value))
            select Math.Log(Math.Max(0, 1 + (effect / plain))));

        var departure = new Departure(own.First(estimate => estimate.Tier > 1),
            own.Sum(estimate => estimate.EmissionsT) / plain,
            Math.Exp(-Reach(Math.Min)), Math.Exp(Reach(Math.Max)));
        return factors.Count > 0
            && (departure.Ratio < departure.Low - Rounding || departure.Ratio > departure.High + Rounding)
            ? departure
            : null;
    }

    /// <summary>A computed figure, to the three digits that a reader needs.</summary>
    private static double Rounded(double value) => SignificantDigits.Round(value, 3);

    private sealed record Departure(Estimate Estimate, double Ratio, double Low, double High);
}
