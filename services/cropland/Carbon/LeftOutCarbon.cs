namespace Mizan.Cropland.Carbon;

/// <summary>Warns where a change of land use moves carbon that the tables of mineral soil cannot see.</summary>
internal sealed class LeftOutCarbon(Calculation calculation)
{
    private const string Perennial = "perennial";
    private const string OtherLand = "other_land";

    private readonly HashSet<int> fellingYears = YearsWith(calculation, Columns.ClearedAreaHa);
    private readonly int lastGrowingYear = YearsWith(calculation, Columns.GrowingAreaHa).DefaultIfEmpty().Max();

    public void Warn(MineralLand land)
    {
        foreach (var parcel in land.Parcels.Where(parcel => parcel.AreaHa > 0))
        {
            for (var i = 1; i < parcel.History.Count; i++)
            {
                var (before, (year, after)) = (parcel.History[i - 1].Land, parcel.History[i]);
                if (UseOf(before) != UseOf(after) && LandUse.Of(after).IsCropland)
                {
                    WarnOfChange(before, after, year, year, parcel.IsConversion ? "from_f_lu" : Factors.FLu);
                }
            }
        }

        foreach (var (before, after) in land.Strata.SelectMany(stratum => stratum.Surveys.Zip(stratum.Surveys.Skip(1))))
        {
            var gaining = Larger(after, before).Where(row => LandUse.Of(row).IsCropland);
            foreach (var (lost, gained) in Larger(before, after).SelectMany(_ => gaining, (one, other) => (one, other)))
            {
                WarnOfChange(lost, gained, lost.Year + 1, gained.Year, Factors.FLu);
            }
        }
    }

    private static string UseOf(Scope land) => land.Key(Selectors.LandUse)!;

    /// <summary>
    /// The years in which <c>perennials</c> has a figure or a notation key there, or follows the stock.
    /// </summary>
    private static HashSet<int> YearsWith(Calculation calculation, ColumnName column) =>
    [
        .. calculation.AllRows(Schema.Perennials).Where(row => row.Has(column) || row.Has(Columns.StockTC))
            .Select(row => row.Year),
    ];

    /// <summary>A row for each use that has more land in one survey than in the other.</summary>
    private static List<Row> Larger(IEnumerable<Row> survey, IEnumerable<Row> other) =>
    [
        .. from use in survey.GroupBy(UseOf)
           let areas = (Own: Stratum.AreaOf(use), Other: Stratum.AreaOf(other.Where(row => UseOf(row) == use.Key)))
           where areas.Own > areas.Other && !Stratum.SameArea(areas.Own, areas.Other)
           select use.First(),
    ];

    /// <summary>The change came in one of the years from <paramref name="first"/> to <paramref name="last"/>.</summary>
    private void WarnOfChange(Scope before, Scope after, int first, int last, string columnOfOldStock)
    {
        if (first > calculation.Years[^1])
        {
            return;
        }

        var scope = after.Called(after.Name, Sources.Path(UseOf(after), after.Name));
        var stillActs = last + Cohorts.YearsAsConverted > calculation.Years[0];
        var reported = calculation.Years.Where(year => year >= first && year <= last);
        if (UseOf(before) == Perennial && reported.Any() && !reported.Any(fellingYears.Contains))
        {
            scope.Warn(Messages.FelledTreesLeftOut);
        }

        // Land that was not cropland has the growth of its first year counted.
        var firstUncounted = LandUse.Of(before).IsCropland ? first : first + 1;
        if (UseOf(after) == Perennial && stillActs && lastGrowingYear < first
            && firstUncounted <= calculation.Years[^1])
        {
            scope.Warn(Messages.GrowingTreesLeftOut);
        }

        if (UseOf(before) == OtherLand && stillActs && before.Recording(false).UsersFactor(Factors.FLu) is null)
        {
            scope.Warn(Messages.BareLandHoldsCarbon(columnOfOldStock));
        }
    }
}
