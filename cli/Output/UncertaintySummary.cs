namespace Mizan.Cli;

/// <summary>The latest year of an uncertainty analysis, for a terminal.</summary>
internal static class UncertaintySummary
{
    private const int MostContributions = 10;

    public static void Write(TextWriter output, UncertaintyAnalysis analysis, Func<Place, string> locate, Language language)
    {
        var draws = TextTable.Number(analysis.Draws, 0);
        output.WriteLine($"{analysis.Name}: {draws} draws, seed {analysis.Seed}. Amounts are kt CO2-eq, and ranges are 95%.");
        WriteTotal(output, analysis);
        Section(output, $"Categories in {analysis.Year}", Categories(analysis));
        Section(output, "Approach 1 as the IPCC's Table 3.2, which takes its rows as independent", Spreadsheet(analysis));
        if (analysis.Contributions.Count > 0)
        {
            Section(output, "What to measure next", Contributions(analysis, locate));
        }

        if (analysis.Unquantified.Count > 0)
        {
            Section(output, "Not quantified: these have no range, so every range above leaves them out", Unquantified(analysis));
        }

        output.WriteLine();
        new KeyCategoryText(output, analysis.KeyCategories, language).WriteSummary();
    }

    private static void Section(TextWriter output, string heading, TextTable table)
    {
        output.WriteLine();
        output.WriteLine(heading);
        table.Write(output);
    }

    private static void WriteTotal(TextWriter output, UncertaintyAnalysis analysis)
    {
        var total = analysis.Figures[^1];
        output.WriteLine();
        output.WriteLine($"Total in {total.Year}: {Kt(total.Co2ET)}");
        if (total.MonteCarlo is { } level)
        {
            output.WriteLine($"  Monte Carlo: {Kt(level.Low)} to {Kt(level.High)}, mean {Kt(level.Mean)}{SamplingError(level)}");
        }

        var percent = total.HasPropagationPercent ? $"±{TextTable.Number(total.PropagationPercent, 1)}%, or " : "";
        output.WriteLine($"  Approach 1:  {percent}{Kt(total.PropagationLowT)} to {Kt(total.PropagationHighT)}");
        if (total.Trend is { MonteCarlo: { } drawn } trend)
        {
            output.WriteLine($"Trend since {analysis.BaseYear}: {Signed(trend.Percent)}");
            output.WriteLine($"  Monte Carlo: {Signed(drawn.Low)} to {Signed(drawn.High)}, mean {Signed(drawn.Mean)}{SamplingError(drawn)}");
            output.WriteLine($"  Approach 1:  ±{TextTable.Number(trend.PropagationPoints, 1)} points");
        }
    }

    private static string SamplingError(Simulated drawn) =>
        $"; sampling error {TextTable.Number(drawn.SamplingErrorPercent, 1)}% of the width";

    private static string Kt(double tonnes) => TextTable.Kt(tonnes, 1);

    private static string Signed(double percent) => (Math.Round(percent, 1) > 0 ? "+" : "") + TextTable.Number(percent, 1) + "%";

    private static string Optional(bool has, double value, int decimals) => has ? TextTable.Number(value, decimals) : "";

    private static TextTable Categories(UncertaintyAnalysis analysis)
    {
        var hasTrend = analysis.Year != analysis.BaseYear;
        var table = new TextTable(
            "Code", "Gas", ">Estimate", ">Mean", ">Low", ">High", ">Approach 1 ±%", hasTrend ? ">Trend" : "", hasTrend ? "Its range" : "");
        foreach (var figure in analysis.Figures.Where(figure => figure.Year == analysis.Year))
        {
            string[] drawn = figure.MonteCarlo is { } level
                ? [Kt(level.Mean), Kt(level.Low), Kt(level.High)]
                : ["", "", ""];
            table.Add(
            [
                figure.Category, figure.Gas, Kt(figure.Co2ET), .. drawn,
                figure is { Unquantified: true, PropagationT: 0 }
                    ? "not quantified"
                    : Optional(figure.HasPropagationPercent, figure.PropagationPercent, 1),
                figure.Trend is null ? "" : Signed(figure.Trend.Percent),
                figure.Trend?.MonteCarlo is { } trend ? $"{Signed(trend.Low)} to {Signed(trend.High)}" : "",
            ]);
        }

        return table;
    }

    private static TextTable Spreadsheet(UncertaintyAnalysis analysis)
    {
        var sheet = analysis.Table32;
        string[] ofTrend = sheet.HasTrendPoints ? [">I", ">J", ">K", ">L", ">M"] : [];
        var table = new TextTable(["A", "B", $">C {analysis.BaseYear}", $">D {analysis.Year}", ">E %", ">F %", ">G %", ">H", .. ofTrend]);
        foreach (var row in sheet.Rows)
        {
            double[] sensitivities = row.HasTrendVariance ? [row.TypeASensitivity, row.TypeBSensitivity] : [];
            double[] points = row.HasTrendVariance ? [row.TrendFromFactorPoints, row.TrendFromActivityPoints, row.TrendVariance] : [];
            table.Add(
            [
                $"{row.Category} {row.Name}".TrimEnd(), row.Gas, Kt(row.BaseYearT), Kt(row.YearT),
                TextTable.Number(row.ActivityPercent, 1), TextTable.Number(row.FactorPercent, 1), TextTable.Number(row.CombinedPercent, 1),
                Optional(row.HasLevelVariance, row.LevelVariance, 2),
                .. sensitivities.Select(value => TextTable.Number(value, 4)), .. points.Select(value => TextTable.Number(value, 2)),
            ]);
        }

        string[] trend = sheet.HasTrendPoints ? ["", "", "", "", $"±{TextTable.Number(sheet.TrendPoints, 1)} points"] : [];
        table.Add(
        [
            "total", "all", Kt(sheet.BaseYearT), Kt(sheet.YearT), "", "", "",
            sheet.HasLevelPercent ? $"±{TextTable.Number(sheet.LevelPercent, 1)}%" : $"±{Kt(sheet.LevelT)} kt", .. trend,
        ]);
        return table;
    }

    private static TextTable Contributions(UncertaintyAnalysis analysis, Func<Place, string> locate)
    {
        var table = new TextTable(">Variance", ">Value", "Range", "From", "Input");
        foreach (var contribution in analysis.Contributions.Take(MostContributions))
        {
            var leaf = contribution.Input.Leaf;
            table.Add(
                $"{TextTable.Number(contribution.Share * 100, 1)}%", LeafText.Number(leaf.Value), LeafText.Range(leaf),
                LeafText.Where(leaf, locate), LeafText.Name(leaf));
        }

        return table;
    }

    private static TextTable Unquantified(UncertaintyAnalysis analysis)
    {
        var table = new TextTable("From", "Inputs");
        foreach (var source in analysis.Unquantified.Select(input => input.Leaf).GroupBy(leaf => leaf.Place?.Table ?? leaf.Reference))
        {
            var names = source.GroupBy(leaf => leaf.Name)
                .Select(like => like.Count() == 1 ? LeafText.Name(like.First()) : $"{like.Key} ({like.Count()} of them)");
            table.Add(source.Key, string.Join(", ", names));
        }

        return table;
    }
}
