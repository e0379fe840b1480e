using System.Globalization;

namespace Mizan.Tests.Methods;

/// <summary>Ten hectares of forest hold 100 t C/ha above ground, 20 in roots, 8 in dead wood and 4 in litter.</summary>
public class ClearingTests
{
    private const string Converted = "3.B.2.b.i";
    private const double FirstGrowth = 5;

    private static readonly string[] Pools = ["above_ground", "below_ground", "dead_wood", "litter"];
    private static readonly double[] Stocks = [100, 20, 8, 4];

    [Fact]
    public void Biomass_left_standing_keeps_its_roots()
    {
        var result = Run.Compile(Forest("biomass_after_t_ha", "50"));

        Near.Equal(10 * (FirstGrowth - (120 * 0.75)), Carbon(result, "biomass"));
    }

    [Fact]
    public void What_burns_is_counted_once_and_gives_its_gases()
    {
        var result =
            Run.Compile(Forest("cleared_decay,fraction_burnt_on_site,fraction_wood_products", "at_once,0.4,0.3"));

        Near.Equal(Run.Compile(Forest("note", "Tier 1")).Tonnes("3.B", "CO2"), result.Tonnes("3.B", "CO2"));

        // 200 t/ha, of which 0.4 is lit and 0.9 of that oxidised; Table 2.5 for tropical forest.
        Near.Equal(10 * 200 * 0.4 * 0.9 * 6.8 / 1000, result.Tonnes("3.C.1.b", "CH4"));
        Near.Equal(10 * 200 * 0.4 * 0.9 * 0.2 / 1000, result.Tonnes("3.C.1.b", "N2O"));
        Assert.All(result.Within("3.C.1.b"), fire => Assert.True(fire.Land));
    }

    [Fact]
    public void What_decays_over_ten_years_does_so_after_a_conversion_that_is_not_reported()
    {
        var result = Run.Compile(
            Forest("cleared_decay,fraction_burnt_on_site,fraction_wood_products", "over_years,0.4,0.3",
                "2001 2009 2010"));

        // 100 × (1 − 0.36 − 0.3) above ground, and all 20 of the roots.
        Near.Equal(-54, Carbon(result, "dead_organic_matter", 2001));
        Near.Equal(-54, Carbon(result, "dead_organic_matter", 2009));
        Assert.Empty(result.Within("3.B", source: "dead_organic_matter", year: 2010));
    }

    [Fact]
    public void A_factor_of_the_split_changes_nothing_until_the_split_is_asked_for()
    {
        var result = Run.Compile(Forest("fraction_burnt_on_site", "0.4"));

        Assert.Empty(result.Within("3.C.1"));
        Assert.Contains("factor-column-unused", result.Codes(Severity.Warning));
    }

    [Theory]
    [InlineData("litter_inflow,litter_outflow", "2,0.5", 10 * 1.5 * 0.4)]
    [InlineData("dead_wood_final_stock", "38", 10 * 2 * 0.5)]
    public void A_cohort_follows_its_flows_or_stocks_for_19_years(string columns, string cells, double yearly)
    {
        var result = Run.Compile(Forest(columns, cells, "2000-2020"));

        Near.Equal(-120, Carbon(result, "dead_organic_matter", 2000));
        Assert.All(Enumerable.Range(2001, 19), year => Near.Equal(yearly, Carbon(result, "dead_organic_matter", year)));
        Assert.Empty(result.Within("3.B", source: "dead_organic_matter", year: 2020));
    }

    [Theory]
    [InlineData("m,above_ground,burnt,90", "disturbance-shares-do-not-sum", "disturbances", "share_percent")]
    [InlineData("m,litter,above_ground,100", "disturbance-revives", "disturbances", "moves_to")]
    [InlineData("other,litter,burnt,100", "disturbance-unknown", "conversions", "disturbance")]
    public void A_matrix_at_fault_is_refused(string row, string code, string table, string column) =>
        MethodCases.Refused(
        Forest("disturbance", "m") + "# disturbances\ndisturbance,pool,moves_to,share_percent\n" + row, code,
        table, column);

    [Fact]
    public void Any_split_conserves_carbon()
    {
        var random = new Random(21);
        for (var trial = 0; trial < 40; trial++)
        {
            var (left, burnt) = (random.NextDouble(), random.NextDouble());
            var (taken, years) = (random.NextDouble() * (1 - burnt), 1 + (random.NextDouble() * 28));
            var result = Run.Compile(Forest(
                "cleared_decay,biomass_after_t_ha,fraction_burnt_on_site,fraction_wood_products,cleared_biomass_decay_years",
                "over_years," + Cells(200 * left, burnt, taken, years), "2000-2030"));

            Near.Equal(10 * (FirstGrowth - (120 * (1 - left)) - 12), Carbon(result, null));
            Near.Equal(10 * 200 * (1 - left) * burnt * 0.9, result.Within("3.C.1.b", "CH4").Single().Activity.Value);
        }
    }

    [Fact]
    public void Any_matrix_conserves_carbon()
    {
        var random = new Random(57);
        for (var trial = 0; trial < 40; trial++)
        {
            var (matrix, kept, dryBurnt) = ("# disturbances\ndisturbance,pool,moves_to,share_percent\n", 0.0, 0.0);
            foreach (var (pool, stock) in Pools.Zip(Stocks))
            {
                string[] fates =
                    [.. new[] { pool, "dead_wood", "litter", "soil", "burnt", "wood_products", "decay" }.Distinct()];
                var weights = Array.ConvertAll(fates, _ => random.NextDouble());
                foreach (var (fate, share) in fates.Zip(weights.Select(weight => weight / weights.Sum())))
                {
                    matrix += $"m,{pool},{fate},{Cells(100 * share)}\n";
                    kept += fate is "above_ground" or "below_ground" or "soil" or "litter" ? stock * share : 0;
                    dryBurnt += fate == "burnt" ? stock * share / (pool == "litter" ? 0.4 : 0.5) : 0;
                }
            }

            // The dead wood all rots within the years reported, and the litter stays.
            var decay = trial % 2 == 0 ? "at_once" : "over_years";
            var result = Run.Compile(
                Forest("disturbance,cleared_decay,dead_wood_outflow", $"m,{decay},30", "2000-2025") + matrix);

            Near.Equal(10 * (FirstGrowth + kept - Stocks.Sum()), Carbon(result, null));
            Near.Equal(10 * dryBurnt, result.Within("3.C.1.b", "CH4").Single().Activity.Value);
        }
    }

    private static string Cells(params double[] figures) =>
        string.Join(',', figures.Select(figure => figure.ToString("R", CultureInfo.InvariantCulture)));

    private static double Carbon(InventoryResult result, string? pool, int? year = null) =>
        -result.Tonnes(pool is null ? "3.B.2" : Converted, "CO2", pool, year) * 12 / 44;

    // With an f_lu of 1 the soil itself does not change.
    private static string Forest(string columns, string cells, string years = "2000") =>
        $"# settings\nclimate_zone,tropical_wet\nyears,{years}\n# conversions\n"
        + "year,area_ha,soil,from_land_use,land_use,f_lu,biomass_t_ha,root_ratio,dead_wood_t_c_ha,litter_t_c_ha,"
        + $"{columns}\n2000,10,lac,native,long_term_cultivated,1,200,0.2,8,4,{cells}\n";
}
