using System.Globalization;
using System.Text.RegularExpressions;
using Mizan.Reports.Html;
using Mizan.Tables;

namespace Mizan.Cli;

/// <summary>Inputs and factors as a terminal shows them.</summary>
internal sealed partial class LeafText(InputTables input, Language language)
{
    private const int Digits = 6;

    /// <summary>Six significant digits, or all the whole ones; never an exponent.</summary>
    public static string Number(double value) => SignificantDigits.Round(value, Digits)
        .ToString("0." + new string('#', SignificantDigits.Decimals(value, Digits)), CultureInfo.InvariantCulture);

    /// <summary>A formula calls a leaf by its key, so the key stays beside its name in another language.</summary>
    public string Name(Leaf leaf) => leaf.Name
        + (language.Keys(leaf.Name) is var name && name != leaf.Name ? $" «{name}»" : "")
        + (leaf.Selectors.Length == 0 ? "" : $" ({Selectors(leaf)})");

    public string Range(Leaf leaf) =>
        !leaf.HasLow ? language.Text(Messages.NoRange)
        : leaf.Low == leaf.High ? language.Text(Messages.Exact)
        : leaf.AssumedRange ? language.Text(Messages.SpanAssumed(Number(leaf.Low), Number(leaf.High)))
        : language.Text(Messages.Span(Number(leaf.Low), Number(leaf.High)));

    /// <summary>The user's cell; empty for a default.</summary>
    public string Cell(Leaf? leaf) => input.Locate(leaf?.Place, language);

    /// <summary>The user's cell, citation and note, or the IPCC's table.</summary>
    public string Where(Leaf leaf)
    {
        string[] parts =
        [
            Cell(leaf), language.Citation(leaf), leaf.Note,
            leaf.Evidence == "recalled" ? language.Text(Messages.Unconfirmed) : "",
        ];
        return string.Join("; ", parts.Where(part => part.Length > 0));
    }

    private string Selectors(Leaf leaf) => language == Language.English
        ? LongList().Replace(leaf.Selectors, "$1 …")
        : string.Join(", ", new Wording(language, _ => "").Selectors(leaf.Selectors));

    // One cell of an IPCC table may serve a dozen keys. The first three tell which cell it is.
    [GeneratedRegex(@"(?<!name|parcel)(=\w+ \w+ \w+)( \w+){2,}")]
    private static partial Regex LongList();
}
