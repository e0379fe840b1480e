using Grpc.Core;
using Mizan.Reports;
using Mizan.Tables;
using Mizan.Tables.Reading;
using Mizan.Tables.Submitted;

namespace Mizan.Workspace;

/// <summary>
/// One side of a recalculation: tables, or the figures of a result.json, of an emissions.csv or of submitted workbooks.
/// </summary>
internal sealed record Comparand(InputTables? Tables, InventoryResult? Figures)
{
    /// <summary>What the reading of workbooks has to say.</summary>
    public IReadOnlyList<Problem> Problems { get; private init; } = [];

    /// <summary>An emissions.csv does not say which of the figures of 3.C belong to land use.</summary>
    private bool LacksLand { get; init; }

    public static Comparand Of(InputTables tables) => new(tables, null);

    public static Comparand Of(InventoryResult figures) => new(null, figures);

    /// <param name="path">A file or a folder.</param>
    /// <param name="readTables">Reads the path, if it holds no results and no submitted workbooks.</param>
    public static Task<Comparand> ReadAsync(
        string path, Func<string, InputTables> readTables, Inventories inventories, CancellationToken cancellation)
    {
        string[] paths = Directory.Exists(path) ? Directory.GetFiles(path) : File.Exists(path) ? [path] : [];
        return ReadAsync(
            [.. paths.Order(StringComparer.Ordinal).Select(SourceFile.At)], () => readTables(path), inventories,
            cancellation);
    }

    public static Task<Comparand> ReadAsync(
        IReadOnlyList<InputFile> files, Inventories inventories, CancellationToken cancellation) => ReadAsync(
        [.. files.Select(SourceFile.Of)], () => InventoryReader.Read("previous", files), inventories, cancellation);

    /// <summary>The recalculation from this side to a later one.</summary>
    /// <exception cref="RpcException">A side has errors, or they have no year in common.</exception>
    public async Task<CompareResponse> CompareAsync(
        Comparand later, string codes, Inventories inventories, CancellationToken cancellation)
    {
        async Task<InventoryResult?> FiguresAsync(Comparand side, Comparand other) => side.LacksLand
            ? Like(side.Figures!, await other.ResultAsync(inventories, cancellation))
            : side.Figures;

        var request = new CompareRequest
        {
            Codes = codes,
            Before = Tables?.Inventory,
            BeforeResult = await FiguresAsync(this, later),
            After = later.Tables?.Inventory,
            AfterResult = await FiguresAsync(later, this),
        };
        return await inventories.CompareAsync(request, cancellationToken: cancellation);
    }

    /// <summary>This side as the last submission of an inventory, for its report.</summary>
    /// <param name="result">That of <paramref name="input"/>.</param>
    /// <exception cref="InputException">This side's tables have errors, each at a place in them.</exception>
    public async Task<Baseline> AsBaselineAsync(
        InputTables input, InventoryResult result, Inventories inventories, CancellationToken cancellation)
    {
        var own = LacksLand ? Like(Figures!, result) : await ResultAsync(inventories, cancellation);
        var side = Tables is null ? Of(own) : this;
        var comparison = await side.CompareAsync(Of(input), codes: "", inventories, cancellation);
        comparison.Problems.AddRange(Problems);
        return new Baseline(own, comparison);
    }

    private static async Task<Comparand> ReadAsync(
        List<SourceFile> files, Func<InputTables> readTables, Inventories inventories, CancellationToken cancellation)
    {
        // A folder with settings holds an inventory, whatever results or workbooks lie beside its tables.
        files.RemoveAll(file => file.IsAside);
        if (files.Exists(file => file.Stem == "settings"))
        {
            return Of(readTables());
        }

        if (files.Select(ResultFiles.FromJson).FirstOrDefault(result => result is not null) is { } written)
        {
            return Of(written);
        }

        if (files.Select(ResultFiles.FromCsv).FirstOrDefault(result => result is not null) is { } listed)
        {
            return Of(listed) with { LacksLand = true };
        }

        return files.Exists(SubmissionReader.IsSubmission)
            ? await SubmittedAsync(files.FindAll(file => file.IsWorkbook), inventories, cancellation)
            : Of(readTables());
    }

    /// <summary>The figures as the Party reported them, with the activity of each that its tables give.</summary>
    private static async Task<Comparand> SubmittedAsync(
        List<SourceFile> workbooks, Inventories inventories, CancellationToken cancellation)
    {
        var problems = new ProblemList();
        var parties =
            PartyImport.Of(SubmissionReader.Read(workbooks, whole: true, cancellation), problems, Language.English);
        if (parties is not [var party])
        {
            throw new InputException(null, Messages.SeveralInventoriesGiven(parties.Select(one => one.Party)));
        }

        async Task<InventoryResult> CompileAsync(Inventory inventory) =>
            (await inventories.CompileAsync(new() { Inventory = inventory }, cancellationToken: cancellation)).Result;

        var reported = await CompileAsync(ReportedFigures.Of(party));
        // The tables' "unspecified mix" is a column beside HFCs and PFCs: its keys say nothing of all F-gases.
        reported.Estimates.Where(estimate => estimate is { Gas: "F-gases", HasCo2ET: false }).ToList()
            .ForEach(estimate => reported.Estimates.Remove(estimate));
        var computed = (await CompileAsync(party.Inventory)).Estimates.ToLookup(Identity);
        foreach (var estimate in reported.Estimates)
        {
            estimate.Activity = computed[Identity(estimate)].FirstOrDefault()?.Activity;
        }

        // The other remarks are about the tables that an import would make.
        string[] aboutTheFiles = [Messages.SubmissionYearTwice("", "").Code, Messages.SubmissionsMixed("").Code];
        reported.Edition = party.Years[^1].Submission.Version;
        return Of(reported) with { Problems = [.. problems.Sorted().Where(one => aboutTheFiles.Contains(one.Code))] };
    }

    private static (int, string, string, string) Identity(Estimate estimate) =>
        (estimate.Year, estimate.Category, estimate.Source, estimate.Gas);

    /// <summary>The figures, each in the sector and the row that the same source has on the other side.</summary>
    private static InventoryResult Like(InventoryResult figures, InventoryResult other)
    {
        var twins = other.Estimates.ToLookup(twin => (twin.Category, twin.Source, twin.Gas));
        var like = figures.Clone();
        foreach (var estimate in like.Estimates)
        {
            if (twins[(estimate.Category, estimate.Source, estimate.Gas)]
                .MinBy(twin => Math.Abs(twin.Year - estimate.Year)) is not { } twin)
            {
                continue;
            }

            (estimate.Land, estimate.ReportingCode, estimate.Place) = (twin.Land, twin.ReportingCode, twin.Place);
            if (!twin.Land && twin.Parts.Any(part => part.Land) && twin.Co2ET != 0 && estimate.HasCo2ET)
            {
                estimate.Parts.AddRange(twin.Parts.Select(part => new Estimate(part)
                {
                    Year = estimate.Year,
                    EmissionsT = estimate.EmissionsT * part.Co2ET / twin.Co2ET,
                    Co2ET = estimate.Co2ET * part.Co2ET / twin.Co2ET,
                }));
            }
        }

        return like;
    }

    private async Task<InventoryResult> ResultAsync(Inventories inventories, CancellationToken cancellation) =>
        Figures ?? (await inventories.CallAsync(
            Tables!,
            () => inventories.CompileAsync(new() { Inventory = Tables!.Inventory }, cancellationToken: cancellation)
                .ResponseAsync,
            cancellation)).Result;
}
