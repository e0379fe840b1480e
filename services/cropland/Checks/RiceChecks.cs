namespace Mizan.Cropland.Checks;

/// <summary>
/// The quality checks that set the rows of <c>rice</c> against the rice of <c>crops</c>.
/// </summary>
internal static class RiceChecks
{
    private static readonly double AreaTolerance = QualityCheck.Limit("rice-area");
    private static readonly double StrawTolerance = QualityCheck.Limit("rice-straw");

    public static void Run(Calculation calculation)
    {
        var harvests = calculation.Rows(Schema.Crops).Where(row => row.Key(Selectors.Crop) == "rice")
            .ToLookup(row => row.Year, Plain);
        foreach (var fields in calculation.Rows(Schema.Rice).GroupBy(row => row.Year)
            .Where(fields => harvests.Contains(fields.Key)))
        {
            var (area, harvested) = (Sum(fields.Select(Plain), Harvest.Area), Sum(harvests[fields.Key], Harvest.Area));
            if (Math.Abs(area - harvested) > AreaTolerance * harvested)
            {
                fields.First().Finding(Messages.RiceArea(area, harvested), Columns.AreaHa);
            }

            var (workedIn, left) = (Sum(fields.Select(Plain), StrawWorkedIn), Sum(harvests[fields.Key], StrawLeft));
            if (workedIn > left * (1 + StrawTolerance))
            {
                fields.First().Finding(Messages.RiceStraw(workedIn, left));
            }
        }
    }

    public static Quantity StrawFromProduction(Scope crop) =>
        Harvest.Production(crop) * crop.Factor(Factors.ResidueCropRatio)
        * (Harvest.IsDry(crop) ? 1 : crop.Factor(Factors.ResidueDryMatterFraction));

    private static Scope Plain(Row row) => row.Recording(false).Quiet();

    /// <summary>NaN if a row that occurs has no figure, and then no comparison holds.</summary>
    private static double Sum(IEnumerable<Scope> rows, Func<Scope, Quantity> figure) =>
        rows.Select(figure).Where(each => (each.Marks & Marks.Notation) != Marks.NotOccurring).Sum(each => each.Value);

    private static Quantity StrawWorkedIn(Scope field) =>
        Harvest.Area(
            field) * ((field.Cell(Columns.StrawUnder30DaysTHa) ?? 0) + (field.Cell(Columns.StrawOver30DaysTHa) ?? 0));

    private static Quantity StrawLeft(Scope crop) => crop.Methods.StrawGrown(crop)
        * Quantity.Max(0, 1 - ((crop.Cell(Columns.RemovedPercent) ?? 0) / 100) - (Harvest.BurntShare(crop) ?? 0));
}
