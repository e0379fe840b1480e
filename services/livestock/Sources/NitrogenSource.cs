using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>Follows one herd's nitrogen from excretion to soils: direct N2O (3.A.2), indirect N2O (3.C.6), and the hand-over.</summary>
internal sealed class NitrogenSource(Herd herd, Figures figures, NitrogenBalance balance, HandOver handOver)
{
    private const string IndirectCategory = "3.C.6";
    private const string FuelCategory = "1.A.4";
    private const string Volatilised = "volatilised";
    private const string Leached = "leached";

    private readonly Row row = herd.Row;
    private Tally excreted;
    private Tally burnedDung;
    private Tally fromBurnedDung;
    private Tally direct;
    private Tally volatilised;
    private Tally fromVolatilised;
    private Tally leached;
    private Tally fromLeached;

    private bool IsGpg2000 => row.Edition == Edition.Gpg2000;

    /// <summary>Reports the herd's nitrogen sources with a notation key.</summary>
    public static void ReportUnknown(Herd herd, Quantity why, Figures figures, ICollection<ManureNitrogen> toSoils)
    {
        var row = herd.Row;
        figures.MoveTo(herd.Report(herd.Animal.ManureCategory, Gases.NitrousOxide, why));
        if (row.Edition != Edition.Gpg2000)
        {
            row.Report(IndirectCategory, Sources.Path(herd.Source, Volatilised), Gases.NitrousOxide, why);
        }

        if (row.Edition == Edition.Ipcc2019 || (row.Edition == Edition.Ipcc2006 && row.Given("frac_leach_ms") is not null))
        {
            row.Report(IndirectCategory, Sources.Path(herd.Source, Leached), Gases.NitrousOxide, why);
        }

        toSoils.Add(HandOver.Unknown(row, why));
    }

    public void Estimate(ICollection<ManureNitrogen> toSoils)
    {
        var parts = herd.PartsFor(static trial => trial.Shares.AreKnown && NitrogenExcretion.Of(trial, new Figures()).IsKnown);
        var rates = new Quantity[parts.Length];
        var isKnown = true;
        for (var i = 0; i < parts.Length; i++)
        {
            rates[i] = NitrogenExcretion.Of(parts[i], figures);
            figures.Mean("Nex", rates[i], Measures.NitrogenPerHead, parts[i].Weight);
            isKnown &= (parts[i].Shares.AreKnown ? rates[i] : ManureShares.Lacks(parts[i].Lookup)).IsKnown;
        }

        if (!isKnown)
        {
            ReportUnknown(herd, Quantity.Missing, figures, toSoils);
            return;
        }

        for (var i = 0; i < parts.Length; i++)
        {
            Follow(parts[i], rates[i]);
        }

        Report();
        handOver.AddTo(toSoils, IsGpg2000 ? excreted : default, IsGpg2000 ? burnedDung : default);
    }

    private void Follow(HerdPart part, Quantity rate)
    {
        var population = part.Weigh(herd.Population);
        var total = (population * rate).Named("N_excreted", Measures.Nitrogen);
        excreted.Add(total);
        balance.ExcretedKg += total.Value;
        balance.UnallocatedKg += total.Value * Math.Round(100 - part.Shares.Sum, 9) / 100;
        foreach (var system in part.Shares.Systems)
        {
            var nitrogen = ManureNitrogenFlow.InSystem(total, system.Share);
            figures.Total("N_MS", nitrogen, Measures.Nitrogen, system.Key);
            var bedding = IsGpg2000 ? null : Bedding(system, population);
            if (system.Key is ManureSystem.Pasture or ManureSystem.BurnedForFuel)
            {
                Graze(system, nitrogen);
            }
            else
            {
                Manage(system, WithCodigestate(nitrogen, system, population), bedding ?? 0);
            }
        }
    }

    /// <summary>
    /// Nitrogen that is dropped in the field gives its N2O under soils. Of manure burned for fuel, only the urine stays there.
    /// </summary>
    private void Graze(ManureSystem system, Quantity nitrogen)
    {
        if (system.Key == ManureSystem.BurnedForFuel)
        {
            var dung = (nitrogen * system.Lookup.Factor("frac_n_in_dung")).Named("N_dung", Measures.Nitrogen);
            nitrogen = (nitrogen - dung).Named("N_urine", Measures.Nitrogen);
            burnedDung.Add(dung);
            balance.BurnedDungKg += dung.Value;
            if (IsGpg2000)
            {
                fromBurnedDung.Add(ManureNitrogenFlow.Direct(dung, system.Lookup.Factor("ef3_burned_dung")));
            }
        }

        handOver.AddPasture(system, nitrogen);
        balance.PastureKg += nitrogen.Value;
        direct.AddNothing(nitrogen);
        fromVolatilised.AddNothing(nitrogen);
        if (row.Edition == Edition.Ipcc2019)
        {
            fromLeached.AddNothing(nitrogen);
        }
    }

    private void Manage(ManureSystem system, Quantity nitrogen, Quantity bedding)
    {
        var ef3 = system.Lookup.Factor("ef3");
        var emitted = ManureNitrogenFlow.Direct(nitrogen, ef3);
        direct.Add(emitted);
        figures.Total("N2O_S", emitted, Measures.NitrousOxide, system.Key);
        balance.DirectN2ONKg += ef3.IsKnown ? nitrogen.Value * ef3.Value : 0;

        // GPG2000 takes no losses off here: it counts them under soils, on all the nitrogen excreted.
        var available = IsGpg2000 ? nitrogen : Store(system, nitrogen, bedding, Storage.Of(system, ef3));
        handOver.AddManaged(system, available);
        balance.AvailableKg += available.Value;
    }

    private Quantity Store(ManureSystem system, Quantity nitrogen, Quantity bedding, Storage storage)
    {
        var gas = ManureNitrogenFlow.Volatilised(nitrogen, storage.Volatilised);
        volatilised.Add(gas);
        fromVolatilised.Add(ManureNitrogenFlow.FromVolatilised(gas, system.Lookup.Factor("ef4")));
        balance.VolatilisedKg += gas.Value;
        if (storage.Leached is { } fraction)
        {
            var runOff = ManureNitrogenFlow.Leached(nitrogen, fraction);
            leached.Add(runOff);
            fromLeached.Add(ManureNitrogenFlow.FromLeached(runOff, system.Lookup.Factor("ef5")));
            balance.LeachedKg += runOff.Value;
        }

        balance.LostKg += nitrogen.Value * storage.Lost.Value / 100;
        balance.BeddingKg += bedding.Value;
        return ManureNitrogenFlow.Available(nitrogen, storage.Lost, bedding);
    }

    private static Quantity? Bedding(ManureSystem system, Quantity population)
    {
        const string Column = "bedding_n_kg_head";
        var cell = system.Cell(Column);
        if (system.Key is "solid_storage" or "deep_bedding")
        {
            return (cell ?? system.Scope.Given(Column)) is { } perHead
                ? ManureNitrogenFlow.Bedding(population, system.Share, perHead)
                : default(Quantity?);
        }

        if (cell is { Value: > 0 })
        {
            system.Scope.Warn($"bedding_n_kg_head is ignored for {system.Key}: only solid_storage and deep_bedding take it.", Column);
        }

        return null;
    }

    private Quantity WithCodigestate(Quantity nitrogen, ManureSystem system, Quantity population)
    {
        if (row.Edition != Edition.Ipcc2019 || system.Key != ManureSystem.Digester
            || system.Cell("codigestate_n_kg_head") is not { } perHead)
        {
            return nitrogen;
        }

        var added = (population * perHead).Named("N_cdg", Measures.Nitrogen, "10.25");
        balance.CodigestateKg += added.Value;
        return nitrogen + added;
    }

    private void Report()
    {
        var category = herd.Animal.ManureCategory;
        figures.MoveTo(herd.Report(category, Gases.NitrousOxide, direct.Value / Units.KgPerTonne));
        if (direct is { HasValue: true, HasGap: true })
        {
            row.Report(category, herd.Source, Gases.NitrousOxide, Quantity.Missing);
        }

        if (fromBurnedDung.HasValue)
        {
            ReportByNitrogen(FuelCategory, "burned_dung", "N_dung", burnedDung, fromBurnedDung, Standing.Memo);
        }

        if (!IsGpg2000)
        {
            ReportByNitrogen(IndirectCategory, Volatilised, "N_vol", volatilised, fromVolatilised, Standing.Counted);
        }

        if (fromLeached.HasValue)
        {
            ReportByNitrogen(IndirectCategory, Leached, "N_leach", leached, fromLeached, Standing.Counted);
        }
    }

    private void ReportByNitrogen(string category, string path, string symbol, Tally nitrogen, Tally emitted, Standing standing) =>
        row.Report(category, Sources.Path(herd.Source, path), Gases.NitrousOxide, emitted.Value / Units.KgPerTonne, standing)
            .WithActivity(
                symbol, nitrogen.HasValue ? nitrogen.Value : 0, Measures.Nitrogen, "kg N2O-N/kg N", Units.KgPerTonne / Units.N2OPerN);
}
