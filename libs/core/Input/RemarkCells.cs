using Google.Protobuf;

namespace Mizan.Core;

internal static class RemarkCells
{
    /// <summary>Where a row's figures come from, and what its author says of them.</summary>
    public static (string Reference, string Note) Of(IMessage row) => (Text(row, "reference"), Text(row, "note"));

    private static string Text(IMessage row, string field) =>
        row.Descriptor.FindFieldByName(field)?.Accessor.GetValue(row) as string ?? "";
}
