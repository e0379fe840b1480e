namespace Mizan.Core;

/// <summary>Long lists, cut short for reading.</summary>
internal static class Lists
{
    /// <summary>An item that stands for others, which were not counted.</summary>
    public const string Others = "…";

    /// <summary>The first of many, and how many more there are, if that is known.</summary>
    public static string Few(IReadOnlyList<string> items, string between, int most) => string.Join(
        between, items.Count > most + 1
            ? items.Take(most).Append(items.Contains(Others) ? Others : $"+{items.Count - most}") : items);
}
