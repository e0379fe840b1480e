using System.Text.RegularExpressions;
using Google.Protobuf;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>Turns what was typed in the cells of one grid into numbers, keys and text.</summary>
internal sealed partial class CellReader(TableSchema table, NumberReader numbers)
{
    private readonly Dictionary<(string Field, string Text), string> keys = [];

    /// <summary>Sets a field of the row from a cell that is not empty.</summary>
    /// <returns>What is wrong with the cell, or null.</returns>
    public Message? Read(IMessage row, Field field, Cell cell, int column)
    {
        switch (cell.Kind)
        {
            case CellKind.Error or CellKind.Uncalculated when field.Kind == FieldKind.Remark:
                return null;
            case CellKind.Error:
                return Messages.CellHoldsError(cell);
            case CellKind.Uncalculated:
                return Messages.FormulaWithoutResult;
            case CellKind.Date when field.Kind is not (FieldKind.Remark or FieldKind.Text):
                return Messages.CellHoldsDate(cell, field.Name);
        }

        if (field.IsNumeric)
        {
            return ReadNumber(row, field, cell, column);
        }

        field.Set(row, field.Kind switch
        {
            FieldKind.Key => Key(field, cell.ToString()),
            FieldKind.Text => TypedText.Clean(cell.ToString()),
            _ => cell.ToString(),
        });
        return null;
    }

    /// <summary>The notation keys in their usual form, or null if the text is anything else.</summary>
    public static string? Notation(string text)
    {
        var parts = TypedText.AsciiDigits(text).ToUpperInvariant().Replace(".", "", StringComparison.Ordinal)
            .Split([',', ';', '/', ' '], StringSplitOptions.RemoveEmptyEntries);
        return NotationKeys.Parse(string.Join(',', parts)) is var marks && marks != Marks.None
            ? string.Join(',', parts) : null;
    }

    private Message? ReadNumber(IMessage row, Field field, Cell cell, int column)
    {
        if (cell.Kind == CellKind.Text && char.IsAsciiLetter(cell.Text![0]) && Notation(cell.Text) is { } notation)
        {
            if (!field.Spec.Notation)
            {
                return Messages.NotationNotAllowed(field.Name, notation);
            }

            table.Notation(row)![field.Name] = notation;
            return null;
        }

        if (cell.Merged && (field.Spec.Notation || field.Name == table.Spec.Quantity))
        {
            return Messages.FigureMerged(cell);
        }

        // In the factors table, a figure has the unit of the row's parameter.
        var spec = row is FactorRow factor && field.Kind == FieldKind.Number
            && Catalogue.Parameters.TryGetValue(factor.Parameter, out var parameter)
            ? Field.SpecOf(parameter)
            : field.Spec;
        if (numbers.Read(cell, column, field.Name, spec, out var value) is { } fault)
        {
            return fault;
        }

        if (field.Kind == FieldKind.WholeNumber && !(double.IsInteger(value) && Math.Abs(value) <= int.MaxValue))
        {
            return Messages.NotAWholeNumber(field.Name, cell, spec.Min, spec.Max);
        }

        field.Set(row, value);
        return null;
    }

    private string Key(Field field, string text)
    {
        if (!keys.TryGetValue((field.Name, text), out var key))
        {
            var (selector, clean) = (field.Spec.Keys, TypedText.Clean(text));
            keys[(field.Name, text)] = key = selector == "temperature_c"
                ? DecimalComma().Replace(TypedText.AsciiDigits(clean), ".")
                : field.Spec.List ? Vocabulary.Of(selector).FindAll(clean, word => Unlisted(selector, word))
                : Vocabulary.Of(selector).Find(clean) ?? Unlisted(selector, clean);
        }

        return key;
    }

    /// <summary>
    /// A key that no list has stays as it was typed, for the services to judge. Only new crops and codes take a
    /// standard form.
    /// </summary>
    private static string Unlisted(string selector, string text) => selector switch
    {
        "crop" => string.Join('_', text.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries)),
        "category" => Categories.Dotted(TypedText.AsciiDigits(text)) ?? text,
        _ => text,
    };

    [GeneratedRegex(@"(?<=[0-9])(?:\u066B|,(?=[0-9](?![0-9])))")]
    private static partial Regex DecimalComma();
}
