namespace Mizan.Reports.Workbooks.Audit;

/// <summary>
/// The sheets of inputs and of factors. What two sectors both read is one cell, so that a change to it reaches both.
/// </summary>
internal sealed class LeafSheets(Language language, Func<Place, string> address)
{
    private const char ValueColumn = 'D';

    private readonly Dictionary<(string Key, double Value), Expression> cells = [];

    public Sheet Inputs { get; } = Sheet.List(language, Messages.WorkbookInputs, (Messages.Year, 7),
        (Messages.WorkbookColumn, 26), (Messages.WorkbookRow, 60), (Messages.Value, 16), (Messages.NidUnit, 14),
        (Messages.WorkbookLow, 14),
        (Messages.WorkbookHigh, 14),
            (Messages.WorkbookGivenIn, 44), (Messages.WorksheetReference, 40), (Messages.WorksheetNote, 40));

    public Sheet Factors { get; } = Sheet.List(language, Messages.NidFactors, (Messages.Year, 7), (Messages.TheFactor,
        28), (Messages.WorkbookHoldsFor, 60), (Messages.Value, 16), (Messages.NidUnit, 26), (Messages.WorkbookLow, 12),
        (Messages.WorkbookHigh, 12),
        (Messages.WorkbookGivenIn, 44),
        (Messages.WorksheetReference, 40), (Messages.WorkbookCheckedAgainst, 16), (Messages.WorksheetNote, 40));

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
            leaf.HasYear ? leaf.Year : null, language.Keys(leaf.Name), language.Keys(leaf.Selectors),
            new Styled(leaf.Value, Look.Input), language.Unit(leaf.Unit),
            leaf.HasLow ? leaf.Low : null, leaf.HasHigh ? leaf.High : null, leaf.Place is null
                ? language.Text(Messages.IpccDefault) : address(leaf.Place),
            language.Citation(leaf),
            .. leaf.Origin == Origin.Activity ? [] : new Datum[] { language.Keys(leaf.Evidence) }, leaf.Note,
            ]);
    }

    public Expression OfWarmingPotential(Step step, double value) =>
        Once(step.Symbol, value, Factors,
            [null, language.Step(step.Symbol), null, new Styled(value, Look.Input), language.Unit(step.Unit), null,
                null, language.Text(Messages.IpccDefault)]);

    private Expression Once(string key, double value, Sheet sheet, Datum?[] row) =>
        cells.TryGetValue((key, value), out var cell)
            ? cell : cells[(key, value)] = Expression.Cell(sheet, ValueColumn, sheet.Add(row));
}
