using System.Globalization;

namespace Mizan.Tables.Faostat;

/// <summary>
/// Turns one year of FAO's stocks into herds. Milk cows are part of the cattle, and laying hens part of the chickens.
/// </summary>
internal sealed class Herds(CountryFigures country, Dictionary<Series, Reading> stocks, int year)
{
    public static IEnumerable<LivestockRow> Rows(CountryFigures country) =>
        country.Years("livestock").SelectMany(year => new Herds(country, year.Readings, year.Year).Rows());

    private static Series Of(string key) => new("livestock", key, "", "head");

    private static Reading Part(Reading whole, double percent, string of) =>
        new(whole.Value * percent / 100,
            Noted(whole, string.Create(CultureInfo.InvariantCulture, $"{percent}% of {of}, as FAO takes")));

    private static string Noted(Reading reading, string how) =>
        reading.Flag.Length == 0 ? how : $"{how}; {reading.Flag}";

    private IEnumerable<LivestockRow> Rows()
    {
        Split("cattle", "milk_cows", "dairy_cattle", "other_cattle");
        Split("chickens", "laying_hens", "layers_dry", "broilers");
        if (Take("pigs") is { } pigs && country.Choice("breeding_percent", "pigs") is { } breeding
            && !HasOwnCounts("market_swine", "breeding_swine"))
        {
            stocks[Of("market_swine")] = Part(pigs, 100 - breeding, "pigs");
            stocks[Of("breeding_swine")] = Part(pigs, breeding, "pigs");
        }

        if (country.Choice("wet_percent", "layers_dry") is { } wet && Take("layers_dry") is { } layers)
        {
            stocks[Of("layers_dry")] = Part(layers, 100 - wet, "layers");
            stocks[Of("layers_wet")] = Part(layers, wet, "layers");
        }

        return stocks.OrderBy(pair => pair.Key.ToString(), StringComparer.Ordinal)
            .Select(pair => Row(pair.Key, pair.Value));
    }

    private LivestockRow Row(Series herd, Reading head) =>
        new LivestockRow
        {
            Year = year,
            Animal = herd.Key,
            Name = herd.Name,
            Note = head.Flag,
            Reference = CountryFigures.Credit,
        }
            .With("head", head.Value);

    private void Split(string wholeKey, string partKey, string partHerd, string restHerd)
    {
        var (whole, part) = (Take(wholeKey), Take(partKey));
        if ((whole ?? part) is null || HasOwnCounts(partHerd, restHerd))
        {
            return;
        }

        if (part is { Value: not null } known)
        {
            stocks[Of(partHerd)] = known;
        }
        else if (whole?.Value > 0)
        {
            country.Warn(Messages.FaoNoSplit(partKey, wholeKey, restHerd), year);
        }

        if (whole?.Value is not { } all)
        {
            stocks[Of(restHerd)] = new Reading(null, "");
            country.Warn(Messages.FaoNoStock(wholeKey, restHerd), year);
            return;
        }

        var rest = all - (part?.Value ?? 0);
        if (rest < 0)
        {
            country.Warn(Messages.FaoPartExceedsWhole(partKey, wholeKey, restHerd), year);
        }

        stocks[Of(restHerd)] =
            new Reading(Math.Max(0, rest),
                Noted(whole.Value, part?.Value is null ? $"all {wholeKey}" : $"{wholeKey} less {partKey}"));
    }

    // FAO's files of emissions count the herds themselves. Adding the whole stock to them would count it twice.
    private bool HasOwnCounts(string first, string second)
    {
        var has = stocks.ContainsKey(Of(first)) || stocks.ContainsKey(Of(second));
        if (has)
        {
            country.Assume(Messages.FaoPartsCounted(first, second));
        }

        return has;
    }

    private Reading? Take(string key) => stocks.Remove(Of(key), out var reading) ? reading : null;
}
