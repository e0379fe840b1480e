using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Mizan.Reports;
using Mizan.Reports.Html;
using Mizan.Tables;
using Mizan.Workspace.Features;

namespace Mizan.Workspace.Web;

/// <summary>One request of the app: its language, its form, the tables that it is about, and the services.</summary>
internal sealed class Visit(HttpContext http, Inventories inventories)
{
    // An inventory is embargoed until it is published, so no part of it is buffered on disk. The server limits the
    // body's size.
    private static readonly FormOptions InMemory =
        new() { MemoryBufferThreshold = int.MaxValue, MultipartBodyLengthLimit = int.MaxValue };

    private readonly List<(string Field, InputFile File)> files = [];
    private IFormCollection form = FormCollection.Empty;
    private InputTables? input;

    public Inventories Inventories => inventories;

    public CancellationToken Cancellation => http.RequestAborted;

    /// <summary>The language that the address names, or else the first of the browser's that Mizan has.</summary>
    public Language Language => field ??= http.Request.GetTypedHeaders().AcceptLanguage
        .OrderByDescending(wish => wish.Quality ?? 1).Select(wish => $"{wish.Value}".Split('-')[0])
        .Prepend(Text("language")).Select(Language.Find)
        .FirstOrDefault(language => language is not null) ?? Language.English;

    public Wording Words => new(Language, place => input?.Locate(place, Language) ?? "");

    /// <summary>
    /// The tables: those of an example or of the files sent, under the edition and GWP set asked for.
    /// </summary>
    public InputTables Input => input ??= WithOptions(Text("example") is { Length: > 0 } name ? Example(name) : Sent());

    public static InputTables Example(string name) => InventoryReader.Read(name, Examples.Read(name));

    /// <summary>A field of the address or the form; empty if it is absent.</summary>
    public string Text(string name) => $"{(http.Request.Query.TryGetValue(name, out var text) ? text : form[name])}";

    public IReadOnlyList<InputFile> Files(string field) =>
        [.. files.Where(sent => sent.Field == field).Select(sent => sent.File)];

    /// <summary>Makes a call about <see cref="Input"/>.</summary>
    /// <exception cref="InputException">The tables have errors.</exception>
    public Task<T> CallAsync<T>(Func<Task<T>> call) => inventories.CallAsync(Input, call, Cancellation);

    /// <summary>Compiles <see cref="Input"/>. With its uncertainty, the report also has what the files need.</summary>
    public async Task<Report> ReportAsync(bool withUncertainty)
    {
        var years = Text("years");
        var request = ReportMaker.Request(Input, years, withUncertainty);
        var compiled = await CallAsync(
            () => inventories.CompileAsync(request, cancellationToken: Cancellation).ResponseAsync);
        return new ReportMaker(inventories, Input, Language, Cancellation).Make(compiled, years);
    }

    /// <summary>A part as HTML, in the reader's language.</summary>
    public string Render<TPart>(params object[] model)
        where TPart : Part => Part.Render<TPart>(Words, model);

    internal async Task ReadFormAsync()
    {
        try
        {
            form = http.Request.HasFormContentType ? await http.Request.ReadFormAsync(InMemory, Cancellation) : form;
            foreach (var file in form.Files.Where(file => file.FileName.Length > 0))
            {
                using var content = new MemoryStream();
                await file.CopyToAsync(content, Cancellation);
                files.Add((file.Name, new InputFile(Path.GetFileName(file.FileName), content.ToArray())));
            }
        }
        catch (Exception broken) when (broken is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new InputException(null, Messages.FilesNotWhole);
        }
    }

    private InputTables Sent()
    {
        var others = Feature.All<Feature>().Where(feature => feature.Key == $"{http.Request.RouteValues["key"]}")
            .SelectMany(feature => feature.Fields).Select(field => field.Name).ToList();
        var tables = files.Where(sent => !others.Contains(sent.Field)).Select(sent => sent.File).ToList();
        return tables switch
        {
            [] => throw new InputException(null, Messages.NoFileSent),
            [var only] => InventoryReader.Read(Path.GetFileNameWithoutExtension(only.Name), tables),
            _ => InventoryReader.Read("inventory", tables),
        };
    }

    private InputTables WithOptions(InputTables tables)
    {
        var settings = tables.Inventory.Settings ??= new Settings();
        settings.Edition = Text("edition") is { Length: > 0 } edition ? edition : settings.Edition;
        settings.Gwp = Text("gwp") is { Length: > 0 } gwp ? gwp : settings.Gwp;
        return tables;
    }
}
