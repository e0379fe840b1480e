namespace Mizan.Cropland.Carbon;

/// <summary>
/// The carbon that mineral soil loses, to be handed to the soils service with what its nitrogen depends on.
/// </summary>
internal sealed class SoilLosses(Calculation calculation)
{
    private static readonly HashSet<string> OwnFactors = [.. DataFiles.Read("catalogue/cropland/", "/parameters.csv")
        .Select(row => row["parameter"])];

    private readonly bool nitrogenDiffersByParcel = calculation.AllRows(Schema.Factors)
        .Any(row => row.Message is FactorRow factor && factor.Selectors.ContainsKey(Columns.Parcel)
            && !OwnFactors.Contains(factor.Parameter));

    public List<SoilCarbonLoss> All { get; } = [];

    /// <summary>A stratum has many rows: what they all say holds for it.</summary>
    public static HandedRow SharedBy(IEnumerable<Row> rows, Scope stratum)
    {
        var shared = stratum.Export();
        foreach (var other in rows.Select(row => row.Export()))
        {
            Keep(shared.Selectors, other.Selectors.Contains);
            Keep(shared.Factors,
                factor => other.Factors.Any(twin => (twin.Parameter, twin.Value) == (factor.Parameter, factor.Value)));
        }

        return shared;
    }

    /// <summary>
    /// A parcel's row, without what only tells parcels apart: like ones can then be handed over together.
    /// </summary>
    public HandedRow Describe(Scope parcel)
    {
        var row = parcel.Export();
        Keep(row.Selectors, selector => selector.Name != "parcel" || nitrogenDiffersByParcel);
        Keep(row.Factors, factor => !OwnFactors.Contains(Schema.Conversions.Unprefixed(factor.Parameter)));
        return row;
    }

    /// <param name="convertedFrom">The use that the land had within 20 years; null for cropland that remains
    /// cropland.</param>
    public void Add(Scope scope, HandedRow described, string? convertedFrom, Quantity loss, double areaHa)
    {
        var row = described.Clone();
        row.Year = scope.Year;
        Keep(row.Selectors, selector => selector.Name is not ("soil_change" or "converted_from"));
        row.Selectors.Add(
            new HandedSelector
            {
                Name = Selectors.SoilChange,
                Key = convertedFrom is null ? "management_change" : "land_use_change",
            });
        if (convertedFrom is not null)
        {
            row.Selectors.Add(new HandedSelector { Name = Columns.ConvertedFrom, Key = convertedFrom });
        }

        All.Add(
            new SoilCarbonLoss
            {
                Row = row,
                CarbonT = scope.ToAmount(loss.Named("ΔC_lost", "t C/yr", "11.8")),
                AreaHa = areaHa,
            });
    }

    private static void Keep<T>(IList<T> items, Func<T, bool> wanted)
    {
        for (var i = items.Count - 1; i >= 0; i--)
        {
            if (!wanted(items[i]))
            {
                items.RemoveAt(i);
            }
        }
    }
}
