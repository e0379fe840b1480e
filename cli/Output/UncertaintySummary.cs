namespace Mizan.Cli;

/// <summary>The latest year of an uncertainty analysis, for a terminal.</summary>
internal sealed class UncertaintySummary(UncertaintyAnalysis analysis, LeafText leaves, Language language, string codes)
{
    private const int MostContributions = 10;

    private readonly int decimals = TextTable.DecimalsFor(analysis.Figures.Select(figure => figure.Co2ET));

    public void WriteSectors(TextWriter output)
    {
        WriteTotal(output);
        Section(output, Messages.SectorsIn(analysis.Year),
            Figures(analysis.Sectors, Messages.Sector, language.SectorName));
    }

    public void WriteProvinces(TextWriter output)
    {
        WriteTotal(output);
        Section(output, Messages.ProvincesIn(analysis.Year),
            Figures(analysis.Provinces, Messages.Province, language.ProvinceName));
    }

    public void Write(TextWriter output)
    {
        WriteTotal(output);
        if (analysis.Sectors.Count(sector => sector.Year == analysis.Year) > 1)
        {
            Section(output, Messages.SectorsIn(analysis.Year),
                Figures(analysis.Sectors, Messages.Sector, language.SectorName));
        }

        Section(output, Messages.CategoriesIn(analysis.Year), Figures(analysis.Figures, Messages.Code, code => code));
        Section(output, Messages.Table32Heading, Spreadsheet(analysis.Table32));
        if (analysis.Contributions.Count > 0)
        {
            Section(output, Messages.WhatToMeasureNext, Contributions());
        }

        if (analysis.Unquantified.Count > 0)
        {
            Section(output, Messages.NotQuantifiedHeading, Unquantified());
        }

        output.WriteLine();
        new KeyCategoryText(output, analysis.KeyCategories, language, codes).WriteSummary();
    }

    private static string Tenths(double value) => TextTable.Number(value, 1);

    private static string Signed(double percent) => (Math.Round(percent, 1) > 0 ? "+" : "") + Tenths(percent) + "%";

    private void WriteTotal(TextWriter output)
    {
        output.WriteLine(
            Say(Messages.UncertaintyHeading(analysis.Name, TextTable.Number(analysis.Draws, 0), analysis.Seed)));
        output.WriteLine();
        foreach (var line in Total(analysis.Figures[^1]))
        {
            output.WriteLine(line);
        }
    }

    private string Percent(double percent, bool isNotQuantified) =>
        isNotQuantified ? Say(Messages.NotQuantified) : Tenths(percent);

    private string Kt(double tonnes) => TextTable.Kt(tonnes, decimals);

    private string Say(Message text) => language.Text(text);

    private void Section(TextWriter output, Message heading, TextTable table)
    {
        output.WriteLine();
        output.WriteLine(Say(heading));
        table.Write(output);
    }

    private IEnumerable<string> Total(UncertainFigure total)
    {
        yield return Say(Messages.TotalIn(total.Year)) + ": " + Kt(total.Co2ET);
        if (total.NotQuantified)
        {
            yield return "  " + Say(Messages.NotQuantified);
            yield break;
        }

        if (total.MonteCarlo is { } level)
        {
            yield return Drawn(level, Kt);
        }

        var halfRange = total.HasPropagationPercent ? Tenths(total.PropagationPercent) + "%" : Kt(total.PropagationT);
        yield return "  " + Say(
            Messages.Approach1Range(halfRange, Kt(total.PropagationLowT), Kt(total.PropagationHighT)));
        if (total.Trend is { MonteCarlo: { } drawn } trend)
        {
            yield return Say(Messages.TrendSince(analysis.BaseYear, Signed(trend.Percent)));
            yield return Drawn(drawn, Signed);
            yield return "  " + Say(Messages.Approach1Points(Tenths(trend.PropagationPoints)));
        }

        if (total.Unquantified)
        {
            yield return Say(Messages.TotalShareQuantified(Tenths(total.QuantifiedPercent) + "%"));
        }
    }

    private string Drawn(Simulated drawn, Func<double, string> text)
    {
        var (low, high, error) = (text(drawn.Low), text(drawn.High), Tenths(drawn.SamplingErrorPercent));
        return "  " + Say(Messages.MonteCarloRange(low, high, text(drawn.Mean), error));
    }

    private TextTable Figures(IEnumerable<UncertainFigure> figures, Message heading, Func<string, string> name)
    {
        var hasTrend = analysis.Year != analysis.BaseYear;
        var table = new TextTable(
            Say(heading), Say(Messages.Gas), ">" + Say(Messages.Estimate), ">" + Say(Messages.Mean),
            ">" + Say(Messages.Low), ">" + Say(Messages.High),
            ">" + Say(Messages.Approach1), hasTrend ? ">" + Say(Messages.Trend) : "",
            hasTrend ? Say(Messages.ItsRange) : "", "");
        foreach (var figure in figures.Where(figure => figure.Year == analysis.Year))
        {
            string[] drawn = figure is { NotQuantified: false, MonteCarlo: { } level }
                ? [Kt(level.Mean), Kt(level.Low), Kt(level.High)] : ["", "", ""];
            var propagated = figure.NotQuantified ? Say(Messages.NotQuantified)
                : figure.HasPropagationPercent ? Tenths(figure.PropagationPercent)
                : "";
            table.Add(
            [
                name(figure.Category), figure.Gas, Kt(figure.Co2ET), .. drawn, propagated,
                figure.Trend is null ? "" : Signed(figure.Trend.Percent),
                figure is { NotQuantified: false, Trend.MonteCarlo: { } trend }
                    ? Say(Messages.Span(Signed(trend.Low), Signed(trend.High))) : "",
                figure.QuantifiedPercent is > 0 and < 100
                    ? Say(Messages.ShareQuantified(Tenths(figure.QuantifiedPercent) + "%")) : "",
            ]);
        }

        return table;
    }

    private TextTable Spreadsheet(PropagationTable sheet)
    {
        string[] ofTrend = sheet.HasTrendPoints ? [">I", ">J", ">K", ">L", ">M"] : [];
        var table = new TextTable(
            ["A", "B", $">C {analysis.BaseYear}", $">D {analysis.Year}", ">E %", ">F %", ">G %", ">H", .. ofTrend]);
        foreach (var row in sheet.Rows)
        {
            double[] sensitivities = row.HasTrendVariance ? [row.TypeASensitivity, row.TypeBSensitivity] : [];
            double[] points = row.HasTrendVariance
                ? [row.TrendFromFactorPoints, row.TrendFromActivityPoints, row.TrendVariance] : [];
            table.Add(
            [
                $"{row.Category} {row.Name}".TrimEnd(), row.Gas, Kt(row.BaseYearT), Kt(row.YearT),
                Percent(row.ActivityPercent, row.ActivityNotQuantified),
                Percent(row.FactorPercent, row.FactorNotQuantified),
                Percent(row.CombinedPercent, row.NotQuantified),
                row is { HasLevelVariance: true, NotQuantified: false } ? TextTable.Number(row.LevelVariance, 2) : "",
                .. sensitivities.Select(value => TextTable.Number(value, 4)),
                .. points.Select(value => row.NotQuantified ? "" : TextTable.Number(value, 2)),
            ]);
        }

        var isQuantified = !analysis.Figures[^1].NotQuantified;
        var level = !isQuantified ? Say(Messages.NotQuantified)
            : sheet.HasLevelPercent ? $"±{Tenths(sheet.LevelPercent)}%" : $"±{Kt(sheet.LevelT)} kt";
        string[] trend = sheet.HasTrendPoints
            ? ["", "", "", "", isQuantified ? Say(Messages.PlusMinusPoints(Tenths(sheet.TrendPoints))) : ""] : [];
        table.Add(["total", "all", Kt(sheet.BaseYearT), Kt(sheet.YearT), "", "", "", level, .. trend]);
        return table;
    }

    private TextTable Contributions()
    {
        var table = new TextTable(">" + Say(Messages.Variance), ">" + Say(Messages.Value), Say(Messages.Range),
            Say(Messages.From), Say(Messages.InputOrFactor));
        foreach (var (share, leaf) in analysis.Contributions.Take(MostContributions)
            .Select(part => (part.Share, part.Input.Leaf)))
        {
            table.Add(Tenths(share * 100) + "%", LeafText.Number(leaf.Value), leaves.Range(leaf), leaves.Where(leaf),
                leaves.Name(leaf));
        }

        return table;
    }

    private TextTable Unquantified()
    {
        var table = new TextTable(Say(Messages.From), Say(Messages.InputOrFactor));
        foreach (var source in analysis.Unquantified.Select(input => input.Leaf)
            .GroupBy(leaf => leaf.Place?.Table ?? leaf.Reference))
        {
            var names = source.GroupBy(leaf => leaf.Name)
                .Select(like => like.Count() == 1
                    ? leaves.Name(like.First()) : Say(Messages.CountOfThem(language.Keys(like.Key), like.Count())));
            table.Add(language.Step(source.Key), string.Join(", ", names));
        }

        return table;
    }
}
