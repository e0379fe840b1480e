using Google.Protobuf;

namespace Mizan.Core;

/// <summary>The selectors whose keys are the user's own words.</summary>
internal static class Labels
{
    extension(Selector selector)
    {
        /// <summary>Whether a key is one name, which may hold spaces, and so is never a list.</summary>
        public bool IsText => selector.Name is "parcel" or "province" or "season";
    }

    extension(Row row)
    {
        /// <summary>The row's own <c>province</c>, or empty.</summary>
        public string Province => row.Table.KeyIn(row.Message, "province") ?? "";
    }

    /// <summary>The text in one of a row's own columns, or among its selectors. Null if there is none.</summary>
    public static string? KeyIn(this TableSchema table, IMessage row, string name) =>
        table.Find(name) is { } own ? own.Text(row)
        : table.Selectors(row) is { Count: > 0 } keys && keys.TryGetValue(name, out var key) && key.Length > 0 ? key
        : null;
}
