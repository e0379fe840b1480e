using Mizan.Tables;
using Mizan.Tables.Reading;
using Mizan.Workspace.Submissions;

namespace Mizan.Tests.Submissions;

internal static class Reviewer
{
    public static SubmissionGrpcService Service { get; } = new(Run.Client);

    public static Task<SubmissionServiceImportResponse> ImportAsync(params CrtBook[] books) =>
        Service.ImportAsync(Files(books), "", Language.English, CancellationToken.None);

    public static Task<SubmissionServiceAuditResponse> AuditAsync(params CrtBook[] books) =>
        Service.AuditAsync(Files(books), "", "", CancellationToken.None);

    public static ComparedFigure Row(this IEnumerable<ComparedFigure> figures, string code, string gas) =>
        figures.Single(figure => figure.Code == code && figure.Gas == gas);

    public static void AssertAgrees(this ImportedParty party) => Assert.All(party.Reconciliation, figure =>
        Assert.True(Math.Abs(figure.GapPercent) < 0.001 && figure.HasGapPercent, $"{party.Party}: {figure}"));

    private static List<SourceFile> Files(CrtBook[] books) =>
        [.. books.Select((book, index) => SourceFile.Of(new InputFile($"{index}.xlsx", book.Bytes())))];
}
