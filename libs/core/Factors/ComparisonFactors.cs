namespace Mizan.Core;

/// <summary>
/// The factors that the IPCC prints and no estimate rests on: a reader or a check compares with them.
/// </summary>
internal static class ComparisonFactors
{
    private static readonly HashSet<string> Names =
        [.. DataFiles.Catalogue("comparison").Select(row => row["parameter"])];

    public static bool Holds(string factor) => Names.Contains(factor);
}
