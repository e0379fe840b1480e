namespace Mizan.Tests.Platform;

internal static class Samples
{
    public const string SmallPath = "examples/clients/inventory.json";

    private static readonly string[] Animals = ["dairy_cattle", "other_cattle", "sheep", "goats", "camels"];

    /// <summary>A million sheep, 1,000 ha of rice and 3,000 t of urea: one row for each sector.</summary>
    public static string SmallJson { get; } = File.ReadAllText(Repository.PathOf(SmallPath));

    public static Inventory Small(string name = "Example", double sheep = 1_000_000)
    {
        var inventory = Inventory.Parser.ParseJson(SmallJson);
        (inventory.Settings.Name, inventory.Livestock[0].Head) = (name, sheep);
        return inventory;
    }

    /// <summary>Table 10.10 gives 5 kg CH4 a head for sheep in developing countries.</summary>
    public static void AssertSheep(InventoryResult result, double sheep = 1_000_000) =>
        Assert.Equal(sheep * 5 / 1000,
            result.Estimates.Single(estimate => estimate.Category == "3.A.1.c").EmissionsT, 1e-6);

    /// <summary>35 years, and eight rows a year for each province: five herds, rice, maize and fertiliser.</summary>
    public static Inventory National(int provinces)
    {
        var inventory = new Inventory { Settings = Small().Settings };
        foreach (var (year, name) in Enumerable.Range(1990, 35)
            .SelectMany(year => Enumerable.Range(1, provinces).Select(n => (year, $"p{n}"))))
        {
            inventory.Livestock.Add(Animals.Select(
                animal => new LivestockRow { Year = year, Name = name, Animal = animal, Head = 50 * year }));
            inventory.Rice.Add(
                new RiceRow
                {
                    Year = year,
                    Name = name,
                    AreaHa = year,
                    Days = 120,
                    WaterRegime = "continuously_flooded",
                });
            inventory.Crops.Add(
                new CropRow { Year = year, Name = name, Crop = "maize", AreaHa = 10 * year, ProductionT = 20 * year });
            inventory.Nitrogen.Add(new NitrogenRow { Year = year, Name = name, Source = "synthetic", NT = year });
        }

        return inventory;
    }
}
