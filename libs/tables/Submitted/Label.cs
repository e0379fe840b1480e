using System.Text.RegularExpressions;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Submitted;

/// <summary>The parts of a row's label.</summary>
/// <param name="Code">As typed: "3.A.4.d" in a CRT; "4" or "a" in a CRF.</param>
/// <param name="SoftwareCode">The 2006 code that the IPCC's software puts in brackets.</param>
internal sealed partial record Label(string Code, string Name, string SoftwareCode)
{
    /// <summary>Whether it is "Other" and no more, which only gathers the rows below it.</summary>
    public bool IsOther => OtherAlone().IsMatch(Name);

    /// <summary>Whether it starts one of the ways to divide cattle.</summary>
    public bool IsOption => OptionHeading().IsMatch(Name);

    public bool IsListHeading => Names.Fold(Name) is "dropdownlist" or "listederoulante" or "listadesplegable";

    public static Label Parse(string text)
    {
        var software = Bracketed().Match(text);
        var plain = Spaced(FootnoteMark().Replace(Bracketed().Replace(text, ""), ""));
        var code = LeadingCode().Match(plain);
        return new(code.Groups["code"].Value, plain[code.Length..].Trim(' ', '.', ':'), software.Groups[1].Value);
    }

    /// <summary>On one line, with single spaces.</summary>
    public static string Spaced(string text) =>
        string.Join(' ', TypedText.Clean(text).Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Whether the rows of a table end at this text.</summary>
    public static bool EndsTable(string text) => TableEnd().IsMatch(text);

    [GeneratedRegex(@"\[[^\]]*?(3\.?A\.?[12]\.?[a-j](?:\.?i+)?)\.?\s*\]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\(\d{1,2}(?:,\s*\d{1,2})*\)")]
    private static partial Regex FootnoteMark();

    [GeneratedRegex(
        @"^(?:(?<code>[1-6](?:\.(?:[ivx]{2,4}|[A-Za-z]|\d{1,2}))+)(?:\.|\s|$)|(?<code>\d{1,2}|[A-Za-z])\.(?!\d))")]
    private static partial Regex LeadingCode();

    [GeneratedRegex(@"^(?:others?|autres?|otr[oa]s?)\s*(?:\((?:please|as |veuillez|à |précis|espec|por favor).*)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex OtherAlone();

    [GeneratedRegex(@"^(?:option|opci[oó]n) [A-C]\b", RegexOptions.IgnoreCase)]
    private static partial Regex OptionHeading();

    [GeneratedRegex(@"^(?:\.$|\(\s*(?:\d|a)\s*\)|Notes?:|Documentation box)", RegexOptions.IgnoreCase)]
    private static partial Regex TableEnd();
}
