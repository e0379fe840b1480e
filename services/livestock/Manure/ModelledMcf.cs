using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>
/// The MCF of a store by the month, or of a digester by its parts, where the user asks for one. It counts as the user's
/// own: an <c>mcf</c> on the row beats it, and it beats one in <c>factors</c>.
/// </summary>
internal static class ModelledMcf
{
    private static readonly Parameter[] OfDigester =
    [
        Factors.GastightStorageShare, Factors.GastightLeakageRate, Factors.OpenDigestateMcf, Factors.ResidualGasShare,
        Factors.DigesterLeakageRate, Factors.PrestorageMcf,
    ];

    public static bool IsAskedFor(ManureSystem system) => IsMonthly(system) || DigesterFactorGiven(system) is not null;

    /// <summary>Null if no model is asked for.</summary>
    public static Quantity? Of(ManureSystem system, MonthlyClimate climate) => !IsAskedFor(system) ? null
        : system.Scope.FactorOnRow(Factors.Mcf)
            ?? (IsMonthly(system) ? Monthly(system, climate) : Digester(system.Scope))
                .With(Marks.National | Marks.Tier2);

    /// <summary>Lists what is wrong with a row of <c>manure</c>, whether or not it serves a herd.</summary>
    public static void Check(Row row)
    {
        var given = (ManureRow)row.Message;
        if (given.EmptyingMonths.Length > 0 && given.ManureSystem is not ("liquid_slurry" or "pit_storage"))
        {
            row.Error(Messages.EmptyingNotOfLiquid(given.ManureSystem), Columns.EmptyingMonths);
        }

        if (given.HasStorageMcf && Array.Find(OfDigester, factor => given.Factors.ContainsKey(factor)) is { } other)
        {
            row.Error(Messages.AlternativesBothGiven(Columns.Ch4ProducedM3KgVs, other), other);
        }
    }

    private static bool IsMonthly(ManureSystem system) =>
        system.Row?.Message is ManureRow { EmptyingMonths.Length: > 0 };

    private static Parameter? DigesterFactorGiven(ManureSystem system) => system.Key == ManureSystem.Digester
        ? Array.Find(OfDigester, factor => system.Scope.UsersFactor(factor) is not null)
        : null;

    private static Quantity Monthly(ManureSystem system, MonthlyClimate climate)
    {
        var store = system.Scope;
        if (climate.Serving(store) is not { } months)
        {
            return store.Refuse(Messages.StoreHasNoClimate(store.Year), Columns.EmptyingMonths);
        }

        if (months.Length == 0)
        {
            return Quantity.Missing;
        }

        var emptied = store.Key(Columns.EmptyingMonths)!.Split(' ');
        var (energy, reference, gasConstant) = (store.Factor(Factors.McfActivationEnergy),
            store.Factor(Factors.McfReferenceTemperature), store.Factor(Factors.McfGasConstant));
        var consumed = months.Select((_, month) => ManureStores.ShareConsumed(
            Temperature(store, months, month, isDamped: emptied.Length == 1), energy, reference, gasConstant));
        var modelled = ManureStores.MonthlyMcf(
            [.. consumed], [.. Selectors.Month.Keys.Select(emptied.Contains)],
            store.Factor(Factors.EmptyingEfficiency));
        var limit = store.Factor(Factors.McfModelLimit);
        if (modelled.Value > limit.Value)
        {
            store.Assume(Messages.MonthlyMcfCapped(limit), Columns.EmptyingMonths);
        }

        var mcf = Quantity.Min(modelled, limit);
        return system.Key == "liquid_slurry" && store.Key(Selectors.Crust) == "yes"
            ? ManureMethane.CrustedMcf(mcf, store.Factor(Factors.McfCrustReduction))
            : mcf;
    }

    /// <summary>Each year repeats its own months, so January follows the December of the same set.</summary>
    private static Quantity Temperature(Scope store, BulkRow[] months, int month, bool isDamped)
    {
        Quantity? Cell(int index, ColumnName column) =>
            months[index % months.Length].Row.Read(Schema.Climate.Find(column)!, store);

        return Cell(month, Columns.ManureTemperatureC) ?? ManureStores.Temperature(
            Cell(month + months.Length - 1, Columns.TemperatureC)!.Value,
            isDamped ? store.Factor(Factors.ManureTemperatureDamping) : 0,
            store.Factor(Factors.ManureMinimumTemperature));
    }

    /// <summary>A kind of store that takes none of the digestate needs no factor.</summary>
    private static Quantity Digester(Scope digester)
    {
        var gastight = digester.Factor(Factors.GastightStorageShare);
        var digestate = ManureStores.DigestateMcf(
            gastight,
            gastight.Value > 0 ? digester.Factor(Factors.GastightLeakageRate) : 0,
            gastight.Value < 100 ? digester.Factor(Factors.OpenDigestateMcf) : 0);
        return ManureStores.WithPrestorage(
            digester.Factor(Factors.PrestorageMcf),
            ManureStores.DigesterMcf(
                digester.Factor(Factors.ResidualGasShare), digester.Factor(Factors.DigesterLeakageRate), digestate));
    }
}
