using System.Globalization;

namespace Mizan.Reports.Workbooks.Audit;

/// <summary>How tightly an expression holds together, from the loosest.</summary>
internal enum Binding
{
    Sum,
    Product,
    Atom,
}

/// <summary>The text of a spreadsheet formula, or of a part of one.</summary>
/// <param name="Column">For a bare cell: its sheet and column, such as "Results!F".</param>
internal sealed record Expression(string Text, Binding Binding, string? Column = null, int Row = 0)
{
    // A reviewer knows these ratios of molecular weights as fractions.
    private static readonly Dictionary<double, string> Fractions =
        new (int Over, int Under)[] { (44, 28), (44, 12), (16, 12), (28, 12), (46, 14) }
            .ToDictionary(ratio => (double)ratio.Over / ratio.Under, ratio => $"({ratio.Over}/{ratio.Under})");

    public static Expression Cell(Sheet sheet, char column, int row) =>
        new($"{Prefix(sheet)}{column}{row}", Binding.Atom, $"{Prefix(sheet)}{column}", row);

    public static Expression Constant(double value) =>
        new(Fractions.GetValueOrDefault(value) ?? (value + 0).ToString(CultureInfo.InvariantCulture),
            value < 0 ? Binding.Sum : Binding.Atom);

    /// <summary>Brackets keep the order in which Mizan computes, so that the last digits agree too.</summary>
    public static Expression Of(Operation operation, Expression left, Expression right) => operation switch
    {
        Operation.Add => Infix(left, '+', right, Binding.Sum),
        Operation.Subtract when left.Text == "0" => new("-" + right.Within(Binding.Atom), Binding.Sum),
        Operation.Subtract => Infix(left, '-', right, Binding.Sum),
        Operation.Multiply or Operation.Divide when right.Text == "1" => left,
        Operation.Multiply => Infix(left, '*', right, Binding.Product),
        Operation.Divide => Infix(left, '/', right, Binding.Product),
        Operation.Power => new($"POWER({left.Text},{right.Text})", Binding.Atom),
        Operation.Min => new($"MIN({left.Text},{right.Text})", Binding.Atom),
        Operation.Max => new($"MAX({left.Text},{right.Text})", Binding.Atom),
        _ => throw new ArgumentOutOfRangeException(nameof(operation), operation, "It is no operation on two figures."),
    };

    /// <summary>Whether this is the cell just below another.</summary>
    public bool Follows(Expression above) => Column is not null && Column == above.Column && Row == above.Row + 1;

    /// <summary>The sum of the cells from this one down to another.</summary>
    public Expression DownTo(Expression last) =>
        last == this ? this : new($"SUM({Text}:{Column![^1]}{last.Row})", Binding.Atom);

    /// <summary>As the formula of a cell of this sheet.</summary>
    public Formula On(Sheet sheet, double value) =>
        new(Text.Replace(Prefix(sheet), "", StringComparison.Ordinal), value);

    private static Expression Infix(Expression left, char sign, Expression right, Binding binding) =>
        new(left.Within(binding) + sign + right.Within(binding + 1), binding);

    private string Within(Binding binding) => Binding < binding ? $"({Text})" : Text;

    private static string Prefix(Sheet sheet) =>
        sheet.Name.All(char.IsAsciiLetter) ? $"{sheet.Name}!" : $"'{sheet.Name.Replace("'", "''")}'!";
}
