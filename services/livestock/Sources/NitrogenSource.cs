using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>
/// Follows one herd's nitrogen from excretion to soils: direct N2O (3.A.2), indirect N2O (3.C.6), and the hand-over.
/// </summary>
internal sealed class NitrogenSource(Herd herd, Figures figures, HerdNitrogen books, HandOver handOver)
{
    private const string IndirectCategory = "3.C.6";
    private const string FuelCategory = "1.A.4";

    private readonly Row row = herd.Row;
    private PartialSum excreted;
    private PartialSum burnedDung;
    private PartialSum fromBurnedDung;
    private PartialSum direct;
    private PartialSum volatilised;
    private PartialSum fromVolatilised;
    private PartialSum leached;
    private PartialSum fromLeached;

    private LivestockMethods Methods { get; } = herd.Row.Methods;

    /// <summary>Reports the herd's nitrogen sources with a notation key.</summary>
    public void ReportUnknown(Quantity why)
    {
        figures.MoveTo(herd.Report(herd.Animal.ManureCategory, Gases.NitrousOxide, why));
        if (Methods.LosesNitrogenInStorage)
        {
            row.Report(IndirectCategory, herd.Source.By(Pathway.Volatilised), Gases.NitrousOxide, why);
        }

        if (Methods.SumsLossesByPath
            || (Methods.LosesNitrogenInStorage && row.UsersFactor(Factors.FracLeachMs) is not null))
        {
            row.Report(IndirectCategory, herd.Source.By(Pathway.Leached), Gases.NitrousOxide, why);
        }

        books.ToSoils.Add(HandOver.Unknown(row, why));
    }

    public void Estimate()
    {
        var parts =
            herd.PartsFor(static trial => trial.Shares.AreKnown && NitrogenExcretion.Of(trial, Figures.None).IsKnown);
        var rates = new Quantity[parts.Length];
        var isKnown = true;
        for (var i = 0; i < parts.Length; i++)
        {
            rates[i] = NitrogenExcretion.Of(parts[i], figures);
            figures.Mean(Symbols.Excretion, rates[i], parts[i].Weight);
            isKnown &= (parts[i].Shares.AreKnown ? rates[i] : ManureShares.Lacks(parts[i].Lookup)).IsKnown;
        }

        if (!isKnown)
        {
            ReportUnknown(Quantity.Missing);
            return;
        }

        for (var i = 0; i < parts.Length; i++)
        {
            Follow(parts[i], rates[i]);
        }

        Report();
        var soilsTakeLosses = !Methods.LosesNitrogenInStorage;
        handOver.AddTo(books.ToSoils, soilsTakeLosses ? excreted : default, soilsTakeLosses ? burnedDung : default);
    }

    private void Follow(HerdPart part, Quantity rate)
    {
        var population = part.Weigh(herd.Population);
        var total = (population * rate).Named("N_excreted", Measures.Nitrogen);
        excreted.Add(total);
        books.Add(Flow.Excreted, total.Value);
        books.Add(Flow.Unallocated, total.Value * Math.Round(100 - part.Shares.Sum, 9) / 100);
        foreach (var system in part.Shares.Systems)
        {
            var nitrogen = ManureNitrogenFlow.InSystem(total, system.Share);
            figures.Total(Symbols.NitrogenInSystem, nitrogen, system.Key);
            var bedding = Methods.LosesNitrogenInStorage ? Bedding(system, population) : null;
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
    /// Nitrogen that is dropped in the field gives its N2O under soils. Of manure burned for fuel, only the urine stays
    /// there.
    /// </summary>
    private void Graze(ManureSystem system, Quantity nitrogen)
    {
        if (system.Key == ManureSystem.BurnedForFuel)
        {
            var dung = (nitrogen * system.Lookup.Factor(Factors.FracNInDung)).Named("N_dung", Measures.Nitrogen);
            nitrogen = (nitrogen - dung).Named("N_urine", Measures.Nitrogen);
            burnedDung.Add(dung);
            books.Add(Flow.BurnedDung, dung.Value);
            if (Methods.BurnedDungEmits)
            {
                fromBurnedDung.Add(ManureNitrogenFlow.Direct(dung, system.Lookup.Factor(Factors.Ef3BurnedDung)));
            }
        }

        handOver.AddPasture(system, nitrogen);
        books.Add(Flow.Pasture, nitrogen.Value);
        direct.AddNothing(nitrogen);
        fromVolatilised.AddNothing(nitrogen);
        if (Methods.SumsLossesByPath)
        {
            fromLeached.AddNothing(nitrogen);
        }
    }

    private void Manage(ManureSystem system, Quantity nitrogen, Quantity bedding)
    {
        var ef3 = system.Lookup.Factor(Factors.Ef3);
        var emitted = ManureNitrogenFlow.Direct(nitrogen, ef3);
        direct.Add(emitted);
        figures.Total(Symbols.N2OFromSystem, emitted, system.Key);
        figures.Emitted(Gases.NitrousOxide, system, emitted.Value);
        books.Add(Flow.DirectN2O, ef3.IsKnown ? nitrogen.Value * ef3.Value : 0);

        var available = Methods.LosesNitrogenInStorage
            ? Store(system, nitrogen, bedding, Storage.Of(system, ef3)) : nitrogen;
        handOver.AddManaged(system, available);
        books.Add(Flow.Available, available.Value);
    }

    private Quantity Store(ManureSystem system, Quantity nitrogen, Quantity bedding, Storage storage)
    {
        var gas = ManureNitrogenFlow.Volatilised(nitrogen, storage.Volatilised);
        volatilised.Add(gas);
        fromVolatilised.Add(ManureNitrogenFlow.FromVolatilised(gas, system.Lookup.Factor(Factors.Ef4)));
        books.Add(Flow.Volatilised, gas.Value);
        if (storage.Leached is { } fraction)
        {
            var runOff = ManureNitrogenFlow.Leached(nitrogen, fraction);
            leached.Add(runOff);
            fromLeached.Add(ManureNitrogenFlow.FromLeached(runOff, system.Lookup.Factor(Factors.Ef5)));
            books.Add(Flow.Leached, runOff.Value);
        }

        books.Add(Flow.Lost, nitrogen.Value * storage.Lost.Value / 100);
        books.Add(Flow.Bedding, bedding.Value);
        return ManureNitrogenFlow.Available(nitrogen, storage.Lost, bedding);
    }

    private static Quantity? Bedding(ManureSystem system, Quantity population)
    {
        var cell = system.Cell(Columns.BeddingNKgHead);
        if (system.Key is "solid_storage" or "deep_bedding")
        {
            return (cell ?? system.Scope.UsersFactor(Factors.BeddingNKgHead)) is { } perHead
                ? ManureNitrogenFlow.Bedding(population, system.Share, perHead)
                : default(Quantity?);
        }

        if (cell is { Value: > 0 })
        {
            system.Scope.Warn(Messages.BeddingIgnored(system.Key), Columns.BeddingNKgHead);
        }

        return null;
    }

    private Quantity WithCodigestate(Quantity nitrogen, ManureSystem system, Quantity population)
    {
        if (!Methods.FollowsDigestate || system.Key != ManureSystem.Digester
            || system.Cell(Columns.CodigestateNKgHead) is not { } perHead)
        {
            return nitrogen;
        }

        var added = (population * perHead).Named("N_cdg", Measures.Nitrogen, "10.25");
        books.Add(Flow.Codigestate, added.Value);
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
            var source = herd.Source.Part("burned_dung");
            ReportByNitrogen(FuelCategory, source, "N_dung", burnedDung, fromBurnedDung, Standing.Memo);
        }

        if (Methods.LosesNitrogenInStorage)
        {
            ReportByNitrogen(IndirectCategory, herd.Source.By(Pathway.Volatilised), "N_vol", volatilised,
                fromVolatilised);
        }

        if (fromLeached.HasValue)
        {
            ReportByNitrogen(IndirectCategory, herd.Source.By(Pathway.Leached), "N_leach", leached, fromLeached);
        }
    }

    private void ReportByNitrogen(
        string category, SourcePath source, string symbol, PartialSum nitrogen, PartialSum emitted,
        Standing standing = Standing.Counted) =>
        row.Report(category, source, Gases.NitrousOxide, emitted.Value / Units.KgPerTonne, standing)
            ?.WithActivity(
                symbol, nitrogen.HasValue ? nitrogen.Value : 0, Measures.Nitrogen, "kg N2O-N/kg N",
                Units.KgPerTonne / Units.N2OPerN);
}
