namespace Mizan.Tests.Methods;

public class SoilCellTests
{
    private const string Cell = "mineral_soil/steady_state/a";
    private const string Header = "year,cell,area_ha,sand_percent,station,c_input_t_ha";

    private static readonly string Weather = "# climate\nname,month,temperature_c,precipitation_mm,pet_mm\n"
        + string.Concat(Enumerable.Range(1, 12).Select(month => $"s,{month},15,50,100\n"));

    [Fact]
    public void A_change_of_area_is_no_emission()
    {
        var result = Run.Compile(Tables(Years(2010, 2015, "100,30,s,2") + "2016,a,900,30,s,2"));

        Assert.Equal(0, result.Tonnes("3.B.2.a", "CO2", Cell, 2016), 1e-9);
    }

    [Fact]
    public void A_reported_year_of_the_run_in_or_past_the_rows_is_not_estimated()
    {
        var result = Run.Compile(Tables(Years(2010, 2015, "100,30,s,2"), "2014-2016"));

        Assert.Equal(["NE", "", "NE"], result.Within("3.B.2.a").Select(estimate => estimate.Notation));
        Assert.Equal(["not-estimated-outside-cells", "not-estimated-run-in"], result.Codes(Severity.Warning).Order());
    }

    [Fact]
    public void Herds_of_years_that_are_not_reported_feed_the_run_in_and_the_explanation()
    {
        const string Shared = "# manure\nanimal,manure_system,share_percent,frac_gas_ms,frac_leach_ms,ef3\n"
            + "dairy_cattle,solid_storage,100,0,0,0\n";
        var cells = Years(2010, 2016, "100,30,s,0,50");
        var herds = "# livestock\nyear,animal,head,n_excretion_per_head\n"
            + string.Concat(
                Enumerable.Range(2010, 7).Select(year => $"{year},dairy_cattle,{(year < 2016 ? 100 : 300)},100\n"));
        var typed = "# nitrogen\nyear,source,animal,n_t\n"
            + string.Concat(
                Enumerable.Range(2010, 7).Select(year => $"{year},manure,dairy_cattle,{(year < 2016 ? 10 : 30)}\n"));

        var fromHerds = Run.Compile(Tables(cells, "2016", ",manure_share_percent") + herds + Shared, derivation: true);
        var estimate = fromHerds.One("3.B.2.a", "CO2", Cell);

        // Half of 30 t N, at a C:N of 16, on 100 ha.
        Near.Equal(2.4, estimate.Shown("C_input"));
        Near.Equal(Run.Compile(Tables(cells, "2016", ",manure_share_percent") + typed).Tonnes("3.B.2.a"),
            estimate.EmissionsT);
        Near.Equal(estimate.EmissionsT, Derivations.Evaluate(fromHerds.Derivation)[estimate.Node]);
        Assert.Contains(fromHerds.Derivation.Leaves, leaf => leaf is { Name: "head", Year: 2010 });
        Assert.All(fromHerds.Estimates, one => Assert.Equal(2016, one.Year));
    }

    [Fact]
    public void A_bare_year_loses_carbon_and_frees_a_tenth_of_it_as_nitrogen()
    {
        var result = Run.Compile(Tables(Years(2010, 2015, "100,30,s,2") + "2016,a,100,30,s,0", "2016"));
        var cell = result.One("3.B.2.a", "CO2", Cell);

        Assert.Equal(0, cell.Shown("Active"), 1e-12);
        Near.Equal(-cell.Shown("ΔC") / 10, result.One("3.C.4", "N2O", "mineralised").Activity.Value);
    }

    [Fact]
    public void A_national_factor_replaces_the_default()
    {
        var rows = Years(2010, 2015, "100,30,s,2");
        var own = Run.Compile(Tables(rows, "2015") + "# factors\nparameter,value\nk_fac_p,0.01378");

        // Twice the default rate halves the steady state.
        Near.Equal(
            Run.Compile(Tables(rows, "2015")).One("3.B.2.a", "CO2", Cell).Shown("Passive") / 2,
            own.One("3.B.2.a", "CO2", Cell).Shown("Passive"));
    }

    [Theory]
    [InlineData("2017,a,100,30,s,2,", "cell-years-missing", "year")]
    [InlineData("2015,a,100,30,s,2,", "cell-twice-in-year", "year")]
    [InlineData("2016,a,100,130,s,2,", "must-be-between", "sand_percent")]
    [InlineData("2016,a,100,31,s,2,", "cell-sand-changes", "sand_percent")]
    [InlineData("2016,a,100,30,elsewhere,2,", "station-has-no-climate", "station")]
    [InlineData("2016,a,100,30,s,2,60\n2016,b,100,30,s,2,60", "cell-shares-exceed-manure", "manure_share_percent")]
    public void A_fault_is_placed_at_its_cell(string row, string code, string column) => MethodCases.Refused(
        Tables(Years(2010, 2015, "100,30,s,2,") + row, "2015-2017", ",manure_share_percent"), code,
        "soil_cells", column);

    [Fact]
    public void Neither_the_order_of_rows_nor_a_derivation_moves_a_figure()
    {
        var inventory =
            MethodCases.Read(Repository.PathOf("tests", "cases", "soil-steady-state", "3-no-till-and-irrigation"));
        var reversed = new Inventory
        {
            Settings = inventory.Settings,
            SoilCells = { inventory.SoilCells.Reverse() },
            Climate = { inventory.Climate.Reverse() },
        };

        Assert.Equal(
            Run.Compile(inventory, derivation: true).Estimates.Select(estimate => estimate.EmissionsT),
            Run.Compile(reversed).Estimates.Select(estimate => estimate.EmissionsT));
    }

    [Fact]
    public void A_missing_month_and_an_unknown_cell_are_refused()
    {
        var tables = Tables(Years(2010, 2016, "100,30,s,2"));

        MethodCases.Refused(tables.Replace("s,7,15,50,100\n", ""), "climate-months-missing", "climate", "month");
        MethodCases.Refused(tables.Replace("s,7,15,50,100", "s,7,15,50,"), "climate-cell-empty", "climate", "pet_mm");
        MethodCases.Refused(
            tables + "# crops\nyear,crop,cell,area_ha,yield_kg_ha\n2015,maize,b,1,5000", "cell-unknown",
            "crops", "cell");
    }

    [Fact]
    public void Another_edition_leaves_the_cells_out_with_a_warning()
    {
        var result = Run.Compile(Tables(Years(2010, 2016, "100,30,s,2")).Replace("ipcc2019", "ipcc2006")
            + "# lime_urea\nyear,material,mass_t\n2015,urea,1\n2016,urea,1");

        Assert.Empty(result.Within("3.B"));
        Assert.Contains("table-needs-edition", result.Codes(Severity.Warning));
    }

    private static string Years(int first, int last, string cells) =>
        string.Concat(Enumerable.Range(first, last - first + 1).Select(year => $"{year},a,{cells}\n"));

    private static string Tables(string rows, string years = "2015-2016", string more = "") =>
        $"# settings\nedition,ipcc2019\nregion,western_europe\nclimate_zone,cool_temperate_moist\nrun_in_years,5\n"
        + $"years,{years}\n# soil_cells\n{Header}{more}\n{rows.TrimEnd()}\n{Weather}";
}
