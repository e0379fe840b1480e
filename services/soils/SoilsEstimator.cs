namespace Mizan.Soils;

/// <summary>
/// Gathers every input of nitrogen, and sends each down its three paths: direct, volatilised and leached.
/// The inputs stay apart, so the sums of 2006 V4 Equation 11.3 and GPG2000 Equation 4.30 are sums of estimates.
/// </summary>
internal static class SoilsEstimator
{
    public static SectorResult Estimate(SoilsServiceEstimateRequest request, CancellationToken cancellation)
    {
        var calculation = new Calculation(request, request.Options, cancellation);
        List<NitrogenInput> computed =
        [
            .. ManureInputs.Inputs(calculation, request.ManureNitrogen),
            .. CropInputs.Inputs(calculation),
            .. MineralisedNitrogen.Inputs(calculation, request.SoilCarbonLosses),
            .. SoilCells.Estimate(calculation, request),
        ];
        List<NitrogenInput> inputs = [.. computed, .. GivenNitrogen.Inputs(calculation, computed)];
        calculation.ForEach(inputs.Count, index =>
        {
            DirectEmissions.Report(inputs[index]);
            IndirectEmissions.Report(inputs[index]);
        });
        calculation.Rows(Schema.OrganicSoils).ForEach(DirectEmissions.ReportOrganicSoil);
        calculation.Rows(Schema.LimeUrea).ForEach(LimeAndUrea.Report);
        if (calculation.Settings.Methods.HasSewage)
        {
            Sewage.Report(calculation, inputs);
        }

        if (calculation.Checks)
        {
            SoilChecks.Years(calculation, inputs);
        }

        return calculation.Finish();
    }
}
