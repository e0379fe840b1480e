using System.Data.Common;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Mizan.Store;

/// <summary>
/// Runs statements on one connection. Each hole of an interpolated statement is sent as a parameter, never as text.
/// </summary>
internal sealed class Sql(DbConnection connection, DbTransaction? transaction, CancellationToken cancellation)
{
    public async Task<List<T>> Query<T>(FormattableString statement, Func<DbDataReader, T> read)
    {
        await using var command = Command(statement);
        await using var rows = await command.ExecuteReaderAsync(cancellation);
        var found = new List<T>();
        while (await rows.ReadAsync(cancellation))
        {
            found.Add(read(rows));
        }

        return found;
    }

    /// <summary>Returns how many rows the statement changed.</summary>
    public async Task<int> Execute(FormattableString statement)
    {
        await using var command = Command(statement);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    /// <summary>Runs statements that have no parameters.</summary>
    public Task Script(string statements) => Execute(FormattableStringFactory.Create(statements));

    private DbCommand Command(FormattableString statement)
    {
        var command = connection.CreateCommand();
        foreach (var (index, value) in statement.GetArguments().Index())
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ($"@p{index}", value ?? DBNull.Value);
            command.Parameters.Add(parameter);
        }

        object[] names = [.. Enumerable.Range(0, statement.ArgumentCount).Select(index => $"@p{index}")];
        command.Transaction = transaction;
        command.CommandText = names.Length == 0
            ? statement.Format
            : string.Format(CultureInfo.InvariantCulture, statement.Format, names);
        return command;
    }
}
