using System.Globalization;
using System.Text.RegularExpressions;

namespace Mizan.Tests.Composition;

/// <summary>
/// The cases of tests/cases/totals and tests/cases/statistics. The README of the first gives their form.
/// </summary>
public sealed partial class TotalCaseTests
{
    private static readonly string[] NotTables = ["command", "expect", "refuse", "warn", "warning", "quiet"];

    public static TheoryData<string> Cases =>
        [.. Directory.GetFiles(Folder, "*.case", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Folder, file))];

    private static string Folder => Repository.PathOf("tests", "cases");

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task The_case_holds(string name)
    {
        var sections = Heading().Split(File.ReadAllText(Path.Combine(Folder, name))).Skip(1).Chunk(2)
            .ToDictionary(section => section[0], section => section[1].Trim());
        string[] Lines(string section) =>
            sections.GetValueOrDefault(section, "").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        using var folder = new TempFolder();
        foreach (var (table, text) in sections.Where(section => !NotTables.Contains(section.Key)))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(folder[table])!);
            File.WriteAllText(folder[table + ".csv"], text + "\n");
        }

        var command = sections.GetValueOrDefault("command", "run {} --format csv").Split(' ');
        var printed = await Run.CommandAsync([.. command.Select(word => word.Replace("{}", folder.Path))]);

        var said = printed.Error.Replace(folder.Path, "");
        var warnings =
            string.Join('\n', said.Split('\n').Where(line => line.StartsWith("warning", StringComparison.Ordinal)));
        Assert.Contains(NotTables[1..], sections.ContainsKey);
        Assert.True(printed.ExitCode == (sections.ContainsKey("refuse") ? 2 : 0), said);
        Assert.Equal(sections.ContainsKey("refuse"), printed.Output.Length == 0);
        Assert.All([.. Lines("refuse"), .. Lines("warn")], text => Assert.True(said.Contains(text), said));
        Assert.All(Lines("warning"), text => Assert.True(warnings.Contains(text), $"{text}: {warnings}"));
        Assert.False(sections.ContainsKey("quiet") && warnings.Length > 0, warnings);
        foreach (var expected in sections.TryGetValue("expect", out var table) ? Repository.ReadCsv(table) : [])
        {
            Compare(expected, Repository.ReadCsv(printed.Output).FindAll(row => Matches(row, expected.List("where"))));
        }
    }

    private static bool Matches(DataRow row, string[] terms) => terms.Select(term => term.Split('='))
        .All(term => term[0] switch
    {
        "category" => Categories.Within(row[term[0]], term[1]),
        "source" => Sources.Within(row[term[0]], term[1]),
        _ => row[term[0]] == term[1],
    });

    private static void Compare(DataRow expected, List<DataRow> rows)
    {
        var (column, tolerance) = (expected["column"], expected["tolerance"]);
        if (expected["value"].StartsWith('\''))
        {
            Assert.Equal(expected["value"].Trim('\''), Assert.Single(rows)[column]);
            return;
        }

        var value = expected.Number("value")!.Value;
        var allowed = tolerance.StartsWith('±')
            ? double.Parse(tolerance[1..], CultureInfo.InvariantCulture)
            : (expected.Number("tolerance") ?? 1e-5) * Math.Abs(value);
        Assert.Equal(value, column == "count" ? rows.Count : rows.Sum(row => row.Number(column) ?? 0), allowed + 1e-9);
    }

    [GeneratedRegex(@"^== (\S+)\n", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
