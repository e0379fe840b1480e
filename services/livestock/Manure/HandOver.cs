using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>The nitrogen of one herd that goes on to soils.</summary>
/// <param name="soilsSelectors">The selectors by which soils may tell one manure system from another.</param>
internal sealed class HandOver(Scope scope, HashSet<string> soilsSelectors)
{
    private static readonly HashSet<string> SoilsFactors =
        [.. DataFiles.Read("catalogue/soils/", "parameters.csv").Select(row => row["parameter"])];

    private static readonly string[] SoilsOwnSelectors =
        [.. DataFiles.Read("catalogue/soils/", "selectors.csv").Select(row => row["selector"])];

    private PartialSum managed;
    private PartialSum pasture;
    private List<HandOver>? apart;

    /// <summary>The selectors of soils, and any others that a soil factor in <c>factors</c> goes by.</summary>
    public static HashSet<string> SelectorsReadBySoils(Calculation calculation) =>
    [
        .. SoilsOwnSelectors,
        .. calculation.AllRows(Schema.Factors).Select(row => (FactorRow)row.Message)
            .Where(factor => SoilsFactors.Contains(factor.Parameter)).SelectMany(factor => factor.Selectors.Keys),
    ];

    /// <summary>For a herd whose nitrogen is unknown: the reason goes on to soils in place of the amounts.</summary>
    public static ManureNitrogen Unknown(Scope scope, Quantity why) => new()
    {
        Row = scope.Export(),
        ManagedKg = scope.ToAmount(why),
        PastureKg = scope.ToAmount(why),
        ExcretedKg = scope.Methods.LosesNitrogenInStorage ? null : scope.ToAmount(why),
    };

    public void AddManaged(ManureSystem system, Quantity nitrogen) => For(system, system.Key).managed.Add(nitrogen);

    public void AddPasture(ManureSystem system, Quantity nitrogen) =>
        For(system, ManureSystem.Pasture).pasture.Add(nitrogen);

    /// <summary>Adds the herd's messages to the response. The two amounts are those that only GPG2000 needs.</summary>
    public void AddTo(ICollection<ManureNitrogen> messages, PartialSum excreted = default,
        PartialSum burnedDung = default)
    {
        var message = new ManureNitrogen
        {
            ManagedKg = Amount(managed, "N_MMS_Avb"),
            PastureKg = Amount(pasture, "N_pasture"),
            ExcretedKg = Amount(excreted, "Nt"),
            BurnedDungKg = Amount(burnedDung, "N_fuel"),
        };
        if ((message.ManagedKg ?? message.PastureKg ?? message.ExcretedKg) is not null)
        {
            message.Row = scope.Export();
            messages.Add(message);
        }

        apart?.ForEach(other => other.AddTo(messages));
    }

    private Amount? Amount(PartialSum sum, string symbol) =>
        sum.HasGap
            ? scope.ToAmount(Quantity.Missing)
            : sum.HasValue ? scope.ToAmount(sum.Value.Named(symbol, Measures.Nitrogen)) : null;

    // Where soils would treat a system in its own way, as by ef3_prp on its `manure` row or by an ef1 for slurry in
    // `factors`, its nitrogen travels apart, with that system's cells. The urine of burned manure travels as pasture.
    private HandOver For(ManureSystem system, string destination)
    {
        var differs = soilsSelectors.Contains(Columns.ManureSystem)
            || (system.Row?.Message is ManureRow given && given.Factors.Count + given.Selectors.Count > 0
                && (SoilsFactors.Overlaps(given.Factors.Keys) || soilsSelectors.Overlaps(given.Selectors.Keys)));
        if (!differs)
        {
            return this;
        }

        var cells = destination == system.Key ? system.Scope : system.Scope.With(Selectors.ManureSystem, destination);
        (apart ??= []).Add(new HandOver(cells, soilsSelectors));
        return apart[^1];
    }
}
