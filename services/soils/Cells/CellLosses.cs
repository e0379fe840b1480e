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
        var (row, given) = (loss.Cell, loss.Cell.Given);
        var kind = factorsTellCellsApart ? given.Cell
            : given.Selectors.Count + given.Factors.Count == 0 ? ""
            : $"{given.Selectors}{given.Factors}";
        if (!sums.TryGetValue((row.Year, kind, loss.Carbon.IsKnown), out var sum))
        {
            sums[(row.Year, kind, loss.Carbon.IsKnown)] = sum = new Sum(row.Row);
        }

        sum.Add(loss.Carbon);
        sum.AreaHa += loss.Carbon.Value > 0 ? given.AreaHa : 0;
    }

    public List<NitrogenInput> Mineralised() => [.. sums.Values.Select(sum => sum.Mineralised())];

    private sealed class Sum(Row first)
    {
        private readonly List<Quantity> carbon = [];

        public double AreaHa { get; set; }

        /// <summary>Only a derivation keeps the terms.</summary>
        public void Add(Quantity lost)
        {
            if (carbon.Count == 0 || lost.Node is not null)
            {
                carbon.Add(lost);
            }
            else
            {
                carbon[^1] += lost;
            }
        }

        /// <summary>The sum stands at no row, since the figures behind it are those of many cells.</summary>
        private Scope Scope() => new(first.Calculation, first.Plan, first, null, [])
        {
            Year = first.Year,
            Subject = "steady_state",
            Origin = Places.Of(first.Table.Name),
            Recorder = first.Recorder,
        };

        // As for a loss that cropland hands over, what fed it does not raise the tier of the N2O.
        public NitrogenInput Mineralised() => MineralisedNitrogen.Of(
            Scope().With(Selectors.SoilChange, "management_change")
                .As(Source.Mineralised),
            Quantity.Sum(carbon).Named("ΔC_lost", "t C/yr", "11.8")
                .Without(Marks.Default | Marks.National | Marks.Tier2),
            AreaHa);
    }
}
