namespace Mizan.Cropland.Checks;

/// <summary>The quality checks that set the rows of <c>rice</c> against the rice of <c>crops</c>: 2006 V4 Section 5.5.5.</summary>
internal static class RiceChecks
{
    private const string Section = "2006 V4 5.5.5";

    // Two statistics of one area may be rounded differently.
    private const double AreaTolerance = 0.01;

    public static void Run(Calculation calculation)
    {
        var harvests = calculation.Rows("crops").Where(row => row.Key("crop") == "rice").ToLookup(row => row.Year, Plain);
        foreach (var fields in calculation.Rows("rice").GroupBy(row => row.Year).Where(fields => harvests.Contains(fields.Key)))
        {
            var (area, harvested) = (Sum(fields.Select(Plain), Harvest.Area), Sum(harvests[fields.Key], Harvest.Area));
            if (Math.Abs(area - harvested) > AreaTolerance * harvested)
            {
                fields.First().Finding("rice-area", Section,
                    $"The rows of rice add up to {area} ha, but crops has {harvested} ha of rice. Cover all the harvested area, upland rice and second crops included.", "area_ha");
            }

            var (workedIn, left) = (Sum(fields.Select(Plain), StrawWorkedIn), Sum(harvests[fields.Key], StrawLeft));
            if (workedIn > left * (1 + AreaTolerance))
            {
                fields.First().Finding("rice-straw", Section,
                    $"{workedIn} t of straw are worked into rice fields, but the rice of crops leaves only {left} t after removal and burning. Straw that is burnt or removed is no amendment.");
            }
        }
    }

    private static Scope Plain(Row row) => row.Recording(false).Quiet();

    /// <summary>NaN if a row that occurs has no figure, and then no comparison holds.</summary>
    private static double Sum(IEnumerable<Scope> rows, Func<Scope, Quantity> figure) =>
        rows.Select(figure).Where(each => (each.Marks & Marks.Notation) != Marks.NotOccurring).Sum(each => each.Value);

    private static Quantity StrawWorkedIn(Scope field) =>
        Harvest.Area(field) * ((field.Cell("straw_under_30_days_t_ha") ?? 0) + (field.Cell("straw_over_30_days_t_ha") ?? 0));

    private static Quantity StrawLeft(Scope crop)
    {
        var grown = crop.Edition != Edition.Gpg2000 ? Harvest.Area(crop) * (Harvest.AboveGroundResidue(crop) ?? Quantity.Missing)
            : Harvest.Production(crop) * crop.Factor("residue_crop_ratio") * (Harvest.IsDry(crop) ? 1
                : crop.Factor("residue_dry_matter_fraction"));
        return grown * Quantity.Max(0, 1 - ((crop.Cell("removed_percent") ?? 0) / 100) - (Harvest.BurntShare(crop) ?? 0));
    }
}
