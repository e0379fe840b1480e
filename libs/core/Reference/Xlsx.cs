using System.Text.RegularExpressions;

namespace Mizan.Core;

/// <summary>The limits and spellings of the .xlsx format, which input tables and reports both write.</summary>
internal static partial class Xlsx
{
    public const int LastRow = 1_048_576;
    public const int LongestText = 32_767;

    private const int Letters = 26;

    /// <param name="index">From 0.</param>
    public static string ColumnLetters(int index) =>
        (index < Letters ? "" : ColumnLetters((index / Letters) - 1)) + (char)('A' + (index % Letters));

    /// <summary>
    /// A workbook spells what XML cannot hold as _xHHHH_, and so also an underscore that would begin such a spelling.
    /// </summary>
    public static string Escape(string text) => NeedsEscape().Replace(text, match => $"_x{(int)match.Value[0]:X4}_");

    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4})")]
    private static partial Regex NeedsEscape();
}
