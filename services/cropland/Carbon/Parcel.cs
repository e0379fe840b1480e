namespace Mizan.Cropland.Carbon;

/// <summary>A class that a parcel is in from a year on.</summary>
/// <param name="Land">The row, or the side of it, that describes the class.</param>
internal readonly record struct Tenure(int From, Scope Land);

/// <summary>An area with one history: the rows of <c>land</c> that share a parcel, or one row of <c>conversions</c>.</summary>
internal sealed class Parcel(Row first, List<Tenure> history)
{
    public List<Tenure> History => history;

    /// <summary>A conversion says what the land was, but not since when: it counts from the year of the change.</summary>
    public int FirstYear => first.Year;

    public bool IsConversion => first.Message is ConversionRow;

    public double AreaHa => Area(first);

    /// <summary>The parcels whose rows agree with each other. It lists the errors of the rest.</summary>
    public static List<Parcel> Read(IEnumerable<Row> land, IEnumerable<Row> conversions)
    {
        var parcels = land.GroupBy(row => row.Key("parcel"))
            .Select(rows => new Parcel(rows.First(), [.. rows.Select(row => new Tenure(row.Year, row))]));
        var converted = conversions.Select(row => new Parcel(row, [new(row.Year, row.Before(LandClass.Factors)), new(row.Year, row)]));
        return [.. parcels.Concat(converted).Where(parcel => parcel.IsConsistent())];
    }

    /// <summary>The area converted to cropland in each year.</summary>
    public IEnumerable<(int Year, double AreaHa)> Conversions() =>
        history.Zip(history.Skip(1)).Where(pair => !LandUse.Of(pair.First.Land).IsCropland && LandUse.Of(pair.Second.Land).IsCropland)
            .Select(pair => (pair.Second.From, AreaHa));

    private static double Area(Scope row) => row.Recording(false).Cell("area_ha")!.Value.Value;

    private static double? Reference(Scope land) => land.Recording(false).Quiet().Find("soc_ref")?.Value;

    private bool IsConsistent()
    {
        var (start, sound) = (history[0].Land, true);
        for (var i = 1; i < history.Count; i++)
        {
            var land = history[i].Land;
            var samePlace = Agrees(land, "soil", start.Key("soil"), land.Key("soil"))
                & Agrees(land, "climate_zone", start.Key("climate_zone"), land.Key("climate_zone"));
            sound &= Agrees(land, "area_ha", AreaHa, Area(land)) & (samePlace && Agrees(land, "soc_ref", Reference(start), Reference(land)));
            if (!IsConversion && history[i].From == history[i - 1].From)
            {
                sound = false;
                land.Error($"The parcel {land.Key("parcel")} has two rows for {land.Year}, but is in one class at a time. Remove one, or split it into two parcels.", "year");
            }
        }

        return sound;
    }

    private bool Agrees(Scope land, string column, object? before, object? now)
    {
        if (Equals(before, now) || (before, now) is (double a, double b) && Math.Abs(a - b) <= 1e-12 * Math.Abs(a))
        {
            return true;
        }

        land.Error(IsConversion
            ? (FormattableString)$"{column} is {now ?? "-"} after the change, but {before ?? "-"} before it. It belongs to the place, so give it once."
            : $"{column} of the parcel {land.Key("parcel")} is {now ?? "-"} in {land.Year}, but {before ?? "-"} in {FirstYear}. Give the same on all its rows, or split the parcel from the start.",
            column);
        return false;
    }
}
