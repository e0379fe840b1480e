using System.Data.Common;
using System.Web;
using Npgsql;

namespace Mizan.Store;

/// <summary>A PostgreSQL database that any number of replicas share.</summary>
internal sealed class PostgreSqlDatabase(string url) : Database
{
    // The parameters of a URL as psql knows them, and as Npgsql does.
    private static readonly Dictionary<string, string> Parameters = new()
    {
        ["host"] = "Host",
        ["port"] = "Port",
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["password"] = "Password",
        ["sslmode"] = "SSL Mode",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["channel_binding"] = "Channel Binding",
        ["connect_timeout"] = "Timeout",
        ["application_name"] = "Application Name",
        ["options"] = "Options",
    };

    private readonly NpgsqlDataSource source = NpgsqlDataSource.Create(Address(url));

    // The key is "Mizan" in ASCII.
    protected override string? MigrationLock => "SELECT pg_advisory_xact_lock(332482109806);";

    public static NpgsqlConnectionStringBuilder Address(string url)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var parts) || parts.Fragment.Length > 0)
        {
            throw new FormatException(
                "Give postgresql://USER:PASSWORD@HOST:PORT/DATABASE, and percent-encode any @ : / ? # in a password.");
        }

        var credentials = parts.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToList();
        var address = new NpgsqlConnectionStringBuilder
        {
            Host = parts.IdnHost.Length > 0 ? parts.IdnHost : "localhost",
            Port = parts.Port > 0 ? parts.Port : NpgsqlConnection.DefaultPort,
            Username = credentials[0] is { Length: > 0 } user ? user : null,
            Password = credentials.ElementAtOrDefault(1),
            Database = Uri.UnescapeDataString(parts.AbsolutePath.TrimStart('/')) is { Length: > 0 } name ? name : null,
            ApplicationName = "mizan",
            Timeout = 5,

            // Twenty replicas then stay within the hundred connections that PostgreSQL allows by default.
            MaxPoolSize = 4,

            // The image has no Kerberos library.
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        var query = HttpUtility.ParseQueryString(parts.Query);
        foreach (var key in query.AllKeys)
        {
            Set(address, key ?? "", query[key]!);
        }

        return address;
    }

    public override void Dispose()
    {
        source.Dispose();
        base.Dispose();
    }

    protected override async Task<DbConnection> Connect(CancellationToken cancellation) =>
        await source.OpenConnectionAsync(cancellation);

    private static void Set(NpgsqlConnectionStringBuilder address, string key, string value)
    {
        try
        {
            address[Parameters[key]] = key == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
        }
        catch (KeyNotFoundException)
        {
            throw new FormatException($"Its parameters may be {string.Join(", ", Parameters.Keys)}.");
        }
        catch (ArgumentException)
        {
            throw new FormatException($"The value of {key} is not one that PostgreSQL knows.");
        }
    }
}
