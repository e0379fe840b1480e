using System.Text.RegularExpressions;

namespace Mizan.Core;

/// <summary>
/// Puts the names that the user's tables use in place of the keys in a message, so that a remedy names a column which
/// the user can find.
/// </summary>
internal static partial class OwnNames
{
    /// <summary>
    /// A key is told from a word of the prose, such as "manure", in that every language leaves it as it is.
    /// </summary>
    public static string InTemplate(string code, string template, Language tables, string table)
    {
        var all = Language.All.Select(language => language.Templates.GetValueOrDefault(code, template)).ToList();
        int Count(string text, string word) => Word().Matches(text).Count(match => match.Value == word);
        return Word()
            .Replace(template, word => all.TrueForAll(text => Count(text, word.Value) >= Count(template, word.Value))
            ? Name(word.Value, tables, table) ?? word.Value
            : word.Value);
    }

    /// <summary>An argument that is a key or a list of keys. One in quotes is what the user typed, and stays.</summary>
    public static object? InArgument(object? argument, int index, string english, Language tables, string table)
    {
        if (argument is not string text || (english.Contains($"\"{{{index}}}\"") && !IsSuggestion(english, index)))
        {
            return argument;
        }

        var pieces = Separator().Split(text);
        return string.Concat(pieces.Select((piece, at) => at % 2 == 1 ? piece : Name(piece, tables, table) ?? piece));
    }

    private static bool IsSuggestion(string english, int index) => english.Contains($"mean \"{{{index}}}\"");

    private static string? Name(string key, Language tables, string table) =>
        key.Length > 2 && Word().Match(key).Length == key.Length ? Names.Own(key, tables, table) : null;

    [GeneratedRegex(@"(?<![\w.\-/])[a-z][a-z0-9_]*(?![\w/]|\.\w|-\w)")]
    private static partial Regex Word();

    [GeneratedRegex("(, |=|/)")]
    private static partial Regex Separator();
}
