namespace Mizan.Livestock;

/// <summary>Reads the inputs of a Tier 2 row, where one that is missing is an error.</summary>
internal static class Tier2Inputs
{
    /// <summary>A cell that an equation cannot do without.</summary>
    public static Quantity Need(this Scope scope, ColumnName column) => scope.Cell(column) ?? scope.Lacking(column);

    /// <summary>
    /// A cell whose absence means 0; null if it is empty or 0, so that its term and that term's inputs drop out.
    /// </summary>
    public static Quantity? Positive(this Scope scope, ColumnName column) =>
        scope.Cell(column) is { Value: > 0 } cell ? cell : default(Quantity?);

    /// <summary>
    /// A factor that the row must give, or choose by a selector. If the edition has no value for its choice, the source
    /// is NE.
    /// </summary>
    public static Quantity FactorBy(this Scope scope, Parameter parameter, Selector selector) =>
        scope.FindFactor(parameter) ?? (scope.Key(selector) is null
            ? scope.Refuse(Messages.Tier2SelectorEmpty(selector, parameter), selector)
            : scope.Lacks(parameter));

    public static Quantity Lacking(this Scope scope, ColumnName column) =>
        scope.Refuse(Messages.Tier2CellEmpty(column), column);

    /// <summary>Lists an error, and gives a missing quantity, so that the row's other errors are found too.</summary>
    public static Quantity Refuse(this Scope scope, Message message, string column)
    {
        scope.Error(message, column);
        return Quantity.Missing;
    }
}
