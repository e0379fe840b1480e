using static Mizan.Tables.Submitted.Identities;

namespace Mizan.Tables.Submitted;

/// <summary>
/// An activity of a Party, with its factor. Herds are added up by animal, since a default is for a whole species, and
/// since Parties divide theirs each in its own way.
/// </summary>
/// <param name="KtPerUnit">The kt of the gas for one unit of the activity, at a factor of 1.</param>
/// <param name="Fits">Whether an estimate of Mizan's is of the same source.</param>
internal sealed record PartyFactor(
    string Parameter, string Key, string Unit, Entry Activity, Entry Value, string Gas, double KtPerUnit,
    Func<Estimate, bool> Fits)
{
    /// <summary>The kt of the gas for each unit of the factor.</summary>
    public double Weight => Activity.Number!.Value * KtPerUnit;

    public static List<PartyFactor> AllOf(Submission submission) =>
    [
        .. OfAnimals(submission, Herd.Enteric, "factor", Factors.EntericEf, Gases.Methane, 1e-3),
        .. OfAnimals(submission, Herd.Methane, "factor", Factors.ManureCh4Ef, Gases.Methane, 1e-3),
        .. OfAnimals(submission, Herd.Nitrogen, "excretion", Factors.NExcretionPerHead, Gases.NitrousOxide,
            1000 * KtPerKgInDoubt),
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
        PartyFactor Of(Line line, Parameter factor, string key, string gas, double ktPerUnit) => new(
            factor, key, factor.Unit, line["activity"], line["factor"], gas, ktPerUnit,
            estimate => ReportingCodes.Of(estimate) == line.Code);
        PartyFactor OfSoil(string code, Parameter factor, string key, double kgPerUnit) =>
            Of(submission.Find(SoilRows.Table, code), factor, key, Gases.NitrousOxide, kgPerUnit * KtN2OPerKgN);

        var kg = submission.KgPerSoilUnit;
        return
        [
            .. from input in SoilRows.Inputs
            let factor = input.Source == ManureRows.Pasture ? Factors.Ef3Prp : Factors.Ef1
            select OfSoil(input.Code, factor, input.Source, kg),
            OfSoil("3.D.1.f", Factors.Ef2, "organic_soil", 1),
            OfSoil("3.D.2.a", Factors.Ef4, "managed_soils", kg),
            OfSoil("3.D.2.b", Factors.Ef5, "managed_soils", kg),
            OfStorage(submission, Factors.Ef4, "volatilised", Pathway.Volatilised),
            OfStorage(submission, Factors.Ef5, "leached", Pathway.Leached),
            .. from additive in OtherSources.Additives
            let line = submission.Find("lime_urea", additive.Code)
            select Of(line, Factors.CarbonEf, additive.Material, Gases.CarbonDioxide, Units.CO2PerC / 1000),
            .. OfSystems(submission),
            .. OfRiceAndFires(submission),
        ];
    }

    private static PartyFactor OfStorage(Submission submission, Parameter factor, string column, Pathway path)
    {
        var line = submission.Find(Herd.Nitrogen, "3.B.5");
        var stated = line[column + "_factor"];
        var value = stated with { Number = stated.Number * submission.IndirectFactorScale };
        return new(factor, "manure", factor.Unit, line[column], value, Gases.NitrousOxide, KtN2OPerKgN,
            estimate => ReportingCodes.Of(estimate) == line.Code && estimate.Pathway == path);
    }

    private static IEnumerable<PartyFactor> OfSystems(Submission submission) =>
        from system in Selectors.ManureSystem.Keys.Where(ManureRows.IsManaged)
        select new PartyFactor(
            Factors.Ef3, system, Factors.Ef3.Unit, submission.Find(Herd.Nitrogen, "system_nitrogen")[system],
            submission.Find(Herd.Nitrogen, "system_factor")[system], Gases.NitrousOxide, KtN2OPerKgN, _ => false);

    // Rice is the mean of its lowest rows. Fires are the row that burns most, which is a sum if there is one.
    private static IEnumerable<PartyFactor> OfRiceAndFires(Submission submission)
    {
        var rice =
            submission["rice"].Where(line => line["factor"].Number is not null && line["activity"].Number > 0).ToList();
        rice.RemoveAll(line => line.Code.Length > 0 && rice.Exists(part => Categories.Parent(part.Code) == line.Code));
        if (rice.MaxBy(line => line["emission"].Number) is { } largest)
        {
            var area = rice.Sum(line => line["activity"].Number);
            var mean = rice.Sum(line => line["activity"].Number * line["factor"].Number) / area;
            yield return new("rice_ef", "rice", "g CH4/m2", largest["activity"] with { Number = area },
                largest["factor"] with { Number = mean }, Gases.Methane, 1, _ => false);
        }

        if (submission["burning"].MaxBy(line => line["activity"].Number) is { } fires)
        {
            yield return new(Factors.BurningEf, Gases.Methane, Factors.BurningEf.Unit, fires["activity"],
                fires["factor"],
                Gases.Methane, 1e-3, _ => false);
            yield return new(Factors.BurningEf, Gases.NitrousOxide, Factors.BurningEf.Unit, fires["activity"],
                fires["n2o_factor"],
                Gases.NitrousOxide, 1e-3, _ => false);
        }
    }
}
