namespace Mizan.Tables.Faostat;

/// <summary>Tier 1 inventories from the files that FAOSTAT gives out.</summary>
/// <param name="Inventories">In order of ISO 3166 alpha-3 code, which is each one's setting <c>country</c>.</param>
/// <param name="Problems">Warnings and assumptions, with that code as their subject where they concern one
/// country.</param>
internal sealed record FaostatImport(IReadOnlyList<Inventory> Inventories, IReadOnlyList<Problem> Problems)
{
    private const int MostNames = 12;

    /// <param name="paths">CSV files or zip archives. Where two differ, the later one holds.</param>
    /// <param name="country">An ISO 3166 alpha-3 code, or null for every country in the files.</param>
    /// <exception cref="InputException">A file is at fault, or there is nothing to import.</exception>
    public static FaostatImport Read(IReadOnlyList<string> paths, string? country,
        CancellationToken cancellation = default) => Read(paths, country, File.OpenRead, cancellation);

    /// <summary>The same, for files that <paramref name="open"/> gives by name.</summary>
    public static FaostatImport Read(
        IReadOnlyList<string> paths, string? country, Func<string, Stream> open, CancellationToken cancellation)
    {
        var problems = new ProblemList();
        if (country is not null && !Countries.All.ContainsKey(country))
        {
            throw new InputException(null, Messages.UnknownCountry(country));
        }

        var countries = new SortedDictionary<string, CountryFigures>(StringComparer.Ordinal);
        var taken = new List<Area>();
        var left = new List<Area>();
        foreach (var file in paths.Where(path => !FaostatFile.HasTwin(path, paths))
            .SelectMany(path => FaostatFile.Read(path, open, problems, cancellation)))
        {
            var before = taken.Count;
            foreach (var (area, found) in Located(file, problems))
            {
                if (found is null)
                {
                    left.Add(area);
                }
                else if (country is null || found["iso3"] == country)
                {
                    countries.TryAdd(found["iso3"], new CountryFigures(found, problems));
                    countries[found["iso3"]].Add(area);
                    taken.Add(area);
                }
            }

            if (!taken.Skip(before).Any(area => area.Readings.Count > 0))
            {
                problems.Warn(null, Messages.FaoNoDataForCountry(file.Name, country ?? "all"));
            }
        }

        problems.ThrowIfErrors();
        var inventories = countries.Values.Select(CountryTables.Of).Where(HasFigures).ToList();
        ListFormerStates(problems, left, country is null ? countries.Keys : [country]);
        ListLeftOut(problems, country is null || inventories.Count == 0 ? left : [], taken);
        if (inventories.Count == 0)
        {
            problems.Error(null, Messages.FaoNothingToImport(country ?? "all"));
            throw new InputException(problems.Sorted());
        }

        return new FaostatImport(inventories, problems.Sorted());
    }

    private static bool HasFigures(Inventory inventory) =>
        inventory.Livestock.Count + inventory.Nitrogen.Count + inventory.Crops.Count > 0;

    private static IEnumerable<(Area Area, DataRow? Country)> Located(FaostatFile file, ProblemList problems)
    {
        if ((file.AreaSystem ?? Areas.SystemOf(file.Areas)) is not { } system)
        {
            problems.Error(null, Messages.FaoAreaCodesAmbiguous(file.Name));
            yield break;
        }

        foreach (var area in file.Areas)
        {
            var country = Areas.Country(area, system);
            if (country is not null && Areas.Namesake(area, country) is not null)
            {
                problems.Error(null, Messages.FaoAreaCodeMismatch(file.Name, area.Code, country["name"], area.Name));
            }

            yield return (area, country);
        }
    }

    /// <summary>A series that starts at a country's independence would otherwise look whole.</summary>
    private static void ListFormerStates(ProblemList problems, List<Area> left, IEnumerable<string> countries)
    {
        var former = DataFiles.Read("faostat/former_states");
        foreach (var area in left.Where(area => area.Readings.Count > 0 && !Areas.IsSum(area)))
        {
            var state = former.Find(row => area.Name.Length > 0
                ? Names.Fold(row["name"]) == Names.Fold(area.Name)
                : row[Areas.Fao] == area.Code || row[Areas.M49] == area.Code);
            var years = YearList.Format(area.Readings.Keys.Select(key => key.Year));
            foreach (var country in countries.Intersect(state?.List("successors") ?? []))
            {
                problems.Add(Severity.Warning, null, Messages.FaoFormerStateYears(years, state!["name"]), country);
            }
        }
    }

    private static void ListLeftOut(ProblemList problems, List<Area> left, List<Area> taken)
    {
        static string NameOf(Area area) => area.Name.Length > 0 ? area.Name : area.Code;

        if (Some(left.Where(Areas.IsSum).Select(NameOf)) is { } sums)
        {
            problems.Assume(null, Messages.FaoSumsOfCountries(sums));
        }

        if (Some(left.Where(area => !Areas.IsSum(area)).Select(NameOf)) is { } unknown)
        {
            problems.Warn(null, Messages.FaoFormerStates(unknown));
        }

        var items = taken.SelectMany(area => area.OtherItems).Distinct()
            .ToLookup(item => item.IsAnimal, item => item.Name);
        if (Some(items[true]) is { } animals)
        {
            problems.Assume(null, Messages.FaoCountsLeftOut(animals));
        }

        if (Some(items[false]) is { } others)
        {
            problems.Assume(null, Messages.FaoItemsLeftOut(others));
        }
    }

    private static string? Some(IEnumerable<string> names)
    {
        var all = names.Distinct().Order(StringComparer.Ordinal).ToList();
        return all.Count == 0 ? null
            : string.Join("; ", all.Take(MostNames)) + (all.Count > MostNames ? $"; +{all.Count - MostNames}" : "");
    }
}
