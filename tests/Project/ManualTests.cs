using System.Text.RegularExpressions;

namespace Mizan.Tests.Project;

/// <summary>The manual is true: its commands print what it shows, and its links lead somewhere.</summary>
public partial class ManualTests
{
    public static TheoryData<string> Pages =>
    [
        "README.md",
        .. new[] { "docs", "examples", "factors" }
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.md", SearchOption.AllDirectories))
            .Select(file => Path.GetRelativePath(Repository.Root, file)),
    ];

    public static TheoryData<string> PagesWithCommands =>
        [.. Pages.Cast<string>().Where(page => ConsoleBlock().IsMatch(Text(page)))];

    /// <summary>
    /// A page's commands run in turn, in one folder that holds the examples and the published cases. "..." stands for
    /// any text.
    /// </summary>
    [NeedsTheory("bash")]
    [MemberData(nameof(PagesWithCommands))]
    public async Task Each_command_prints_what_the_page_shows(string page)
    {
        using var folder = new TempFolder();
        Directory.CreateSymbolicLink(folder["examples"], Repository.PathOf("examples"));
        Directory.CreateSymbolicLink(folder["tests"], Repository.PathOf("tests"));

        foreach (var step in ConsoleBlock().Matches(Text(page))
            .SelectMany(block => Step().Matches(block.Groups[1].Value)))
        {
            var (command, shown) = (step.Groups["command"].Value, step.Groups["shown"].Value.Trim());
            var (exitCode, printed) = await BashAsync(command, folder.Path);

            var pattern = string.Join(".*", shown.Split("...").Select(part => Regex.Escape(Squeezed(part))));
            Assert.True(shown.Length == 0 || Regex.IsMatch(Squeezed(printed), $"^{pattern}$"),
                $"$ {command}\n{printed}");
            Assert.True(exitCode == (shown.Contains("error:", StringComparison.Ordinal) ? 2 : 0),
                $"$ {command}\nexits with {exitCode}\n{printed}");
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Each_link_leads_to_a_file(string page) => Assert.DoesNotContain(
        Link().Matches(Text(page)).Select(link => link.Groups[1].Value),
        target => !Path.Exists(Repository.PathOf(Path.GetDirectoryName(page)!, target)));

    private static string Text(string page) => File.ReadAllText(Repository.PathOf(page));

    // A page may wrap a long line, and leave out the rows that set a column's width.
    private static string Squeezed(string text) => Spaces().Replace(text, " ").Trim();

    private static async Task<(int ExitCode, string Printed)> BashAsync(string command, string folder)
    {
        // MIZAN_TOOL names an installed tool, to run in place of the one that was built.
        const string Preamble = """
            exec 2>&1; cd "$1"
            mizan() { if [ -n "$MIZAN_TOOL" ]; then "$MIZAN_TOOL" "$@"; else dotnet "$0" "$@"; fi; }
            """;
        var script = Preamble + "\n" + command.Replace("dotnet run --project cli --", "mizan",
            StringComparison.Ordinal);
        var (exitCode, printed, _) = await Programs.Run("bash", ["-c", script, Programs.Cli, folder]);
        return (exitCode, printed);
    }

    [GeneratedRegex("^```console\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex ConsoleBlock();

    /// <summary>A command, with its continued lines or its here-document, and what follows it.</summary>
    [GeneratedRegex(@"^\$ (?<command>.*<<'?EOF'?\n(?s:.*?)^EOF|(?:.*\\\n)*.*)\n(?<shown>(?:(?!\$ ).*\n)*)",
        RegexOptions.Multiline)]
    private static partial Regex Step();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)(?:#[^)]*)?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
