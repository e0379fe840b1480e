namespace Mizan.Cropland;

/// <summary>Ways to read a row that several sources share.</summary>
internal static class Lookups
{
    extension(Scope scope)
    {
        public CroplandMethods Methods => CroplandMethods.ByEdition[scope.Edition];
    }

    /// <summary>
    /// A factor that multiplies an amount. An amount of 0 gives 0 whatever the factor, so it does not need one.
    /// </summary>
    public static Quantity FactorFor(this Scope scope, Quantity amount, Parameter parameter) =>
        amount.Value == 0 ? scope.Quiet().FindFactor(parameter) ?? 0 : scope.Factor(parameter);

    /// <summary>
    /// A column that holds a national stock in place of a default one, which makes the estimate Tier 2.
    /// </summary>
    public static Quantity? NationalStock(this Scope scope, ColumnName column) =>
        scope.Cell(column)?.With(Marks.National | Marks.Tier2);

    /// <summary>A cell with the range that the IPCC states for such data, unless the user has given it one.</summary>
    public static Quantity WithAssumedRange(this Scope scope, Quantity cell, double percent)
    {
        if (scope.Recorder?.Derivation is { } derivation && cell.Node is { } node
            && derivation.Leaves[derivation.Left[node]] is { HasLow: false } leaf)
        {
            LeafRanges.Assume(leaf, percent, $"{scope.Key(Selectors.Vegetation)}|{leaf.Year}");
        }

        return cell;
    }

    /// <summary>
    /// The same figure outside the derivation, for a year that has none or for a figure that is only shown.
    /// </summary>
    public static Quantity Unrecorded(this Quantity quantity) => ((Quantity)quantity.Value).With(quantity.Marks);

    /// <summary>
    /// The rows of every year, refused or not: a fault of form is listed together with all the others.
    /// </summary>
    public static IEnumerable<Row> EveryRow(this Calculation calculation, TableSchema table) =>
        calculation.AllRows(table).Concat(calculation.Refused(table));
}
