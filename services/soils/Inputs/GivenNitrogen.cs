namespace Mizan.Soils;

/// <summary>The rows of <c>nitrogen</c>.</summary>
internal static class GivenNitrogen
{
    /// <param name="computed">What the other tables and sectors give, which these rows add to.</param>
    public static IEnumerable<NitrogenInput> Inputs(Calculation calculation, IEnumerable<NitrogenInput> computed)
    {
        var alsoComputed = computed.Where(input => input.Kg.Value > 0).Select(input => (input.Scope.Year, input.Source)).ToHashSet();
        foreach (var row in calculation.Rows("nitrogen"))
        {
            var source = row.Key("source")!;
            if (source == Source.OrganicSoil)
            {
                row.Error($"Organic soil is counted by its area, not by its nitrogen. Give it in organic_soils.", "source");
                continue;
            }

            if (source == (row.IsGpg2000() ? Source.Mineralised : Source.Fixation))
            {
                row.LeaveOut();
                continue;
            }

            var kg = (row.Cell("n_t")!.Value * Units.KgPerTonne).Named("N", "kg N/yr");
            if (kg.Value > 0 && alsoComputed.Contains((row.Year, source)))
            {
                row.Warn($"The nitrogen of {source} is also worked out from other tables, and this row is added to it. Remove the row if it is the same nitrogen.");
            }

            yield return source == Source.Manure ? ManureInputs.Applied(row, kg) : new NitrogenInput(row, source, kg);
        }
    }
}
