namespace Mizan.Core;

/// <summary>What an estimate comes from, as text and in its parts.</summary>
/// <param name="Key">The animal, N source, crop or pool.</param>
internal readonly record struct SourcePath(string Text, string Key, string Name, Pathway Pathway = default)
{
    /// <summary>What follows the name in the text: a part, or a pathway.</summary>
    private string End { get; init; } = "";

    /// <param name="origin">The animal or crop that some nitrogen came from.</param>
    public static SourcePath Of(string key, string name, string? origin = null) =>
        new(Sources.Path(key, origin, name), key, name);

    /// <summary>The path of the nitrogen that leaves this source by air or by water.</summary>
    public SourcePath By(Pathway pathway) => pathway == Pathway.Unspecified ? this
        : this with { Text = Text + EndOf(pathway), End = EndOf(pathway), Pathway = pathway };

    /// <summary>The path of a part that is reported apart, such as the ditches of drained land.</summary>
    public SourcePath Part(string part) => this with { Text = $"{Text}/{part}", End = $"/{part}" };

    /// <summary>The text, with a province before the name unless it stands there already.</summary>
    public string In(string province)
    {
        var tail = Text == Name ? Text : Name + End;
        var head = Text[..^tail.Length].TrimEnd('/');
        return head.EndsWith($"/{province}", StringComparison.Ordinal)
            ? Text : Sources.Path(head, province, tail.TrimStart('/'));
    }

    /// <summary>A source as the user typed it.</summary>
    public static SourcePath Typed(string text) => new(text, text.Split('/')[0], text, Array.Find(
        [Pathway.Volatilised, Pathway.Leached], pathway => text.EndsWith(EndOf(pathway), StringComparison.Ordinal)));

    private static string EndOf(Pathway pathway) => pathway == Pathway.Leached ? "/leached" : "/volatilised";
}

internal static class Sources
{
    /// <summary>The parts that are not empty, joined by slashes: "pasture/sheep/north/leached".</summary>
    public static string Path(params ReadOnlySpan<string?> parts)
    {
        var path = "";
        foreach (var part in parts)
        {
            path = string.IsNullOrEmpty(part) ? path : path.Length == 0 ? part : string.Concat(path, "/", part);
        }

        return path;
    }

    /// <summary>Whether the source is <paramref name="start"/>, or a path that starts with it.</summary>
    public static bool Within(string source, string start) =>
        source.StartsWith(start, StringComparison.Ordinal)
            && (source.Length == start.Length || source[start.Length] == '/');
}
