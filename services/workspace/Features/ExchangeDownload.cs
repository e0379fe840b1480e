using System.IO.Compression;
using Mizan.Reports;
using Mizan.Reports.Exchange;
using Mizan.Workspace.Web;

namespace Mizan.Workspace.Features;

/// <summary>The filled export, in one archive with the figures that found no variable and the warnings.</summary>
internal sealed record ExchangeDownload() : Download(
    "exchange",
    Messages.ExchangeTitle,
    Messages.ExchangeAbout,
    new Field("export", Messages.ExportOfTheTool, ".json"),
    new Field("metadata", Messages.MetadataOfTheTool, ".json"))
{
    public override async Task<OutputFile> MakeAsync(Visit visit)
    {
        ToolFile Sent(Field field) => visit.Files(field.Name) is [var sent]
            ? new(sent.Name, new MemoryStream(sent.Content, writable: false))
            : throw new InputException(null, Messages.ToolFileNotSent(field.Name));

        var (export, metadata, language) = (Sent(Fields[0]), Sent(Fields[1]), visit.Language);
        var report = await visit.ReportAsync(withUncertainty: false);
        var file = new ExchangeFile(report.Inventory, report.Result, export, metadata, visit.Cancellation);
        var remarks = file.Problems.GroupBy(language.Message, problem => problem.Subject)
            .Select(like => $"{like.Key} {string.Join(", ", like.Distinct())}".TrimEnd())
            .Prepend(language.Text(Messages.ExchangeUnconfirmed));
        OutputFile[] parts =
        [
            new("exchange.json", stream => file.Write(stream, withComments: true)),
            new("exchange-without-comments.json", stream => file.Write(stream, withComments: false)),
            OutputFiles.Table("not-placed.csv", () => file.Rows(language).Prepend(ExchangeFile.Header)),
            OutputFiles.Text("remarks.txt", () => string.Join('\n', remarks) + "\n"),
        ];
        return new("exchange.zip", stream =>
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var part in parts)
            {
                using var entry = archive.CreateEntry(part.Name, CompressionLevel.Fastest).Open();
                part.Write(entry);
            }
        });
    }
}
