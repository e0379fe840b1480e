using System.Security.Cryptography;
using Google.Protobuf;
using Mizan.Aggregator.KeyCategories;
using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator;

/// <summary>Composes a national inventory from its sectors.</summary>
internal sealed class Compiler(Sectors sectors)
{
    /// <summary>
    /// With <see cref="EstimateOptions.ReturnErrors"/>, bad input gives a result that holds only its problems.
    /// </summary>
    /// <param name="steps">Those to take in place of the ones that every inventory goes through.</param>
    /// <exception cref="InputException">The input has errors.</exception>
    public async Task<InventoryResult> CompileAsync(
        Inventory? inventory, EstimateOptions options, CancellationToken cancellation, PrepareStep[]? steps = null)
    {
        inventory ??= new Inventory();
        var prepared = new Preparation(inventory, options, steps ?? Preparation.Steps, cancellation);
        var calculation = prepared.Calculation;
        var result = Heading(inventory, calculation);

        var calls = new SectorCalls(sectors, prepared.Inventory, calculation);
        await calls.RunAsync(prepared.Options, cancellation);
        var estimates = calls.Estimates;
        result.Explanations.AddRange(GivenExplanations.Read(calculation));
        OutsideFigures.AddTo(estimates, calculation, prepared.IsBlank, result.Explanations);
        new LapsedFactors(calculation, estimates).Report(prepared.Inventory);

        // Warnings beside errors would mislead, since rows at fault were left out.
        var found = prepared.With(calculation.Problems.Sorted());
        var errors = found.Where(problem => problem.Severity == Severity.Error).ToList();
        var isEmpty = errors.Count == 0 && !estimates.Exists(
            estimate => estimate.Standing == Standing.Counted && (estimate.HasEmissionsT || estimate.HasCo2ET));
        result.Problems.AddRange(isEmpty ? [ProblemList.Describe(Severity.Error, null, Messages.NoFigureAtAll)] : []);
        result.Problems.AddRange(errors.Count > 0 ? errors : found);
        if (errors.Count > 0 || isEmpty)
        {
            return options.ReturnErrors ? result : throw new InputException([.. result.Problems]);
        }

        Checks.Insignificance.TakeLikelyLevels(estimates, prepared.Inventory);
        var recorder = prepared.TraceBack(estimates);
        OutsideFigures.DropAnsweredWarnings(result.Problems, estimates);
        foreach (var estimate in Merging.Merge(estimates, result.Gwp, recorder))
        {
            (estimate.Standing == Standing.Counted ? result.Estimates : result.Uncounted).Add(estimate);
        }

        TotalTree.AddTo(result, recorder);
        result.NitrogenBalances.AddRange(calls.NitrogenBalances);
        result.ManureSystems.AddRange(calls.ManureSystems);
        result.FilledValues.AddRange(prepared.FilledValues);
        result.Derivation = recorder?.Derivation;
        RowRemarks.AddTo(result.Derivation, inventory);
        result.KeyCategories = InventoryKeyCategories.Analyze(
            result, thresholdPercent: inventory.Settings is { HasKeyCategoryThreshold: true } settings
                ? settings.KeyCategoryThreshold
                : null);
        result.Problems.AddRange(await UnreportedYears.OfAsync(inventory, result, this, cancellation));
        new Stakes(inventory, result).Weigh(result.Problems);
        return result;
    }

    /// <summary>The result with the derivation of every year; for bad input, only its problems.</summary>
    internal Task<InventoryResult> DeriveAllYearsAsync(Inventory? inventory, CancellationToken cancellation) =>
        CompileAsync(
        inventory,
        new EstimateOptions
        {
            ReturnErrors = true,
            DerivationYears = { Enumerable.Range(Limits.FirstYear, Limits.LastYear - Limits.FirstYear + 1) },
        },
        cancellation);

    private static InventoryResult Heading(Inventory inventory, Calculation calculation)
    {
        var settings = inventory.Settings ?? new Settings();
        var years = calculation.Years;
        if (settings.HasBaseYear && years.Count > 0 && !calculation.Reports(settings.BaseYear))
        {
            calculation.Settings.Error(Messages.BaseYearNotReported(settings.BaseYear, YearList.Format(years)),
                "base_year");
        }

        return new InventoryResult
        {
            Name = settings.Name,
            Edition = calculation.Edition.Key,
            Gwp = settings.Gwp.Length == 0 ? WarmingPotentials.DefaultSet : settings.Gwp,
            Years = { years },
            BaseYear = settings.HasBaseYear ? settings.BaseYear : years.Count > 0 ? years[0] : 0,
            Version = Product.Version,
            FactorHash = DataFiles.Hash,
            InputHash = Convert.ToHexStringLower(SHA256.HashData(inventory.ToByteArray())),
        };
    }
}
