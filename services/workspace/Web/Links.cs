using Microsoft.AspNetCore.Http;

namespace Mizan.Workspace.Web;

/// <summary>The addresses of the app. Each keeps the revision and the options that the reader is looking at.</summary>
internal static class Links
{
    private static readonly string[] Kept = ["revision", "edition", "gwp", "years"];

    /// <summary>A view of the open inventory.</summary>
    /// <param name="fields">An empty one takes a kept field away.</param>
    public static string Link(this Visit visit, string view, params (string Name, object? Value)[] fields) =>
        $"/inventories/{visit.Saved.Id}/{view}".TrimEnd('/') + Query(
            [.. fields, .. Kept.Select(name => (name, (object?)visit.Request.Query[name]))]);

    /// <summary>A route that reads or changes the open inventory.</summary>
    public static string Action(this Visit visit, string action, params (string Name, object? Value)[] fields) =>
        $"/web/inventories/{visit.Saved.Id}/{action}" + Query(
            [.. fields, ("revision", visit.Request.Query["revision"])]);

    /// <summary>A route that computes from the open inventory, if there is one.</summary>
    public static string Computation(this Visit visit, string route) => $"/web/{route}" + Query(
        visit.IsAboutSaved
            ? [("inventory", visit.Saved.Id), ("revision", visit.Saved.Revision), ("edition", visit.Text("edition")),
                ("gwp", visit.Text("gwp"))]
            : []);

    /// <summary>The grid, at a cell. Null if the place is in none of the open inventory's tables.</summary>
    public static string? Cell(this Visit visit, Place? place) =>
        visit.IsAboutSaved && Schema.Find(place?.Table) is { } table
        ? visit.Link($"tables/{table.Name}", ("row", visit.Saved.Tables.RowAt(place)?.Id), ("column", place!.Column))
        : null;

    /// <summary>The fields of the address, of which the first of each name holds.</summary>
    public static string Query(IEnumerable<(string Name, object? Value)> fields) => $"{QueryString.Create(
        fields.DistinctBy(field => field.Name)
            .Select(field => KeyValuePair.Create(field.Name, (string?)$"{field.Value}"))
            .Where(field => field.Value != ""))}";
}
