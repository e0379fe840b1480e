namespace Mizan.Reports.Workbooks.Audit;

/// <summary>
/// The sheets of inputs and of factors. What two sectors both read is one cell, so that a change to it reaches both.
/// </summary>
internal sealed class LeafSheets(Func<Place, string> address)
{
    private const char ValueColumn = 'D';

    private readonly Dictionary<(string Key, double Value), Expression> cells = [];

    public Sheet Inputs { get; } = Sheet.List(
        "Inputs", ("Year", 7), ("Column", 26), ("Row", 60), ("Value", 16), ("Unit", 14), ("Low (95%)", 14),
        ("High (95%)", 14),
            ("Given in", 44), ("Reference", 40), ("Note", 40));

    public Sheet Factors { get; } = Sheet.List(
        "Factors", ("Year", 7), ("Factor", 28), ("Holds for", 60), ("Value", 16), ("Unit", 26), ("Low (95%)", 12),
        ("High (95%)", 12),
        ("Given in", 44),
        ("Reference", 40), ("Checked against", 16), ("Note", 40));

    public Expression Of(Leaf leaf)
    {
        // The range on a row of emissions is a factor of 1, which only the uncertainty analysis moves.
        if (leaf is { Name: "uncertainty", Place.Table: "emissions" })
        {
            return Expression.Constant(leaf.Value);
        }

        return Once(leaf.Place is null ? leaf.DrawKey : Places.Path(leaf.Place), leaf.Value,
            leaf.Origin == Origin.Activity ? Inputs : Factors,
        [
            leaf.HasYear ? leaf.Year : null, leaf.Name, leaf.Selectors, new Styled(leaf.Value, Look.Input), leaf.Unit,
            leaf.HasLow ? leaf.Low : null, leaf.HasHigh ? leaf.High : null, leaf.Place is null
                ? "IPCC default" : address(leaf.Place),
            leaf.Reference, .. leaf.Origin == Origin.Activity ? [] : new Datum[] { leaf.Evidence }, leaf.Note,
            ]);
    }

    public Expression OfWarmingPotential(Step step, double value) =>
        Once(step.Symbol, value, Factors,
            [null, step.Symbol, null, new Styled(value, Look.Input), step.Unit, null, null, "IPCC default"]);

    private Expression Once(string key, double value, Sheet sheet, Datum?[] row) =>
        cells.TryGetValue((key, value), out var cell)
            ? cell : cells[(key, value)] = Expression.Cell(sheet, ValueColumn, sheet.Add(row));
}
