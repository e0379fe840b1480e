namespace Mizan.Tests.Tables;

public sealed class ProseTests
{
    [Fact]
    public void A_sentence_that_begins_with_Total_is_no_row_of_totals() => Assert.Equal(
        "Total herd will be surveyed",
        Run.Inventory("# explanations\ntopic,text\nmethod,Tier 1\nimprovement,Total herd will be surveyed")
            .Explanations[1].Text);
}
