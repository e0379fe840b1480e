namespace Mizan.Tables.Faostat;

/// <summary>What all the files hold for one country, and the choices that FAO makes for it.</summary>
internal sealed class CountryFigures(DataRow country, ProblemList problems)
{
    public const string Credit = "FAO, FAOSTAT";

    private static readonly ILookup<string, DataRow> AllChoices = DataFiles.Read("faostat/choices")
        .ToLookup(row => row["choice"]);

    private readonly Dictionary<(Series Series, int Year), Reading> readings = [];

    public DataRow Country => country;

    public string Iso3 => country["iso3"];

    public static IEnumerable<string> ChoiceNames => AllChoices.Select(choices => choices.Key);

    /// <summary>The rows of a choice that hold in this country.</summary>
    public IEnumerable<DataRow> Choices(string choice) =>
        AllChoices[choice].Where(row => Holds(row, "region") && Holds(row, "development"));

    /// <summary>The value of a choice for an animal or a crop, or null.</summary>
    public double? Choice(string choice, string key) =>
        Choices(choice).FirstOrDefault(row => row.List("key").Contains(key))?.Number("value");

    /// <summary>Takes in an area of one file. Where two files differ, the later one holds.</summary>
    public void Add(Area area)
    {
        foreach (var (key, reading) in area.Readings)
        {
            if (!readings.TryGetValue(key, out var earlier) || earlier.Value is null)
            {
                readings[key] = reading;
            }
            else if (reading.Value is { } value && Math.Abs(value - earlier.Value.Value) > 0.01)
            {
                readings[key] = reading;
                Warn(Messages.FaoFilesDiffer(key.Series.Column, key.Series), key.Year);
            }
        }
    }

    /// <summary>
    /// The readings of a table by year. A missing figure stays only in a series and a year that both have others,
    /// where it would leave a dip in the total.
    /// </summary>
    public IEnumerable<(int Year, Dictionary<Series, Reading> Readings)> Years(string table)
    {
        var own = readings.Where(pair => pair.Key.Series.Table == table).ToList();
        var known = own.Where(pair => pair.Value.Value is not null).Select(pair => pair.Key.Series).ToHashSet();
        foreach (var series in own.Select(pair => pair.Key.Series).Distinct().Where(series => !known.Contains(series)))
        {
            problems.Add(Severity.Assumption, null, Messages.FaoAlwaysMissing,
                Sources.Path(Iso3, series.Key, series.Name));
        }

        return own.Where(pair => known.Contains(pair.Key.Series)).GroupBy(pair => pair.Key.Year)
            .Where(year => year.Any(pair => pair.Value.Value is not null)).OrderBy(year => year.Key)
            .Select(year => (year.Key, year.ToDictionary(pair => pair.Key.Series, pair => pair.Value)));
    }

    public void Warn(Message message, int year = 0) => problems.Add(Severity.Warning, null, message, Iso3, year);

    public void Assume(Message message) => problems.Add(Severity.Assumption, null, message, Iso3);

    private bool Holds(DataRow choice, string selector) =>
        choice[selector].Length == 0 || choice.List(selector).Contains(country[selector]);
}
