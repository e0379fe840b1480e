namespace Mizan.Soils;

/// <summary>Finds a harvest that was weighed fresh, where the default dry matter is that of hay or grain.</summary>
internal static class FreshWeights
{
    private const double DryCrop = 0.8;

    // Limits of ours, in t/ha, above any national yield of hay, of grain, and of the groundnuts behind root_crops.
    private const double MostHay = 25;
    private const double MostGrain = 20;
    private const double MostGroundnuts = 8;

    /// <param name="dryYield">kg of dry matter a hectare.</param>
    public static void Check(Scope row, Quantity dryYield)
    {
        if (Harvest.IsDry(row) || row.DefaultEntry(Factors.DryMatterFraction)?.Value is not (> DryCrop and var dry)
            || row.Recording(false).UsersFactor(Factors.DryMatterFraction) is not null)
        {
            return;
        }

        var crop = row.Key(Selectors.Crop);
        var isForage = row.Key(Selectors.NFixing) == "forage" || row.Key(Selectors.PerennialForage) is not null
            || crop == "non_n_fixing_forages";
        var most = isForage || crop == "non_legume_hay" ? MostHay : crop == "root_crops" ? MostGroundnuts : MostGrain;
        if (dryYield.Value / dry / Units.KgPerTonne > most)
        {
            row.Warn(Messages.YieldLooksFresh(most, dry * 100));
        }
        else if (isForage && dryYield.Value > 0)
        {
            row.Assume(Messages.ForageTakenAsHay(dry * 100));
        }
    }
}
