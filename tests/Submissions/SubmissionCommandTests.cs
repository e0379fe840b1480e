using System.Net;
using System.Net.Http.Json;
using Mizan.Tests.Platform;

namespace Mizan.Tests.Submissions;

public sealed class SubmissionCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Import_writes_tables_that_run_and_does_not_replace_them_unasked()
    {
        string[] command = ["import", "crt", Save("a.xlsx", new CrtBook().Bytes()), "--out", folder["out"]];

        var (first, second) = (await Run.CommandAsync(command), await Run.CommandAsync(command));
        var run = await Run.CommandAsync("run", folder["out/TUN"], "--format", "csv", "--strict");

        Assert.Equal((0, 2, 0), (first.ExitCode, second.ExitCode, run.ExitCode));
        Assert.Matches(@"3\.A +Enteric fermentation +CH4 +10 +10 +0\.00%", first.Output);
        Assert.Contains("2020,3.A.1.c,sheep,CH4,7000,", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Audit_prints_its_findings_and_writes_a_report_with_the_Parties_side_by_side()
    {
        Save("a.xlsx", new CrtBook().With("Table3.B(b)!B16", "<b>Sheep").With("Table3.B(b)!D16", 5).Bytes());
        Save("b.xlsx", new CrtBook(party: "MAR", name: "Morocco").Bytes());

        var printed = await Run.CommandAsync("audit", folder.Path, "--format", "csv", "--out", folder["out"]);

        Assert.StartsWith(
            "party,year,check,cell,label,reported,recomputed,gap_percent\n"
                + "TUN,2020,nitrogen-excreted,Table3.B(b)!R16,<b>Sheep,35000000,3500000,90\n",
            printed.Output,
            StringComparison.Ordinal);
        var report = await File.ReadAllTextAsync(folder["out/audit.html"]);
        Assert.Contains("&lt;b&gt;Sheep", report, StringComparison.Ordinal);
        Assert.Contains("class=\"bars\"", report, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("cut", "damaged")]
    [InlineData("flipped", "damaged")]
    [InlineData("text", "not a CRT or CRF")]
    [InlineData("template", "not a CRT or CRF")]
    [InlineData("no year", "does not name its year")]
    public async Task A_file_that_is_no_whole_CRT_is_refused_by_name_and_nothing_is_written(string fault, string says)
    {
        var whole = new CrtBook().Bytes();
        using var template = new MemoryStream();
        Mizan.Tables.Templates.WriteWorkbook(template, "en");
        var bad = Save("bad.xlsx", fault switch
        {
            "cut" => whole[..(whole.Length / 2)],
            "flipped" => [.. whole[..100], (byte)~whole[100], .. whole[101..]],
            "text" => "year,animal,head"u8.ToArray(),
            "template" => template.ToArray(),
            _ => new CrtBook().With("Table3.A!G1", "Year").Bytes(),
        });

        var printed = await Run.CommandAsync("import", "crt", Save("good.xlsx", whole), bad, "--out", folder["out"]);

        Assert.Equal(2, printed.ExitCode);
        Assert.Matches($@"^error: .*{says}.* \[bad\.xlsx\]\n$", printed.Error);
        Assert.False(Directory.Exists(folder["out"]));
    }

    private string Save(string name, byte[] content)
    {
        File.WriteAllBytes(folder[name], content);
        return folder[name];
    }
}

[Trait("Speed", "Slow")]
public class SubmissionRouteTests
{
    [Fact]
    public async Task The_page_and_the_API_take_a_workbook()
    {
        await using var server = await LocalServer.Start();
        var book = new CrtBook().With("Table3.B(b)!D16", 5).Bytes();
        async Task<(HttpStatusCode, string)> SendAsync(string address, byte[] content)
        {
            using var form = new MultipartFormDataContent { { new ByteArrayContent(content), "workbooks", "a.xlsx" } };
            using var answer = await server.Http.PostAsync(address, form);
            return (answer.StatusCode, await answer.Content.ReadAsStringAsync());
        }

        var (_, audit) = await SendAsync("/web/analyses/audit?language=ar", book);
        var (_, reconciliation) = await SendAsync("/web/analyses/reconciliation", book);
        var (_, refusal) = await SendAsync("/web/analyses/audit", book[..500]);
        using var api = await server.Http.PostAsJsonAsync("/v1/submissions:import",
            new { files = new[] { new { name = "a.xlsx", content = book } } });

        Assert.Contains("Table3.B(b)!R16", audit, StringComparison.Ordinal);
        Assert.Contains("Enteric fermentation", reconciliation, StringComparison.Ordinal);
        Assert.Contains("damaged", refusal, StringComparison.Ordinal);
        var imported = SubmissionServiceImportResponse.Parser.ParseJson(await api.Content.ReadAsStringAsync());
        Assert.Equal(10, imported.Parties[0].Reconciliation.Row("3.A", "CH4").ComputedKt, 9);
    }
}
