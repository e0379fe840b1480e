namespace Mizan.Tests.Uncertainty;

/// <summary>
/// With 200,000 draws, a 2.5th percentile has a standard error of 0.006 standard deviations. The tolerances are about
/// four of those.
/// </summary>
public class MonteCarloTests
{
    private const int Draws = 200_000;

    private readonly Sketch sketch = new();

    [Fact]
    public async Task A_sum_of_normals_has_its_closed_form()
    {
        var total = (await sketch.AnalyzeAsync(Draws, sketch.Normal(100, 30), sketch.Normal(200, 20),
            -sketch.Normal(240, 50))).Figure();

        // √(30² + 40² + 120²) = 130.
        Near.Equal(130, total.PropagationT);
        Assert.Equal(60, total.MonteCarlo.Mean, 0.6);
        Assert.Equal(130 / 1.96, total.MonteCarlo.StandardDeviation, 0.5);
        Assert.Equal(60 - 130, total.MonteCarlo.Low, 1.6);
        Assert.Equal(60 + 130, total.MonteCarlo.High, 1.6);
    }

    [Fact]
    public async Task A_product_quotient_and_power_of_lognormals_has_its_closed_form()
    {
        var result = sketch.Between(5, 10, 20) * Quantity.Pow(sketch.Between(16.0 / 3, 16, 48),
            0.75) / sketch.Between(1, 2, 4);

        var drawn = (await sketch.AnalyzeAsync(Draws, result)).Figure().MonteCarlo;

        var reach = Math.Sqrt((2 * Math.Pow(Math.Log(2), 2)) + Math.Pow(0.75 * Math.Log(3), 2));
        Near.Equal(40 * Math.Exp(-reach), drawn.Low, 0.016);
        Near.Equal(40 * Math.Exp(reach), drawn.High, 0.016);
        Near.Equal(40 * Math.Exp(Math.Pow(reach / 1.96, 2) / 2), drawn.Mean, 0.007);
    }

    [Theory]
    [InlineData("", 0.0005, 0.0075, 0.025)]
    [InlineData("", 0, 1, 3)]
    [InlineData("", 0.1, 0.2, 0.2)]
    [InlineData("", 4, 10, 16)]
    [InlineData("normal", 2, 10, 18)]
    [InlineData("lognormal", 7, 10, 20)]
    [InlineData("uniform", 7, 10, 20)]
    [InlineData("triangular", 7, 10, 20)]
    [InlineData("triangular", 10, 10, 20)]
    public async Task The_draws_of_an_input_keep_its_bounds(string distribution, double low, double value, double high)
    {
        var drawn = (await sketch.AnalyzeAsync(Draws, sketch.Between(low, value, high, distribution)))
            .Figure().MonteCarlo;

        Assert.Equal(low, drawn.Low, (value - low + 0.1 * (high - low)) * 0.015);
        Assert.Equal(high, drawn.High, (high - low) * 0.02);
    }

    [Theory]
    [InlineData("uniform", 13.5, 3.9503)]
    [InlineData("triangular", 10, 2.1033)]
    public async Task A_named_shape_has_its_own_mean_and_deviation(string distribution, double mean, double deviation)
    {
        // Uniform: 13 / 0.95 / √12. Triangular: 4 / (1 - √0.05) / √6.
        var input = distribution == "uniform"
            ? sketch.Between(7, 10, 20, distribution) : sketch.Between(6, 10, 14, distribution);

        var drawn = (await sketch.AnalyzeAsync(Draws, input)).Figure().MonteCarlo;

        Near.Equal(mean, drawn.Mean, 0.003);
        Near.Equal(deviation, drawn.StandardDeviation, 0.006);
    }

    [Fact]
    public async Task A_wide_symmetric_range_is_lognormal_with_the_same_mean()
    {
        var drawn = (await sketch.AnalyzeAsync(Draws, sketch.Between(0, 1, 2))).Figure().MonteCarlo;

        // 2006 V1 Section 3.7.3: ±100% becomes -65% to +126%.
        Near.Equal(1, drawn.Mean, 0.005);
        Near.Equal(0.354361, drawn.Low, 0.012);
        Near.Equal(2.257582, drawn.High, 0.012);
    }

    [Fact]
    public async Task An_input_that_may_take_either_sign_stays_normal_however_wide()
    {
        var drawn = (await sketch.AnalyzeAsync(Draws, sketch.Leaf(new() { Value = 1, Low = -1, High = 3, Min = -100 })))
            .Figure().MonteCarlo;

        Assert.Equal(-1, drawn.Low, 0.025);
        Assert.Equal(3, drawn.High, 0.025);
    }

    [Fact]
    public async Task A_fraction_is_cut_at_its_limits_and_the_cuts_are_counted()
    {
        // The limit is one standard deviation above the value, so 15.87% of the draws pass it.
        var analysis = await sketch.AnalyzeAsync(Draws,
            sketch.Leaf(new() { Value = 0.9, Low = 0.704, High = 1.096, Min = 0, Max = 1 }));

        Assert.Equal(1, analysis.Figure().MonteCarlo.High);
        Near.Equal(0.1587 * Draws, Assert.Single(analysis.Cuts).Draws, 0.02);
        Assert.Contains(analysis.Messages(Severity.Assumption),
            message => message.Contains("x0 passed a physical limit"));
    }

    [Fact]
    public async Task Shares_keep_their_sum_and_a_lone_share_stays_put()
    {
        Quantity[] shares = [sketch.Normal(60, 50, "a"), sketch.Normal(39, 50, "a"), sketch.Normal(0, 50, "a")];
        var lone = sketch.Normal(100, 10, "b") + sketch.Normal(0, 10, "b");

        var analysis = await sketch.AnalyzeAsync(1000, Quantity.Sum(shares), shares[0], lone);

        Near.Equal(99, analysis.Figure("1").MonteCarlo.Low);
        Near.Equal(99, analysis.Figure("1").MonteCarlo.High);
        Assert.Equal(0, analysis.Figure("1").PropagationT, 1e-12);
        Assert.InRange(analysis.Figure("2").MonteCarlo.High, 70, 85);
        Assert.Equal((100, 100), (analysis.Figure("3").MonteCarlo.Low, analysis.Figure("3").MonteCarlo.High));
    }

    [Fact]
    public async Task Leaves_with_one_key_move_together_whatever_their_values_and_shapes()
    {
        var bell = sketch.Leaf(new() { Value = 10, Low = 8, High = 12, DrawKey = "same" });
        var flat = sketch.Leaf(new() { Value = 100, Low = 95, High = 105, DrawKey = "same", Distribution = "uniform" });

        var total = (await sketch.AnalyzeAsync(Draws, bell, flat)).Figure();

        Near.Equal(2 + 5, total.PropagationT);
        Assert.Equal(110 + 7, total.MonteCarlo.High, 0.05);
    }

    [Fact]
    public async Task Min_and_max_act_on_each_draw()
    {
        var x = sketch.Leaf(new() { Value = 1, Low = 1 - 3.92, High = 1 + 3.92 });

        var analysis = await sketch.AnalyzeAsync(Draws, Quantity.Max(0, x), Quantity.Min(x, 0));

        // For x of mean 1 and deviation 2, the mean of max(0, x) is Φ(0.5) + 2 φ(0.5).
        Assert.Equal(1.39559, analysis.Figure("1").MonteCarlo.Mean, 0.015);
        Assert.Equal(-0.39559, analysis.Figure("2").MonteCarlo.Mean, 0.01);
        Near.Equal(3.92, analysis.Figure("1").PropagationT);
        Assert.Equal(0, analysis.Figure("2").PropagationT);
    }

    [Fact]
    public async Task Draws_that_give_no_number_are_left_out_with_a_warning()
    {
        var analysis = await sketch.AnalyzeAsync(10_000, 1 / sketch.Between(0, 1, 2, "normal"));

        Assert.True(double.IsFinite(analysis.Figure().MonteCarlo.Mean));
        Assert.Contains(analysis.Messages(Severity.Warning), message => message.Contains("gave no number"));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(100, true)]
    [InlineData(300, true)]
    [InlineData(10_000, false)]
    public async Task Too_few_draws_are_a_warning(int draws, bool warns)
    {
        var analysis = await sketch.AnalyzeAsync(draws, sketch.Normal(100, 10));

        Assert.Equal(warns, analysis.Messages(Severity.Warning).Any(message => message.Contains("more draws")));
        Assert.Equal(draws, analysis.Draws);
    }

    [Fact]
    public async Task The_sampling_error_of_a_normal_result_is_that_of_theory()
    {
        var drawn = (await sketch.AnalyzeAsync(Draws, sketch.Normal(100, 10))).Figure().MonteCarlo;

        // 1.96 √(p (1 - p) / n) / φ(1.96), over a width of 3.92.
        Near.Equal(1.96 * Math.Sqrt(0.025 * 0.975 / Draws) / 0.05844 / 3.92 * 100, drawn.SamplingErrorPercent, 0.25);
    }
}
