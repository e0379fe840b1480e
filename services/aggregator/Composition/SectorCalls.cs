namespace Mizan.Aggregator;

/// <summary>Gives each sector its tables, passes the hand-overs on to soils, and joins what they return.</summary>
internal sealed class SectorCalls(Sectors sectors, Inventory inventory, Calculation calculation)
{
    private readonly List<SectorResult> results = [];

    public List<Estimate> Estimates { get; } = [];

    public List<NitrogenBalance> NitrogenBalances { get; } = [];

    public async Task RunAsync(EstimateOptions asked, CancellationToken cancellation)
    {
        var options = asked.Clone();
        options.ReturnErrors = true;
        var settings = inventory.Settings?.Clone() ?? new Settings();
        settings.Years = calculation.Years.Count > 0 ? YearList.Format(calculation.Years) : settings.Years;

        var livestockCall = sectors.EstimateAsync(LivestockRequest(settings, options), cancellation);
        var croplandCall = sectors.EstimateAsync(CroplandRequest(settings, options), cancellation);
        await Task.WhenAll(livestockCall, croplandCall);
        var (livestock, cropland) = (await livestockCall, await croplandCall);

        // A sector with errors hands nothing over, and soils is still called, for its own errors.
        var request = SoilsRequest(settings, options);
        if (Join(livestock.Result, livestock.ManureNitrogen.SelectMany(Amounts)))
        {
            request.ManureNitrogen.AddRange(livestock.ManureNitrogen);
            NitrogenBalances.AddRange(livestock.NitrogenBalances);
        }

        if (Join(cropland.Result, cropland.SoilCarbonLosses.SelectMany(Amounts)))
        {
            request.SoilCarbonLosses.AddRange(cropland.SoilCarbonLosses);
        }

        Join((await sectors.EstimateAsync(request, cancellation)).Result, []);
        ListUnused();
    }

    private static IEnumerable<Amount> Amounts(Google.Protobuf.IMessage handed) =>
        handed.Descriptor.Fields.InDeclarationOrder().Select(field => field.Accessor.GetValue(handed)).OfType<Amount>();

    private LivestockServiceEstimateRequest LivestockRequest(Settings settings, EstimateOptions options) => new()
    {
        Settings = settings,
        Options = options,
        Factors = { inventory.Factors },
        Uncertainty = { inventory.Uncertainty },
        Livestock = { inventory.Livestock },
        Manure = { inventory.Manure },
    };

    private CroplandServiceEstimateRequest CroplandRequest(Settings settings, EstimateOptions options) => new()
    {
        Settings = settings,
        Options = options,
        Factors = { inventory.Factors },
        Uncertainty = { inventory.Uncertainty },
        Rice = { inventory.Rice },
        Crops = { inventory.Crops },
        Burning = { inventory.Burning },
        Perennials = { inventory.Perennials },
        OrganicSoils = { inventory.OrganicSoils },
        Land = { inventory.Land },
        Conversions = { inventory.Conversions },
    };

    private SoilsServiceEstimateRequest SoilsRequest(Settings settings, EstimateOptions options) => new()
    {
        Settings = settings,
        Options = options,
        Factors = { inventory.Factors },
        Uncertainty = { inventory.Uncertainty },
        Nitrogen = { inventory.Nitrogen },
        Crops = { inventory.Crops },
        OrganicSoils = { inventory.OrganicSoils },
        LimeUrea = { inventory.LimeUrea },
    };

    /// <returns>Whether the sector found no error.</returns>
    private bool Join(SectorResult result, IEnumerable<Amount> handedOver)
    {
        results.Add(result);
        calculation.Problems.AddRange(result.Problems);
        Estimates.AddRange(result.Estimates);
        if (calculation.Recorder is { } recorder && result.Derivation is { } derivation)
        {
            var moved = recorder.Append(derivation);
            foreach (var estimate in result.Estimates.Where(estimate => estimate.HasNode))
            {
                estimate.Node = moved[estimate.Node];
            }

            foreach (var amount in handedOver.Where(amount => amount.HasNode).Distinct<Amount>(ReferenceEqualityComparer.Instance))
            {
                amount.Node = moved[amount.Node];
            }
        }

        return !result.Problems.Any(problem => problem.Severity == Severity.Error);
    }

    private void ListUnused()
    {
        var used = results.SelectMany(result => result.Used).ToHashSet();
        foreach (var table in results.SelectMany(result => result.Unused).Where(place => !used.Contains(place)).GroupBy(place => place.Table))
        {
            var columns = table.Select(place => place.Column).Distinct().Order(StringComparer.Ordinal);
            calculation.Problems.Assume(Places.Of(table.Key), $"Under {calculation.Edition}, no calculation here uses these columns of {table.Key}: {columns}.");
        }

        foreach (var row in calculation.Rows("factors").Where(row => !used.Contains(row.Place())))
        {
            row.Assume($"Under {calculation.Edition}, no calculation here uses this row of factors ({row.Identity}).");
        }
    }
}
