using System.Text.RegularExpressions;

namespace Mizan.Tests.Methods;

public partial class FactorListTests
{
    [Fact]
    public void A_listed_factor_acts_or_is_marked_for_comparison_only()
    {
        // Checks compare with factors, and change no figure.
        var acting = ((string[])["libs", "services"])
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories))
            .Where(file => !file.EndsWith("Checks.cs", StringComparison.Ordinal))
            .SelectMany(file => Use().Matches(File.ReadAllText(file)), (_, use) => use.Groups[1].Value)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);

        Assert.Equal(
            Catalogue.Parameters.Keys.Where(name => !acting.Contains(name.Replace("_", ""))).Order(),
            DataFiles.Catalogue("comparison").Select(row => row["parameter"]).Order());
    }

    [Theory]
    [InlineData("ef1", "factor-row-unused")]
    [InlineData("annex_ym", "factor-for-comparison-only")]
    public void A_factor_that_nothing_uses_is_a_warning(string factor, string code) => Assert.Equal(
        [code],
        Run.Compile($"# lime_urea\nyear,material,mass_t\n2020,urea,1\n# factors\nparameter,value\n{factor},0.5")
            .Codes(Severity.Warning));

    [GeneratedRegex(@"\bFactors\.(\w+)")]
    private static partial Regex Use();
}
