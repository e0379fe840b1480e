namespace Mizan.Soils;

/// <summary>
/// N2O from human sewage. GPG2000 works it out with soils and reports it under waste, so it is a memo item.
/// </summary>
internal static class Sewage
{
    public static void Report(Calculation calculation, IEnumerable<NitrogenInput> inputs)
    {
        var sludge = inputs.Where(input => input.Source == Source.SewageSludge && input.Kg.IsKnown)
            .ToLookup(input => input.Scope.Year, input => input.Kg);
        foreach (var year in calculation.Years)
        {
            var scope = calculation.Settings.InYear(year).Called("", "sewage");
            if ((scope.UsersFactor(Factors.Population) ?? scope.UsersFactor(Factors.ProteinPerPerson)) is not null)
            {
                Report(scope, Quantity.Sum(sludge[year]));
            }
        }
    }

    private static void Report(Scope scope, Quantity sludge)
    {
        var sewage = NitrousOxide.SewageNitrogen(scope.Factor(Factors.Population),
            scope.Factor(Factors.ProteinPerPerson), scope.Factor(Factors.FracNpr));
        if (sludge.Value > sewage.Value)
        {
            scope.Error(Messages.SludgeExceedsSewage(scope.Year, sludge, sewage));
        }

        var factor = scope.Factor(Factors.Ef6);
        scope.Report("4.D.1", SourcePath.Of("sewage", ""), Gases.NitrousOxide,
            NitrousOxide.Tonnes(NitrousOxide.FromSewage(sewage, sludge, factor)), Standing.Memo)
            ?.WithActivity("N_sewage", (sewage - sludge) / Units.KgPerTonne, "t N", "kg N2O-N/kg N", 1 / Units.N2OPerN)
            .WithFigure("EF6", factor, "kg N2O-N/kg N");
    }
}
