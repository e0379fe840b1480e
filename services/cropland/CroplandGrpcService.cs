using Grpc.Core;
using Mizan.Cropland.Burning;
using Mizan.Cropland.Carbon;
using Mizan.Cropland.Checks;
using Mizan.Cropland.Rice;

namespace Mizan.Cropland;

internal sealed class CroplandGrpcService : CroplandService.CroplandServiceBase
{
    private static readonly TableSchema[] CarbonTables =
        [Schema.Perennials, Schema.OrganicSoils, Schema.Land, Schema.Conversions, Schema.Hedgerows, Schema.DeadMatter,
            Schema.Disturbances];

    public override Task<CroplandServiceEstimateResponse> Estimate(CroplandServiceEstimateRequest request,
        ServerCallContext context)
    {
        var calculation = new Calculation(request, request.Options, context.CancellationToken);
        var response = new CroplandServiceEstimateResponse();
        RiceFields.Estimate(calculation);
        ResidueFires.Estimate(calculation);
        VegetationFires.Estimate(calculation);
        Biochar.Estimate(calculation);
        if (!calculation.Settings.Methods.HasLand)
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
        Hedgerows.Estimate(calculation);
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
        foreach (var setting in Array.FindAll(
            [Selectors.WetlandsSupplement, Selectors.ForestTables], setting =>
                calculation.Settings.Key(setting) == "yes"))
        {
            calculation.Settings.Warn(
                Messages.TableNeedsEdition(calculation.Edition, setting, Edition.Ipcc2006), setting);
        }

        foreach (var table in CarbonTables.Where(table => calculation.AllRows(table).Count > 0))
        {
            calculation.Problems.Assume(Places.Of(table.Name), Messages.CarbonLeftOut(table.Name));
        }
    }
}
