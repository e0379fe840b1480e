using Grpc.Core;
using Mizan.Cropland.Burning;
using Mizan.Cropland.Carbon;
using Mizan.Cropland.Checks;
using Mizan.Cropland.Rice;

namespace Mizan.Cropland;

public sealed class CroplandGrpcService : CroplandService.CroplandServiceBase
{
    private static readonly string[] CarbonTables = ["perennials", "organic_soils", "land", "conversions"];

    public override Task<CroplandServiceEstimateResponse> Estimate(CroplandServiceEstimateRequest request, ServerCallContext context)
    {
        var calculation = new Calculation(request, request.Options);
        var response = new CroplandServiceEstimateResponse();
        RiceFields.Estimate(calculation);
        ResidueFires.Estimate(calculation);
        VegetationFires.Estimate(calculation);
        if (calculation.Edition == Edition.Gpg2000)
        {
            LeaveOutCarbon(calculation);
        }
        else
        {
            response.SoilCarbonLosses.AddRange(EstimateCarbon(calculation, context.CancellationToken));
        }

        if (calculation.Checks)
        {
            RiceChecks.Run(calculation);
        }

        response.Result = calculation.Finish();
        return Task.FromResult(response);
    }

    private static List<SoilCarbonLoss> EstimateCarbon(Calculation calculation, CancellationToken cancellation)
    {
        Perennials.CheckCrops(calculation);
        Perennials.Estimate(calculation);
        OrganicSoils.Estimate(calculation);
        var land = new MineralLand(calculation);
        if (calculation.Checks)
        {
            LandChecks.Run(calculation, land);
        }

        return calculation.Years.Count == 0 ? [] : land.Estimate(cancellation);
    }

    private static void LeaveOutCarbon(Calculation calculation)
    {
        foreach (var table in CarbonTables.Where(table => calculation.AllRows(table).Count > 0))
        {
            calculation.Problems.Assume(Places.Of(table), $"gpg2000 has no method for cropland carbon, so the CO2 of {table} is left out.");
        }
    }
}
