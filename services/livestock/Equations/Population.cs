using static Mizan.Core.Units;
using static Mizan.Livestock.Equations.Measures;

namespace Mizan.Livestock.Equations;

/// <summary>The annual average population, which every source of a herd shares.</summary>
internal static class Population
{
    /// <summary>Equation 10.1: animals that live less than a year.</summary>
    public static Quantity FromProduction(Quantity produced, Quantity daysAlive) =>
        (daysAlive * produced / DaysPerYear).Named("N", Head, "10.1");

    /// <summary>A herd that is kept for part of the year, as its average over the whole year.</summary>
    public static Quantity FromSeason(Quantity head, Quantity days) => (head * days / DaysPerYear).Named("N", Head);
}
