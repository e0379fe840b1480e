using System.Security.Cryptography;
using Google.Protobuf;
using Mizan.Aggregator.Gaps;
using Mizan.Aggregator.KeyCategories;

namespace Mizan.Aggregator;

/// <summary>Composes a national inventory from its sectors.</summary>
internal sealed class Compiler(Sectors sectors)
{
    /// <summary>
    /// With <see cref="EstimateOptions.ReturnErrors"/>, bad input gives a result that holds only its problems.
    /// </summary>
    /// <exception cref="InputException">The input has errors.</exception>
    public async Task<InventoryResult> CompileAsync(Inventory? inventory, EstimateOptions options,
        CancellationToken cancellation)
    {
        inventory ??= new Inventory();
        var calculation = new Calculation(inventory, options, cancellation);
        var filling = Filling.Of(inventory, calculation, options);
        calculation = filling?.Begin() ?? calculation;
        var result = Heading(inventory, calculation);

        var calls = new SectorCalls(sectors, filling?.Inventory ?? inventory, calculation);
        await calls.RunAsync(filling?.Options ?? options, cancellation);
        var estimates = calls.Estimates;
        OutsideFigures.AddTo(estimates, calculation, row => filling?.IsBlank(row) == true);

        result.Explanations.AddRange(GivenExplanations.Read(calculation));

        var problems = calculation.Problems;
        var hadErrors = problems.HasErrors;
        if (!hadErrors && !estimates.Exists(
            estimate => estimate.Standing == Standing.Counted && (estimate.HasEmissionsT || estimate.HasCo2ET)))
        {
            problems.Error(null, Messages.NoFigureAtAll);
        }

        // Warnings beside other errors would mislead, since rows at fault were left out.
        var found = problems.Sorted();
        result.Problems.AddRange(
            (filling?.Locate(found) ?? found).Where(problem => !hadErrors || problem.Severity == Severity.Error));
        if (problems.HasErrors)
        {
            return options.ReturnErrors ? result : throw new InputException([.. result.Problems]);
        }

        OutsideFigures.DropAnsweredWarnings(result.Problems, estimates);
        foreach (var estimate in Merging.Merge(estimates, result.Gwp, calculation.Recorder))
        {
            (estimate.Standing == Standing.Counted ? result.Estimates : result.Uncounted).Add(estimate);
        }

        TotalTree.AddTo(result, calculation.Recorder);
        result.NitrogenBalances.AddRange(calls.NitrogenBalances);
        result.Derivation = calculation.Recorder?.Derivation;
        filling?.Finish(result);
        result.KeyCategories = InventoryKeyCategories.Analyze(result);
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
