using System.Globalization;
using System.Text.RegularExpressions;

namespace Mizan.Tables.Grids;

[Flags]
internal enum DecimalMark
{
    None = 0,
    Point = 1,
    Comma = 2,
    Both = Point | Comma,
}

/// <summary>
/// A number as it was typed, read both ways: "1,234" is 1234 where the decimal mark is a point and 1.234 where it is a
/// comma.
/// </summary>
/// <param name="WithPoint">Its value where the decimal mark is a point; null if it is then no number.</param>
/// <param name="WithComma">Its value where the decimal mark is a comma; null if it is then no number.</param>
/// <param name="Suffix">What follows the number: a per cent sign, a unit, or nothing.</param>
internal readonly partial record struct NumberText(double? WithPoint, double? WithComma, string Suffix)
{
    private const int Longest = 100;
    private const char ArabicDecimalMark = '\u066B';

    public bool IsNumber => WithPoint is not null || WithComma is not null;

    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    /// <summary>The decimal mark that this number proves its writer to use.</summary>
    public DecimalMark Proves => (WithPoint, WithComma) switch
    {
        (not null, null) => DecimalMark.Point,
        (null, not null) => DecimalMark.Comma,
        _ => DecimalMark.None,
    };

    /// <summary>The shortest text that is read back as the same number.</summary>
    public static string Write(double number) => number.ToString(CultureInfo.InvariantCulture);

    public static NumberText Parse(string text)
    {
        if (text.Length is > 0 and < 16 && !text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            double whole = long.Parse(text, CultureInfo.InvariantCulture);
            return new(whole, whole, "");
        }

        if (text.Length > Longest || Shape().Match(TypedText.AsciiDigits(text)) is not { Success: true } match)
        {
            return new(null, null, "");
        }

        var (sign, digits, exponent) = (match.Groups["sign"].Value, match.Groups["digits"].Value,
            match.Groups["exponent"].Value);
        var suffix = match.Groups["percent"].Value + match.Groups["suffix"].Value;
        if (digits.Contains(ArabicDecimalMark))
        {
            var value = Read(sign, digits, exponent, ArabicDecimalMark);
            return new(value, value, suffix);
        }

        return new(Read(sign, digits, exponent, '.'), Read(sign, digits, exponent, ','), suffix);
    }

    private static double? Read(string sign, string digits, string exponent, char mark)
    {
        var at = digits.IndexOf(mark);
        var (whole, fraction) = at < 0 ? (digits, "") : (digits[..at], digits[(at + 1)..]);
        if (whole.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            if (exponent.Length > 0 || !Thousands().IsMatch(whole))
            {
                return null;
            }

            whole = string.Concat(whole.Where(char.IsAsciiDigit));
        }

        return double.TryParse($"{sign}{whole}.{fraction}{exponent}", NumberStyles.Float, CultureInfo.InvariantCulture,
            out var value)
            && double.IsFinite(value) ? value : null;
    }

    [GeneratedRegex(@"^(?<percent>%)? ?(?<sign>[-+])? ?"
        + @"(?<digits>[0-9.,\u066B](?:[0-9.,'\u066B\u066C ]*[0-9.,])?)"
        + @"(?<exponent>[eE][-+]?[0-9]+)? *(?<suffix>[%°(\[*†\p{No}\p{L}].*)?\z")]
    private static partial Regex Shape();

    // Groups of three with one kind of mark, or India's 12,34,567.
    [GeneratedRegex(@"^(?:[1-9][0-9]{0,2}([.,' \u066C])[0-9]{3}(?:\1[0-9]{3})*|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})\z")]
    private static partial Regex Thousands();
}
