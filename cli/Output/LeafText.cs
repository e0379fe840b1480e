using System.Globalization;
using System.Text.RegularExpressions;

namespace Mizan.Cli;

/// <summary>Inputs and factors as a terminal shows them.</summary>
internal static partial class LeafText
{
    private const int SignificantDigits = 6;
    private const int MostDecimals = 15;

    /// <summary>Six significant digits, or all the whole ones; never an exponent.</summary>
    public static string Number(double value)
    {
        var wholeDigits = value == 0 ? 1 : (int)Math.Floor(Math.Log10(Math.Abs(value))) + 1;
        var decimals = Math.Clamp(SignificantDigits - wholeDigits, 0, MostDecimals);
        return (Math.Round(value, decimals) + 0).ToString("0." + new string('#', decimals), CultureInfo.InvariantCulture);
    }

    public static string Name(Leaf leaf) =>
        leaf.Selectors.Length == 0 ? leaf.Name : $"{leaf.Name} ({LongList().Replace(leaf.Selectors, "$1 …")})";

    public static string Range(Leaf leaf) =>
        !leaf.HasLow ? "no range"
        : leaf.Low == leaf.High ? "exact"
        : $"{Number(leaf.Low)} to {Number(leaf.High)}{(leaf.AssumedRange ? ", assumed" : "")}";

    /// <summary>The user's cell and citation, or the IPCC's table.</summary>
    public static string Where(Leaf leaf, Func<Place, string> locate)
    {
        string[] parts = [leaf.Place is null ? "" : locate(leaf.Place), leaf.Reference, leaf.Evidence == "recalled" ? "unconfirmed" : ""];
        return string.Join("; ", parts.Where(part => part.Length > 0));
    }

    // One cell of an IPCC table may serve a dozen keys. The first three tell which cell it is.
    [GeneratedRegex(@"(?<!name|parcel)(=\w+ \w+ \w+)( \w+){2,}")]
    private static partial Regex LongList();
}
