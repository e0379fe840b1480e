namespace Mizan.Soils;

/// <summary>The rows of <c>nitrogen</c>.</summary>
internal static class GivenNitrogen
{
    /// <param name="computed">What the other tables and sectors give, which these rows add to.</param>
    public static IEnumerable<NitrogenInput> Inputs(Calculation calculation, IEnumerable<NitrogenInput> computed)
    {
        var alsoComputed = computed.Where(input => input.Kg.Value > 0).Select(input => (input.Scope.Year, input.Source))
            .ToHashSet();
        foreach (var row in calculation.Rows(Schema.Nitrogen))
        {
            var source = row.Key(Selectors.Source)!;
            if (source == Source.OrganicSoil)
            {
                row.Error(Messages.OrganicSoilByArea, Columns.Source);
                continue;
            }

            if (source == row.Methods.SourceLeftOut)
            {
                row.LeaveOut();
                continue;
            }

            var kg = (row.Cell(Columns.NT)!.Value * Units.KgPerTonne).Named("N", "kg N/yr");
            if (kg.Value > 0 && alsoComputed.Contains((row.Year, source)))
            {
                row.Warn(Messages.NitrogenAlsoComputed(source));
            }

            yield return source == Source.Manure ? ManureInputs.Applied(row, kg) : new NitrogenInput(row, source, kg);
        }
    }
}
