namespace Mizan.Tests.Analysis;

public class CompareTests
{
    private static readonly string Kenya = Repository.PathOf("tests", "cases", "recalculation", "kenya");

    // Gg of CH4: the head counts times the factors of 1996 Tables 4-3 and 4-4, and of 2006 Tables 10.10 and 10.11.
    [Theory]
    [InlineData("2000", 512, 508.029, 548.174)]
    [InlineData("2005", 605, 597.850, 635.699)]
    public async Task Kenyas_enteric_methane_is_recalculated_from_one_edition_to_the_next(
        string year, double reported, double before, double after)
    {
        var printed = await Run.CommandAsync("compare", Kenya, "--against-edition", "ipcc2006", "--format", "csv");

        var rows = Repository.ReadCsv(printed.Output)
            .FindAll(row => row["year"] == year && Categories.Within(row["category"], "3.A.1"));
        double Gigagrams(string column) => rows.Sum(row => row.Number(column)!.Value) / 28 / 1000;
        Near.Equal(reported, Gigagrams("before_t"), 0.02);
        Assert.Equal(before, Gigagrams("before_t"), 0.001);
        Assert.Equal(after, Gigagrams("after_t"), 0.001);
        Assert.Equal(after - before, Gigagrams("difference_t"), 0.002);
    }

    [Theory]
    [InlineData("3.C.4", 265.436103, 3.329691, 0.064407, 0.071184)]
    [InlineData("3.A.2", -45.047294, -2.615857, -0.010931, -0.012081)]
    public void Italys_Table_8_is_reproduced(string category, double difference, double percent, double impact,
        double withLand)
    {
        // The other two rows bring the totals to Italy's: 412,120.666337 without land use, and 372,887.318450 with it.
        static string Italy(string soils, string manure) =>
            $"# emissions\nyear,category,gas,co2e_t\n2022,3C4,N2O,{soils}\n2022,3A2,N2O,{manure}\n2022,1A,CO2,402206.398984\n2022,3B1,CO2,-39233.347887";

        var row = Compare(Italy("7971.792925", "1722.085618"), Italy("8237.229029", "1677.038324")).Categories.Single(
            row => row.Category == category);

        Assert.Equal(difference, row.DifferenceT, 1e-5);
        Assert.Equal(percent, row.DifferencePercent, 1e-5);
        Assert.Equal(impact, row.ImpactPercent, 1e-5);
        Assert.Equal(withLand, row.ImpactWithLandPercent, 1e-5);
    }

    [Fact]
    public void Inputs_and_factors_are_named_largest_effect_first()
    {
        var changes = Compare(Fertiliser(1000), Fertiliser(1100) + "\n# factors\nparameter,value\nef1,0.005").Changes;

        // Each change, times the mean of the other's two values. Indirect N2O adds 0.00325 kg N2O-N for each kg of N.
        const double co2ePerN = 44.0 / 28 * 265;
        Assert.Equal([(ChangeKind.Factor, "ef1", 0.01, 0.005), (ChangeKind.Input, "n_t", 1000, 1100)],
            changes.Select(change => (change.Kind, change.Name, change.Before, change.After)));
        Near.Equal(-0.005 * 1050 * co2ePerN, changes[0].EffectT);
        Near.Equal(100 * (0.0075 + 0.00325) * co2ePerN, changes[1].EffectT);
    }

    [Fact]
    public void A_new_GWP_set_is_a_cause_and_is_said_to_be_one()
    {
        var response = Compare(Fertiliser(1000), "# settings\ngwp,ar4\n" + Fertiliser(1000));

        Near.Equal(1000 * 0.01325 * 44 / 28 * (298 - 265),
            Assert.Single(response.Changes, change => change.Kind == ChangeKind.Gwp).EffectT);
        Assert.Contains("ar5 to ar4", Assert.Single(response.Problems).Message);
    }

    [Theory]
    [InlineData("morocco", "gpg2000")]
    [InlineData("morocco", "ipcc2019")]
    [InlineData("cropland", "ipcc2019")]
    public void The_effects_add_up_to_the_difference_and_no_cell_is_blamed_that_did_not_change(string example,
        string edition)
    {
        var request = new CompareRequest { Before = Run.Example(example), After = Run.Example(example) };
        (request.After.Settings.Edition, request.After.Settings.Gwp) = (edition, "sar");

        var response = Run.Client.Compare(request);

        Near.Equal(response.Totals.Sum(total => total.DifferenceT), response.Changes.Sum(change => change.EffectT));
        Assert.DoesNotContain(response.Changes,
            change => change.Kind == ChangeKind.Input || change.Name == "share_percent");
    }

    [Fact]
    public void Changes_inside_a_curved_equation_add_up_too()
    {
        static string Cows(int weight, int digestibility) =>
            $"# settings\ncountry,MAR\n# livestock\nyear,animal,head,live_weight_kg,feeding_situation,digestibility_percent,ym\n2020,other_cattle,1000,{weight},stall,{digestibility},6.5";

        var response = Compare(Cows(300, 55), Cows(400, 65));

        Assert.Equal([("digestibility_percent", -1), ("live_weight_kg", 1)],
            response.Changes.Select(change => (change.Name, Math.Sign(change.EffectT))).Order());
        Near.Equal(response.Totals[0].DifferenceT, response.Changes.Sum(change => change.EffectT));
    }

    [Fact]
    public void A_category_that_had_no_figure_has_no_percent_and_may_become_key()
    {
        const string header = "# emissions\nyear,category,gas,co2e_t\n2020,1A1,CO2,100\n";

        var response = Compare(header + "2020,2A1,CO2,50\n2020,4A,CH4,NE", header + "2020,2A1,CO2,1\n2020,4A,CH4,60");

        var waste = response.Categories[^1];
        Assert.Equal((false, "NE", 60, false),
            (waste.HasBeforeT, waste.BeforeNotation, waste.DifferenceT, waste.HasDifferencePercent));
        Assert.Equal(ChangeKind.Added, response.Changes[0].Kind);
        Assert.Equal([("4.A", 1), ("2.A.1", 0)],
            response.KeyCategoryChanges.Select(change => (change.Category, change.CriteriaAfter.Count)));
    }

    [Fact]
    public void A_year_that_one_side_lacks_is_left_out_with_a_warning()
    {
        var response = Compare(Fertiliser(1000), Fertiliser(1000) + "\n2021,synthetic,5");

        Assert.Equal(2020, Assert.Single(response.Totals).Year);
        Assert.Empty(response.Changes);
        Assert.Contains("2021", Assert.Single(response.Problems).Message);
    }

    [Fact]
    public void Errors_say_which_side_they_are_on() => Assert.Equal(
        ["before.nitrogen[0].n_t", "after.nitrogen[0].n_t"],
        Assert.Throws<InputException>(() => Compare(Fertiliser(-1), Fertiliser(-2))).Problems.Select(
            error => Places.Path(error.Place)));

    [Theory]
    [InlineData("# nitrogen\nyear,source,n_t\n2000,synthetic,-1", "nitrogen.csv, row 2, column n_t")]
    [InlineData("# nitrogen\nyear,source,n_t\n2020,synthetic,1", "no year in common")]
    [InlineData(null, "nothing to compare with")]
    public async Task The_command_refuses_what_cannot_be_compared(string? tables, string message)
    {
        using var folder = new TempFolder(tables);

        var printed = await Run.CommandAsync(tables is null ? ["compare", Kenya] : ["compare", Kenya, folder.Path]);

        Assert.Equal((2, ""), (printed.ExitCode, printed.Output));
        Assert.Contains(message, printed.Error);
    }

    private static string Fertiliser(int tonnes) => $"# nitrogen\nyear,source,n_t\n2020,synthetic,{tonnes}";

    private static CompareResponse Compare(string before, string after) =>
        Run.Client.Compare(new CompareRequest { Before = Run.Inventory(before), After = Run.Inventory(after) });
}
