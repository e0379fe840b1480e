namespace Mizan.Tables.Faostat;

/// <summary>FAO's head counts as rows of <c>herd_statistics</c>, for checking a country's own herds against.</summary>
internal static class FaoStocks
{
    /// <summary>A species of which FAO lacks some count is left out. Poultry is checked by its kinds.</summary>
    public static Inventory Of(Inventory imported) => new()
    {
        Settings = new Settings { Name = imported.Settings.Name, Country = imported.Settings.Country },
        HerdStatistics =
        {
            from year in imported.Livestock.GroupBy(herd => herd.Year)
            from species in DataFiles.Catalogue("species").Where(row => row["species"] != "poultry")
            let herds = year.Where(herd => species.Covers("animals", herd.Animal)).ToList()
            where herds.Count > 0 && herds.TrueForAll(herd => herd.HasHead)
            select new HerdStatisticsRow
            {
                Year = year.Key,
                Species = species["species"],
                Reference = CountryFigures.Credit,
            }.With("fao_head", herds.Sum(herd => herd.Head)),
        },
    };
}
