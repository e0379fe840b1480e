namespace Mizan.Tables.Faostat;

/// <summary>
/// Writes the shares and factors that FAO uses beside the 2006 defaults, as rows that the user can see and change.
/// </summary>
internal static class ManureChoices
{
    private const string Recovered = CountryFigures.Credit + " (implied by its results for 2017)";

    // FAO gives llamas the row of "other animals", which Mizan's copy of the table lists by member.
    private static readonly Dictionary<string, string> SharesOf = new() { ["llamas"] = "camels" };
    private static readonly string[] Halved = ["solid_storage", "dry_lot"];
    private static readonly string[] Rescaled = ["market_swine", "breeding_swine"];

    private static readonly ILookup<(Edition, string, string), FactorEntry> SharesByHerd =
        (from edition in (Edition[])[Edition.Ipcc2006, Edition.Gpg2000]
         from entry in edition.Tabled("manure_system_share")
         where entry.Value > 0
         from animal in KeysOf(entry, "animal")
         from region in KeysOf(entry, "region")
         select (Key: (edition, animal, region), Entry: entry)).ToLookup(pair => pair.Key, pair => pair.Entry);

    public static void AddTo(Inventory inventory, CountryFigures figures)
    {
        var region = figures.Country["region"];
        var animals = inventory.Livestock.Select(row => row.Animal).Distinct().Order(StringComparer.Ordinal).ToList();
        inventory.Manure.AddRange(animals.SelectMany(animal => Manure(figures, animal, region)));

        var kept = inventory.Manure.Select(row => (row.Animal, System: row.ManureSystem))
            .Concat(animals.SelectMany(animal =>
                Tabled(Edition.Ipcc2006, animal, region)
                    .Select(entry => (Animal: animal, System: KeyOf(entry, "manure_system")!))))
            .ToList();
        inventory.Factors.AddRange(
            from parameter in CountryFigures.ChoiceNames.Where(Catalogue.Parameters.ContainsKey)
            from choice in figures.Choices(parameter)
            from animal in choice.List("key").DefaultIfEmpty("")
            let system = choice["manure_system"]
            where system.Length == 0 ? animals.Contains(animal)
                : kept.Exists(pair => pair.System == system && (animal.Length == 0 || pair.Animal == animal))
            let selectors = new Dictionary<string, string> { ["animal"] = animal, ["manure_system"] = system }
            select new FactorRow
            {
                Parameter = parameter,
                Value = choice.Number("value")!.Value,
                Selectors = { selectors.Where(pair => pair.Value.Length > 0).ToDictionary() },
                Reference = Recovered,
                Note = choice["note"],
            });
    }

    private static IEnumerable<ManureRow> Manure(CountryFigures figures, string animal, string region)
    {
        var own = figures.Choices("share_percent").Where(choice => choice.List("key").Contains(animal)).ToList();
        if (own.Count > 0)
        {
            return own.Select(choice => new ManureRow
            {
                Animal = animal,
                ManureSystem = choice["manure_system"],
                SharePercent = choice.Number("value")!.Value,
                Reference = Recovered,
                Note = choice["note"],
            });
        }

        var defaults = Tabled(Edition.Ipcc2006, animal, region);
        var sum = defaults.Sum(entry => entry.Value!.Value);
        return defaults.Count == 0
            ? Tabled(Edition.Gpg2000, SharesOf.GetValueOrDefault(animal, animal), region)
                .SelectMany(entry => From1996(animal, entry))
            : Rescaled.Contains(animal) && Math.Abs(sum - 100) > 1e-6
                ? defaults.Select(entry => Row(animal, entry, 100 / sum, "scaled to 100% as FAO does"))
            : [];
    }

    // The 1996 table has one column for solid storage and dry lot, and FAO gives each of them half.
    private static IEnumerable<ManureRow> From1996(string animal, FactorEntry entry) =>
        KeyOf(entry, "manure_system") != "solid_storage"
        ? [Row(animal, entry, 1, "as FAO uses it")]
        : Halved.Select(system =>
            new ManureRow(
                Row(animal, entry, 1.0 / Halved.Length, "halved between solid storage and dry lot as FAO does"))
            {
                ManureSystem = system,
            });

    private static ManureRow Row(string animal, FactorEntry entry, double scale, string how)
    {
        var row =
            new ManureRow
            {
                Animal = animal,
                ManureSystem = KeyOf(entry, "manure_system"),
                Reference = $"{entry.Reference}, {how}",
            };
        if (KeyOf(entry, "storage_duration") is { } duration)
        {
            row.Selectors["storage_duration"] = duration;
        }

        return row.With("share_percent", entry.Value * scale);
    }

    private static List<FactorEntry> Tabled(Edition edition, string animal, string region) =>
        [.. SharesByHerd[(edition, animal, region)]];

    private static IEnumerable<string> KeysOf(FactorEntry entry, string selector) =>
        entry.Selectors.Where(pair => pair.Selector.Name == selector).SelectMany(pair => pair.Keys);

    private static string? KeyOf(FactorEntry entry, string selector) => KeysOf(entry, selector).FirstOrDefault();
}
