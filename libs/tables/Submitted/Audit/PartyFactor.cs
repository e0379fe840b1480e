namespace Mizan.Tables.Submitted;

/// <summary>
/// An activity of a Party, with its factor. Herds are added up by animal, since a default is for a whole species, and
/// since Parties divide theirs each in its own way.
/// </summary>
/// <param name="KtPerUnit">The kt of the gas for one unit of the activity, at a factor of 1.</param>
/// <param name="Fits">Whether an estimate of Mizan's is of the same source.</param>
internal sealed record PartyFactor(
    string Parameter, string Key, string Unit, Entry Activity, Entry Value, string Gas, double KtPerUnit, Func<Estimate, bool> Fits)
{
    private const double KtN2OPerKgN = Units.N2OPerN / 1e6;

    /// <summary>The kt of the gas for each unit of the factor.</summary>
    public double Weight => Activity.Number!.Value * KtPerUnit;

    public static List<PartyFactor> AllOf(Submission submission) =>
    [
        .. OfAnimals(submission, Herd.Enteric, "factor", Factors.EntericEf, Gases.Methane, 1e-3),
        .. OfAnimals(submission, Herd.Methane, "factor", Factors.ManureCh4Ef, Gases.Methane, 1e-3),

        // Excreted nitrogen is weighed by what it would emit on a field.
        .. OfAnimals(submission, Herd.Nitrogen, "excretion", Factors.NExcretionPerHead, Gases.NitrousOxide,
            1000 * Edition.Ipcc2006.Tabled(Factors.Ef1).First().Value!.Value * KtN2OPerKgN),
        .. OfFields(submission).Where(factor => factor.Activity.Number > 0 && factor.Value.Number is not null),
    ];

    private static IEnumerable<PartyFactor> OfAnimals(
        Submission submission, string table, string column, Parameter factor, string gas, double ktPerUnit) =>
        from line in submission.Leaves(table)
        where line["head"].Number > 0 && line[column].Number is not null
        group line by line.Animal into lines
        let head = lines.Sum(line => line["head"].Number)
        let largest = lines.MaxBy(line => line["head"].Number * line[column].Number)!
        select new PartyFactor(
            factor,
            lines.Key,
            factor.Unit,
            largest["head"] with { Number = head },
            largest[column] with { Number = lines.Sum(line => line["head"].Number * line[column].Number) / head },
            gas,
            ktPerUnit,
            estimate => estimate.SourceKey == lines.Key && estimate.Gas == gas
                && estimate.Category == Species.CategoryOf(lines.Key, table == Herd.Enteric));

    private static IEnumerable<PartyFactor> OfFields(Submission submission)
    {
        PartyFactor Of(string table, string code, Parameter factor, string key, string gas, double ktPerUnit, double scale = 1, string path = "")
        {
            var (line, column) = (submission.Find(table, code), path.Length > 0 ? path + "_factor" : "factor");
            return new(factor, key, factor.Unit, line[path.Length > 0 ? path : "activity"], line[column] with { Number = line[column].Number * scale }, gas, ktPerUnit,
                estimate => ReportingCodes.Of(estimate) == code && (path.Length == 0 || estimate.Pathway == Pathway.Leached == (path == "leached")));
        }

        const string Gas = Gases.NitrousOxide;
        var onSoil = submission.KgPerSoilUnit * KtN2OPerKgN;
        return
        [
            .. SoilRows.Inputs.Select(input => Of(SoilRows.Table, input.Code, input.Source == ManureRows.Pasture ? Factors.Ef3Prp : Factors.Ef1, input.Source, Gas, onSoil)),
            Of(SoilRows.Table, "3.D.1.f", Factors.Ef2, "organic_soil", Gas, KtN2OPerKgN),
            Of(SoilRows.Table, "3.D.2.a", Factors.Ef4, "soils", Gas, onSoil),
            Of(SoilRows.Table, "3.D.2.b", Factors.Ef5, "soils", Gas, onSoil),
            Of(Herd.Nitrogen, "3.B.5", Factors.Ef4, "manure", Gas, KtN2OPerKgN, submission.IndirectFactorScale, "volatilised"),
            Of(Herd.Nitrogen, "3.B.5", Factors.Ef5, "manure", Gas, KtN2OPerKgN, submission.IndirectFactorScale, "leached"),
            .. OtherSources.Additives.Select(additive => Of("lime_urea", additive.Code, Factors.CarbonEf, additive.Material, Gases.CarbonDioxide, Units.CO2PerC / 1000)),
            .. OfSystems(submission),
            .. OfRiceAndFires(submission),
        ];
    }

    private static IEnumerable<PartyFactor> OfSystems(Submission submission) =>
        from system in Selectors.ManureSystem.Keys.Where(ManureRows.IsManaged)
        select new PartyFactor(
            Factors.Ef3, system, Factors.Ef3.Unit, submission.Find(Herd.Nitrogen, "system_nitrogen")[system],
            submission.Find(Herd.Nitrogen, "system_factor")[system], Gases.NitrousOxide, KtN2OPerKgN, _ => false);

    // Rows that sum others have the same mean, but for rice would count the area twice.
    private static IEnumerable<PartyFactor> OfRiceAndFires(Submission submission)
    {
        var rice = submission["rice"].Where(line => line["factor"].Number is not null && line["activity"].Number > 0).ToList();
        rice.RemoveAll(line => line.Code.Length > 0 && rice.Exists(part => Categories.Parent(part.Code) == line.Code));
        if (rice.MaxBy(line => line["emission"].Number) is { } largest)
        {
            var area = rice.Sum(line => line["activity"].Number);
            var mean = rice.Sum(line => line["activity"].Number * line["factor"].Number) / area;
            yield return new("rice_ef", "rice", "g CH4/m2", largest["activity"] with { Number = area }, largest["factor"] with { Number = mean }, Gases.Methane, 1, _ => false);
        }

        if (submission["burning"].MaxBy(line => line["activity"].Number) is { } fires)
        {
            yield return new(Factors.BurningEf, "ch4", Factors.BurningEf.Unit, fires["activity"], fires["factor"], Gases.Methane, 1e-3, _ => false);
            yield return new(Factors.BurningEf, "n2o", Factors.BurningEf.Unit, fires["activity"], fires["n2o_factor"], Gases.NitrousOxide, 1e-3, _ => false);
        }
    }
}
