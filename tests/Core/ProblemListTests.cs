namespace Mizan.Tests.Core;

public class ProblemListTests
{
    [Theory]
    [InlineData(Severity.Assumption, 1001, "…")]
    [InlineData(Severity.Warning, 1500, "herd 1499")]
    public void Only_assumptions_stop_naming_their_subjects_and_no_year_is_lost(Severity severity, int count,
        string last)
    {
        var list = new ProblemList();
        foreach (var (year, herd) in Enumerable.Range(2020, 2)
            .SelectMany(year => Enumerable.Range(0, 1500).Select(herd => (year, herd))))
        {
            list.Add(severity, null, Messages.AllLandLeaches, $"herd {herd:0000}", year);
        }

        var problems = list.Sorted();

        Assert.Equal((count, last), (problems.Count, problems[^1].Subject));
        Assert.All(problems, problem => Assert.Equal([2020, 2021], problem.Years));
    }

    [Theory]
    [InlineData("a b c", "a, b, c")]
    [InlineData("a b c d e", "a, b, +3")]
    [InlineData("a b c d …", "a, b, …")]
    public void A_list_that_is_cut_counts_the_rest_only_if_it_knows_them_all(string items, string shown) =>
        Assert.Equal(shown, Lists.Few(items.Split(' '), ", ", most: 2));
}
