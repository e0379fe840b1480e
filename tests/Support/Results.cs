namespace Mizan.Tests.Support;

internal static class Results
{
    /// <summary>The counted estimates within a category and a source.</summary>
    public static List<Estimate> Within(this InventoryResult result, string category, string? gas = null,
        string? source = null, int? year = null) =>
    [
        .. result.Estimates.Where(
            estimate => Categories.Within(estimate.Category, category) && (gas is null || estimate.Gas == gas)
            && (source is null || Sources.Within(estimate.Source, source)) && (year is null || estimate.Year == year)),
    ];

    /// <summary>Their tonnes. It fails if none has a number, so that a missing row never passes as 0.</summary>
    public static double Tonnes(this InventoryResult result, string category, string? gas = null, string? source = null,
        int? year = null)
    {
        var estimates = result.Within(category, gas, source, year).FindAll(estimate => estimate.HasEmissionsT);
        Assert.True(estimates.Count > 0,
            $"No figure in {category} {gas} {source} {year}. {string.Join(" ", result.Messages(Severity.Warning))}");
        return estimates.Sum(estimate => estimate.EmissionsT);
    }

    public static List<string> Messages(this InventoryResult result, Severity severity) =>
        [.. result.Problems.Where(problem => problem.Severity == severity).Select(problem => problem.Message)];

    public static void Says(this IEnumerable<Problem> problems, Severity severity, string words) =>
        Assert.Contains(problems,
            problem => problem.Severity == severity && problem.Message.Contains(words, StringComparison.Ordinal));

    public static void Says(this InventoryResult result, Severity severity, string words) =>
        result.Problems.Says(severity, words);
}

internal static class Near
{
    public static void Equal(double expected, double actual, double relative = 1e-9) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * relative);
}
