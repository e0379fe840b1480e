using Mizan.Tables.Submitted;
using nietras.SeparatedValues;
using static Mizan.Tests.Submissions.Reviewer;

namespace Mizan.Tests.Submissions;

/// <summary>
/// The workbooks that Parties submitted, and the row labels of those whose workbooks are not at hand.
/// </summary>
[Trait("Speed", "Slow")]
public class RealSubmissionTests
{
    private const string Folder = "data:unfccc/submitted";
    private const string Labels = "data:unfccc/crt-row-labels.csv";
    private const string Italy1990 = "data:unfccc/italy-crt-1990.xlsx";
    private const string Italy2023 = "data:unfccc/italy-crt-2023.xlsx";

    [NeedsFact(Folder)]
    public async Task Every_workbook_is_matched_and_every_gap_has_a_cause()
    {
        var import = await ImportFilesAsync(Folder);

        var figures = import.Parties.SelectMany(party => party.Reconciliation).ToList();
        void AssertWithin(string code, string gas, double percent) =>
            Assert.Equal(23, figures.Count(
                figure => (figure.Code, figure.Gas) == (code, gas) && Math.Abs(figure.GapPercent) < percent));
        AssertWithin("3.A", "CH4", 0.1);
        AssertWithin("3.B", "CH4", 0.1);
        AssertWithin("3", "N2O", 1);
        AssertWithin("total", "CO2e", 0.1);
        Assert.DoesNotContain(figures.SelectMany(figure => figure.Causes), cause => cause.Code == "cause-unknown");
        Assert.DoesNotContain(import.Problems, problem => problem.Code == "submission-cell-unreadable");
    }

    [NeedsFact(Italy1990, Italy2023)]
    public async Task Italys_import_agrees_with_the_example()
    {
        static Dictionary<string, double> Agriculture(Inventory inventory) => Run.Compile(inventory).Estimates
            .Where(estimate => estimate.EmissionsT != 0 && ReportingCodes.Of(estimate)[0] == '3')
            .GroupBy(estimate => $"{estimate.Year} {estimate.Category} {estimate.Gas}")
            .ToDictionary(like => like.Key, like => like.Sum(estimate => estimate.EmissionsT));
        var (imported, example) = ((await ImportFilesAsync(Italy1990, Italy2023)).Parties[0].Inventory,
            Run.Example("italy"));

        var (ours, theirs) = (Agriculture(imported), Agriculture(example));

        Assert.Equal(theirs.Keys.Order(), ours.Keys.Order());
        Assert.All(theirs, figure => Assert.InRange(ours[figure.Key] / figure.Value, 0.9999, 1.0001));
        Assert.All(
            Run.Compile(imported).Totals.Zip(Run.Compile(example).Totals),
            year => Assert.InRange(year.First.WithLand.Co2ET / year.Second.WithLand.Co2ET, 0.9999, 1.0001));
    }

    [NeedsFact(Folder)]
    public async Task The_audit_finds_the_known_disagreements()
    {
        var audit = await Service.AuditAsync(SubmissionReader.FilesAt([Needs.Find(Folder)!]), "", "",
            CancellationToken.None);

        var found = audit.Findings.Select(finding => $"{finding.Party} {finding.Check} {finding.Cell}").ToHashSet();
        Assert.Superset(
            new HashSet<string>
            {
                "GRC nitrogen-excreted Table3.B(b)!N33", "BEL nitrogen-excreted Table3.B(b)!N30",
                "DNK enteric-energy Table3.As1!E11",
                "DNK pasture-nitrogen Table3.D!C14", "NLD systems-and-animals Table3.B(b)!E38",
                "AUT mass-burned Table3.F!E9",
                "SWE parts-sum Table3.B(a)s1!B29", "DEU allocation-sum Table3.B(a)s2!E10",
                "ROU manure-solids Table3.B(a)s1!I11",
            },
            found);
        Assert.DoesNotContain("DNM enteric-energy Table3.As1!E11", found);
    }

    [NeedsFact(Italy2023)]
    public async Task A_submission_that_is_run_as_an_inventory_is_pointed_to_the_import()
    {
        var printed = await Run.CommandAsync("run", Needs.Find(Italy2023)!);

        Assert.Matches("^error: italy-crt-2023.xlsx: .*mizan import crt.*\n$", printed.Error);
    }

    [NeedsFact(Labels)]
    public async Task The_rows_of_every_Party_are_each_counted_once()
    {
        using var reader = Sep.Reader(options => options with { Unescape = true }).FromFile(Needs.Find(Labels)!);
        var all = reader.Enumerate(row => (Sheet: $"{row["sheet"].Span}", Parties: $"{row["parties"].Span}".Split(' '),
            Label: $"{row["label"].Span}", Depth: row["depth"].TryParse<int>() ?? 0))
            .Where(row => row.Sheet == "Table3.A").ToList();
        var parties = all.SelectMany(row => row.Parties).Where(party => party is not ("all" or "but"))
            .Distinct().ToList();
        Assert.InRange(parties.Count, 50, 110);
        foreach (var party in parties)
        {
            // India and Tunisia have whole lists of their own. Every Party is given cattle under option B.
            var rows = all.FindAll(row => party is "IND" or "TUN" ? row.Parties.SequenceEqual([party])
                : row.Parties[0] == "all" ? !row.Parties.Contains(party) : row.Parties.Contains(party));
            var lowest =
                rows.Select((row, index) => !row.Label.Contains(':') && row.Depth > 0 && !row.Label.Contains("(please")
                && !row.Label.StartsWith("3.A.1.a. ", StringComparison.Ordinal) && !row.Label.StartsWith("3.A.1.b. ",
                    StringComparison.Ordinal)
                && !(rows.ElementAtOrDefault(index + 1).Depth > row.Depth)).ToList();
            var text = rows.Select((row, index) => new string(' ',
                row.Depth) + row.Label + (lowest[index] ? $" = {100 + (index * index)}" : ""));

            var imported = (await ImportAsync(new CrtBook(string.Join('\n', text)))).Parties[0];

            imported.AssertAgrees();
            Assert.Equal((party, lowest.Count(isLowest => isLowest)), (party, imported.Inventory.Livestock.Count));
        }
    }

    private static Task<SubmissionServiceImportResponse> ImportFilesAsync(params string[] needs) =>
        Service.ImportAsync(SubmissionReader.FilesAt(needs.Select(need => Needs.Find(need)!)), "", Language.English,
            CancellationToken.None);
}
