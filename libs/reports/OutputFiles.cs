using System.Text;
using Google.Protobuf;
using Mizan.Reports.Html;
using Mizan.Reports.Workbooks;
using Mizan.Reports.Workbooks.Audit;
using Mizan.Reports.Workbooks.Reporting;

namespace Mizan.Reports;

/// <summary>A file of results. Its name is ours, and never holds a user's text.</summary>
internal sealed record OutputFile(string Name, Action<Stream> Write);

/// <summary>One file cannot be written for this inventory. The others still are.</summary>
internal sealed class OutputSkippedException(Message reason) : Exception(reason.ToString())
{
    public Problem Warning { get; } = ProblemList.Describe(Severity.Warning, null, reason);
}

/// <summary>The files that <c>mizan run --out</c> writes, and that the web page offers.</summary>
internal static class OutputFiles
{
    public const string Emissions = "emissions.csv";

    public static IReadOnlyList<OutputFile> For(Report report) =>
    [
        Text("report.html", () => Part.Render<Document>(new Wording(report.Language, report.Address),
            new ReportView(report, interactive: false))),
        new(AuditWorkbook.FileName, stream => SheetWriter.Write(AuditWorkbook.Sheets(report), stream)),
        .. report.Years.Select(year =>
            new OutputFile(ReportingWorkbook.FileName(year),
                stream => SheetWriter.Write(ReportingWorkbook.Sheets(report, year), stream))),
        Table(Emissions, () => EmissionsTable.Rows(report.Result).Prepend(EmissionsTable.Header)),
        Table(QualityRecord.FileName, new QualityRecord(report).Rows),
        Text("result.json",
            () => new JsonFormatter(JsonFormatter.Settings.Default.WithIndentation()).Format(report.Result) + "\n"),
    ];

    public static OutputFile Table(string name, Func<IEnumerable<Datum?[]>> rows) =>
        new(name, stream => stream.Write(Csv.ForSpreadsheets(rows(), Inert)));

    public static OutputFile Text(string name, Func<string> text) =>
        new(name, stream => stream.Write(Encoding.UTF8.GetBytes(text())));

    /// <summary>An apostrophe keeps a spreadsheet from running text that looks like a formula.</summary>
    public static string Inert(string text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
}
