using System.Runtime.InteropServices;

namespace Mizan.Livestock;

/// <summary>What one herd emits from one manure system.</summary>
internal readonly record struct SystemEmission(string Gas, string System, double Kg);

/// <summary>Adds up the emissions of 3.A.2 by manure system, herd by herd and in order.</summary>
internal sealed class SystemBooks
{
    private readonly List<ManureSystemTotal> totals = [];
    private int firstOfYear;

    public IEnumerable<ManureSystemTotal> Totals => totals;

    public void Enter(int year, List<SystemEmission>? emissions)
    {
        firstOfYear = totals.Count > 0 && totals[^1].Year != year ? totals.Count : firstOfYear;
        foreach (var emission in CollectionsMarshal.AsSpan(emissions))
        {
            TotalOf(year, emission).EmissionsT += emission.Kg / Units.KgPerTonne;
        }
    }

    private ManureSystemTotal TotalOf(int year, SystemEmission emission)
    {
        for (var i = firstOfYear; i < totals.Count; i++)
        {
            if (totals[i].ManureSystem == emission.System && totals[i].Gas == emission.Gas)
            {
                return totals[i];
            }
        }

        totals.Add(new ManureSystemTotal { Year = year, Gas = emission.Gas, ManureSystem = emission.System });
        return totals[^1];
    }
}
