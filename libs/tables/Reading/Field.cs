using Google.Protobuf;

namespace Mizan.Tables.Reading;

internal enum FieldKind
{
    Number,
    WholeNumber,
    Key,
    Text,

    /// <summary>Free text that no calculation reads.</summary>
    Remark,
}

/// <summary>
/// Anything that a header may name: one of the table's own columns, a selector, a factor or a remark.
/// </summary>
/// <param name="Spec">Its unit, range and vocabulary.</param>
internal sealed record Field(string Name, FieldKind Kind, Column Spec, Action<IMessage, Datum> Set)
{
    public bool IsNumeric => Kind is FieldKind.Number or FieldKind.WholeNumber;

    public static Column SpecOf(Parameter parameter) => parameter.Range.Max is { } max
        ? new Column { Unit = parameter.Unit, Min = parameter.Range.Min, Max = max }
        : new Column { Unit = parameter.Unit, Min = parameter.Range.Min };

    /// <summary>Whether the text is a way to write the unit.</summary>
    public static bool IsUnit(string text, string unit) => unit.Length > 0 && Names.Fold(text) is { Length: > 0 } folded
        && Names.Spellings(unit.StartsWith('%') ? "%" : unit).Append(unit).Any(name => Names.Fold(name) == folded);
}
