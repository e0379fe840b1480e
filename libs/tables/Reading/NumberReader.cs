using System.Globalization;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>Reads the numbers of one grid. Where one can be read two ways, as "1,234" can, the others decide.</summary>
/// <param name="figures">Every cell that should hold a number, with its column.</param>
internal sealed class NumberReader(GridFormat format, IEnumerable<(int Column, Cell Cell)> figures)
{
    private const double Hundred = 100;

    private readonly HashSet<int> pointTaken = [];
    private Dictionary<int, DecimalMark>? markOfColumn;
    private DecimalMark markOfGrid;

    /// <param name="suffix">Whether the caller has understood the words after the number.</param>
    /// <returns>What is wrong with the cell, or null.</returns>
    public Message? Read(Cell cell, int column, string name, Column spec, bool suffix, out double value)
    {
        value = cell.Number;
        var isPercent = spec.Unit.StartsWith('%');
        var isFraction = !isPercent && (spec is { HasMax: true, Max: <= 1 } || spec.Unit == "dimensionless");
        if (cell.Kind != CellKind.Text)
        {
            value = cell.Kind == CellKind.Percent && isPercent ? Scale(value, Hundred) : value;
            return cell.Kind == CellKind.Percent && !isPercent && !isFraction
                ? NotPercent(name, $"{NumberText.Write(Scale(value, Hundred))}%")
                : double.IsFinite(value) ? null
                : NotANumber(name, cell, spec);
        }

        var number = NumberText.Parse(cell.Text!);
        if (!number.IsNumber || !(suffix || number.Suffix is "" or "%" || Field.IsUnit(number.Suffix, spec.Unit)))
        {
            return NotANumber(name, cell, spec);
        }

        if (number.Suffix == "%" && !isPercent && !isFraction)
        {
            return NotPercent(name, cell.Text!);
        }

        var scale = number.Suffix == "%" && isFraction ? 1 / Hundred : 1;
        if (Choose(number, cell.Text!, column, reading => IsInRange(reading * scale, spec)) is not { } chosen)
        {
            return Ambiguous(cell, number.WithPoint!.Value, number.WithComma!.Value);
        }

        value = Scale(chosen, scale);
        return null;
    }

    /// <summary>
    /// Whether a point in this column was taken for the decimal mark only because of the file's format.
    /// </summary>
    public bool TookPoint(int column) => pointTaken.Contains(column);

    private double? Choose(NumberText number, string text, int column, Func<double, bool> isInRange)
    {
        if (!number.IsAmbiguous)
        {
            return number.WithPoint ?? number.WithComma;
        }

        // Programs that part cells by commas, or write JSON, write a decimal point.
        if (MarkOf(column) == DecimalMark.None && format is GridFormat.CommaSeparated or GridFormat.Json
            && text.Contains('.'))
        {
            pointTaken.Add(column);
            return number.WithPoint;
        }

        return MarkOf(column) switch
        {
            DecimalMark.Point => number.WithPoint,
            DecimalMark.Comma => number.WithComma,
            _ => (isInRange(number.WithPoint!.Value), isInRange(number.WithComma!.Value)) switch
            {
                (true, false) => number.WithPoint,
                (false, true) => number.WithComma,
                _ => null,
            },
        };
    }

    private DecimalMark MarkOf(int column)
    {
        if (markOfColumn is null)
        {
            markOfColumn = [];
            foreach (var (index, cell) in figures.Where(figure => figure.Cell.Kind == CellKind.Text))
            {
                markOfGrid |= markOfColumn[index] =
                    markOfColumn.GetValueOrDefault(index) | NumberText.Parse(cell.Text!).Proves;
            }
        }

        return markOfColumn.GetValueOrDefault(column) is not DecimalMark.None and var mark ? mark : markOfGrid;
    }

    private static bool IsInRange(double value, Column spec) =>
        value >= spec.Min && (!spec.HasMax || value <= spec.Max);

    // In decimal, so that 7% is 7 and not 7.000000000000001.
    private static double Scale(double value, double factor) =>
        factor == 1 || Math.Abs(value) is not (> 1e-9 and < 1e15)
            ? value * factor : (double)((decimal)value * (decimal)factor);

    // A fourth decimal leaves only one reading.
    private static Message Ambiguous(Cell cell, double one, double other)
    {
        var (large, small) =
            (Math.MaxMagnitude(one, other), Math.MinMagnitude(one, other).ToString("F4", CultureInfo.InvariantCulture));
        return Messages.NumberAmbiguous(cell, large, small);
    }

    private static Message NotPercent(string name, string shown) =>
        Messages.NotAPerCent(name, shown);

    private static Message NotANumber(string name, Cell cell, Column spec) => spec.Notation
        ? Messages.NotANumberOrKey(name, cell)
        : Messages.NotANumber(name, cell);
}
