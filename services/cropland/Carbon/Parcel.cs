namespace Mizan.Cropland.Carbon;

/// <summary>A class that a parcel is in from a year on.</summary>
/// <param name="Land">The row, or the side of it, that describes the class.</param>
internal readonly record struct Tenure(int From, Scope Land);

/// <summary>
/// An area with one history: the rows of <c>land</c> that share a parcel, or one row of <c>conversions</c>.
/// </summary>
internal sealed class Parcel(Row first, List<Tenure> history)
{
    public List<Tenure> History => history;

    /// <summary>
    /// A conversion says what the land was, but not since when: it counts from the year of the change.
    /// </summary>
    public int FirstYear => first.Year;

    public bool IsConversion => first.Message is ConversionRow;

    public double AreaHa => Area(first);

    /// <summary>The parcels whose rows agree with each other. It lists the errors of the rest.</summary>
    public static List<Parcel> Read(IEnumerable<Row> land, IEnumerable<Row> conversions)
    {
        var parcels = land.GroupBy(row => Sources.Path(row.Province, row.Key(Selectors.Parcel)))
            .Select(rows => new Parcel(rows.First(), [.. rows.Select(row => new Tenure(row.Year, row))]));
        var converted = conversions.Select(
            row => new Parcel(row, [new(row.Year, row.Before(LandClass.OwnFactors)), new(row.Year, row)]));
        return [.. parcels.Concat(converted).Where(parcel => parcel.IsConsistent())];
    }

    /// <summary>The area converted to cropland in each year.</summary>
    public IEnumerable<(int Year, double AreaHa)> Conversions() =>
        history.Zip(history.Skip(1))
            .Where(pair => !LandUse.Of(pair.First.Land).IsCropland && LandUse.Of(pair.Second.Land).IsCropland)
            .Select(pair => (pair.Second.From, AreaHa));

    private static double Area(Scope row) => row.Recording(false).Cell(Columns.AreaHa)!.Value.Value;

    private static double? Reference(Scope land) => land.Recording(false).Quiet().FindFactor(Factors.SocRef)?.Value;

    private static object Shown<T>(T value) => (object?)value ?? "-";

    private bool IsConsistent()
    {
        var (start, sound) = (history[0].Land, true);
        for (var i = 1; i < history.Count; i++)
        {
            var land = history[i].Land;
            var samePlace = Agrees(land, Columns.Soil, start.Key(Selectors.Soil), land.Key(Selectors.Soil))
                & Agrees(land, Columns.ClimateZone, start.Key(Selectors.ClimateZone), land.Key(Selectors.ClimateZone));
            sound &= Agrees(land, Columns.AreaHa, AreaHa,
                Area(land)) & (samePlace && Agrees(land, Factors.SocRef, Reference(start), Reference(land)));
            if (!IsConversion && history[i].From == history[i - 1].From)
            {
                sound = false;
                land.Error(Messages.ParcelTwiceInYear(land.Key(Selectors.Parcel), land.Year), Columns.Year);
            }
        }

        return sound;
    }

    private bool Agrees<T>(Scope land, string column, T before, T now)
    {
        if (Equals(before, now) || (before, now) is (double a, double b) && Math.Abs(a - b) <= 1e-12 * Math.Abs(a))
        {
            return true;
        }

        land.Error(IsConversion
            ? Messages.PlaceChangesInConversion(column, Shown(now), Shown(before))
            : Messages.PlaceChangesInParcel(column, land.Key(Selectors.Parcel), Shown(now), land.Year,
                Shown(before), FirstYear),
            column);
        return false;
    }
}
