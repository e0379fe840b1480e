namespace Mizan.Core;

internal static class Countries
{
    /// <summary>
    /// Rows with iso3, m49, fao_code, name, region, development and temperature_c, by ISO 3166 alpha-3 code.
    /// </summary>
    public static IReadOnlyDictionary<string, DataRow> All { get; } =
        DataFiles.Read("common/countries").ToDictionary(row => row["iso3"]);

    /// <summary>As the settings say, or else as their country implies.</summary>
    public static bool IsDeveloping(Settings? settings) => "developing" == (settings?.Development is { Length: > 0 } own
        ? own
        : All.GetValueOrDefault(settings?.Country ?? "")?["development"]);

    /// <summary>
    /// The selectors of the settings, with those that their country implies and that they do not set.
    /// </summary>
    public static KeyLayer Complete(KeyLayer keys, Scope settings)
    {
        string? KeyOf(ColumnName column) => Array.Find(keys.Cells, cell => cell.Name == column).Key;
        if (KeyOf(Columns.Country) is not { } code || !All.TryGetValue(code, out var country))
        {
            return keys;
        }

        var implied = Array.FindAll(
            [Selectors.Region, Selectors.Development, Selectors.TemperatureC],
            selector => KeyOf(selector.Column) is null && country[selector].Length > 0);
        if (implied.Length > 0)
        {
            settings.Assume(Messages.CountryGives(code, implied.Select(one => $"{one}={country[one]}")),
                Columns.Country);
        }

        return new([.. keys.Cells, .. implied.Select(one => new KeyCell(one.Column, one.Canonical(country[one])!))]);
    }
}
