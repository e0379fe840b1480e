namespace Mizan.Livestock;

/// <summary>The rows of <c>manure</c>, as sets that each say where all the manure of some herds goes.</summary>
internal sealed class ManureSets
{
    private const double SumTolerance = 2;

    private readonly Calculation calculation;
    private readonly Dictionary<(int Year, string Animal, string Name), List<Row>> sets;
    private readonly HashSet<List<Row>> served = [];

    public ManureSets(Calculation calculation)
    {
        this.calculation = calculation;
        sets = calculation.AllRows("manure").GroupBy(KeyOf).ToDictionary(group => group.Key, group => group.ToList());

        // A row with a misspelt animal may belong to any set of its year and name, whose sum would then only repeat its error.
        var refused = calculation.Refused("manure").Select(KeyOf)
            .Select(key => Catalogue.Selectors["animal"].Canonical(key.Animal) is null ? key with { Animal = "" } : key).ToHashSet();
        foreach (var (key, rows) in sets)
        {
            rows.ForEach(CheckDigester);
            var sum = rows.Sum(row => ((ManureRow)row.Message).SharePercent);
            if (!refused.Contains(key) && !(sum < 100 && refused.Contains(key with { Animal = "" })))
            {
                CheckSum(rows.MinBy(row => row.Index)!, sum, "share_percent");
            }
        }
    }

    public static void CheckSum(Scope scope, double sum, string column)
    {
        if (Math.Abs(sum - 100) > SumTolerance + 1e-9)
        {
            scope.Error(
                $"The manure shares of {scope.Subject} sum to {sum}, but must sum to 100 (%), within 2. Give every system, pasture too.",
                column);
        }
    }

    /// <summary>The most specific set for a herd: by name and year, by name, by year, by neither.</summary>
    public List<Row>? Serving(int year, string animal, string name)
    {
        if (sets.Count == 0 || !(sets.TryGetValue((year, animal, name), out var set) || sets.TryGetValue((0, animal, name), out set)
            || sets.TryGetValue((year, animal, ""), out set) || sets.TryGetValue((0, animal, ""), out set)))
        {
            return null;
        }

        served.Add(set);
        return set;
    }

    /// <summary>Warns of the sets that served no herd. One that is meant for a year outside the report draws no warning.</summary>
    public void WarnOfIdleSets()
    {
        foreach (var herd in calculation.AllRows("livestock"))
        {
            if (!calculation.Reports(herd.Year))
            {
                Serving(herd.Year, ((LivestockRow)herd.Message).Animal, herd.Name);
            }
        }

        var listsYears = calculation.Settings.Has("years");
        foreach (var (key, rows) in sets)
        {
            if (!served.Contains(rows) && (key.Year == 0 || calculation.Reports(key.Year) || !listsYears))
            {
                rows[0].Warn($"These manure shares serve no herd. Check their animal, name and year against the livestock table.");
            }
        }
    }

    private static (int Year, string Animal, string Name) KeyOf(Row row) => (row.Year, ((ManureRow)row.Message).Animal, row.Name);

    private static void CheckDigester(Row row)
    {
        var given = (ManureRow)row.Message;
        if (given.Ch4RecoveredM3KgVs > given.Ch4ProducedM3KgVs)
        {
            row.Error(
                $"ch4_recovered_m3_kg_vs is {given.Ch4RecoveredM3KgVs}, more than the {given.Ch4ProducedM3KgVs} produced. Check both, in m3 CH4/kg VS.",
                "ch4_recovered_m3_kg_vs");
        }

        if (given.HasStorageMcf && given.Factors.ContainsKey("mcf"))
        {
            row.Error($"{"ch4_produced_m3_kg_vs"} and {"mcf"} stand in place of each other. Keep one.", "mcf");
        }
    }
}
