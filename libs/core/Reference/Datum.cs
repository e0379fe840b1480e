using System.Globalization;

namespace Mizan.Core;

/// <summary>What a cell of a table holds: a number or a text. An empty cell is null.</summary>
internal record Datum(double? Number, string? Text)
{
    public static implicit operator Datum(double number) => new(number, null);

    public static implicit operator Datum?(double? number) => number is null ? null : new(number, null);

    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(text))]
    public static implicit operator Datum?(string? text) => text is null ? null : new(null, text);

    /// <summary>A number is written in full, with a decimal point.</summary>
    public sealed override string ToString() => Text ?? Number?.ToString(CultureInfo.InvariantCulture) ?? "";
}
