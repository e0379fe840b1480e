using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Mizan.Tables.Grids;

/// <summary>Turns the bytes of a text file into text.</summary>
internal static partial class TextDecoder
{
    private const int Western = 1252;
    private const int Arabic = 1256;

    // UTF-32 comes first, as its mark begins with that of UTF-16.
    private static readonly Encoding[] Marked =
        [Encoding.UTF32, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    /// <returns>The text and, if it is not Unicode, the name of the code page that was taken.</returns>
    public static (string Text, string? Guess) Decode(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return (Strictly(encoding, bytes[encoding.Preamble.Length..]), null);
            }
        }

        if (UnmarkedUtf16(bytes[..Math.Min(bytes.Length, 4096)]) is { } utf16)
        {
            return (Strictly(utf16, bytes), null);
        }

        if (Utf8.IsValid(bytes) || IsMostlyUtf8(bytes))
        {
            return (Strictly(Encoding.UTF8, bytes), null);
        }

        // Windows-1256 keeps the small French letters where Windows-1252 has them, so it also serves a file in both
        // languages.
        var arabic = CodePage(Arabic).GetString(bytes);
        return ArabicWord().IsMatch(arabic)
            ? (arabic, $"Windows-{Arabic}") : (CodePage(Western).GetString(bytes), $"Windows-{Western}");
    }

    private static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number)!;

    private static string Strictly(Encoding encoding, ReadOnlySpan<byte> bytes)
    {
        var text = encoding.GetString(bytes);
        var damage = text.IndexOf('\uFFFD', StringComparison.Ordinal);
        if (damage >= 0 && !bytes.SequenceEqual(encoding.GetBytes(text)))
        {
            throw new UnreadableException(Messages.EncodingsMixed)
            {
                Row = text.AsSpan(0, damage).Count('\n') + 1,
            };
        }

        return text;
    }

    /// <summary>In UTF-16, every digit, separator and Latin letter has a zero byte, always on the same side.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        Span<int> zeros = [0, 0];
        for (var i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        return Math.Abs(zeros[1] - zeros[0]) * 20 <= start.Length ? null : zeros[1] > zeros[0]
            ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var text = Encoding.UTF8.GetString(bytes);
        var bad = text.AsSpan().Count('\uFFFD');
        return text.Count(letter => !char.IsAscii(letter)) - bad >= bad;
    }

    [GeneratedRegex(@"(?<![A-Za-z\u0621-\u0652])(?>[\u0621-\u0652]{2,})(?![A-Za-z])")]
    private static partial Regex ArabicWord();
}
