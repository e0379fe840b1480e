namespace Mizan.Core;

internal static class ProblemCodes
{
    public static bool SaysWhyNotEstimated(this Problem problem) =>
        problem.Code.StartsWith("not-estimated", StringComparison.Ordinal);

    public static bool SaysYearIsMissing(this Problem problem) =>
        problem.Code is "not-estimated-year-missing" or "not-estimated-series-missing";

    /// <summary>Whether its stake is what the total lacks, and not only what the rows that it concerns weigh.</summary>
    public static bool StakeIsLeftOut(this Problem problem) =>
        problem.HasStakeT && (problem.SaysYearIsMissing() || problem.Code == "later-years-not-reported");

    /// <summary>Whether it is a finding that no explanation has closed.</summary>
    public static bool IsOpenFinding(this Problem problem) => problem is { Severity: Severity.Finding, Answer: "" };
}

internal static class Places
{
    public static Place Of(string table, int? row = null, string column = "")
    {
        var place = new Place { Table = table, Column = column };
        if (row is { } index)
        {
            place.Row = index;
        }

        return place;
    }

    /// <summary>The field path in a request, such as <c>livestock[2].head</c>.</summary>
    public static string Path(Place? place) =>
        place is null ? "" : place.Table + (place.HasRow ? $"[{place.Row}]" : "") + (place.Column.Length == 0
            ? "" : "." + place.Column);
}
