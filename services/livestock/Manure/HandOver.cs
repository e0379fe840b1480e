using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>The nitrogen of one herd that goes on to soils.</summary>
internal sealed class HandOver(Scope scope)
{
    private static readonly HashSet<string> SoilsNames =
    [
        .. DataFiles.Read("catalogue/soils/", "parameters.csv").Select(row => row["parameter"]),
        .. DataFiles.Read("catalogue/soils/", "selectors.csv").Select(row => row["selector"]),
    ];

    private Tally managed;
    private Tally pasture;
    private List<HandOver>? apart;

    /// <summary>For a herd whose nitrogen is unknown: the reason goes on to soils in place of the amounts.</summary>
    public static ManureNitrogen Unknown(Scope scope, Quantity why) => new()
    {
        Row = scope.Export(),
        ManagedKg = scope.ToAmount(why),
        PastureKg = scope.ToAmount(why),
        ExcretedKg = scope.Edition == Edition.Gpg2000 ? scope.ToAmount(why) : null,
    };

    public void AddManaged(ManureSystem system, Quantity nitrogen) => For(system).managed.Add(nitrogen);

    public void AddPasture(ManureSystem system, Quantity nitrogen) => For(system).pasture.Add(nitrogen);

    /// <summary>Adds the herd's messages to the response. The two amounts are those that only GPG2000 needs.</summary>
    public void AddTo(ICollection<ManureNitrogen> messages, Tally excreted = default, Tally burnedDung = default)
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

    private Amount? Amount(Tally tally, string symbol) =>
        tally.HasGap
            ? scope.ToAmount(Quantity.Missing)
            : tally.HasValue ? scope.ToAmount(tally.Value.Named(symbol, Measures.Nitrogen)) : null;

    // A `manure` row may set something that only soils read, such as ef3_prp. Its nitrogen then travels apart, with that row's cells.
    private HandOver For(ManureSystem system)
    {
        if (system.Row?.Message is not ManureRow given || given.Factors.Count + given.Selectors.Count == 0
            || !(SoilsNames.Overlaps(given.Factors.Keys) || SoilsNames.Overlaps(given.Selectors.Keys)))
        {
            return this;
        }

        (apart ??= []).Add(new HandOver(system.Scope));
        return apart[^1];
    }
}
