using static Mizan.Tests.Submissions.Reviewer;

namespace Mizan.Tests.Submissions;

public class AuditTests
{
    private static IEnumerable<AuditFinding> Of(SubmissionServiceAuditResponse audit, FindingKind kind) =>
        audit.Findings.Where(finding => finding.Kind == kind);

    [Fact]
    public async Task A_workbook_that_agrees_with_itself_draws_no_question_of_arithmetic()
    {
        var audit = await AuditAsync(WithAllocation(share: 40, mcf: 4));

        Assert.Empty(Of(audit, FindingKind.Arithmetic));
        Assert.InRange(audit.Workbooks[0].Comparisons, 50, 100);
    }

    [Theory]
    [InlineData("Table3.B(b)!D16", 5, "nitrogen-excreted", "Table3.B(b)!R16", 35e6, 3.5e6)]
    [InlineData("Table3.B(b)!G12", 1e6, "nitrogen-systems", "Table3.B(b)!R12", 5e6, 6e6)]
    [InlineData("Table3.B(a)!J13", 3, "implied-factor", "Table3.B(a)!K13", 0.4, 0.6)]
    [InlineData("Table3.B(a)!D12", 90, "climates-sum", "Table3.B(a)!D12", 90, 100)]
    [InlineData("Table3.B(b)!I19", 0.2, "systems-and-animals", "Table3.B(b)!F19", 0.2, 0.1 * 44 / 28)]
    [InlineData("Table3.G-J!D10", 0.1, "implied-factor", "Table3.G-J!E10", 22, 11)]
    public async Task One_changed_cell_draws_one_question(string cell, double value, string check, string at,
        double reported, double recomputed)
    {
        var finding = Assert.Single(Of(await AuditAsync(new CrtBook().With(cell, value)), FindingKind.Arithmetic));

        Assert.Equal((check, at), (finding.Check, finding.Cell));
        Assert.Equal(reported, finding.Reported, 6);
        Assert.Equal(recomputed, finding.Recomputed, 6);
        Assert.EndsWith("?", finding.Question.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(35, 4, "allocation-sum")]
    [InlineData(40, 8, "manure-solids")]
    public async Task Shares_and_MCFs_are_checked_against_the_implied_factor(double share, double mcf, string check) =>
        Assert.Equal(check,
            Assert.Single(Of(await AuditAsync(WithAllocation(share, mcf)), FindingKind.Arithmetic)).Check);

    [Theory]
    [InlineData(25, null)]
    [InlineData(30, FindingKind.Note)]
    [InlineData(35, FindingKind.Arithmetic)]
    public async Task Means_of_energy_and_Ym_are_noted_past_a_tenth_and_in_doubt_past_a_quarter(
        double energy, FindingKind? kind)
    {
        // At a Ym of 6.5, these give 10.66, 12.79 and 14.92 kg, against 10.
        var audit = await AuditAsync(new CrtBook().Row("Table3.A", 16, "D", energy, 6.5));

        Assert.Equal(kind, audit.Findings.SingleOrDefault(finding => finding.Check == "enteric-energy")?.Kind);
    }

    [Theory]
    [InlineData("Table3.B(a)!D16", 0.10)]
    [InlineData("Table3.B(a)!F16", 0.20)]
    public async Task The_default_for_manure_is_that_of_the_Partys_own_climate(string cell, double table1015)
    {
        var audit = await AuditAsync(new CrtBook().With(cell, 100));

        var sheep = audit.Workbooks[0].Factors.Single(factor => factor is { Parameter: "manure_ch4_ef", Key: "sheep" });
        Assert.Equal(table1015, sheep.DefaultValue, 9);
    }

    [Fact]
    public async Task The_largest_in_CO2_equivalent_comes_first()
    {
        var audit = await AuditAsync(new CrtBook().With("Table3.B(a)!J12", 20).With("Table3.A!F16", 15));

        // 700,000 head by 5 kg, and 100,000 by 18 kg, at 28.
        Assert.Equal([98_000, 50_400], Of(audit, FindingKind.Arithmetic).Select(finding => finding.Co2ET));
    }

    [Fact]
    public async Task Factors_stand_beside_the_defaults_and_the_sector_is_worked_out_with_them()
    {
        var audit = await AuditAsync(new CrtBook());

        // 2006 V4 Tables 10.10 and 10.11: 5 kg for sheep, ±50%; 46 and 31 kg for the cattle of Africa.
        var sheep = audit.Workbooks[0].Factors.Single(factor => factor is { Parameter: "enteric_ef", Key: "sheep" });
        Assert.Equal((10, 5, 2.5, 7.5), (sheep.Value, sheep.DefaultValue, sheep.Low, sheep.High));
        Assert.Equal(4.6 + 6.2 + 3.5, audit.Workbooks[0].WithDefaults.Row("3.A", "CH4").ComputedKt, 9);
        Assert.Contains(Of(audit, FindingKind.Default), finding => finding.Cell == "Table3.A!F16");
        Assert.DoesNotContain(Of(audit, FindingKind.Default), finding => finding.Cell == "Table3.D!E10");
    }

    [Theory]
    [InlineData(2021, true)]
    [InlineData(2030, false)]
    public async Task A_jump_is_measured_against_the_years_that_passed(int year, bool asked)
    {
        var audit = await AuditAsync(
            new CrtBook(CrtBook.Usual.Replace("= 100", "= 150", StringComparison.Ordinal), year), new CrtBook());

        Assert.Equal(
            asked ? [(year, "Table3.A!C12", 150, 100)] : [],
            Of(audit, FindingKind.EarlierYear)
                .Select(finding => (finding.Year, finding.Cell, finding.Reported, finding.Recomputed)));
    }

    /// <summary>
    /// Sheep whose VS and Bo give their 2 kg at 40% in solid storage with an MCF of 4, and 60% on pasture with 1.
    /// </summary>
    private static CrtBook WithAllocation(double share, double mcf)
    {
        var book = new CrtBook().Row("Table3.B(a)", 16, "H", 2 / (365 * 0.19 * 0.67 * 0.022), 0.19)
            .With("Table3.B(a)!P7", "Climate region");
        string[] climates = ["Cool", "Temperate", "Warm"];
        Enumerable.Range(0, 6).ToList().ForEach(row => book.With($"Table3.B(a)!P{11 + row}", climates[row % 3]));
        return book.Row("Table3.B(a)", 11, "M", "Sheep", "", "Allocation").With("Table3.B(a)!O14", "MCF (c)")
            .Row("Table3.B(a)", 12, "T", share, "", "", "", 60).Row("Table3.B(a)", 15, "T", mcf, "", "", "", 1);
    }
}
