namespace Mizan.Tests.Methods;

public class LivestockMethodTests
{
    private const string Africa =
        "# settings\nregion,africa\ndevelopment,developing\ntemperature_c,20\nclimate_zone,tropical_dry\n";
    private const string Cows =
        Africa + "# livestock\nyear,animal,head,volatile_solids,bo\n2020,dairy_cattle,1000,5,0.24\n";

    [Theory]
    [InlineData("note", "none", "", 80)]
    [InlineData("crust", "yes", "", 48)]
    [InlineData("mcf", "30", "", 30)]
    [InlineData("note", "none", "# factors\nparameter,value\nmcf,30", 80)]
    public void A_hot_store_is_capped_and_yields_only_to_an_MCF_on_its_row(string column, string cell, string more,
        double mcf) =>
        Near.Equal(mcf * 2.9346,
            Run.Compile(Store("liquid_slurry", column, cell) + Climate(40) + more).Tonnes("3.A.2", "CH4"));

    [Fact]
    public void A_measured_temperature_is_used_as_it_stands()
    {
        // Emptied whole every month, a store consumes f of its load.
        var tables = Store("pit_storage", "emptying_efficiency", "100").Replace(",6,", ",1 2 3 4 5 6 7 8 9 10 11 12,");
        var f = Math.Exp(19347 * (273.15 - 308.16) / (1.987 * 273.15 * 308.16));

        Near.Equal(100 * f * 2.9346, Run.Compile(tables + Climate(30, "0")).Tonnes("3.A.2", "CH4"));
    }

    [Fact]
    public void The_climate_of_a_herds_province_comes_before_that_of_its_name()
    {
        var tables = Africa + "# livestock\nyear,animal,province,name,head,volatile_solids,bo\n"
            + "2020,dairy_cattle,south,a,1000,5,0.24\n2020,dairy_cattle,north,a,1000,5,0.24\n"
            + "# manure\nanimal,manure_system,share_percent,emptying_months\ndairy_cattle,liquid_slurry,100,6\n"
            + "# climate\nprovince,name,month,temperature_c\n"
            + string.Concat(Enumerable.Range(1, 12).Select(month => $"south,,{month},40\n,a,{month},0\n"));

        var result = Run.Compile(tables);

        Near.Equal(80 * 2.9346, result.Tonnes("3.A.2", "CH4", "dairy_cattle/south"));
        Assert.InRange(result.Tonnes("3.A.2", "CH4", "dairy_cattle/north"), 0, 30 * 2.9346);
    }

    [Fact]
    public void Months_of_emptying_need_a_liquid_store_and_a_climate()
    {
        MethodCases.Refused(Store("dry_lot", "note", "x") + Climate(10), "emptying-not-of-liquid", "manure",
            "emptying_months");
        MethodCases.Refused(Store("liquid_slurry", "note", "x"), "store-has-no-climate", "manure", "emptying_months");
    }

    [Fact]
    public void An_animal_with_no_manure_factor_takes_a_scaled_one()
    {
        var result = Run.Compile(Africa + "# livestock\nyear,animal,head,scaled_from,typical_animal_mass\n"
            + "2020,llamas,1000,sheep,112\n2020,goats,1000,sheep,112");

        // Tables 10.15 and 10A-9: 0.15 kg for a sheep of 28 kg. Goats have a default of their own.
        Near.Equal(0.15 * Math.Pow(4, 0.75), result.Tonnes("3.A.2", "CH4", "llamas"));
        Near.Equal(0.17, result.Tonnes("3.A.2", "CH4", "goats"));
    }

    [Fact]
    public void Under_the_Refinement_the_other_animals_defaults_act_on_the_herds_own_mass()
    {
        var result =
            Run.Compile(Africa + "edition,ipcc2019\n# livestock\nyear,animal,head,scaled_from,typical_animal_mass\n"
            + "2020,alpacas,1000,sheep,60\n2020,sheep,1000,,30");

        Near.Equal(2 * result.Tonnes("3.A.2", "CH4", "sheep"), result.Tonnes("3.A.2", "CH4", "alpacas"));
    }

    [Theory]
    [InlineData("fao_head", "1150", "")]
    [InlineData("fao_head", "900", "head-against-fao")]
    [InlineData("births,deaths,slaughtered,imported,exported", "400,50,300,100,50", "")]
    [InlineData("births,deaths,slaughtered", "400,50,600", "herd-balance")]
    [InlineData("milk_t", "2200", "")]
    [InlineData("milk_t", "4000", "milk-against-production")]
    public void Herds_are_checked_against_the_statistics_that_are_given(string columns, string cells, string code)
    {
        // 1,000 head become 1,100, of which 600 give 10 kg a day: 2,190 t.
        var problems =
            Run.Check(Africa + "years,2020\n# livestock\nyear,animal,head,milk_kg_day\n2019,other_cattle,1000,\n"
            + $"2020,other_cattle,500,\n2020,dairy_cattle,600,10\n# herd_statistics\nyear,species,{columns}\n2020,cattle,{cells}");

        Assert.Equal(code, string.Concat(problems.Where(problem => problem.Place?.Table == "herd_statistics")
            .Select(one => one.Code)));
    }

    [NeedsFact("data:faostat")]
    public async Task FAOs_stocks_are_imported_as_statistics()
    {
        using var folder = new TempFolder();
        var stocks = Path.Combine(Needs.Find("data:faostat")!, "web-stocks-2017.csv");

        await Run.CommandAsync("import", "faostat", stocks, "--country", "MAR", "--out", folder.Path,
            "--herd-statistics");

        // FAO's stock of Moroccan sheep in 2017.
        Assert.Contains("2017,sheep,19863000,",
            File.ReadAllText(Path.Combine(folder.Path, "MAR", "herd_statistics.csv")));
    }

    private static string Store(string system, string column, string cell) =>
        $"{Cows}# manure\nanimal,manure_system,share_percent,emptying_months,{column}\ndairy_cattle,{system},100,6,{cell}\n";

    private static string Climate(int air, string manure = "") =>
        "# climate\nmonth,temperature_c,manure_temperature_c\n"
        + string.Concat(Enumerable.Range(1, 12).Select(month => $"{month},{air},{manure}\n"));
}
