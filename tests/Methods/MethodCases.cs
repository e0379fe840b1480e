using Mizan.Tables;

namespace Mizan.Tests.Methods;

internal static class MethodCases
{
    /// <summary>The inventory of a folder, without the files that hold what it should give.</summary>
    public static Inventory Read(string folder)
    {
        var files = Directory.GetFiles(folder, "*.csv").Select(Path.GetFileName).OfType<string>()
            .Where(name => !name.StartsWith("expected", StringComparison.Ordinal) && name != "published.csv")
            .Select(name => new InputFile(name, File.ReadAllBytes(Path.Combine(folder, name))));
        var input = InventoryReader.Read("case", files);
        Assert.Empty(
            input.Problems.Where(problem => problem.Severity < Severity.Assumption).Select(one => one.Message));
        return input.Inventory;
    }

    public static InventoryResult Compile(string name) => Run.Compile(Read(Repository.PathOf("tests", "cases", name)));

    public static Estimate One(this InventoryResult result, string category, string gas, string source,
        int? year = null) =>
        Assert.Single(result.Within(category, gas, source, year), estimate => estimate.Source == source);

    public static double Shown(this Estimate estimate, string symbol) =>
        estimate.Figures.Single(figure => figure.Symbol == symbol).Value;

    public static IEnumerable<string> Codes(this InventoryResult result, Severity severity) =>
        result.Problems.Where(problem => problem.Severity == severity).Select(problem => problem.Code);

    public static void Refused(string tables, string code, string table, string column) => Assert.Contains(
        (code, table, column),
        Run.Errors(tables).Select(problem => (problem.Code, problem.Place?.Table, problem.Place?.Column)));
}
