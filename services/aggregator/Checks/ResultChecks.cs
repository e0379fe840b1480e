using Mizan.Aggregator.KeyCategories;

namespace Mizan.Aggregator.Checks;

/// <summary>Checks that need the whole compiled inventory.</summary>
internal sealed class ResultChecks(InventoryResult result, ProblemList findings)
{
    private static readonly double MostUnaccounted = QualityCheck.Limit("nitrogen-balance");
    private const int CategoryLevels = 3;

    private static readonly string[] Agriculture =
        ["3.A.1", "3.A.2", "3.B.2", "3.C.1", "3.C.2", "3.C.3", "3.C.4", "3.C.5", "3.C.7"];
    private static readonly string[] NotInGpg2000 = ["3.B.2", "3.C.2", "3.C.3"];

    /// <summary>The estimates of each animal, N source or pool of a category.</summary>
    public static ILookup<(string Category, string Gas,
        string Source), Estimate> BySource(IEnumerable<Estimate> estimates) =>
        estimates.ToLookup(estimate =>
            (string.Join('.', estimate.Category.Split('.').Take(CategoryLevels)), estimate.Gas,
                InventoryKeyCategories.SubcategoryOf(estimate)));

    public void Run()
    {
        CheckNitrogen();
        CheckTiers();
        CheckKeyCategories();
        ListWhatIsLeftOut();
    }

    private void CheckNitrogen()
    {
        foreach (var balance in result.NitrogenBalances)
        {
            var entering = balance.ExcretedKg + balance.BeddingKg + balance.CodigestateKg;
            var leaving = balance.PastureKg + balance.BurnedDungKg + balance.LostKg + balance.AvailableKg;
            if (Math.Abs(entering - leaving) > entering * MostUnaccounted)
            {
                findings.Finding(Places.Of("manure"), Messages.NitrogenBalance(Math.Round(leaving / entering * 100, 1)),
                    "", balance.Year);
            }
        }
    }

    private void CheckTiers()
    {
        foreach (var source in BySource(
            result.Estimates.Where(estimate => estimate is { HasCo2ET: true, Co2ET: not 0, Tier: > 0 })))
        {
            var years = source.GroupBy(estimate => estimate.Year)
                .Select(year => (Year: year.Key,
                    Tiers: string.Join('+', year.Select(estimate => estimate.Tier).Distinct().Order()),
                    year.Last().Place)).ToList();
            foreach (var (earlier, later) in years.Zip(years.Skip(1))
                .Where(pair => pair.First.Tiers != pair.Second.Tiers))
            {
                findings.Finding(later.Place,
                    Messages.TierChange(source.Key.Gas, source.Key.Category, earlier.Tiers, earlier.Year, later.Tiers,
                        later.Year),
                    source.Key.Source, later.Year);
            }
        }
    }

    // The key rows of agriculture alone are not the nation's, so they bind no one.
    private void CheckKeyCategories()
    {
        var sources =
            BySource(result.Estimates.Where(estimate => estimate.Year == result.Years[^1] && estimate.Tier == 1));
        foreach (var advice in result.KeyCategories.Subsets.Count == 0 ? result.KeyCategories.Advice : [])
        {
            var place = sources.Where(source => source.Key.Gas == advice.Gas && source.Key.Source == advice.Source)
                .SelectMany(source => source)
                .FirstOrDefault(estimate => Categories.Within(estimate.Category, advice.Category))?.Place;
            findings.Finding(place, Messages.KeyCategoryTier(advice.Gas, advice.Category), advice.Source);
        }
    }

    private void ListWhatIsLeftOut()
    {
        var present = result.Estimates.Select(estimate => estimate.Category).ToHashSet();
        var absent = Agriculture.Except(result.Edition == Edition.Gpg2000.Key ? NotInGpg2000 : [])
            .Where(code => !present.Any(other => Categories.Within(other, code) || Categories.Within(code, other)))
            .ToList();
        if (absent.Count > 0)
        {
            findings.Assume(null, Messages.CategoriesWithoutRows(absent));
        }
    }
}
