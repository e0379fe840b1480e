using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Mizan.Tables;

namespace Mizan.Cli.Web;

/// <summary>The tables that a request of the page brings: its files, or the name of an example.</summary>
internal static class Upload
{
    // An inventory is embargoed until it is published, so no part of it is buffered on disk. The server limits the
    // body's size.
    private static readonly FormOptions InMemory =
        new() { MemoryBufferThreshold = int.MaxValue, MultipartBodyLengthLimit = int.MaxValue };

    public static async Task<InputTables> ReadAsync(HttpRequest request)
    {
        var example = request.Query["example"].ToString();
        var input = example.Length > 0 ? Example(example) : Read(await FilesAsync(request));
        var settings = input.Inventory.Settings ??= new Settings();
        settings.Edition = request.Query["edition"].ToString() is { Length: > 0 } edition ? edition : settings.Edition;
        settings.Gwp = request.Query["gwp"].ToString() is { Length: > 0 } gwp ? gwp : settings.Gwp;
        return input;
    }

    public static InputTables Example(string name) => InventoryReader.Read(name, Examples.Read(name));

    private static InputTables Read(List<InputFile> files) => files.Count == 0
        ? throw new InputException(null, Messages.NoFileSent)
        : InventoryReader.Read(files.Count == 1 ? Path.GetFileNameWithoutExtension(files[0].Name) : "inventory", files);

    private static async Task<List<InputFile>> FilesAsync(HttpRequest request)
    {
        var files = new List<InputFile>();
        try
        {
            var form = request.HasFormContentType
                ? await request.ReadFormAsync(InMemory, request.HttpContext.RequestAborted) : FormCollection.Empty;
            foreach (var file in form.Files)
            {
                using var content = new MemoryStream();
                await file.CopyToAsync(content);
                files.Add(new InputFile(Path.GetFileName(file.FileName), content.ToArray()));
            }
        }
        catch (Exception broken) when (broken is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new InputException(null, Messages.FilesNotWhole);
        }

        return files;
    }
}
