using Mizan.Tables.Reading;
using Mizan.Tables.Submitted;
using static Mizan.Tests.Submissions.Reviewer;

namespace Mizan.Tests.Submissions;

public class ImportCrtTests
{
    [Fact]
    public async Task A_workbook_becomes_tables_that_give_the_Partys_figures()
    {
        var import = await ImportAsync(new CrtBook());

        var party = Assert.Single(import.Parties);
        Assert.Empty(import.Problems);
        party.AssertAgrees();

        // A million head at 10 kg; and 20,000 t N stored at 0.005.
        Assert.Equal(10, party.Reconciliation.Row("3.A", "CH4").ComputedKt, 9);
        Assert.Equal(0.1 * 44 / 28, party.Reconciliation.Row("3.B", "N2O").ComputedKt, 9);
        Assert.Contains(party.Reconciliation, figure => figure.Code == "total");
        var inventory = party.Inventory;
        Assert.Equal(("TUN", "ar5"), (inventory.Settings.Country, inventory.Settings.Gwp));
        Assert.Equal(["dairy_cattle 100000", "other_cattle 200000", "sheep 700000"],
            inventory.Livestock.Select(row => $"{row.Animal} {row.Head}"));
        Assert.StartsWith("Table3.A!C12; Table3.A!F12", inventory.Livestock[0].Reference, StringComparison.Ordinal);
        Assert.Equal(["synthetic 50000"], inventory.Nitrogen.Select(row => $"{row.Source} {row.NT}"));
        Assert.Equal(
            ["ef3 0.005 Table3.B(b)!I18", "frac_gas_ms 25 Worked back from Table3.B(b)!S17",
                "frac_loss_ms 40 Worked back from Table3.D!D12", "ef3_prp 0.004 Table3.D!E13"],
            inventory.Factors.Select(row => $"{row.Parameter} {row.Value} {row.Reference}"));
        Assert.Equal(2000, inventory.Emissions.Single(row => row is { Category: "1.A.3", Gas: "CH4" }).EmissionsT);
    }

    [Theory]
    [InlineData(
        """
        3.A.1. Cattle
         Option A:
         3.A.1.a. Dairy cattle
         Option B (country-specific): (3)
         3.A.1.a. Other
          Drop-down list:
          3.A.1.a.i. Mature dairy cattle = 5
          3.A.1.a.iii. Growing cattle = 6
          3.A.1.a.iv. Other (please specify)
           Dairy calves = 7
           Buffalo = 8
        """,
        "dairy_cattle/Mature dairy cattle 5|other_cattle/Growing cattle 6|other_cattle/Dairy calves 7|buffalo 8")]
    [InlineData(
        """
        3.A.1. Bovins
         Vaches laitières = 5
         Bovins non laitiers = 6
        3.A.2. Ovins
         3.A.2.a. Autres (veuillez préciser)
          Moutons = 7
          Chèvres = 8
        """,
        "dairy_cattle/Vaches laitières 5|other_cattle/Bovins non laitiers 6|sheep/Moutons 7|goats/Chèvres 8")]
    [InlineData(
        """
        3.A.1. Cattle
         Vacas lecheras = 5
        3.A.3. Swine
         3.A.3.a. Other (please specify)
          3.A.3. Swine = 6
          Swine (3)
        3.A.4. Other livestock(4)
         3.A.4.d. Cabras = 7
         3.A.4.e. Ló = 8
        """,
        "dairy_cattle/Vacas lecheras 5|swine 6|goats/Cabras 7|horses/Ló 8")]
    [InlineData(
        """
        3.A.2. Sheep
         3.A.2.a. Other (please specify)
          All sheep [IPCC Software 3.A.1.c] = 5
        3.A.4. Other livestock
         3.A.4.h. Other
          3.A.4.h.v. Other (please specity)
           Llamas [IPCC Software 3.A.1.j] = 6
           Jamal [IPCC Software 3.A.1.e] = 7
           3.A.4.g.i. Laying hens = 8
        """,
        "sheep/All sheep 5|llamas 6|camels/Jamal 7|poultry/Laying hens 8")]
    [InlineData(
        """
        3.A.4. Other livestock
         3.A.4.d. Goats
          3.A.4.d.1 Kids = 5
          3.A.4.d.2 Bucks = 6
         3.A.4.g. Poultry
          Broilers = 7
          Layers = 8
        """,
        "goats/Kids 5|goats/Bucks 6|broilers/Broilers 7|poultry/Layers 8")]
    [InlineData(
        """
        3.A.2. Sheep
         3.A.2.a. Other (please specify)
          Ewes = 11
          Other = 5
          Lambs = 6
        3.A.4. Other livestock
         3.A.4.g. Poultry (Chicken) = 7
         (Duck) = 8
        """,
        "sheep/Ewes 11|sheep/Other 5|sheep/Lambs 6|poultry/Poultry (Chicken) 7|ducks/(Duck) 8")]
    public async Task Rows_are_placed_by_their_order_words_and_codes(string rows, string herds)
    {
        var import = await ImportAsync(new CrtBook(rows, firstRow: 7));

        Assert.Equal(herds.Split('|'), import.Parties[0].Inventory.Livestock.Select(
            row => $"{Sources.Path(row.Animal, row.Name)} {row.Head / 1000}"));
        Assert.Empty(import.Problems);
        import.Parties[0].AssertAgrees();
    }

    [Fact]
    public async Task An_animal_that_cannot_be_placed_is_kept_and_named()
    {
        var import = await ImportAsync(
            new CrtBook("3.A.4. Other livestock\n 3.A.4.h. Other\n  Guinea pigs = 40\n  Mithun & Yak = 2"));

        Assert.All(import.Parties[0].Inventory.Livestock, row => Assert.Equal("other_animals", row.Animal));
        Assert.Equal(["Guinea pigs", "Mithun & Yak"], import.Problems.Select(problem => problem.Arguments[0]));
        import.Parties[0].AssertAgrees();
    }

    [Fact]
    public async Task One_row_of_a_table_serves_the_finer_rows_of_another()
    {
        var book = new CrtBook("3.A.3. Swine\n 3.A.3.a. Other (please specify)\n  Sows = 10\n  Piglets = 30")
            .Row("Table3.A", 12, "B", "Swine", 40, "", "", 10, 0.4).Row("Table3.A", 13, "B", "", "", "", "", "", "");

        var party = (await ImportAsync(book)).Parties[0];

        Assert.Equal(["Sows 10000 10", "Piglets 30000 10"],
            party.Inventory.Livestock.Select(row => $"{row.Name} {row.Head} {row.Factors["enteric_ef"]}"));
        party.AssertAgrees();
    }

    [Theory]
    [InlineData("NO;NE", "NE,NO")]
    [InlineData("IE/NE", "IE,NE")]
    [InlineData("NO IE", "IE,NO")]
    [InlineData("NENO", "NE,NO")]
    [InlineData("N/A", "NA")]
    public async Task Notation_keys_come_along_with_their_reasons(string typed, string keys)
    {
        var book = new CrtBook(CrtBook.Usual + "\n3.A.4. Other livestock\n 3.A.4.b. Camels")
            .With("Table3.A!C18", typed).With("Table3.A!G18", typed).Comment("Table3.A!G18", "No census.")
            .Row("Table9", 9, "B", "GHG", "Sector (3)", "Source/sink category (3)", "Explanation")
            .Row("Table9", 10, "B", "CH4", "3. Agriculture",
                "Sectors/Totals > Agriculture > Rice cultivation > Deep water", "Below the threshold.");

        var inventory = (await ImportAsync(book)).Parties[0].Inventory;

        Assert.Equal(keys, inventory.Livestock.Single(row => row.Animal == "camels").Notation["head"]);
        Assert.Equal(
            ["3.A.1.e camels No census.", "3.C.7  Deep water: Below the threshold."],
            inventory.Explanations.Select(row => $"{row.Category} {row.Name} {row.Text}"));
    }

    [Theory]
    [InlineData("see NID")]
    [InlineData("#REF!")]
    [InlineData("-")]
    [InlineData("50,000")]
    public async Task An_unreadable_cell_is_named_and_is_never_zero(string typed)
    {
        var import = await ImportAsync(new CrtBook().With("Table3.G-J!C10", typed).With("Table3.G-J!E10", ""));

        var warning = Assert.Single(import.Problems);
        Assert.Equal(("submission-cell-unreadable", "Table3.G-J!C10"), (warning.Code, warning.Arguments[0]));
        var urea = Assert.Single(import.Parties[0].Inventory.LimeUrea);
        Assert.Equal((false, "NE"), (urea.HasMassT, urea.Notation["mass_t"]));
    }

    [Fact]
    public async Task A_decimal_comma_in_one_cell_tells_how_to_read_another()
    {
        var import = await ImportAsync(new CrtBook().With("Table3.G-J!D10", "0,2").With("Table3.A!C12", "100,000"));

        Assert.Equal(100_000, import.Parties[0].Inventory.Livestock[0].Head);
        import.Parties[0].AssertAgrees();
    }

    [Fact]
    public async Task A_herd_with_no_head_count_keeps_its_emissions_and_its_nitrogen()
    {
        var book = new CrtBook().With("Table3.A!C12", "C").With("Table3.B(a)!C12", "C").With("Table3.B(b)!C12", "C");

        var party = (await ImportAsync(book)).Parties[0];

        party.AssertAgrees();
        Assert.Equal(25, party.Inventory.Factors.Single(row => row.Parameter == "frac_gas_ms").Value, 9);
        Assert.Equal(["synthetic 50000", "manure 1200", "pasture 3000"],
            party.Inventory.Nitrogen.Select(row => $"{row.Source} {row.NT}"));
    }

    [Theory]
    [InlineData("Table3.D!D13", 33_000, "3.D.1.c", "N2O",
        "Table3.D!D13 has 33000 t N of pasture, and the herds of Table 3.B(b) give 30000 t.")]
    [InlineData("Table3.D!D12", 25_000, "3.D.1.b", "N2O",
        "Table3.D!D12 has 25000 t N of manure, and the herds of Table 3.B(b) give 20000 t.")]
    [InlineData("Table3.A!F12", 20, "3.A", "CH4",
        "Table3.A!G12 (Dairy cattle) is 1, where the workbook's other cells give 2.")]
    [InlineData("Table3.A!F12", 10.09, "3.A", "CH4", null)]
    [InlineData("Table3.A!F16", 10.09, "3.A", "CH4",
        "Table3.A!G16 (Sheep) is 7, where the workbook's other cells give 7.063.")]
    [InlineData("Table3.A!G10", 4, "3.A", "CH4",
        "Table3.A!G10 (Cattle) is 4, where the workbook's other cells give 3.")]
    public async Task A_gap_stays_open_and_its_cause_is_given(string cell, double value, string code, string gas,
        string? cause)
    {
        var book = new CrtBook().With(cell, value);
        if (cell == "Table3.D!D13")
        {
            book.With("Table3.D!F13", value * 0.004 * 44 / 28 / 1000);
        }

        var party = (await ImportAsync(book)).Parties[0];

        var figure = party.Reconciliation.Row(code, gas);
        Assert.NotEqual(0, figure.GapPercent);
        Assert.Equal(cause, figure.Causes.FirstOrDefault()?.Message);
        Assert.Equal(["3.C.7"],
            party.Inventory.Emissions.Select(row => row.Category).Where(category => category[0] == '3'));
    }

    [Fact]
    public async Task A_system_whose_cell_is_unreadable_has_the_rest_of_the_total()
    {
        var import = await ImportAsync(new CrtBook().With("Table3.B(b)!I12", "#REF!"));

        Assert.Equal("submission-cell-unreadable", Assert.Single(import.Problems).Code);
        Assert.Equal([60, 40], import.Parties[0].Inventory.Manure.Take(2).Select(row => row.SharePercent));
    }

    [Fact]
    public async Task No_fraction_is_worked_back_from_inputs_that_are_partly_unknown()
    {
        var party = (await ImportAsync(new CrtBook().With("Table3.D!D10", "C"))).Parties[0];

        party.AssertAgrees();
        Assert.All(
            ["3.D.1.a", "3.D.2.a", "3.D.2.b"],
            code => Assert.Equal(FigureBasis.Copied, party.Reconciliation.Row(code, "N2O").Basis));
    }

    [Fact]
    public async Task Without_manure_systems_the_defaults_serve_and_grazing_is_not_counted_twice()
    {
        var book = new CrtBook().Row("Table3.A", 12, "D", 10 * 55.65 / 365 / 0.065, 6.5).Without("Table3.B(b)");

        var party = (await ImportAsync(book)).Parties[0];

        Assert.Equal(["synthetic"], party.Inventory.Nitrogen.Select(row => row.Source));
        Assert.Equal("submission-no-systems", party.Reconciliation.Row("3.D.1.c", "N2O").Causes[0].Code);
    }

    [Fact]
    public async Task A_sector_stands_for_rows_that_do_not_sum_to_it()
    {
        var party = (await ImportAsync(new CrtBook().With("Summary2!C12", "C"))).Parties[0];

        party.AssertAgrees();
        Assert.Contains(party.Inventory.Emissions, row => row is { Category: "1", Gas: "CO2", EmissionsT: 1e6 });
    }

    [Fact]
    public async Task Years_of_one_Party_make_one_series_and_the_later_submission_holds()
    {
        var revised = new CrtBook("3.A.2. Sheep\n Sheep = 9", 2020).With("Table3.A!G2", "TUN-CRT-2025-V1.10");

        var import = await ImportAsync(revised, new CrtBook(year: 2021), new CrtBook(year: 2020),
            new CrtBook(party: "DNM", name: "DENMARK"));

        Assert.Equal(["DNM DNK", "TUN TUN"],
            import.Parties.Select(party => $"{party.Party} {party.Inventory.Settings.Country}"));
        Assert.Equal([2020, 2021, 2021, 2021], import.Parties[1].Inventory.Livestock.Select(row => row.Year));
        Assert.Equal(["submission-year-twice", "submissions-mixed"],
            import.Problems.Select(problem => problem.Code).Order());
    }

    [Fact]
    public async Task A_factor_is_left_to_the_default_only_if_it_is_that_in_every_year()
    {
        static CrtBook Sheep(int year, double factor) => new CrtBook(year: year).With("Table3.A!F16", factor);
        static async Task<double[]> FactorsAsync(params CrtBook[] books) =>
        [
            .. (await ImportAsync(books)).Parties[0].Inventory.Livestock.Where(row => row.Animal == "sheep")
                .Select(row => row.Factors.GetValueOrDefault("enteric_ef")),
        ];

        // 2006 V4 Table 10.10 gives 5 kg.
        var always = await FactorsAsync(Sheep(2020, 5), Sheep(2021, 5));
        var once = await FactorsAsync(Sheep(2020, 5), Sheep(2021, 6));

        Assert.Equal([0, 0], always);
        Assert.Equal([5, 6], once);
    }

    [Fact]
    public async Task A_missing_sheet_is_named_and_a_moved_column_is_refused()
    {
        var import = await ImportAsync(new CrtBook().Without("Table3.G-J"));
        var refusal =
            await Assert.ThrowsAsync<InputException>(() => ImportAsync(new CrtBook().With("Table3.A!C9", "(head)")));

        Assert.Equal("submission-sheet-missing", Assert.Single(import.Problems).Code);
        Assert.Equal("submission-column-moved", Assert.Single(refusal.Problems).Code);
    }

    [Fact]
    public async Task The_reported_figures_are_the_Partys_even_where_the_import_differs()
    {
        var file = SourceFile.Of(new("a.xlsx", new CrtBook().With("Table3.A!F12", 20).Bytes()));
        var party = PartyImport.Of(SubmissionReader.Read([file], whole: true), new(), Language.English)[0];

        var result = Run.Compile(ReportedFigures.Of(party));

        Assert.Equal(1000, result.Estimates.Single(estimate => estimate.Category == "3.A.1.a.i").EmissionsT, 9);
        Assert.Equal(party.Years[0].Submission.Find("summary", "total")["total"].Number!.Value,
            result.Totals[0].WithLand.Co2ET / 1000, 6);
    }
}
