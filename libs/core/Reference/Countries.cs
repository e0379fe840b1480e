namespace Mizan.Core;

public static class Countries
{
    private static readonly Dictionary<string, DataRow> ByIso3 = DataFiles.Read("common/countries").ToDictionary(row => row["iso3"]);

    /// <summary>Rows with iso3, m49, fao_code, name, region, development and temperature_c, by ISO 3166 alpha-3 code.</summary>
    public static IReadOnlyDictionary<string, DataRow> All => ByIso3;
}
