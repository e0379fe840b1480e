using System.Text.RegularExpressions;

namespace Mizan.Tests.Platform;

/// <summary>Runs the commands that a page gives to operators.</summary>
internal static class Manual
{
    /// <summary>The PATH with the tools of .ci first.</summary>
    public static Variables Tools => new()
    {
        ["PATH"] = $"{Repository.PathOf(".ci", "node_modules", ".bin")}:{Environment.GetEnvironmentVariable("PATH")}",
    };

    /// <summary>The shell blocks below a heading, up to the next.</summary>
    public static List<string> Blocks(string page, string heading)
    {
        var section = Regex.Match(File.ReadAllText(Repository.PathOf("docs", page)),
            $"(?ms)^#+ {Regex.Escape(heading)}$(.*?)(^##|\\z)");
        var blocks = Regex.Matches(section.Groups[1].Value, "(?s)```sh\n(.*?)```")
            .Select(block => block.Groups[1].Value).ToList();
        Assert.NotEmpty(blocks);
        return blocks;
    }

    public static Task<string> Run(string commands, Variables variables) =>
        Programs.Succeed("bash", ["-euo", "pipefail", "-c", commands], Tools.With(variables));
}
