using Google.Protobuf;

namespace Mizan.Benchmarks;

/// <summary>
/// Inventories that fill any column of any table with any value in its range. Many of their rows are at fault.
/// </summary>
internal sealed class Arbitrary(int seed)
{
    private const int FirstYear = 2018;
    private const int RowsPerTable = 30;

    // How many columns each table has in the last release. It would not see later ones, which come after them.
    private static readonly Dictionary<string, int> ReleasedColumns = new()
    {
        ["burning"] = 9,
        ["conversions"] = 24,
        ["crops"] = 11,
        ["emissions"] = 11,
        ["land"] = 19,
        ["lime_urea"] = 4,
        ["livestock"] = 37,
        ["manure"] = 10,
        ["nitrogen"] = 5,
        ["organic_soils"] = 6,
        ["perennials"] = 8,
        ["rice"] = 12,
    };

    private readonly Random random = new(seed);

    public Inventory Inventory()
    {
        var settings = Generated.Settings($"seed {seed}");
        (settings.Region, settings.Development) = (KeyOf(Selectors.Region), KeyOf(Selectors.Development));
        (settings.ClimateZone, settings.TemperatureC) = (KeyOf(Selectors.ClimateZone), random.Next(5, 32));
        var inventory = new Inventory { Settings = settings };
        foreach (var table in Schema.Tables.Where(
            table => ReleasedColumns.ContainsKey(table.Name) || table == Schema.Factors))
        {
            for (var index = 0; index < RowsPerTable; index++)
            {
                table.RowsIn(inventory).Add(table == Schema.Factors ? Factor() : Row(table));
            }
        }

        var generated = new Generated(seed);
        inventory.Livestock.Add(Enumerable.Range(0, 6).Select(index => generated.Tier2Herd(FirstYear, index)));
        foreach (var herd in inventory.Livestock.Take(8))
        {
            var share = random.Next(1, 100);
            inventory.Manure.Add(((int[])[share, 100 - share]).Select(percent => new ManureRow
            {
                Animal = herd.Animal,
                Name = herd.Name,
                ManureSystem = KeyOf(Selectors.ManureSystem),
                SharePercent = percent,
            }));
        }

        return inventory;
    }

    private FactorRow Factor()
    {
        var factor = Catalogue.Parameters.Values.ElementAt(random.Next(Catalogue.Parameters.Count));
        return new() { Parameter = factor.Name, Value = Within(factor.Range, 2) };
    }

    private IMessage Row(TableSchema table)
    {
        var (row, chance) = (table.NewRow(), random.NextDouble() * random.NextDouble());
        var mains = table.MainColumns;
        var main = mains[random.Next(3) > 0 ? 0 : random.Next(mains.Length)];
        foreach (var column in table.Columns.Take(ReleasedColumns[table.Name]).Where(column => column == main
            || (!mains.Contains(column) && (column.Spec.Required || random.NextDouble() < chance))))
        {
            if (column.Kind == ColumnKind.Key)
            {
                column.Set(row, column.Vocabulary.Keys.Count > 0 ? KeyOf(column.Vocabulary) : null);
            }
            else if (column.Kind == ColumnKind.Text)
            {
                column.Set(row, $"name {random.Next(4)}");
            }
            else if (column.Spec.Notation && random.Next(20) == 0)
            {
                table.Notation(row)![column.Name] = random.Next(2) == 0 ? "NO" : "NE";
            }
            else
            {
                column.Set(row, column.Handle == Columns.Year
                    ? FirstYear + random.Next(3) : Within(column.Range, 1000));
            }
        }

        return row;
    }

    private double Within(ValidRange range, double otherwiseUpTo) =>
        double.Lerp(range.Least ?? Math.Max(range.Min, 0), range.Max ?? otherwiseUpTo, random.NextDouble());

    private string KeyOf(Selector selector) => selector.Keys[random.Next(selector.Keys.Count)];
}
