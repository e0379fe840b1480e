using System.Globalization;
using Google.Protobuf;

namespace Mizan.Tables.Faostat;

/// <summary>Makes a country's figures into ordinary tables.</summary>
internal static class CountryTables
{
    public static Inventory Of(CountryFigures figures)
    {
        var country = figures.Country;
        var settings = new Settings
        {
            Name = country["name"],
            Country = figures.Iso3,
            Region = country["region"],
            Development = country["development"],
        };
        var inventory = new Inventory
        {
            Settings = settings.With("temperature_c", country.Number("temperature_c")),
            Livestock = { Herds.Rows(figures) },
            Nitrogen = { Fertiliser(figures) },
            Crops = { Crops(figures) },
        };
        var unset = Array.FindAll(["region", "development", "temperature_c"], key => country[key].Length == 0);
        if (inventory.Livestock.Count > 0 && unset.Length > 0)
        {
            figures.Warn(Messages.FaoCountryLacksSetting(unset));
        }

        ManureChoices.AddTo(inventory, figures);
        return inventory;
    }

    /// <summary>Fills a cell with a figure, or with NE if there is none and the column takes notation keys.</summary>
    public static TRow With<TRow>(this TRow row, string column, double? value)
        where TRow : IMessage
    {
        var table = Schema.Tables.First(schema => schema.Descriptor == row.Descriptor);
        if (value is { } figure)
        {
            table.Find(column)!.Set(row, Math.Round(figure, 6));
        }
        else
        {
            table.Notation(row)?.Add(column, NotationKeys.NotEstimated);
        }

        return row;
    }

    private static IEnumerable<NitrogenRow> Fertiliser(CountryFigures figures) =>
        from year in figures.Years("nitrogen")
        from pair in year.Readings
        select new NitrogenRow
        {
            Year = year.Year,
            Source = pair.Key.Key,
            Note = pair.Value.Flag,
            Reference = CountryFigures.Credit,
        }
            .With("n_t", pair.Value.Value);

    private static IEnumerable<CropRow> Crops(CountryFigures figures) =>
        from year in figures.Years("crops")
        from crop in year.Readings.Keys.Select(series => series.Key).Distinct().Order(StringComparer.Ordinal)
        select Crop(figures, year.Year, crop,
            column => year.Readings.GetValueOrDefault(new Series("crops", crop, "", column)));

    private static CropRow Crop(CountryFigures figures, int year, string crop, Func<string, Reading> read)
    {
        var (harvested, produced) = (read("area_ha"), read("production_t"));
        var area = harvested.Value == 0 && produced.Value > 0 ? null : harvested.Value;
        List<string?> notes = [harvested.Flag, produced.Flag];
        var row = new CropRow { Year = year, Crop = crop, Reference = CountryFigures.Credit }.With("area_ha", area)
            .With("production_t", produced.Value);
        if (area is null || produced.Value is null)
        {
            figures.Warn(Messages.FaoCropIncomplete, year);
        }

        if (area is not null && figures.Choice("burnt_percent", crop) is { } burnt)
        {
            row.With("burnt_area_ha", area * burnt / 100);
            notes.Add(string.Create(CultureInfo.InvariantCulture, $"{burnt}% of the area is burnt, as FAO takes"));
        }

        if (crop == "rice")
        {
            figures.Assume(Messages.FaoRiceLeftOut);
        }

        row.Note = string.Join("; ", notes.Where(note => !string.IsNullOrEmpty(note)).Distinct());
        return row;
    }
}
