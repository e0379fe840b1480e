namespace Mizan.Tests.Cropland;

internal static class Cases
{
    /// <summary>ΔC in t C, from the CO2 of a pool: a gain is positive.</summary>
    public static double Carbon(this InventoryResult result, string category, string? source = null,
        int? year = null) =>
        -result.Tonnes(category, "CO2", source, year) * 12 / 44;

    public static double Figure(this InventoryResult result, string category, string symbol, string? source = null,
        int? year = null) =>
        result.Within(category, null, source, year)
            .SelectMany(estimate => estimate.Parts.Count > 0 ? [.. estimate.Parts] : new[] { estimate })
            .Sum(estimate => estimate.Figures.Single(figure => figure.Symbol == symbol).Value);

    /// <summary>The answer of the cropland service alone, which may hold nothing but notation keys.</summary>
    public static CroplandServiceEstimateResponse Alone(string tables, EstimateOptions? options = null)
    {
        var inventory = Run.Inventory(tables);
        var invoker = new Mizan.Hosting.InProcessInvoker(new Mizan.Cropland.CroplandGrpcService());
        return new CroplandService.CroplandServiceClient(invoker).Estimate(new CroplandServiceEstimateRequest
        {
            Settings = inventory.Settings,
            Options = options,
            Factors = { inventory.Factors },
            Rice = { inventory.Rice },
            Crops = { inventory.Crops },
            Burning = { inventory.Burning },
            Perennials = { inventory.Perennials },
            OrganicSoils = { inventory.OrganicSoils },
            Land = { inventory.Land },
            Conversions = { inventory.Conversions },
        });
    }

    /// <summary>Asserts that a source has no figure, and that a warning names what to supply.</summary>
    public static void NotEstimated(string tables, string source, string wanted)
    {
        var result = Alone(tables).Result;
        Assert.Equal(["NE"],
            result.Estimates.Where(estimate => Sources.Within(estimate.Source, source))
                .Select(estimate => estimate.Notation).Distinct());
        result.Problems.Says(Severity.Warning, wanted);
    }
}
