using System.Globalization;
using static Mizan.Tests.Projections.Scenarios;

namespace Mizan.Tests.Projections;

public sealed class ProjectionTests
{
    [Fact]
    public void With_no_rows_every_year_is_the_latest_to_the_bit()
    {
        var inventory = Run.Example("italy");
        var latest = Run.Compile(inventory).Totals[^1];
        var baseline = Assert.Single(Projected(inventory, latest.Year + 3).Scenarios);

        Assert.Equal(4, baseline.Years.Count);
        Assert.All(baseline.Years, year => Assert.Equal(latest.WithLand.Co2ET, year.Total.Co2ET));
    }

    [Fact]
    public void A_scenario_whose_rows_do_not_act_yet_equals_the_baseline_to_the_bit()
    {
        var projection = Projected(Flock + """
            # scenarios
            scenario,table,column,change,value,start_year
            ,livestock,head,growth,1.7,
            later,livestock,enteric_ef,percent,-10,2030
            """, 2030);

        Assert.Equal(projection.Scenarios[0].Years, projection.Scenarios[1].Years);
    }

    [Fact]
    public void A_projected_year_equals_the_same_year_typed_in()
    {
        var random = new Random(20);
        for (var trial = 0; trial < 15; trial++)
        {
            var (growth, digestibility, less, digested) =
                (random.Next(-3, 6), random.Next(58, 75), random.Next(-40, 0), random.Next(5, 60));
            var (last, year) = (random.Next(2026, 2041), random.Next(2021, 2027));
            var progress = (year - 2020.0) / (last - 2020);
            string Tables(int of, double head, double percent, double urea, double digester) => Africa + string.Create(
                CultureInfo.InvariantCulture,
                $"""
                # livestock
                {Cows}
                {of},dairy_cattle,{head:R},450,stall,lactating,8,{percent:R},6.5
                # manure
                animal,manure_system,share_percent
                dairy_cattle,pasture,{0.25 * (100 - digester):R}
                dairy_cattle,solid_storage,{0.75 * (100 - digester):R}
                {(digester > 0 ? $"dairy_cattle,daily_spread,{digester:R}" : "")}
                # fertilisers
                year,product,mass_t
                {of},urea,{urea:R}

                """);

            var projected = Projected(Tables(2020, 1000, 60, 500, 0) + Header + $"""
                ,,livestock,head,,,growth,{growth},
                all,feed,livestock,digestibility_percent,,,set,{digestibility},
                all,urea,fertilisers,mass_t,,,percent,{less},
                all,spread,manure,share_percent,dairy_cattle,daily_spread,add,{digested},
                """, last).Scenarios[1].Years[year - 2020];
            var typed = Run.Compile(Tables(year, 1000 * Math.Pow(1 + (growth / 100.0), year - 2020),
                60 + (progress * (digestibility - 60)), 500 * (1 + (progress * less / 100)), progress * digested));

            Assert.All(typed.Estimates.GroupBy(estimate => (estimate.Category, estimate.Gas)), line => Assert.Equal(
                line.Sum(estimate => estimate.Co2ET),
                projected.Figures.Single(figure => (figure.Category, figure.Gas) == line.Key).Co2ET,
                1e-7));
        }
    }

    [Fact]
    public void The_parts_of_measures_sum_to_the_difference_and_give_the_cost_of_a_tonne()
    {
        var scenario = Projected(Flock + Header + """
            both,additive,livestock,enteric_ef,sheep,,percent,-10,700
            both,additive again,livestock,enteric_ef,sheep,,percent,-10,
            """, 2030).Scenarios[1];

        // 1,000 sheep at 5 kg are 140 t of CO2 equivalent. The first measure takes a tenth, and the second a tenth of
        // the rest.
        Assert.Equal(-14, scenario.Measures[0].DifferenceT[^1], 1e-9);
        Assert.Equal(-12.6, scenario.Measures[1].DifferenceT[^1], 1e-9);
        Assert.Equal(-26.6, scenario.Years[^1].DifferenceT, 1e-9);
        Assert.Equal(50, scenario.Measures[0].CostPerT, 1e-9);
        Assert.False(scenario.Measures[1].HasCostPerT);
    }

    [Fact]
    public async Task Other_sectors_are_held_and_keep_the_codes_that_are_asked_for()
    {
        using var folder =
            new TempFolder("# settings\ncodes,crt\n# emissions\nyear,category,gas,co2e_t\n2020,5.A,CH4,600");
        var printed = await Run.CommandAsync("project", folder.Path, "--to", "2021", "--codes", "crt",
            "--format", "csv");

        Assert.Contains("baseline,2021,5.A,CH4,,600,0", printed.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_conversion_loses_soil_carbon_for_its_twenty_years_and_no_longer()
    {
        var years = Projected(Flock + """
            # conversions
            year,area_ha,soil,land_use,from_land_use
            2010,100,hac,long_term_cultivated,grassland
            """, 2031).Scenarios[0].Years;
        double Land(int year) =>
            years[year - 2020].Sectors.Where(one => one is { Category: "land", Gas: "CO2" }).Sum(one => one.Co2ET);

        // Tables 2.3 and 5.5: 38 t C/ha falls to 0.58 of itself.
        Assert.Equal(100 * 38 * 0.42 / 20 * 44 / 12, Land(2029), 1e-9);
        Assert.Equal(0, Land(2030), 1e-9);
    }

    [Fact]
    public void Errors_that_both_sides_share_cancel_in_the_interval_of_the_difference()
    {
        var inventory = Run.Inventory(Flock + """
            # nitrogen
            year,source,n_t
            2020,synthetic,1000000
            # factors
            parameter,animal,value,low,high
            enteric_ef,sheep,5,4,6
            # uncertainty
            table,column,minus_percent,plus_percent
            livestock,head,0,0

            """ + Header + "additive,,livestock,enteric_ef,sheep,,percent,-10,");
        var last =
            Run.Client.Project(new() { Inventory = inventory, To = 2022, Draws = 20_000 }).Scenarios[1].Years[^1];

        // A tenth of 4 to 6 kg a head. The nitrogen, which is uncertain by millions of tonnes, plays no part.
        Assert.Equal(-16.8, last.DifferenceLowT, 0.15);
        Assert.Equal(-11.2, last.DifferenceHighT, 0.15);
    }

    [Fact]
    public void An_explanation_reaches_the_scenario_row_and_the_typed_count()
    {
        var inventory = Run.Inventory(
            Flock + Header + ",,livestock,head,sheep,,growth,2,\nfeed,,livestock,enteric_ef,sheep,,percent,-10,");
        var steps = Run.Client.Explain(
            new() { Inventory = inventory, Scenario = "feed", Year = 2030, Category = "3.A.1.c" }).Steps;

        Assert.Equal(1000 * Math.Pow(1.02, 10) * 4.5 * 28 / 1000, steps[0].Value, 1e-9);
        Assert.Equal(
            ["", "livestock[0].head", "scenarios[0].value", "scenarios[1].value"],
            steps.Where(step => step.Leaf is not null).Select(step => Places.Path(step.Leaf.Place))
                .Order(StringComparer.Ordinal));
    }

    [Fact]
    public void The_inventory_itself_takes_nothing_from_its_scenarios()
    {
        var (plain, with) = (Run.Compile(Flock), Run.Compile(Flock + Header + ",,livestock,head,,,growth,2,"));
        with.InputHash = plain.InputHash;

        Assert.Equal(plain, with);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task The_command_writes_a_report_and_a_workbook()
    {
        using var folder = new TempFolder();
        var printed = await Run.CommandAsync(
            "project", Repository.PathOf("examples", "yearbook"), "--to", "2035", "--draws", "500", "--out",
            folder.Path);
        var report = await File.ReadAllTextAsync(folder["projections.html"]);

        Assert.Equal(0, printed.ExitCode);
        Assert.DoesNotContain("warning:", printed.Error, StringComparison.Ordinal);
        Assert.All((string[])["each path", "by measure", "cost of a tonne in", "95% interval"],
            part => Assert.Contains(part, report, StringComparison.Ordinal));
        Assert.True(File.Exists(folder["projections.xlsx"]));
    }
}
