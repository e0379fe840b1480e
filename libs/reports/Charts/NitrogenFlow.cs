using Mizan.Reports.Html;

namespace Mizan.Reports.Charts;

/// <summary>Where nitrogen stands: at its start (stage 0), on its way (1), or at its end (2).</summary>
internal sealed record Pool(string Name, int Stage, double Tonnes);

internal sealed record Link(Pool From, Pool To, double Tonnes);

/// <summary>
/// A year's manure nitrogen, in tonnes: the balance of the herds, followed through the soils' estimates for the same
/// herds.
/// </summary>
internal sealed record NitrogenFlow(IReadOnlyList<Pool> Pools, IReadOnlyList<Link> Links)
{
    /// <summary>Null if no herd's nitrogen is known in that year.</summary>
    public static NitrogenFlow? Of(InventoryResult result, int year, Wording words)
    {
        if (result.NitrogenBalances.FirstOrDefault(balance => balance.Year == year) is not { ExcretedKg: > 0 } balance)
        {
            return null;
        }

        var fromHerds = result.Estimates.Where(estimate => estimate.Year == year)
            .SelectMany(estimate => estimate.Parts.Count > 0 ? estimate.Parts : [estimate])
            .Where(estimate => estimate.Place?.Table == "livestock").ToList();
        var (applied, grazed) = (OnLand(fromHerds, "manure"), OnLand(fromHerds, "pasture"));

        // Each loss in storage has its own factor, so together they may come to more than the whole loss.
        var managedKg = balance.LostKg + balance.AvailableKg;
        var otherKg = Math.Max(0, balance.LostKg - balance.VolatilisedKg - balance.DirectN2ONKg - balance.LeachedKg);
        var (airKg, waterKg) = (balance.VolatilisedKg + balance.DirectN2ONKg + applied.AirKg,
            balance.LeachedKg + applied.WaterKg);
        var (managedRestKg, grazedRestKg) = (managedKg - airKg - waterKg - otherKg,
            balance.PastureKg - grazed.AirKg - grazed.WaterKg);

        var pools = new List<Pool>();
        Pool Add(Message name, int stage, double kg)
        {
            pools.Add(new Pool(words.Text(name), stage, kg / Units.KgPerTonne));
            return pools[^1];
        }

        var bedding = Add(Messages.Bedding, 0, balance.BeddingKg);
        var excreted = Add(Messages.Excreted, 0, balance.ExcretedKg);
        var managed = Add(Messages.ManagedManure, 1, managedKg);
        var pasture = Add(Messages.OnPasture, 1, balance.PastureKg);
        var burned = Add(Messages.BurnedForFuel, 1, balance.BurnedDungKg);
        var unallocated = Add(Messages.InNoSystem, 1, balance.UnallocatedKg);
        var other = Add(Messages.OtherStorageLoss, 2, otherKg);
        var air = Add(Messages.Air, 2, airKg + grazed.AirKg);
        var water = Add(Messages.Water, 2, waterKg + grazed.WaterKg);
        var soil = Add(Messages.Soil, 2, managedRestKg + grazedRestKg);
        (Pool From, Pool To, double Kg)[] flows =
        [
            (bedding, managed, balance.BeddingKg), (excreted, managed, managedKg - balance.BeddingKg),
            (excreted, pasture, balance.PastureKg),
            (excreted, burned, balance.BurnedDungKg), (excreted, unallocated, balance.UnallocatedKg),
            (managed, other, otherKg), (managed, air, airKg), (managed, water, waterKg), (managed, soil, managedRestKg),
            (pasture, air, grazed.AirKg), (pasture, water, grazed.WaterKg), (pasture, soil, grazedRestKg),
        ];

        // What rounding leaves over is no flow.
        var least = balance.ExcretedKg * 1e-9;
        return new(pools, [.. flows.Where(flow => Math.Abs(flow.Kg) > least)
            .Select(flow => new Link(flow.From, flow.To, flow.Kg / Units.KgPerTonne))]);
    }

    /// <summary>The activity of an indirect estimate is the nitrogen that takes its path, in tonnes.</summary>
    private static (double AirKg, double WaterKg) OnLand(List<Estimate> estimates, string source)
    {
        var own = estimates.FindAll(estimate => estimate.SourceKey == source);
        double Path(Pathway pathway) => own
            .Where(estimate => estimate.Category == "3.C.5" && estimate.Pathway == pathway)
            .Sum(estimate => estimate.Activity?.Value ?? 0);
        var direct = own.Where(estimate => estimate.Category == "3.C.4")
            .Sum(estimate => estimate.EmissionsT) / Units.N2OPerN;
        return ((direct + Path(Pathway.Volatilised)) * Units.KgPerTonne, Path(Pathway.Leached) * Units.KgPerTonne);
    }
}
