namespace Mizan.Soils;

/// <summary>
/// Gathers every input of nitrogen, and sends each down its three paths: direct, volatilised and leached.
/// The inputs stay apart, so the sums of 2006 V4 Equation 11.3 and GPG2000 Equation 4.30 are sums of estimates.
/// </summary>
internal static class SoilsEstimator
{
    public static SectorResult Estimate(SoilsServiceEstimateRequest request, CancellationToken cancellation)
    {
        var calculation = new Calculation(request, request.Options);
        List<NitrogenInput> computed =
        [
            .. ManureInputs.Inputs(calculation, request.ManureNitrogen),
            .. CropInputs.Inputs(calculation),
            .. MineralisedNitrogen.Inputs(calculation, request.SoilCarbonLosses),
        ];
        List<NitrogenInput> inputs = [.. computed, .. GivenNitrogen.Inputs(calculation, computed)];
        foreach (var input in inputs)
        {
            cancellation.ThrowIfCancellationRequested();
            DirectEmissions.Report(input);
            IndirectEmissions.Report(input);
        }

        calculation.Rows("organic_soils").ForEach(DirectEmissions.ReportOrganicSoil);
        calculation.Rows("lime_urea").ForEach(LimeAndUrea.Report);
        if (calculation.Settings.IsGpg2000())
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
