using Google.Protobuf;

namespace Mizan.Aggregator;

/// <summary>Gives each sector its tables, passes the hand-overs on to soils, and joins what they return.</summary>
internal sealed class SectorCalls(Sectors sectors, Inventory inventory, Calculation calculation)
{
    private readonly List<SectorResult> results = [];

    public List<Estimate> Estimates { get; } = [];

    public List<NitrogenBalance> NitrogenBalances { get; } = [];

    public List<ManureSystemTotal> ManureSystems { get; } = [];

    public async Task RunAsync(EstimateOptions asked, CancellationToken cancellation)
    {
        var options = asked.Clone();
        options.ReturnErrors = true;
        // Merging needs the places and the parts of sources that a basic reply leaves out.
        options.View = options.View == View.Basic ? View.WithoutFigures : options.View;
        var settings = inventory.Settings?.Clone() ?? new Settings();
        settings.Years = calculation.Years.Count > 0 ? YearList.Format(calculation.Years) : settings.Years;

        var livestockCall = sectors.EstimateAsync(
            WithTables(new LivestockServiceEstimateRequest { Settings = settings, Options = options }), cancellation);
        var croplandCall = sectors.EstimateAsync(
            WithTables(new CroplandServiceEstimateRequest { Settings = settings, Options = options }), cancellation);
        await Task.WhenAll(livestockCall, croplandCall);
        var (livestock, cropland) = (await livestockCall, await croplandCall);

        // A sector with errors hands nothing over, and soils is still called, for its own errors.
        var request = WithTables(new SoilsServiceEstimateRequest { Settings = settings, Options = options });
        if (Join(livestock.Result, livestock.ManureNitrogen.SelectMany(Amounts)))
        {
            request.ManureNitrogen.AddRange(livestock.ManureNitrogen);
            NitrogenBalances.AddRange(livestock.NitrogenBalances);
            ManureSystems.AddRange(livestock.ManureSystems);
        }

        if (Join(cropland.Result, cropland.SoilCarbonLosses.SelectMany(Amounts)))
        {
            request.SoilCarbonLosses.AddRange(cropland.SoilCarbonLosses);
        }

        request.ManureHistory.AddRange(await ManureHistoryAsync(settings, options, cancellation));
        Join((await sectors.EstimateAsync(request, cancellation)).Result, []);
        ListUnused();
    }

    private static IEnumerable<Amount> Amounts(IMessage handed) =>
        handed.Descriptor.Fields.InDeclarationOrder().Select(field => field.Accessor.GetValue(handed)).OfType<Amount>();

    /// <summary>
    /// The manure that soil cells take. It acts on all their later years, so it is worked out for years that are not
    /// reported too, and joins any derivation.
    /// </summary>
    private async Task<IEnumerable<ManureNitrogen>> ManureHistoryAsync(
        Settings settings, EstimateOptions asked, CancellationToken cancellation)
    {
        var years = inventory.SoilCells.Where(cell => cell.ManureSharePercent > 0).Select(cell => cell.Year).Distinct()
            .Where(year => year >= Limits.FirstYear && calculation.Years.Any(reported => year <= reported)).ToHashSet();
        if (years.Count == 0 || inventory.Livestock.Count == 0)
        {
            return [];
        }

        var options = new EstimateOptions(asked) { Checks = false, View = View.WithoutFigures };
        options.DerivationYears.AddRange(calculation.Recorder is null ? [] : years);
        var request = new LivestockServiceEstimateRequest
        {
            Settings = new Settings(settings) { Years = YearList.Format(years) },
            Options = options,
        };
        var history = await sectors.EstimateAsync(WithTables(request), cancellation);

        // What is said of the herds' own sources is of no concern in a year that is not reported.
        var errors = history.Result.Problems.Where(problem => problem.Severity == Severity.Error).ToList();
        history.Result.Problems.Clear();
        history.Result.Problems.AddRange(errors);
        history.Result.Estimates.Clear();
        return Join(history.Result, history.ManureNitrogen.SelectMany(Amounts)) ? history.ManureNitrogen : [];
    }

    /// <summary>A sector is given every table for which its request has a field.</summary>
    private T WithTables<T>(T request)
        where T : IMessage
    {
        foreach (var table in Schema.Tables.Skip(1)
            .Where(table => request.Descriptor.FindFieldByName(table.Name) is not null))
        {
            var rows = table.RowsIn(request);
            foreach (var row in table.RowsIn(inventory))
            {
                rows.Add(row);
            }
        }

        return request;
    }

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

            foreach (var amount in handedOver.Where(amount => amount.HasNode)
                .Distinct<Amount>(ReferenceEqualityComparer.Instance))
            {
                amount.Node = moved[amount.Node];
            }
        }

        return !result.Problems.Any(problem => problem.Severity == Severity.Error);
    }

    private void ListUnused()
    {
        var used = results.SelectMany(result => result.Used).Concat(calculation.PreparedColumns).ToHashSet();
        foreach (var table in results.SelectMany(result => result.Unused).Where(place => !used.Contains(place))
            .GroupBy(place => place.Table))
        {
            var isFactor = table.Select(place => place.Column).Distinct().Order(StringComparer.Ordinal)
                .ToLookup(column => Schema.Find(table.Key) is { } schema && schema.Find(column) is null
                    && Catalogue.Parameters.ContainsKey(schema.Unprefixed(column)));
            if (isFactor.Contains(false))
            {
                calculation.Problems.Assume(
                    Places.Of(table.Key), Messages.ColumnsUnused(calculation.Edition, table.Key, isFactor[false]));
            }

            foreach (var factor in isFactor[true])
            {
                calculation.Problems.Warn(
                    Places.Of(table.Key, null, factor),
                    Unused(factor) ?? Messages.FactorColumnUnused(calculation.Edition, table.Key, factor));
            }
        }

        foreach (var row in calculation.Rows(Schema.Factors).Where(row => !used.Contains(row.Place())))
        {
            row.Warn(Unused(row.MainKey!) ?? Messages.FactorRowUnused(calculation.Edition, row.Identity));
        }

        static Message? Unused(string factor) =>
            ComparisonFactors.Holds(factor) ? Messages.FactorForComparisonOnly(factor) : null;
    }
}
