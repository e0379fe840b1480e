using DocumentFormat.OpenXml.Packaging;
using Mizan.Tests.Platform;
using Wml = DocumentFormat.OpenXml.Wordprocessing;

namespace Mizan.Tests.Word;

[Trait("Speed", "Slow")]
public sealed class NidTextTests
{
    // Table 10.10 gives 5 kg of CH4 a head for sheep and for goats in developing countries. At a GWP of 28, a million
    // head give 140 kt.
    private const string Flocks = """
        # settings
        country,MAR
        # livestock
        year,animal,head
        2010,sheep,10000000
        2020,sheep,6000000
        2010,goats,1000000
        2020,goats,2000000

        """;

    [Fact]
    public async Task A_section_gives_its_size_its_trend_and_what_moved_and_asks_why()
    {
        var document = await WrittenDocument.OfTablesAsync(Flocks);
        var text = document.TextUnder("(CRT 3.A)");

        Assert.All(
            (string[])
            [
                "In 2020 the category emitted 1,120.0 kt CO₂-eq. By mass, that is 40 kt of CH₄.",
                "The largest sources were sheep (75.0%) and goats (25.0%).",
                "Emissions have fallen by 27.3% since 2010, when they were 1,540.0 kt CO₂-eq.",
                "sheep (−560.0 kt CO₂-eq) and goats (+140.0)",
                "For sheep, the activity data changed by −40.0% and the implied emission factor stayed the same.",
                "[To complete: Say what caused the change in sheep and goats.",
                "The estimates are made at Tier 1.",
                "is a key category, for its level in both 2010 and 2020",
            ],
            sentence => Assert.Contains(sentence, text, StringComparison.Ordinal));
        Assert.Equal(["3.A.2 Sheep", "1,400.0", "840.0", "−40.0%"],
            document.Table("Enteric fermentation: emissions")[1]);
        Assert.Equal(["5", "kg CH₄/head/yr", "Default: 2006 V4 Table 10.10"],
            document.Table("Enteric fermentation: factors")[1][2..]);
    }

    [Theory]
    [InlineData("trend", "Category description")]
    [InlineData("tier", "Methodological issues")]
    [InlineData("qa_qc", "QA/QC")]
    [InlineData("improvement", "Planned improvements")]
    public async Task The_compilers_words_take_the_place_of_a_prompt_in_their_own_section(string topic, string heading)
    {
        var bare = await WrittenDocument.OfTablesAsync(Flocks);
        var answered = await WrittenDocument.OfTablesAsync(
            Flocks + $"# explanations\ntopic,category,text\n{topic},3.A.1,Our own words.");
        var prompts = answered.Paragraphs.Count(each => each.Style == "Prompt");

        Assert.Contains(("CompilersText", "Our own words."), answered.Under("(CRT 3.A)", heading));
        Assert.Single(answered.Paragraphs, each => each.Style == "CompilersText");
        Assert.Equal(bare.Paragraphs.Count(each => each.Style == "Prompt") - 1, prompts);
        Assert.Contains($"Prompts to complete: {prompts}.", answered.Printed.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_compilers_words_stay_text()
    {
        const string Words = "</w:t><w:fldSimple w:instr='INCLUDETEXT x'/> {0} =1+1 & <b>";
        var document = await WrittenDocument.OfTablesAsync(
            Flocks + $"# explanations\ntopic,text\nimprovement,\"{Words}\nBell\u0007 and\u202E more\"");

        Assert.Empty(document.Faults);
        Assert.Equal(
            [Words, "Bell and more"],
            document.Paragraphs.Where(each => each.Style == "CompilersText").Select(each => each.Text));
        Assert.DoesNotContain(document.Body.Descendants<Wml.FieldCode>(),
            field => field.Text.Contains("INCLUDE", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_source_with_no_figure_is_listed_with_its_reason_and_the_trend_is_qualified()
    {
        var document = await WrittenDocument.OfTablesAsync(Flocks + """
            2010,camels,100000
            2020,camels,NE
            2020,swine,NO
            # explanations
            topic,name,text
            notation,camels,The survey was not made.
            """);
        var gaps = document.Table("notation key in place");

        Assert.Contains(["3.A.4.b Camels", "CH₄", "2020", "NE", "The survey was not made."], gaps);
        Assert.Contains(["3.A.3 Swine", "CH₄", "2010", "NE", "No reason has been given."], gaps);
        Assert.Contains(["3.A.3 Swine", "NE", "NO", "–"], document.Table("Enteric fermentation: emissions"));
        Assert.Equal("1,120.0*", document.Table("Enteric fermentation: emissions")[^1][2]);
        Assert.Contains("one of them lacks some or all of camels", document.TextUnder("(CRT 3.A)"),
            StringComparison.Ordinal);
        Assert.Contains(document.Under("(CRT 3.C)"), each => each.Style == "Prompt");
    }

    [Fact]
    public async Task A_recalculation_has_its_size_its_cause_and_its_effect_on_the_trend_and_asks_for_the_reason()
    {
        using var previous =
            new TempFolder(Flocks.Replace("2020,sheep,6000000", "2020,sheep,5000000", StringComparison.Ordinal));
        var document = await WrittenDocument.OfTablesAsync(Flocks, "--previous", previous.Path);
        var explained = await WrittenDocument.OfTablesAsync(
            Flocks + "# explanations\ntopic,category,text\nrecalculation,3.A.1,The census came in.", "--previous",
            previous.Path);
        var text = document.TextUnder("(CRT 3.A)", "Recalculations");

        Assert.Equal([["2020", "980.0", "1,120.0", "+140.0", "+14.3%"]],
            document.Table("Enteric fermentation: recalculations")[1..]);
        Assert.Contains("new data (number of animals) for sheep", text, StringComparison.Ordinal);
        Assert.Contains("from 2010 to 2020 is now −27.3%, against −36.4%", text, StringComparison.Ordinal);
        Assert.Equal("Prompt", document.Under("(CRT 3.A)", "Recalculations")[^1].Style);
        Assert.Equal(("CompilersText", "The census came in."), explained.Under("(CRT 3.A)", "Recalculations")[^1]);
        Assert.Empty(document.Faults);
    }

    [Fact]
    public async Task Flexibility_and_an_insignificant_source_are_said_where_a_reviewer_looks()
    {
        var document = await WrittenDocument.OfTablesAsync(Flocks + """
            2020,camels,FX
            # emissions
            year,category,gas,co2e_t
            2020,1.A.1,CO2,100000000
            2010,3.C.7,CH4,2000
            2020,3.C.7,CH4,NE
            """);

        Assert.Contains("(FX) is applied to camels (2020)", document.TextUnder("(CRT 3.A)", "Flexibility"),
            StringComparison.Ordinal);
        Assert.Equal("Prompt", document.Under("(CRT 3.A)", "Flexibility")[^1].Style);
        Assert.Contains("3.C Rice cultivation (CH₄): 2.0 kt CO₂-eq", document.TextUnder("Completeness"),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_long_series_runs_down_the_page_and_the_other_tables_show_round_years()
    {
        var document = await WrittenDocument.OfTablesAsync("# settings\ncountry,MAR\n# livestock\nyear,animal,head\n"
            + string.Join('\n',
                Enumerable.Range(1990, 35).Select(year => $"{year},sheep,{(year - 1980) * 1_000_000}")));
        var series = document.Table("in every year");

        Assert.Equal(Enumerable.Range(10, 35).Select(millions => $"{millions * 140:N1}"),
            series[1..].Select(row => row[1]));
        Assert.Equal(["1990", "2000", "2010", "2020", "2023", "2024"],
            document.Table("Enteric fermentation: emissions")[0][1..^1]);
    }

    [Fact]
    public async Task In_Arabic_codes_years_and_signs_stand_in_runs_of_their_own_direction()
    {
        var document = await WrittenDocument.OfTablesAsync(
            Flocks + "# explanations\ntopic,text\nmethod,في الفئة 3.A.1 بين 1990-2023 بنسبة -5%.", "--language", "ar");
        var runs = document.Body.Descendants<Wml.Run>()
            .ToLookup(run => run.RunProperties?.RightToLeftText is not null, run => run.InnerText);
        var own = document.Body.Elements<Wml.Paragraph>()
            .Single(each => WrittenDocument.StyleOf(each) == "CompilersText");

        Assert.DoesNotContain(runs[true], text => text.Any(char.IsAsciiLetterOrDigit));
        Assert.DoesNotMatch(@"\p{IsArabic}", string.Concat(runs[false]));
        Assert.DoesNotMatch("[٠-٩]", document.Body.InnerText);
        Assert.Equal(
            ["\u200E3.A.1\u200E", "\u200E1990-2023\u200E", "\u200E-5%\u200E"],
            own.Elements<Wml.Run>().Where(run => run.RunProperties is null).Select(run => run.InnerText));
        Assert.All(document.Body.Elements<Wml.Table>(), table => Assert.Single(table.Descendants<Wml.BiDiVisual>()));
        Assert.All(
            document.Body.Descendants<Wml.Drawing>(),
            chart => Assert.False(chart.Ancestors<Wml.Paragraph>().Single().ParagraphProperties!.BiDi!.Val!.Value));
    }

    [NeedsFact("soffice", "lowriter", "pdftotext")]
    public async Task LibreOffice_lays_out_the_Arabic_pages_with_no_year_code_or_sign_reversed()
    {
        using var folder = new TempFolder();
        await File.WriteAllBytesAsync(folder["nid.docx"],
            (await WrittenDocument.OfTablesAsync(Flocks, "--language", "ar")).Bytes);
        await Programs.Succeed("soffice", [$"-env:UserInstallation={new Uri(folder["profile"])}", "--headless",
            "--convert-to", "pdf", "--outdir", folder.Path, folder["nid.docx"]]);

        // With the boxes of its words, the text comes in the order in which it stands on the page.
        var page = await Programs.Succeed("pdftotext", ["-bbox", folder["nid.pdf"], "-"]);
        var words =
            string.Join(' ', page.Split('\n').Select(line => line.Split('>', '<') is [_, _, var word, ..] ? word : ""));
        Assert.All((string[])["3.A.4.d", "−560.0", "−40.0%", "2020"],
            text => Assert.Contains(text, words, StringComparison.Ordinal));
        Assert.All((string[])["A.4.d.3", "560.0−", "40.0%−", "%40.0", "0202"],
            text => Assert.DoesNotContain(text, words, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Nothing_is_written_for_bad_tables_or_over_a_document_that_someone_has_edited()
    {
        using var good = new TempFolder(Flocks);
        using var bad = new TempFolder(Flocks + "2020,shep,1");
        using var folder = new TempFolder();
        async Task<int> ExportAsync(TempFolder tables, string file, params string[] options) =>
            (await Run.CommandAsync(["export", "nid", tables.Path, "--out", folder[file], .. options])).ExitCode;

        Assert.Equal(2, await ExportAsync(bad, "nid.docx"));
        Assert.Equal(2, await ExportAsync(good, "nid.pdf"));
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
        Assert.Equal(0, await ExportAsync(good, "nid.docx"));
        Assert.Equal(0, await ExportAsync(good, "nid.docx"));

        using (var package = WordprocessingDocument.Open(folder["nid.docx"], isEditable: true))
        {
            package.ExtendedFilePropertiesPart!.Properties!.Application!.Text = "Microsoft Office Word";
        }

        var edited = await File.ReadAllBytesAsync(folder["nid.docx"]);
        Assert.Equal(2, await ExportAsync(good, "nid.docx"));
        Assert.Equal(edited, await File.ReadAllBytesAsync(folder["nid.docx"]));
        Assert.Equal(0, await ExportAsync(good, "nid.docx", "--force"));
    }

    [Fact]
    public async Task The_page_gives_the_document_that_the_command_writes()
    {
        await using var server = await LocalServer.Start();
        using var response = await server.Http.PostAsync("/web/downloads/nid?example=morocco&language=ar", null);
        var written = await WrittenDocument.OfAsync(Repository.PathOf("examples", "morocco"), "--language", "ar");

        Assert.Equal(written.Body.InnerText,
            new WrittenDocument(await response.Content.ReadAsByteArrayAsync()).Body.InnerText);
    }
}
