using System.Text.RegularExpressions;
using Mizan.Reports.Html;

namespace Mizan.Reports.Word.Nid;

/// <summary>Chemical formulas in names and units.</summary>
internal static partial class Formulas
{
    public static string Subscripted(string text) => Formula().Replace(text, match => Wording.Gas(match.Value));

    public static string Unit(string unit, Language language) => unit == "head"
        ? language.Text(Messages.NidUnitHead)
        : Subscripted(language.Unit(unit)).Replace("m3", "m³", StringComparison.Ordinal);

    [GeneratedRegex(@"\b(CH4|N2O|CO2|NH3)\b")]
    private static partial Regex Formula();
}
