namespace Mizan.Cropland.Carbon;

/// <summary>Where carbon is before land is cleared, and where it may go: the keys of <c>carbon_fate</c>.</summary>
internal static class Fate
{
    public const string AboveGround = "above_ground";
    public const string BelowGround = "below_ground";
    public const string DeadWood = "dead_wood";
    public const string Litter = "litter";
    public const string Soil = "soil";
    public const string WoodProducts = "wood_products";
    public const string Burnt = "burnt";
    public const string Decay = "decay";

    public static bool IsLiving(string pool) => pool is AboveGround or BelowGround;

    public static bool IsDead(string pool) => pool is DeadWood or Litter;
}

/// <summary>Carbon that clearing moves, or leaves where it was, in t C/ha.</summary>
internal readonly record struct Transfer(string From, string To, Quantity Carbon)
{
    public static Transfer Of(string from, string to, Quantity carbon, string source) =>
        new(from, to, carbon.Named($"{from} → {to}", "t C/ha", source).AtTier2());
}

/// <summary>The rows of <c>disturbances</c>: matrices as in 2006 V4 Table 5.7. It lists those at fault.</summary>
internal sealed class Disturbances
{
    private const string Source = "V4 Table 5.7";

    private readonly Dictionary<(string Matrix, string Pool), List<Row>> shares;

    public Disturbances(Calculation calculation)
    {
        shares = calculation.AllRows(Schema.Disturbances).GroupBy(KeyOf)
            .ToDictionary(pool => pool.Key, pool => pool.ToList());
        var refused = calculation.Refused(Schema.Disturbances).Select(row => KeyOf(row).Matrix).ToHashSet();
        foreach (var (key, rows) in shares.Where(pool => !refused.Contains(pool.Key.Matrix)))
        {
            Check(key.Matrix, key.Pool, rows);
        }

        var known = shares.Keys.Select(key => key.Matrix).Concat(refused).ToHashSet();
        var named = calculation.AllRows(Schema.Land).Concat(calculation.AllRows(Schema.Conversions))
            .Where(row => NameIn(row) is not null).ToLookup(NameIn);
        foreach (var row in named.Where(rows => !known.Contains(rows.Key!)).SelectMany(rows => rows))
        {
            row.Error(Messages.DisturbanceUnknown(NameIn(row)), Columns.Disturbance);
        }

        foreach (var (_, rows) in shares.Where(pool => !named.Contains(pool.Key.Matrix)))
        {
            rows[0].Warn(Messages.DisturbanceUnused);
        }
    }

    /// <summary>Shares out the carbon of one pool. A pool that the matrix does not name decays, as at Tier 1.</summary>
    public IEnumerable<Transfer> Apply(Scope land, string matrix, string pool, Quantity carbon)
    {
        if (shares.TryGetValue((matrix, pool), out var rows))
        {
            return rows.ConvertAll(row => Transfer.Of(
                pool, row.Key(Columns.MovesTo)!, carbon * (row.Share(Columns.SharePercent, rows, land) / 100), Source));
        }

        if (carbon.Value != 0)
        {
            land.Assume(Messages.DisturbancePoolDecays(matrix, pool), Columns.Disturbance);
        }

        return [Transfer.Of(pool, Fate.Decay, carbon, Source)];
    }

    private static (string Matrix, string Pool) KeyOf(Row row) =>
        (row.Key(Columns.Disturbance) ?? "", row.Key(Columns.Pool) ?? "");

    // Asking the row's own layer does not count as using the column.
    private static string? NameIn(Row row) => row.Plan.Direct(Columns.Disturbance, _ => { }).Key;

    private static void Check(string matrix, string pool, List<Row> rows)
    {
        var sum = rows.Sum(row => ((DisturbanceRow)row.Message).SharePercent);
        if (Math.Abs(sum - 100) > 1e-6)
        {
            rows[0].Error(Messages.DisturbanceSharesDoNotSum(pool, matrix, sum), Columns.SharePercent);
        }

        foreach (var row in rows.Where(row => row.Key(Columns.MovesTo) is { } to && Fate.IsLiving(to) && to != pool))
        {
            row.Error(Messages.DisturbanceRevives(pool, row.Key(Columns.MovesTo)), Columns.MovesTo);
        }
    }
}
