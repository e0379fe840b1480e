using Grpc.Core;
using Mizan.Tables;
using Mizan.Tables.Reading;
using Mizan.Tables.Submitted;

namespace Mizan.Workspace.Submissions;

/// <summary>Imports and audits submitted workbooks, for the API, the commands and the web page alike.</summary>
internal sealed class SubmissionGrpcService(Inventories inventories) : SubmissionService.SubmissionServiceBase
{
    public override Task<SubmissionServiceImportResponse> Import(SubmissionServiceImportRequest request,
        ServerCallContext context) =>
        ImportAsync(FilesOf(request.Files), request.Edition, Language.English, context.CancellationToken);

    public override Task<SubmissionServiceAuditResponse> Audit(SubmissionServiceAuditRequest request,
        ServerCallContext context) =>
        AuditAsync(FilesOf(request.Files), request.Edition, request.Gwp, context.CancellationToken);

    /// <param name="language">That of the notes in the tables.</param>
    /// <exception cref="InputException">A file is refused, or its figures make tables that do not run.</exception>
    public async Task<SubmissionServiceImportResponse> ImportAsync(IReadOnlyList<SourceFile> files, string edition,
        Language language, CancellationToken cancellation)
    {
        var (response, problems) = (new SubmissionServiceImportResponse(), new ProblemList());
        edition = Known(Selectors.Edition, edition, "");
        foreach (var party in PartyImport.Of(SubmissionReader.Read(files, whole: true, cancellation), problems,
            language, edition))
        {
            var result = await CompileAsync(
                new CompileRequest { Inventory = party.Inventory, View = View.WithoutFigures }, cancellation);
            response.Parties.Add(new ImportedParty
            {
                Party = party.Party,
                Inventory = party.Inventory,
                Reconciliation = { party.Years.SelectMany(year => new Reconciliation(year, result).Explained()) },
            });
        }

        response.Problems.AddRange(problems.Sorted());
        return response;
    }

    /// <param name="edition">Empty for the 2006 Guidelines.</param>
    /// <param name="gwp">Empty for the default set.</param>
    /// <exception cref="InputException">A file or an option is refused.</exception>
    public Task<SubmissionServiceAuditResponse> AuditAsync(IReadOnlyList<SourceFile> files, string edition, string gwp,
        CancellationToken cancellation)
    {
        var auditor = new Auditor(
            Known(Selectors.Edition, edition, Edition.Ipcc2006.Key),
            Known(Selectors.GwpSet, gwp, WarmingPotentials.DefaultSet),
            request => CompileAsync(request, cancellation));
        return auditor.AuditAsync(SubmissionReader.Read(files, whole: false, cancellation));
    }

    private static string Known(Selector selector, string key, string usual) => key.Length == 0 ? usual
        : selector.Canonical(key)
            ?? throw new InputException(null, Spelling.Unknown(selector, key, [.. selector.Keys]));

    private static List<SourceFile> FilesOf(IEnumerable<SubmittedFile> files) =>
        [.. files.Select(file => SourceFile.Of(new InputFile(file.Name, file.Content.ToByteArray())))];

    /// <summary>An error of the tables is told at the cells of the workbook that its row came from.</summary>
    private async Task<InventoryResult> CompileAsync(CompileRequest request, CancellationToken cancellation)
    {
        try
        {
            return (await inventories.CompileAsync(request, cancellationToken: cancellation)).Result;
        }
        catch (RpcException refused) when (refused.StatusCode == StatusCode.InvalidArgument)
        {
            var inventory = request.Inventory;
            var all = await inventories.CheckAsync(new CheckRequest { Inventory = inventory },
                cancellationToken: cancellation);
            var errors = all.Problems.Where(problem => problem.Severity == Severity.Error).ToList();
            foreach (var error in errors)
            {
                var cells = error.Place is { HasRow: true } place && Schema.Find(place.Table) is { } table
                    ? table.Reference((Google.Protobuf.IMessage)table.RowsIn(inventory)[place.Row]!)
                    : error.Subject;
                (error.Subject, error.Place) = ($"{inventory.Settings.Name}: {cells}", null);
            }

            throw errors.Count > 0 ? new InputException(errors) : refused;
        }
    }
}
