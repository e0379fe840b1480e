namespace Mizan.Soils;

/// <summary>
/// Adds up the carbon that like cells lose, so that the estimates of N2O do not grow with their number. The gain of one
/// cell is never set against the loss of another.
/// </summary>
internal sealed class CellLosses(Calculation calculation)
{
    private readonly OrderedDictionary<(int Year, string Kind, bool IsKnown), Sum> sums = [];

    private readonly bool factorsTellCellsApart = calculation.AllRows(Schema.Factors).Any(row =>
        ((FactorRow)row.Message).Selectors.Keys.Any(name => Schema.SoilCells.Find(name) is not null));

    public void Add(CellLoss loss)
    {
        var (row, given) = (loss.Row, (SoilCellRow)loss.Row.Message);
        var kind = factorsTellCellsApart ? given.Cell
            : given.Selectors.Count + given.Factors.Count == 0 ? row.Name
            : $"{row.Name}{given.Selectors}{given.Factors}";
        if (!sums.TryGetValue((row.Year, kind, loss.Carbon.IsKnown), out var sum))
        {
            sums[(row.Year, kind, loss.Carbon.IsKnown)] = sum = new Sum(row);
        }

        sum.Carbon.Add(loss.Carbon);
        sum.AreaHa += loss.Carbon.Value > 0 ? given.AreaHa : 0;
    }

    public List<NitrogenInput> Mineralised() => [.. sums.Values.Select(sum => sum.Mineralised())];

    private sealed class Sum(Row first)
    {
        public List<Quantity> Carbon { get; } = [];

        public double AreaHa { get; set; }

        // As for a loss that cropland hands over, what fed it does not raise the tier of the N2O.
        public NitrogenInput Mineralised() => MineralisedNitrogen.Of(
            first.Called(first.Name, "steady_state").With(Selectors.SoilChange, "management_change")
                .As(Source.Mineralised),
            Quantity.Sum(Carbon).Named("ΔC_lost", "t C/yr", "11.8")
                .Without(Marks.Default | Marks.National | Marks.Tier2),
            AreaHa);
    }
}
