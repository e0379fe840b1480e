namespace Mizan.Aggregator.Gaps;

/// <summary>
/// Tells a series that lacks a year from one whose figure went to other rows: split, joined or renamed.
/// </summary>
internal sealed class Regrouping(List<Series> table)
{
    // How much of what vanished must turn up: in rows that are new, or else as growth of the rows that stay.
    private const double LeastInNewRows = 0.5;
    private const double LeastGrowth = 0.75;
    private const double MostGrowth = 1.5;

    private readonly ILookup<string, Series> families = table.ToLookup(FamilyOf);
    private readonly Dictionary<(string Family, int From, int To), (bool ToNewRows, bool ToOldRows)> known = [];

    /// <summary>The years for which the table has rows, in order.</summary>
    public int[] Years { get; } = [.. table.SelectMany(series => series.Rows, (_, row) => row.Year).Distinct().Order()];

    /// <summary>The size of a row's main figure; 0 if it has none.</summary>
    public static double AmountOf(Row? row) => row?.Message switch
    {
        null => 0,
        LivestockRow { HasProduced: true } herd => herd.Produced * herd.DaysAlive / Units.DaysPerYear,
        CropRow { HasAreaHa: true } crop => crop.AreaHa,
        var given => Math.Abs(row.Table.MainColumns.Select(column => column.Number(given)).Max() ?? 0),
    };

    /// <summary>Whether other rows hold the figure of a series in a year for which it has no row.</summary>
    public bool Covers(Series series, int year)
    {
        if (series.Table.Spec.Kind != TableKind.Activity || series.In(year) is not null)
        {
            return false;
        }

        var before = series.Rows.FindLast(row => row.Year < year);
        var after = series.Rows.Find(row => row.Year > year);
        var ends = before is null || after is null;
        bool Moves(Row row, int to) => Moved(FamilyOf(series), row.Year, to) is var (toNew, toOld)
            && (toNew || (toOld && ends));

        return (before is not null && Array.Find(Years, other => other > before.Year) is > 0 and var next
                && next <= year && Moves(before, next))
            || (after is not null && Array.FindLast(Years, other => other < after.Year) is var previous
                && previous >= year && Moves(after, previous));
    }

    /// <summary>The series among which a figure may move.</summary>
    private static string FamilyOf(Series series) => series.Rows[0].Message switch
    {
        LivestockRow { Animal: "dairy_cattle" or "other_cattle" } => "cattle",
        LivestockRow when series.Rows[0].Key(Selectors.AnimalGroup) is ("swine" or "poultry") and var group => group,

        // The crops of one cell of land follow each other.
        CropRow when series.Rows[0].Key(Columns.Cell) is { } cell => cell,
        CropRow { Crop: "winter_wheat" or "spring_wheat" } => "wheat",
        RiceRow or PerennialRow => "",
        EmissionRow { Category: [var sector, ..] } given => sector + GasBaskets.Levels(given.Gas).Last(),
        _ => series.Rows[0].MainKey ?? "",
    };

    private (bool ToNewRows, bool ToOldRows) Moved(string family, int from, int to)
    {
        if (!known.TryGetValue((family, from, to), out var moved))
        {
            var pairs = families[family].Select(series => (Was: series.In(from), Now: series.In(to))).ToList();
            var vanished = pairs.Where(pair => pair.Now is null).Sum(pair => AmountOf(pair.Was));
            var inNewRows = pairs.Where(pair => pair.Was is null).Sum(pair => AmountOf(pair.Now));
            var growth = pairs.Where(pair => pair.Now is not null).Sum(pair => AmountOf(pair.Now) - AmountOf(pair.Was));
            known[(family, from, to)] = moved = (
                inNewRows > LeastInNewRows * vanished,
                growth > LeastGrowth * vanished && growth < MostGrowth * vanished);
        }

        return moved;
    }
}
