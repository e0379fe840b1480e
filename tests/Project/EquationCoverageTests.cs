using System.Text.RegularExpressions;

namespace Mizan.Tests.Project;

public partial class EquationCoverageTests
{
    /// <summary>The equations of 2006 Volume 4, Chapters 10, 11, 2 and 5, that bear on agriculture; and those of GPG2000 Chapter 4.</summary>
    private const string Equations = """
        10.1 10.2 10.3 10.4 10.5 10.6 10.7 10.8 10.9 10.10 10.11 10.12 10.13 10.14 10.15 10.16 10.17 10.18a 10.18b 10.19 10.20
        10.21 10.22 10.23 10.24 10.25 10.26 10.27 10.28 10.29 10.30 10.31 10.32 10.33 10.34
        11.1 11.2 11.3 11.4 11.5 11.6 11.7 11.7A 11.8 11.9 11.10 11.11 11.12 11.13
        2.3 2.7 2.8 2.9 2.10 2.11 2.12 2.13 2.14 2.15 2.16 2.17 2.18 2.19 2.20 2.21 2.22 2.23 2.24 2.25 2.26 2.27 5.1 5.2 5.3
        4.1 4.2a 4.2b 4.3a 4.3b 4.4a 4.4b 4.5a 4.5b 4.5c 4.6 4.7 4.8 4.9 4.10 4.11 4.12 4.13 4.14 4.15 4.16 4.17 4.18 4.19 4.20 4.21
        4.22 4.23 4.24 4.25 4.26 4.27 4.28 4.29 4.30 4.31 4.32 4.33 4.34 4.35 4.36 4.37 4.38 4.39 4.40 4.41 4.42
        """;

    private static readonly string[] Sectors = ["livestock", "soils", "cropland"];

    [Fact]
    public void Each_equation_is_in_the_code_or_is_said_to_be_left_out()
    {
        var code = Sectors.Select(sector => Repository.PathOf("services", sector)).Append(Repository.PathOf("libs", "core"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)).Select(File.ReadAllText);
        var leftOut = Sectors.Select(sector => LeftOut().Match(File.ReadAllText(Repository.PathOf("docs", sector + ".md"))).Value);
        var cited = code.Concat(leftOut).SelectMany(text => Citation().Matches(text)).SelectMany(Numbers).ToHashSet();
        cited.UnionWith([.. DataFiles.Catalogue("equations").Where(row => cited.Contains(row["equation"]))
            .SelectMany(row => Number().Matches(row["numbered"]), (_, number) => number.Value)]);

        Assert.Empty(Number().Matches(Equations).Select(number => number.Value).Except(cited));
    }

    /// <summary>The numbers of a citation, with those that a range such as 2.17–2.22 spans.</summary>
    private static IEnumerable<string> Numbers(Match citation) => Range().Matches(citation.Value)
        .SelectMany(range => Number().Matches(Equations).Select(number => number.Value)
            .SkipWhile(number => number != range.Groups[1].Value).TakeWhile(number => number != range.Groups[2].Value))
        .Concat(Number().Matches(citation.Value).Select(number => number.Value));

    [GeneratedRegex(@"\b(?:Eq|Equations?) \d+\.\d+\w?(?:(?:,| and| or| to|–) ?\d+\.\d+\w?)*")]
    private static partial Regex Citation();

    [GeneratedRegex(@"(\d+\.\d+\w?)(?:–| to )(\d+\.\d+\w?)")]
    private static partial Regex Range();

    [GeneratedRegex(@"\d+\.\d+\w?")]
    private static partial Regex Number();

    [GeneratedRegex(@"^#+ [^\n]*[Ll]eft out.*?(?=^#|\z)", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex LeftOut();
}
