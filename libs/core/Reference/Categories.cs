using System.Text.RegularExpressions;

namespace Mizan.Core;

/// <summary>A category of the 2006 Guidelines, with the UNFCCC's codes for it.</summary>
internal sealed record Category(string Code, string Name, string ReportingCode);

/// <summary>The IPCC's 2006 category codes.</summary>
internal static partial class Categories
{
    private static readonly Dictionary<string, Category> ByCode = DataFiles.Read("common/categories")
        .ToDictionary(row => row["code"], row => new Category(row["code"], row["name"], row["crt_code"]));

    public static IReadOnlyCollection<Category> All => ByCode.Values;

    /// <summary>Orders codes level by level, so that 2.B.9 comes before 2.B.10.</summary>
    public static IComparer<string> Order { get; } = Comparer<string>.Create(Compare);

    /// <summary>The code with dots and in the IPCC's letter case, or null if the text does not look like one.</summary>
    public static string? Dotted(string text)
    {
        if (ByCode.ContainsKey(text))
        {
            return text;
        }

        var match = Code().Match(text.Trim());
        var levels = match.Groups.Values.Skip(1).Where(group => group.Success);
        return match.Success
            ? string.Join('.', levels.Select((group, level) => level == 1 ? group.Value.ToUpperInvariant()
                : group.Value.ToLowerInvariant()))
            : null;
    }

    /// <summary>
    /// The code with dots; null unless it is one of the Guidelines, or lies below one within a sector.
    /// </summary>
    public static string? Known(string text) => Dotted(text) is { } code && Nearest(code) is { } known
        && (known.Code == code || Parent(known.Code) is not null) ? code : null;

    /// <summary>The category, or the nearest one above a code that is finer than ours.</summary>
    public static Category? Nearest(string code) =>
        ByCode.GetValueOrDefault(code) ?? (Parent(code) is { } parent ? Nearest(parent) : null);

    public static string? Parent(string code) => code.LastIndexOf('.') is > 0 and var dot ? code[..dot] : null;

    /// <summary>Whether the code is that of <paramref name="outer"/>, or lies below it.</summary>
    public static bool Within(string code, string outer) =>
        code.StartsWith(outer, StringComparison.Ordinal) && (code.Length == outer.Length || code[outer.Length] == '.');

    /// <summary>Whether one of two codes is the other, or lies below it.</summary>
    public static bool Nested(string a, string b) => Within(a, b) || Within(b, a);

    /// <summary>
    /// Whether it is a bunker or a multilateral operation: outside the total (2006 V1 Section 8.2.1).
    /// </summary>
    public static bool IsMemo(string code) =>
        Within(code, "1.A.3.a.i") || Within(code, "1.A.3.d.i") || Within(code, "1.A.5.c");

    /// <summary>Whether the UNFCCC reports the whole category under land use.</summary>
    public static bool IsLand(string code) => Within(code, "3.B") || Within(code, "3.D");

    private static int Compare(string a, string b)
    {
        var same = a.AsSpan().CommonPrefixLength(b);
        var byDigits = Digits(a, same).CompareTo(Digits(b, same));
        var inNumber = same > 0 && char.IsAsciiDigit(a[same - 1]);
        return byDigits != 0 && (inNumber || (Digits(a, same) > 0 && Digits(b, same) > 0))
            ? byDigits : string.CompareOrdinal(a, b);
    }

    private static int Digits(string text, int start) =>
        text.AsSpan(start).IndexOfAnyExceptInRange('0', '9') is >= 0 and var count ? count : text.Length - start;

    [GeneratedRegex(
        @"^([1-7])(?:[. ]*([a-z])(?:[. ]*([0-9]{1,2})(?:[. ]*([a-z])(?:[. ]*([ivx]{1,4})(?:[. ]*([0-9]{1,2}))?)?)?)?)?\.?$", RegexOptions.IgnoreCase)]
    private static partial Regex Code();
}
