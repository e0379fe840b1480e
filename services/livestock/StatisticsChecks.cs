namespace Mizan.Livestock;

/// <summary>
/// The checks of 2006 V4 Section 10.2.3 that set the herds against the rows of <c>herd_statistics</c>. Each runs where
/// its figures are given, and none changes a result.
/// </summary>
internal static class StatisticsChecks
{
    // The IPCC asks for these comparisons but sets no thresholds. These are ours. A census is of one day, and an
    // inventory holds the mean of the year; milk that calves take is produced but not sold.
    private static readonly double HeadTolerance = QualityCheck.Limit("head-against-fao");
    private static readonly double BalanceTolerance = QualityCheck.Limit("herd-balance");
    private static readonly double MilkTolerance = QualityCheck.Limit("milk-against-production");

    private static readonly Dictionary<string, string[]> Animals =
        DataFiles.Catalogue("species").ToDictionary(row => row["species"], row => row.List("animals"));

    /// <summary>
    /// Lists the errors of the table. Its columns serve the checks alone, so none is said to be unused.
    /// </summary>
    public static void Open(Calculation calculation)
    {
        foreach (var column in calculation.AllRows(Schema.HerdStatistics).Count > 0
            ? Schema.HerdStatistics.Columns : [])
        {
            calculation.Uses.NoteRead(column.Id);
        }
    }

    public static void Run(Calculation calculation)
    {
        var herds = calculation.AllRows(Schema.Livestock).ToLookup(row => row.Year);
        foreach (var row in calculation.Rows(Schema.HerdStatistics))
        {
            var given = (HerdStatisticsRow)row.Message;
            List<Row> In(int year) =>
                [.. herds[year].Where(herd => Animals[given.Species].Contains(((LivestockRow)herd.Message).Animal))];

            var (now, before) = (In(row.Year), In(row.Year - 1));
            if (given.HasFaoHead && Differs(Head(now), given.FaoHead, HeadTolerance * given.FaoHead))
            {
                row.Finding(Messages.HeadAgainstFao(Math.Round(Head(now)), given.FaoHead), Columns.FaoHead);
            }

            if (given.HasBirths)
            {
                CheckBalance(row, before, Head(now));
            }

            if (given.HasMilkT)
            {
                CheckMilk(row, now);
            }
        }
    }

    // A count that is unknown is NaN, which differs from nothing.
    private static bool Differs(double ours, double theirs, double allowed) => Math.Abs(ours - theirs) > allowed;

    private static double Head(IEnumerable<Row> herds) => herds.Sum(Head);

    private static double Head(Row herd) =>
        Herd.ReadPopulation(herd.Recording(false)) is var head && head.Marks.HasFlag(Marks.NotOccurring)
            ? 0 : head.Value;

    private static void CheckBalance(Row row, List<Row> before, double head)
    {
        if (before.Count == 0)
        {
            row.Finding(Messages.HerdBalanceNeedsYear(row.Year - 1), Columns.Births);
            return;
        }

        var given = (HerdStatisticsRow)row.Message;
        var expected = Head(before) + given.Births + given.Imported - given.Deaths - given.Slaughtered - given.Exported;
        if (Differs(head, expected, BalanceTolerance * Math.Max(head, Head(before))))
        {
            row.Finding(Messages.HerdBalance(Math.Round(Head(before)), Math.Round(expected), Math.Round(head)),
                Columns.Births);
        }
    }

    /// <summary>Dairy cows that give no yield of their own have the one that their default factor assumes.</summary>
    private static void CheckMilk(Row row, List<Row> herds)
    {
        static double? KgPerYear(Row herd) => (LivestockRow)herd.Message switch
        {
            { HasMilkKgDay: true } given => given.MilkKgDay * Units.DaysPerYear,
            { Animal: "dairy_cattle" } => herd.DefaultEntry(Factors.ReferenceMilkYield)?.Value ?? double.NaN,
            _ => null,
        };

        // The milk of suckler cows goes to their calves.
        var milked = herds.FindAll(
            herd => KgPerYear(herd) is not null && ((LivestockRow)herd.Message).Animal != "other_cattle");
        var tonnes = milked.Sum(herd => Head(herd) * KgPerYear(herd)!.Value) / Units.KgPerTonne;
        var national = ((HerdStatisticsRow)row.Message).MilkT;
        if (milked.Count == 0 || double.IsNaN(tonnes))
        {
            row.Finding(Messages.MilkNeedsYield, Columns.MilkT);
        }
        else if (Differs(tonnes, national, MilkTolerance * national))
        {
            row.Finding(Messages.MilkAgainstProduction(Math.Round(tonnes), national), Columns.MilkT);
        }
    }
}
