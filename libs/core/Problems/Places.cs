namespace Mizan.Core;

internal static class ProblemCodes
{
    public static bool SaysWhyNotEstimated(this Problem problem) =>
        problem.Code.StartsWith("not-estimated", StringComparison.Ordinal);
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
