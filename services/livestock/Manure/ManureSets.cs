using System.Collections.Concurrent;

namespace Mizan.Livestock;

/// <summary>The rows of <c>manure</c>, as sets that each say where all the manure of some herds goes.</summary>
internal sealed class ManureSets
{
    private const double SumTolerance = 2;

    private readonly Calculation calculation;
    private readonly Dictionary<SetKey, List<Row>> sets;
    private readonly ConcurrentDictionary<List<Row>, bool> served = [];

    public ManureSets(Calculation calculation)
    {
        this.calculation = calculation;
        sets = calculation.AllRows(Schema.Manure).GroupBy(KeyOf)
            .ToDictionary(group => group.Key, group => group.ToList());

        // A row with a misspelt animal may belong to any set of its year and name, whose sum would then only repeat its
        // error.
        var refused = calculation.Refused(Schema.Manure).Select(KeyOf)
            .Select(key => Selectors.Animal.Canonical(key.Animal) is null ? key with { Animal = "" } : key).ToHashSet();
        foreach (var (key, rows) in sets)
        {
            rows.ForEach(CheckDigester);
            rows.ForEach(ModelledMcf.Check);
            var sum = rows.Sum(row => ((ManureRow)row.Message).SharePercent);
            if (!refused.Contains(key) && !(sum < 100 && refused.Contains(key with { Animal = "" })))
            {
                CheckSum(rows.MinBy(row => row.Index)!, sum, Columns.SharePercent);
            }
        }
    }

    public static void CheckSum(Scope scope, double sum, string column)
    {
        if (Math.Abs(sum - 100) > SumTolerance + 1e-9)
        {
            scope.Error(Messages.SharesDoNotSum(scope.Subject, sum), column);
        }
    }

    /// <summary>The most specific set for a herd. Its name weighs most, then its province, then its year.</summary>
    public List<Row>? Serving(int year, string animal, string name, string province)
    {
        // Each bit of the count leaves one of the three open.
        for (var open = 0; open < 8 && sets.Count > 0; open++)
        {
            var key = new SetKey(
                (open & 1) == 0 ? year : 0, animal, (open & 4) == 0 ? name : "", (open & 2) == 0 ? province : "");
            if (sets.TryGetValue(key, out var set))
            {
                served.GetOrAdd(set, true);
                return set;
            }
        }

        return null;
    }

    /// <summary>
    /// Warns of the sets that served no herd. One that is meant for a year outside the report draws no warning.
    /// </summary>
    public void WarnOfIdleSets()
    {
        foreach (var herd in calculation.AllRows(Schema.Livestock))
        {
            if (!calculation.Reports(herd.Year))
            {
                Serving(herd.Year, ((LivestockRow)herd.Message).Animal, herd.Name, herd.Province);
            }
        }

        var listsYears = calculation.Settings.Has(Columns.Years);
        foreach (var (key, rows) in sets)
        {
            if (!served.ContainsKey(rows) && (key.Year == 0 || calculation.Reports(key.Year) || !listsYears))
            {
                rows[0].Warn(Messages.SharesServeNoHerd);
            }
        }
    }

    private static SetKey KeyOf(Row row) =>
        new(row.Year, ((ManureRow)row.Message).Animal, row.Name, row.Province);

    private static void CheckDigester(Row row)
    {
        var given = (ManureRow)row.Message;
        if (given.Ch4RecoveredM3KgVs > given.Ch4ProducedM3KgVs)
        {
            row.Error(Messages.RecoveredMoreThanProduced(given.Ch4RecoveredM3KgVs, given.Ch4ProducedM3KgVs),
                Columns.Ch4RecoveredM3KgVs);
        }

        if (given.HasStorageMcf && given.Factors.ContainsKey(Factors.Mcf))
        {
            row.Error(Messages.AlternativesBothGiven(Columns.Ch4ProducedM3KgVs, Factors.Mcf), Factors.Mcf);
        }
    }

    private readonly record struct SetKey(int Year, string Animal, string Name, string Province);
}
