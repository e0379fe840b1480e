using Grpc.Core;
using Mizan.Core;
using Mizan.Hosting;

namespace Mizan.Store;

/// <summary>Gives a server the database that its settings name.</summary>
internal static class DatabaseServer
{
    public static Setting Setting { get; } = new(
        "database",
        Messages.UsageServeDatabase.English)
    { OlderName = "runs" };

    /// <summary>
    /// The server's one database. A file that cannot be opened stops the start. PostgreSQL may only be starting too,
    /// so the server is not ready until it answers.
    /// </summary>
    public static Database Database(this Server server) => server.Shared(() =>
    {
        var database = Named(server.Settings);
        if (database is SqliteDatabase)
        {
            server.BeforeListening(cancellation => OpenFile(database, cancellation));
        }

        server.ReadyOnce("database", database.Open);
        return database;
    });

    private static Database Named(ServerSettings settings)
    {
        try
        {
            return Store.Database.At(settings.Text(Setting));
        }
        catch (FormatException fault)
        {
            throw Setting.Invalid($"cannot be read. {fault.Message}");
        }
    }

    private static async Task OpenFile(Database database, CancellationToken cancellation)
    {
        try
        {
            await database.Open(cancellation);
        }
        catch (RpcException fault)
        {
            throw Setting.Invalid($"is {database}. {fault.Status.Detail}");
        }
    }
}
