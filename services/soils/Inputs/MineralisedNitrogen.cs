namespace Mizan.Soils;

/// <summary>The nitrogen of the soil carbon that cropland hands over as lost.</summary>
internal static class MineralisedNitrogen
{
    public static IEnumerable<NitrogenInput> Inputs(Calculation calculation, IEnumerable<SoilCarbonLoss> losses)
    {
        foreach (var (index, loss) in losses.Index())
        {
            if (calculation.Resume(loss.Row, "soil_carbon_losses", index)?.As(Source.Mineralised) is not { } scope)
            {
                continue;
            }

            if (loss.CarbonT is null)
            {
                scope.Error(Messages.RequiredCellEmpty("carbon_t"), "carbon_t");
            }
            else if (scope.Methods.SourceLeftOut == Source.Mineralised)
            {
                scope.LeaveOut();
            }
            else
            {
                yield return Of(scope, scope.Receive(loss.CarbonT), loss.AreaHa);
            }
        }
    }

    public static NitrogenInput Of(Scope scope, Quantity carbon, double areaHa)
    {
        var ratio = (carbon.IsKnown ? scope : scope.Quiet()).Factor(Factors.SoilCnRatio);
        return new NitrogenInput(scope, Source.Mineralised, Additions.Mineralised(carbon, ratio))
        {
            Figures = [("C_lost", carbon, "t C/yr"), ("R", ratio, "kg C/kg N"), ("A", areaHa, "ha")],
        };
    }
}
