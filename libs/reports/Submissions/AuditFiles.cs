using System.Text;
using Mizan.Reports.Html;

namespace Mizan.Reports.Submissions;

/// <summary>The files that <c>mizan audit --out</c> writes.</summary>
internal static class AuditFiles
{
    public static IReadOnlyList<OutputFile> For(SubmissionServiceAuditResponse audit, Language language) =>
    [
        new("audit.html", stream => stream.Write(
            Encoding.UTF8.GetBytes(Part.Render<AuditDocument>(new Wording(language, _ => ""), audit)))),
        Table("findings.csv", Findings(audit)),
        Table("implied_factors.csv", Factors(audit)),
    ];

    public static IEnumerable<Datum?[]> Findings(SubmissionServiceAuditResponse audit) => audit.Findings
        .Select(Datum?[] (finding) =>
            [finding.Party, finding.Year, finding.Check, finding.Cell, finding.Label, finding.Reported,
                finding.Recomputed, finding.GapPercent])
        .Prepend(["party", "year", "check", "cell", "label", "reported", "recomputed", "gap_percent"]);

    private static IEnumerable<Datum?[]> Factors(SubmissionServiceAuditResponse audit) => audit.Workbooks
        .SelectMany(book => book.Factors.Select(Datum?[] (factor) =>
        [
            book.Party, book.Year, factor.Parameter, factor.Key, factor.Cell, factor.Value, factor.Unit,
            factor.HasDefaultValue ? factor.DefaultValue : null, factor.HasLow ? factor.Low : null,
            factor.HasHigh ? factor.High : null, factor.Reference,
        ]))
        .Prepend(["party", "year", "parameter", "key", "cell", "value", "unit", "default", "low", "high", "reference"]);

    private static OutputFile Table(string name, IEnumerable<Datum?[]> rows) =>
        new(name, stream => stream.Write(Csv.ForSpreadsheets(rows, OutputFiles.Inert)));
}
