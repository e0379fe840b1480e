namespace Mizan.Livestock;

/// <summary>A field of <see cref="NitrogenBalance"/>.</summary>
internal enum Flow
{
    Excreted = NitrogenBalance.ExcretedKgFieldNumber,
    Bedding = NitrogenBalance.BeddingKgFieldNumber,
    Pasture = NitrogenBalance.PastureKgFieldNumber,
    BurnedDung = NitrogenBalance.BurnedDungKgFieldNumber,
    Lost = NitrogenBalance.LostKgFieldNumber,
    Available = NitrogenBalance.AvailableKgFieldNumber,
    Unallocated = NitrogenBalance.UnallocatedKgFieldNumber,
    Volatilised = NitrogenBalance.VolatilisedKgFieldNumber,
    Leached = NitrogenBalance.LeachedKgFieldNumber,
    DirectN2O = NitrogenBalance.DirectN2ONKgFieldNumber,
    Codigestate = NitrogenBalance.CodigestateKgFieldNumber,
}

/// <summary>What one herd adds to its year's balance, and hands to soils.</summary>
internal sealed record HerdNitrogen(int Year, List<SystemEmission>? BySystem)
{
    public List<(Flow Flow, double Kg)> Terms { get; } = new(24);

    public List<ManureNitrogen> ToSoils { get; } = new(1);

    public void Add(Flow flow, double kg)
    {
        if (kg != 0)
        {
            Terms.Add((flow, kg));
        }
    }
}

/// <summary>Adds up the herds' terms one by one and in order, so that the number of cores moves no digit.</summary>
internal sealed class NitrogenBooks
{
    private readonly List<(int Year, double[] Kg)> years = [];

    public void Enter(HerdNitrogen herd)
    {
        if (years.Count == 0 || years[^1].Year != herd.Year)
        {
            years.Add((herd.Year, new double[(int)Flow.Codigestate + 1]));
        }

        var sums = years[^1].Kg;
        foreach (var (flow, kg) in herd.Terms)
        {
            sums[(int)flow] += kg;
        }
    }

    public List<NitrogenBalance> Balances() => years.ConvertAll(year =>
    {
        var balance = new NitrogenBalance { Year = year.Year };
        foreach (var flow in Enum.GetValues<Flow>())
        {
            NitrogenBalance.Descriptor.Fields[(int)flow].Accessor.SetValue(balance, year.Kg[(int)flow]);
        }

        return balance;
    });
}
