using System.Text.RegularExpressions;

namespace Mizan.Tables.Reading;

/// <summary>
/// Compares the units of factors. It finds only plain conflicts: another mass, another period, or CO2 equivalent.
/// </summary>
internal static partial class UnitText
{
    private const double Thousand = 1000;

    public static bool Conflicts(string given, string expected)
    {
        var (words, own) = (Names.Words(given), Names.Words(expected));
        var (masses, ownMasses) = (Masses(words), Masses(own));
        return (masses.Count == ownMasses.Count && masses.Count > 0
            && Math.Abs(Math.Log(Scale(masses) / Scale(ownMasses))) > 1)
            || (Period(words) is { } period && Period(own) is { } ownPeriod && period != ownPeriod)
            || (IsEquivalent(given) && !IsEquivalent(expected))
            || (given != expected && NamesOther(given) && !NamesOther(expected));
    }

    /// <summary>Whether the text speaks of thousands, or of a mass or an area that no factor is given in.</summary>
    private static bool NamesOther(string text) => UnitWords.Of(text).Exists(word => UnitBook.Standard.Read([word])
        is { Scale: > 1 } or { Kind: "area", Size: not (1 or 0.0001) }
            or { Kind: Measure.Mass, Size: not (0.001 or 1 or Thousand) });

    private static bool IsEquivalent(string unit) => Equivalent().IsMatch(Names.Fold(unit));

    /// <summary>In kilograms.</summary>
    private static List<double> Masses(List<string> words) =>
    [
        .. words.Select(word => word == "g" ? 1 / Thousand : Field.IsUnit(word, "kg") ? 1 : Field.IsUnit(word, "t")
            ? Thousand : 0)
            .Where(mass => mass > 0),
    ];

    // Any mass after the first divides it, so g/kg is kg/t.
    private static double Scale(List<double> masses) => masses.Aggregate((over, under) => over / under);

    private static string? Period(List<string> words) =>
        words.Select(word => Field.IsUnit(word, "day") ? "day" : word == "year" || Field.IsUnit(word, "yr")
            ? "yr" : null)
            .LastOrDefault(period => period is not null);

    [GeneratedRegex("co2e|eqco2|مكافئ")]
    private static partial Regex Equivalent();
}
