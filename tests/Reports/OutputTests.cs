using System.Text;
using Mizan.Reports;

namespace Mizan.Tests.Reports;

public sealed class OutputTests
{
    private const string Flock = """
        # settings
        country,MAR
        # livestock
        year,animal,head
        2018,sheep,1000
        2019,sheep,1100
        2020,sheep,1200
        """;

    [Fact]
    public async Task The_files_hold_what_the_command_prints()
    {
        using var input = new TempFolder(Flock);
        using var output = new TempFolder();
        var csv = await Run.CommandAsync("run", input.Path, "--out", output["new/deep"], "--format", "csv");
        var json = await Run.CommandAsync("run", input.Path, "--format", "json");

        Assert.Equal(0, csv.ExitCode);
        Assert.Equal(Encoding.UTF8.GetBytes(csv.Output), File.ReadAllBytes(output["new/deep/emissions.csv"]));
        Assert.Equal(json.Output, File.ReadAllText(output["new/deep/result.json"]));
        Assert.StartsWith("<!DOCTYPE html>", File.ReadAllText(output["new/deep/report.html"]),
            StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(output["new/deep"], "*.tmp"));
    }

    [Fact]
    public async Task A_second_run_replaces_the_files_with_the_same_report()
    {
        using var input = new TempFolder(Flock);
        using var output = new TempFolder();
        await Run.CommandAsync("run", input.Path, "--out", output.Path);
        var first = File.ReadAllText(output["report.html"]);
        File.WriteAllText(output["report.html"], "old");

        Assert.Equal(0, (await Run.CommandAsync("run", input.Path, "--out", output.Path)).ExitCode);
        Assert.Equal(first, File.ReadAllText(output["report.html"]));
    }

    [Fact]
    public async Task Several_inputs_get_a_folder_each_named_for_the_input_and_not_for_its_setting()
    {
        using var input =
            new TempFolder(Flock.Replace("country,MAR", "country,MAR\nname,../elsewhere", StringComparison.Ordinal));
        using var output = new TempFolder();
        await Run.CommandAsync("run", input.Path, input.Path + "/", "--out", output.Path);

        var name = Path.GetFileName(input.Path);
        Assert.Equal([output[name], output[name + "-2"]], Directory.GetFileSystemEntries(output.Path).Order());
        Assert.True(File.Exists(output[name + "-2/report.html"]));
    }

    [Theory]
    [InlineData("--years", "2017", "There can be no workbook for 2017: the inventory has the years 2018-2020.")]
    [InlineData("--years", "last", "\"last\" is not a list of years.")]
    [InlineData("no-such-input", "--format=csv", "no such file")]
    public async Task A_refused_run_writes_nothing(string first, string second, string message)
    {
        using var input = new TempFolder(Flock);
        using var output = new TempFolder();
        var printed = await Run.CommandAsync("run", input.Path, first, second, "--out", output["results"]);

        Assert.Equal((2, ""), (printed.ExitCode, printed.Output));
        Assert.Contains(message, printed.Error, StringComparison.Ordinal);
        Assert.False(Path.Exists(output["results"]));
    }

    [Theory]
    [InlineData("", new[] { 2018, 2020 })]
    [InlineData("2019", new[] { 2019 })]
    [InlineData("2020,2018-2019", new[] { 2018, 2019, 2020 })]
    public void The_workbooks_cover_the_base_and_latest_years_or_those_asked_for(string list, int[] years) =>
        Assert.Equal(years, Workspace.ReportMaker.Years(Run.Compile(Flock), list));

    [Fact]
    public async Task Years_without_a_folder_is_bad_usage() =>
        Assert.Equal(2,
            (await Run.CommandAsync("run", Repository.PathOf("examples", "morocco"), "--years", "2017")).ExitCode);

    [Theory]
    [InlineData("settings.csv")]
    [InlineData("emissions.csv")]
    public async Task A_folder_of_input_tables_is_never_written_into(string table)
    {
        using var input = new TempFolder(Flock);
        using var other = new TempFolder();
        File.WriteAllText(other[table], "year,category,gas,co2e_t\n");
        var printed = await Run.CommandAsync("run", input.Path, "--out", other.Path);

        Assert.Equal(2, printed.ExitCode);
        Assert.Equal([other[table]], Directory.GetFiles(other.Path));
        Assert.Equal("year,category,gas,co2e_t\n", File.ReadAllText(other[table]));
    }

    [Fact]
    public async Task The_csv_file_keeps_a_name_as_text_and_a_removal_as_a_number()
    {
        using var input = new TempFolder(
            "# settings\nname,=1+1\n# emissions\nyear,category,name,gas,co2e_t\n2020,3.B.1,@غابات,CO2,-5");
        using var output = new TempFolder();
        await Run.CommandAsync("run", input.Path, "--out", output.Path);

        var row = Assert.Single(Repository.ReadCsv(File.ReadAllText(output["emissions.csv"])));
        Assert.Equal(("'=1+1", "'@غابات", "-5"), (row["inventory"], row["source"], row["co2e_t"]));
        Assert.Equal(Encoding.UTF8.GetPreamble(), File.ReadAllBytes(output["emissions.csv"])[..3]);
    }

    [Fact]
    public void A_failure_half_way_leaves_the_earlier_files_as_they_were()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["a"], "old");
        OutputFile[] files = [new("a", stream => stream.Write("new"u8)),
            new("b", stream => Fail(stream, new IOException("The disk is full.")))];

        Assert.Throws<IOException>(() => OutputFolder.Write(folder.Path, files, default));
        Assert.Equal([folder["a"]], Directory.GetFiles(folder.Path));
        Assert.Equal("old", File.ReadAllText(folder["a"]));
    }

    [Fact]
    public void A_skipped_file_is_a_warning_and_its_stale_copy_goes()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["a"], "old");
        OutputFile[] files = [new("a", stream => Fail(stream, new OutputSkippedException(Messages.FilesNotWhole))),
            new("b", stream => stream.Write("new"u8))];

        Assert.Equal(Messages.FilesNotWhole.Code, Assert.Single(OutputFolder.Write(folder.Path, files, default)).Code);
        Assert.Equal([folder["b"]], Directory.GetFiles(folder.Path));
    }

    private static void Fail(Stream stream, Exception failure)
    {
        stream.Write("half"u8);
        throw failure;
    }
}
