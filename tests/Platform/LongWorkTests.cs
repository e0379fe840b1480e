using Mizan.Aggregator.Gaps;

namespace Mizan.Tests.Platform;

[Trait("Speed", "Slow")]
public sealed class LongWorkTests
{
    /// <summary>What is allocated stands for the work done, since it does not vary as time does.</summary>
    [Theory]
    [InlineData("name")]
    [InlineData("province")]
    public void Filling_with_a_rule_for_each_series_is_linear(string by)
    {
        long Work(int series)
        {
            var inventory = RuleForEach(series, by);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var draft = Filling.Run(inventory, new Calculation(inventory, null))!;
            var work = GC.GetAllocatedBytesForCurrentThread() - before;

            // Halfway between n and n + 2.
            Assert.Equal(Enumerable.Range(0, series).Select(n => n + 101.0),
                draft.Values.Select(filled => filled.Value).Order());
            return work;
        }

        Work(10);

        Assert.InRange((double)Work(500) / Work(125), 3, 5);
    }

    [Fact]
    public void Filling_stops_once_it_is_cancelled()
    {
        using var cancel = new CancellationTokenSource();
        var inventory = RuleForEach(10, "name");
        var calculation = new Calculation(inventory, null, cancel.Token);
        Array.ForEach([Schema.Livestock, Schema.Gaps], table => calculation.AllRows(table));

        cancel.Cancel();

        Assert.Throws<OperationCanceledException>(() => Filling.Run(inventory, calculation));
    }

    private static Inventory RuleForEach(int series, string by)
    {
        string Rows(Func<int, string> row) => string.Join('\n', Enumerable.Range(0, series).Select(row));
        return Run.Inventory($"""
            # settings
            country,MAR
            years,2019-2021
            # livestock
            year,animal,{by},head
            {Rows(n => $"2019,sheep,s{n},{n + 100}\n2021,sheep,s{n},{n + 102}")}
            # gaps
            table,column,{by},technique
            {Rows(n => $"livestock,head,s{n},interpolation")}
            """);
    }
}
