using System.Globalization;
using Mizan.Tests.Workbooks;
using Charts = DocumentFormat.OpenXml.Drawing.Charts;
using Wml = DocumentFormat.OpenXml.Wordprocessing;

namespace Mizan.Tests.Word;

/// <summary>The documents of the examples are sound, and their tables and charts say what the result says.</summary>
[Trait("Speed", "Slow")]
public sealed class NidFigureTests
{
    // The CRT's categories of agriculture, by the IPCC's codes.
    private static readonly Dictionary<string, string[]> IpccCodes = new()
    {
        ["3.A"] = ["3.A.1"],
        ["3.B"] = ["3.A.2", "3.C.6"],
        ["3.C"] = ["3.C.7"],
        ["3.D"] = ["3.C.4", "3.C.5"],
        ["3.G"] = ["3.C.2"],
        ["3.H"] = ["3.C.3"],
    };

    private static readonly Lazy<Task<WrittenDocument>> Italy = new(() => WrittenDocument.OfAsync(Example("italy")));

    public static TheoryData<string> Examples => ["italy", "morocco", "yearbook", "cropland"];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_gives_a_valid_document_in_every_language(string example)
    {
        foreach (var language in Language.All)
        {
            Assert.Empty((await WrittenDocument.OfAsync(Example(example), "--language", language.Code)).Faults);
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task The_table_of_the_sector_and_those_of_its_categories_hold_the_result(string example)
    {
        var (document, result) = (await WrittenDocument.OfAsync(Example(example)), Run.Compile(Run.Example(example)));
        var sector = document.Table("Emissions from agriculture by category");
        var years = sector[0].Index().Where(cell => cell.Item.All(char.IsAsciiDigit)).ToList();

        Assert.Contains($"{result.Years[^1]}", sector[0]);
        foreach (var (column, heading) in years)
        {
            var estimates = result.Estimates.SelectMany(sum => sum.Parts.DefaultIfEmpty(sum)).Where(estimate =>
                $"{estimate.Year}" == heading
                    && estimate is { HasCo2ET: true, Land: false, Category: ['3', ..] }).ToList();
            WrittenDocument.Shows(estimates.Sum(estimate => estimate.Co2ET) / 1000, sector[^1][column]);
            foreach (var (code, own) in IpccCodes)
            {
                var row = sector.Single(cells => cells[0].StartsWith(code + " ", StringComparison.Ordinal));
                var parts =
                    estimates.FindAll(estimate => own.Any(outer => Categories.Within(estimate.Category, outer)));
                if (parts.Count == 0)
                {
                    Assert.Matches("^[A-Z,]+$", row[column]);
                    continue;
                }

                var table = document.Table($"{row[0][4..]}: emissions");
                WrittenDocument.Shows(parts.Sum(estimate => estimate.Co2ET) / 1000, row[column]);
                Assert.Equal(row[column], table[^1][column]);
            }
        }
    }

    [Fact]
    public async Task A_factor_that_is_the_same_in_every_province_stands_once()
    {
        var rows = (await WrittenDocument.OfAsync(Example("yearbook"))).Table("Enteric fermentation: factors");

        Assert.Equal("6.5", Assert.Single(rows, row => row[3] == "% of gross energy")[2]);
    }

    [Fact]
    public async Task Italy_has_the_tables_that_a_reviewer_expects_and_its_own_published_figures()
    {
        var document = await Italy.Value;
        var dairy = document.Table("Enteric fermentation: activity").Single(row => row[0] == "3.A.1.a Dairy cattle");

        Assert.InRange(document.Body.Elements<Wml.Table>().Count(), 15, 45);

        // Italy's CRT Table 3.A for 1990: 2,641,755 dairy cows at 111.13 kg of CH4 a head.
        Assert.Equal(["1000 head", "2,641.8"], dairy[1..3]);
        Assert.Equal("111", document.Table("Enteric fermentation: implied")[1][2]);
        WrittenDocument.Shows(2_641_755 * 111.1274 * 28 / 1e6, document.Table("Enteric fermentation: emissions")[1][1]);
        Assert.Contains("10.19", document.TextUnder("(CRT 3.A)", "Methodological"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_annexes_hold_the_key_categories_and_Table_3_2_of_the_result()
    {
        var document = await Italy.Value;
        var analysis = Run.Client.Compile(new() { Inventory = Run.Example("italy"), Uncertainty = true }).Uncertainty;
        var keys =
            analysis.KeyCategories.Categories.Where(row => row.Criteria.Count + row.CriteriaWithoutLand.Count > 0)
            .OrderBy(row => row.Level.Rank).ToList();

        Assert.Equal(keys.Count, document.Table("Key categories (")[1..].Count);
        foreach (var (key, row) in keys.Zip(document.Table("Key categories (")[1..]))
        {
            WrittenDocument.Shows(key.LatestYear / 1000, key.HasLatestYear ? row[3] : "0");
            Assert.Equal(string.Join(' ', key.Criteria), row[7]);
        }

        var (table, level) = (analysis.Table32, document.Table("columns A to H"));
        var goats = table.Rows.Single(row => row.Category == "3.A.1.d");
        var shown = level.Single(row => row[0].StartsWith("3.A.4.d ", StringComparison.Ordinal));
        double[] expected = [goats.BaseYearT / 1000, goats.YearT / 1000, goats.ActivityPercent, goats.FactorPercent,
            goats.CombinedPercent];
        Assert.All(expected.Zip(shown[2..]), pair => WrittenDocument.Shows(pair.First, pair.Second));
        WrittenDocument.Shows(table.YearT / 1000, level[^1][3]);
        WrittenDocument.Shows(table.LevelPercent * table.LevelPercent, level[^1][7]);
        WrittenDocument.Shows(table.TrendPoints * table.TrendPoints, document.Table("columns I to M")[^1][6]);
    }

    [Fact]
    public async Task A_chart_holds_the_figures_of_its_table_and_a_workbook_to_edit_them()
    {
        var document = await Italy.Value;
        var trend = document.Package.MainDocumentPart!.ChartParts.Single(
            part => part.ChartSpace!.Descendants<Charts.Legend>().Any());
        var table = document.Table("Emissions from agriculture by category");
        using var workbook = new MemoryStream();
        await trend.EmbeddedPackagePart!.GetStream().CopyToAsync(workbook);

        foreach (var series in trend.ChartSpace!.Descendants<Charts.BarChartSeries>())
        {
            var name = series.SeriesText!.Descendants<Charts.NumericValue>().Single().Text;
            var column = series.Descendants<Charts.Formula>().Last().Text.Split('$')[1];
            foreach (var point in series.Descendants<Charts.NumericPoint>())
            {
                var (value, index) = (double.Parse(point.InnerText, CultureInfo.InvariantCulture),
                    (int)point.Index!.Value);
                WrittenDocument.Shows(value, table.Single(row => row[0][4..] == name)[index + 1]);
                Assert.Equal(value, Books.Read(workbook.ToArray())["Data"][index + 1][column]);
            }
        }

        Assert.True(trend.ChartSpace.Descendants<Charts.NumericPoint>().Count() >= 12);
    }

    [Fact]
    public async Task Captions_count_on_and_every_reference_and_entry_of_the_contents_has_its_target()
    {
        var document = await Italy.Value;
        var codes = document.Body.Descendants<Wml.FieldCode>().Select(field => field.Text.Trim().Split(' ')).ToList();
        var bookmarks = document.Body.Descendants<Wml.BookmarkStart>().Select(mark => mark.Name!.Value!).ToHashSet();
        var captions = document.Paragraphs.Where(each => each.Style == "Caption" && each.Text[0] == 'T').ToList();

        Assert.Equal(captions.Select((_, index) => $"Table {index + 1}"),
            captions.Select(each => each.Text.Split('.')[0]));
        Assert.Equal(captions.Count, codes.Count(code => code is ["SEQ", "Table", ..]));
        Assert.Single(codes, code => code[0] == "TOC");
        Assert.Subset(bookmarks,
            codes.Where(code => code[0] is "REF" or "PAGEREF").Select(code => code[1]).ToHashSet());
        Assert.Equal(
            bookmarks.Where(name => name.StartsWith("_Ref", StringComparison.Ordinal)).Order(),
            codes.Where(code => code[0] == "REF").Select(code => code[1]).Distinct().Order());
        Assert.Contains(("TOC2", "5.2 Enteric fermentation (CRT 3.A)"), document.Paragraphs);
        Assert.Equal(7, document.Under("(CRT 3.A)").Count(each => each.Style == "Heading3"));
    }

    private static string Example(string name) => Repository.PathOf("examples", name);
}
