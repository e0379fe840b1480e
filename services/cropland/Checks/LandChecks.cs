using Mizan.Cropland.Burning;
using Mizan.Cropland.Carbon;

namespace Mizan.Cropland.Checks;

/// <summary>The quality checks of land areas: 2006 V4 Section 5.4.</summary>
internal static class LandChecks
{
    public static void Run(Calculation calculation, MineralLand land)
    {
        CheckTotalArea(calculation, land);
        CheckClearingFires(calculation, land);
        land.Strata.ForEach(CheckForestConversion);
        CheckFelling(calculation);
    }

    /// <summary>Conversions are not in the sum: they say nothing of the years before them.</summary>
    private static void CheckTotalArea(Calculation calculation, MineralLand land)
    {
        var entering = land.Parcels.Where(parcel => !parcel.IsConversion).GroupBy(parcel => parcel.FirstYear)
            .Select(parcels => (Year: parcels.Key, AreaHa: parcels.Sum(parcel => parcel.AreaHa))).ToList();
        var totals = calculation.Years
            .Select(
                year => (Year: year, AreaHa: land.Strata.Sum(stratum => stratum.AreaIn(year)) + entering.Where(first =>
                first.Year <= year).Sum(first => first.AreaHa)))
            .ToList();
        foreach (var (before, now) in totals.Zip(totals.Skip(1))
            .Where(pair => !Stratum.SameArea(pair.First.AreaHa, pair.Second.AreaHa)))
        {
            calculation.AllRows(Schema.Land)[0].InYear(now.Year).Called("", "")
                .Finding(Messages.LandAreaChanges(now.AreaHa, now.Year, before.AreaHa, before.Year),
                Columns.AreaHa);
        }
    }

    private static void CheckClearingFires(Calculation calculation, MineralLand land)
    {
        var converted = land.Parcels.SelectMany(parcel => parcel.Conversions())
            .ToLookup(change => change.Year, change => change.AreaHa);
        var ofUnknownArea = land.WithoutArea.Where(
            row => (row.Cell(Columns.AreaHa)!.Value.Marks & Marks.Notation) != Marks.NotOccurring)
            .Select(row => row.Year).ToHashSet();
        var clearing = calculation.Rows(Schema.Burning)
            .Where(row => VegetationFires.IsClearingFire(row) && !ofUnknownArea.Contains(row.Year));
        foreach (var fires in clearing.GroupBy(row => row.Year))
        {
            var (burnt, cleared) = (fires.Sum(row => ((BurningRow)row.Message).AreaHa), converted[fires.Key].Sum());
            if (burnt > cleared && !Stratum.SameArea(burnt, cleared))
            {
                fires.First().Finding(Messages.ClearingFireArea(burnt, cleared), Columns.AreaHa);
            }
        }
    }

    private static void CheckForestConversion(Stratum stratum)
    {
        static double Area(IEnumerable<Row> rows, Func<LandUse, bool> wanted) =>
            Stratum.AreaOf(rows.Where(row => wanted(LandUse.Of(row))));

        foreach (var (before, now) in stratum.Surveys.Zip(stratum.Surveys.Skip(1)))
        {
            var lost = Area(before, use => use.IsForest) - Area(now, use => use.IsForest);
            var gained = Area(now, use => use.IsCropland) - Area(before, use => use.IsCropland);
            if (lost > 0 && gained > 0)
            {
                now.First().Finding(Messages.ForestConversionUnreported(lost, gained));
            }
        }
    }

    private static void CheckFelling(Calculation calculation)
    {
        foreach (var series in calculation.Rows(Schema.Perennials).GroupBy(row => row.Identity))
        {
            var rows = series.Select(row => (PerennialRow)row.Message).ToList();
            if (rows.Exists(row => row.GrowingAreaHa > 0)
                && rows.TrueForAll(row => !row.HasClearedAreaHa && !row.HasStockTC))
            {
                series.First().Finding(Messages.PerennialsNeverFelled, Columns.ClearedAreaHa);
            }
        }
    }
}
