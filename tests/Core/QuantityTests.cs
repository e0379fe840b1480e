namespace Mizan.Tests.Core;

public class QuantityTests
{
    [Fact]
    public void A_missing_factor_is_never_a_zero()
    {
        Quantity[] results =
            [Quantity.Missing * 0, Quantity.Pow(Quantity.Missing, 0), Quantity.Max(Quantity.Missing, 1),
            Quantity.Sum(1, Quantity.Missing)];

        Assert.All(results,
            result => Assert.Equal(("NE", false, double.NaN), (result.ToString(), result.IsKnown, result.Value)));
    }

    [Fact]
    public void The_users_notation_key_wins_over_a_missing_factor() =>
        Assert.Equal("NO", (Quantity.Unknown(Marks.NotOccurring) * Quantity.Missing).ToString());

    [Theory]
    [InlineData("NO, NE", "NE,NO")]
    [InlineData("C", "C")]
    [InlineData("NO,maybe", "")]
    [InlineData("", "")]
    public void Notation_keys_are_read_whole_or_not_at_all(string text, string read) =>
        Assert.Equal(read, NotationKeys.Format(NotationKeys.Parse(text)));

    [Fact]
    public void Arithmetic_without_a_derivation_allocates_nothing()
    {
        static double Work(Quantity x) =>
            Quantity.Sum(Quantity.Pow(x, 0.75) * 2, x / 4, -x).Named("y", "kg", "10.3").Value;
        Work(1);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var value = Work(16);

        Assert.Equal((4, before), (value, GC.GetAllocatedBytesForCurrentThread()));
    }

    [Fact]
    public void A_hand_over_is_tied_to_the_node_that_it_names()
    {
        var whole = new Recorder(Edition.Ipcc2006);
        var nitrogen = whole.At(whole.AddLeaf(new Leaf { Name = "head", Value = 10 })) * 3;
        var sector = new Recorder(Edition.Ipcc2006);
        var emitted = (sector.At(sector.AddHandOver(nitrogen.Node!.Value, 30)) * 0.5).Named("N2O", "kg", "11.1");

        var moved = whole.Append(sector.Derivation);

        whole.Derivation.Leaves[0].Value = 20;
        Assert.Equal(30, Derivations.Evaluate(whole.Derivation)[moved[emitted.Node!.Value]]);
        Assert.Equal("2006 Eq 11.1", Assert.Single(whole.Derivation.Steps).Equation);
    }
}
