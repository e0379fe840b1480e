using System.Globalization;

namespace Mizan.Store;

/// <summary>
/// The numbered files of Migrations/. A released one never changes, and a new one only adds, so the release before
/// keeps working on a migrated database: during a rolling upgrade, and after a rollback.
/// </summary>
internal static class Migrations
{
    /// <summary>The name of each file, by its number.</summary>
    public static SortedDictionary<long, string> All { get; } = new(
        typeof(Migrations).Assembly.GetManifestResourceNames()
            .ToDictionary(name => long.Parse(name.Split('-')[0], CultureInfo.InvariantCulture)));

    public static async Task<bool> Apply(Sql sql, string? takeLock)
    {
        await sql.Script($"{takeLock} CREATE TABLE IF NOT EXISTS migrations (number BIGINT PRIMARY KEY, name TEXT)");
        var applied = await sql.Query($"SELECT number FROM migrations", row => row.GetInt64(0));
        foreach (var (number, name) in All.Where(migration => !applied.Contains(migration.Key)))
        {
            using var file = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(name)!);
            await sql.Script(await file.ReadToEndAsync());
            await sql.Execute($"INSERT INTO migrations VALUES ({number}, {name})");
        }

        return true;
    }
}
