namespace Mizan.Tests.Statistics;

public sealed class PrepareTests
{
    private const string Shares =
        "# herd_structure\nof,year,province,animal,name,share_percent\ncattle,,,dairy_cattle,,30\ncattle,,,other_cattle,,70\n";

    [Fact]
    public void The_most_specific_set_splits_a_count()
    {
        var result = Run.Compile(Read.Africa + Shares + """
            cattle,2021,,dairy_cattle,,100
            cattle,,North Sinai,other_cattle,,100
            # livestock
            animal,province,2020,2021
            Bovins,Delta,1000,1000
            Bovins,North Sinai,1000,1000
            """);

        double Of(string province, int year) =>
            result.Within("3.A.1", year: year).Where(one => one.Province == province).Sum(one => one.EmissionsT);
        Near.Equal(35.5, Of("Delta", 2020));
        Near.Equal(46, Of("Delta", 2021));
        Near.Equal(31, Of("North Sinai", 2021));
    }

    [Fact]
    public void A_part_takes_its_Tier_2_figures_and_leads_back_to_the_typed_cells()
    {
        // Equation 10.21: 200 MJ a day at a Ym of 6.5% is 85.265 kg a year.
        var result = Run.Compile(Read.Africa + """
            # livestock
            year,animal,head (1000)
            2020,cattle,10
            # herd_structure
            of,animal,name,share_percent,gross_energy_mj_day,ym,digestibility_percent,crude_protein_percent
            cattle,dairy_cattle,cows,40,200,6.5,60,12
            cattle,other_cattle,,60,,,,
            """, derivation: true);

        Near.Equal(4 * 200 * 0.065 * 365 / 55.65, result.Tonnes("3.A.1", source: "dairy_cattle/cows"));
        Assert.Equal(
            ["herd_structure[0].gross_energy_mj_day 200", "herd_structure[0].share_percent 40",
                "herd_structure[0].ym 6.5", "herd_structure[1].share_percent 60", "livestock[0].head 10"],
            result.Derivation.Leaves.Where(
                leaf => leaf is { Place: not null, Name: not ("digestibility_percent" or "crude_protein_percent") })
                    .Select(leaf => $"{Places.Path(leaf.Place)} {leaf.Value}").Distinct()
                    .Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_survey_takes_every_column_of_livestock() => Assert.Equal(
        Schema.Livestock.Columns.Where(column => column.Name is not ("year" or "head" or "produced"))
            .Select(column => (column.Name, column.Range)),
        Schema.HerdStructure.Columns.Where(column => column.Name is not ("year" or "of" or "share_percent"))
            .Select(column => (column.Name, column.Range)));

    [Fact]
    public void Shares_and_counts_may_both_be_filled_between_surveys()
    {
        var result = Run.Compile(Read.Africa + """
            # livestock
            animal,2019,2021
            cattle,1000,1000
            # herd_structure
            of,animal,2019,2021
            cattle,dairy_cattle,20,40
            cattle,other_cattle,80,60
            # nitrogen
            source,2019,2020,2021
            compost,1,1,1
            # gaps
            table,column,technique,animal
            livestock,head,interpolation,cattle
            """);

        Near.Equal(35.5, result.Tonnes("3.A.1", year: 2020));
        Assert.True(result.Within("3.A.1", year: 2020).TrueForAll(estimate => estimate.Filled));
    }

    [Theory]
    [InlineData("# livestock\nanimal,2020\ncattle,5", "group-needs-structure")]
    [InlineData(
        "# livestock\nanimal,2020\ncattle,5\n# herd_structure\nof,year,animal,share_percent\ncattle,2019,dairy_cattle,100", "group-without-set")]
    [InlineData("# livestock\nanimal,2020\ncattle,5\n# herd_structure\nof,animal,share_percent\ncattle,dairy_cattle,97",
        "herd-shares-do-not-sum")]
    [InlineData("# nitrogen\nsource,2020\nUrea,5", "product-in-nitrogen")]
    [InlineData("# fertilisers\nproduct,2020\nnpk,5", "product-needs-nitrogen")]
    [InlineData("# fertilisers\nproduct,2020\nureaa,5", "product-unknown-did-you-mean")]
    [InlineData("# fertilisers\nproduct,2020\nurea,5\n# lime_urea\nmaterial,2020\nurea,5", "urea-given-twice")]
    [InlineData("# livestock\nanimal,province,2020\nsheep,Higland,5\n# provinces\nprovince,temperature_c\nHighland,12",
        "province-did-you-mean")]
    [InlineData("# livestock\nyear,animal,head\n,sheep,5\n2020,goats,5", "required-cell-empty")]
    [InlineData("# livestock\nyear,animal,head\n2021/22,sheep,5\n2020,goats,5", "split-year")]
    [InlineData("# livestock\nanimal,2020,2021/2022\nsheep,5,5", "split-year")]
    [InlineData("# livestock\nyear,animal,nmae,head\n2020,sheep,a,5\n2020,sheep,b,6\n2020,sheep,c,8",
        "unknown-column-did-you-mean")]
    [InlineData("# rice\nyear,water_regime,name,dayz,area_ha\n2020,irrigated,a,100,5\n2020,irrigated,b,100,6",
        "unknown-column-did-you-mean")]
    public async Task A_fault_is_one_error(string tables, string code) =>
        Assert.Equal(code, Assert.Single(await Read.ProblemsAsync(Read.Africa + tables),
            problem => problem.Severity == Severity.Error).Code);

    [Theory]
    [InlineData("# fertilisers\nproduct,2020\nurea,5\n# nitrogen\nsource,name,2020\nsynthetic,urea,5",
        "synthetic-beside-products")]
    [InlineData("# fertilisers\nproduct,n_percent,2020\ncoated urea,40,5", "product-may-hold-urea")]
    [InlineData(
        "# nitrogen\nsource,province,2020\ncompost,Coast,5\ncompost,Hills,6\n# provinces\nprovince,temperature_c\nHills,12", "province-not-listed")]
    public async Task A_doubt_is_one_warning(string tables, string code) =>
        Assert.Equal(code, Assert.Single(await Read.ProblemsAsync(Read.Africa + tables),
            problem => problem.Severity < Severity.Assumption).Code);

    [Fact]
    public void A_gap_in_a_product_fills_both_its_nitrogen_and_its_CO2()
    {
        var result = Run.Compile(Read.Africa + """
            years,2019-2021
            # fertilisers
            product,2019,2021
            urea,1000,3000
            # gaps
            table,column,technique
            fertilisers,mass_t,interpolation
            """, derivation: true);

        Near.Equal(2000 * 0.2 * 44 / 12, result.Tonnes("3.C.3", year: 2020));
        Near.Equal(920 * 0.01 * 44 / 28, result.Tonnes("3.C.4", year: 2020));
        Assert.Equal([2020], result.Estimates.Where(estimate => estimate.Filled).Select(estimate => estimate.Year)
            .Distinct());
        Assert.All(result.Estimates, estimate => Assert.Equal("fertilisers", estimate.Place.Table));
    }

    [Fact]
    public void A_province_selects_and_its_climate_comes_after_the_rows_own()
    {
        // Table 10.15: a sheep's manure gives 0.10 kg where it is cool, 0.15 where temperate and 0.20 where warm.
        var result = Run.Compile(Read.Africa + """
            # provinces
            province,temperature_c
            High Atlas,12
            # livestock
            year,province,animal,name,head,temperature_c
            2020,High Atlas,sheep,,1000,
            2020,High Atlas,sheep,valley,1000,28
            2020,,sheep,,1000,
            # factors
            parameter,value,province
            enteric_ef,7,High Atlas
            """);

        Assert.Equal(
            [("sheep", 0.15), ("sheep/High Atlas", 0.1), ("sheep/High Atlas/valley", 0.2)],
            result.Within("3.A.2", "CH4").Select(estimate => (estimate.Source, Math.Round(estimate.EmissionsT, 9))));
        Near.Equal(5 + 7 + 7, result.Tonnes("3.A.1"));
    }

    [Fact]
    public void A_provinces_manure_shares_come_before_the_nations()
    {
        var result = Run.Compile(Read.Africa + """
            # livestock
            province,animal,2020
            North,sheep,1000
            South,sheep,1000
            # manure
            province,year,animal,manure_system,share_percent
            ,2020,sheep,pasture,100
            North,,sheep,solid_storage,100
            """);

        Assert.Equal(["manure/sheep/North", "pasture/sheep/South"],
            result.Within("3.C.4").Where(one => one.EmissionsT > 0).Select(one => one.Source));
    }

    [Fact]
    public void An_outside_figure_for_a_province_is_not_added_to_a_computed_one() => Assert.Equal(
        "counted-twice",
        Assert.Single(Run.Errors(Read.Africa + """
            # livestock
            province,animal,2020
            North,sheep,1000
            # emissions
            category,gas,province,name,2020
            3.A.1.c,CH4,North,sheep,5
            3.A.1.c,CH4,South,sheep,5
            """)).Code);

    [Fact]
    public void Each_province_has_its_own_interval()
    {
        var inventory =
            Run.Inventory(Read.Africa + "# emissions\ncategory,gas,province,2020\n1.A,CO2,Coast,300\n1.A,CO2,,100\n"
            + "# uncertainty\ntable,column,province,minus_percent,plus_percent\nemissions,emissions_t,Coast,10,10\nemissions,emissions_t,,30,30");
        var analysis =
            Run.Client.AnalyzeUncertainty(new() { Inventory = inventory, Draws = 100, ByProvince = true }).Analysis;

        Assert.Equal(
            [("Coast", 300.0, 10.0), ("", 100, 30)],
            analysis.Provinces.Select(
                figure => (figure.Category, figure.Co2ET, Math.Round(figure.PropagationPercent, 6))));
    }

    [Fact]
    public void A_season_tells_rows_of_rice_apart() => Near.Equal(
        1.3 * 100 * 3,
        Run.Compile(Read.Africa + "# rice\nseason,water_regime,days,preseason,2020\n"
            + "early summer,continuously_flooded,100,dry_under_180_days,1000\nnili,continuously_flooded,100,dry_under_180_days,2000").Tonnes("3.C.7"));

    [Fact]
    public void A_key_said_once_gives_way_to_a_years_own_row_and_FX_leaves_the_total_complete()
    {
        var result =
            Run.Compile(
                Read.Africa
                    + "# emissions\nyear,category,gas,emissions_t\n,2.F,CO2,FX\n2020,2.F,CO2,7\n2019,1.A,CO2,5\n2020,1.A,CO2,5");

        Assert.Equal([(2019, "FX"), (2020, "")],
            result.Within("2.F").Select(estimate => (estimate.Year, estimate.Notation)));
        Assert.Equal(("FX", false), (result.Totals[0].WithLand.Notation, result.Totals[0].WithLand.Incomplete));
    }

    [Theory]
    [InlineData("البرسيم", "n_fixing_forages")]
    [InlineData("Sugar beet", "tubers")]
    [InlineData("fèves", "beans_pulses")]
    [InlineData("dates", "tubers")]
    [InlineData("الذرة", "maize")]
    public void A_crop_takes_the_nearest_class(string crop, string nearest)
    {
        static InventoryResult Of(string crop) =>
            Run.Compile($"# settings\ncountry,EGY\n# crops\nyear,crop,area_ha,production_t\n2020,{crop},100,500");
        Near.Equal(Of(nearest).Tonnes("3.C.4"), Of(crop).Tonnes("3.C.4"));
    }

    [Fact]
    public async Task A_blank_country_is_one_message()
    {
        var said = await Read.ProblemsAsync(
            "# settings\ncountry,\n# livestock\nanimal,2020\nsheep,5\ndairy_cattle,5\ngoats,7\n# nitrogen\nsource,2020\ncompost,5");
        Assert.Contains("country is empty",
            Assert.Single(said, problem => problem.Severity < Severity.Assumption).Message);
    }

    [Fact]
    public void An_edition_may_go_by_its_title() =>
        Assert.Equal("ipcc2019", Run.Inventory("# settings\nedition,2019 Refinement").Settings.Edition);
}
