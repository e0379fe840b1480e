using System.Globalization;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>What follows a figure in its cell: a unit, the flag of a statistical office, or nothing.</summary>
internal readonly record struct Suffix(string? Unit = null, string? Flag = null);

/// <summary>Turns what was typed in the cells of one grid into numbers, keys and text.</summary>
internal sealed partial class CellReader(TableSchema table, NumberReader numbers)
{
    private readonly Dictionary<(string Field, string Text), string> keys = [];

    /// <summary>Whether some words are a unit that the table's figures may be in.</summary>
    public Func<string, bool> IsUnit { get; init; } = _ => false;

    /// <summary>The ISO code of the country, which some words take their meaning from.</summary>
    public string Country { get; init; } = "";

    /// <summary>Gives all the spellings of a province one form.</summary>
    public Func<string, string> Province { get; init; } = typed => typed;

    /// <summary>What followed the figure that was last read; null if the cell held no figure.</summary>
    public Suffix? Suffix { get; private set; }

    /// <summary>The advice for "2021/22", or null for any other text.</summary>
    public static Message? SplitYear(string text) =>
        TwoYears().Match(TypedText.AsciiDigits(text)) is { Success: true, Groups: [_, var first, var second] }
        && int.Parse(first.Value, CultureInfo.InvariantCulture) is var year
        && $"{year + 1}".EndsWith(second.Value, StringComparison.Ordinal)
            ? Messages.SplitYear(text, year, year + 1)
            : null;

    /// <summary>Sets a field of the row from a cell that is not empty.</summary>
    /// <returns>What is wrong with the cell, or null.</returns>
    public Message? Read(IMessage row, Field field, Cell cell, int column)
    {
        Suffix = null;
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
        return field.Name == "crop" && Country.Length > 0 ? DoubtfulWords.In(Country, cell.ToString()) : null;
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
        var isPlain = cell.Kind != CellKind.Text || !cell.Text.AsSpan().ContainsAnyExceptInRange(',', '9');
        var suffix = isPlain ? default : SuffixOf(cell.Text!, field);
        if (numbers.Read(cell, column, field.Name, spec, suffix != default, out var value) is { } fault)
        {
            return (field.Kind == FieldKind.WholeNumber ? SplitYear(cell.ToString()) : null) ?? fault;
        }

        if (field.Kind == FieldKind.WholeNumber && !(double.IsInteger(value) && Math.Abs(value) <= int.MaxValue))
        {
            return Messages.NotAWholeNumber(field.Name, cell, spec.Min, spec.Max);
        }

        field.Set(row, value);
        Suffix = suffix;
        return null;
    }

    private Suffix SuffixOf(string text, Field field)
    {
        var number = NumberText.Parse(text);
        var isOwn = field.Kind == FieldKind.Number && table.TakesUnits && table.Find(field.Name) is not null;
        return number.Suffix is "" or "%" ? default
            : Field.IsUnit(number.Suffix, field.Spec.Unit) ? new(isOwn ? field.Spec.Unit : null)
            : Flag().IsMatch(number.Suffix) && !GluedScale().IsMatch(text) ? new(Flag: number.Suffix)
            : isOwn && number.Suffix[0] != 'x' && IsUnit(number.Suffix) ? new(Headings.Bare(number.Suffix))
            : default;
    }

    private string Key(Field field, string text)
    {
        if (!keys.TryGetValue((field.Name, text), out var key))
        {
            var (selector, clean) = (field.Spec.Keys, TypedText.Clean(text));
            clean = selector == "province" ? Province(FootnoteMark().Replace(clean, "")) : clean;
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
        "crop" or "product" =>
            string.Join('_', text.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries)),
        "category" => Categories.Dotted(TypedText.AsciiDigits(text)) ?? text,
        _ => text,
    };

    [GeneratedRegex(@"(?<=[0-9])(?:\u066B|,(?=[0-9](?![0-9])))")]
    private static partial Regex DecimalComma();

    // The flags of Eurostat and FAO, and the marks of footnotes. No k, m or t: those may be scales or units.
    [GeneratedRegex(@"^(?:[bdefpru]{1,3}|[AEFIPRX]|Fc|Im|prov\.?|est\.?|[*†]{1,3}|[⁰¹²³⁴-⁹]{1,2}[)⁾]?"
        + @"|[(\[](?:[1-9][0-9]?|[a-fp-sA-FP-S*]{1,2}|[أبج])[)\]])$")]
    private static partial Regex Flag();

    // 10³ is a thousand, and 5b may be five billion.
    [GeneratedRegex(@"^10[²³⁴-⁹]$|[0-9]b$")]
    private static partial Regex GluedScale();

    [GeneratedRegex(@"(?<=\p{L}{2})\s?[*†⁰¹²³⁴-⁹]+$")]
    private static partial Regex FootnoteMark();

    [GeneratedRegex(@"((?:19|20)[0-9]{2}) ?[/-] ?([0-9]{2}(?:[0-9]{2})?)(?![0-9])")]
    private static partial Regex TwoYears();
}
