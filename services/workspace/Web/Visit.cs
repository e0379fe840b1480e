using System.Globalization;
using System.Security.Claims;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Mizan.Reports;
using Mizan.Reports.Html;
using Mizan.Tables;
using Mizan.Tables.Grids;
using Mizan.Workspace.Access;
using Mizan.Workspace.Features;
using Mizan.Workspace.Keeping;

namespace Mizan.Workspace.Web;

/// <summary>One request of the app: its language, its form, the tables that it is about, and the services.</summary>
internal sealed class Visit(HttpContext http, Office office)
{
    // An inventory is embargoed until it is published, so no part of it is buffered on disk. The server limits the
    // body's size.
    private static readonly FormOptions InMemory =
        new() { MemoryBufferThreshold = int.MaxValue, MultipartBodyLengthLimit = int.MaxValue };

    private readonly List<(string Field, InputFile File)> files = [];
    private IFormCollection form = FormCollection.Empty;
    private InputTables? input;
    private Saved? saved;

    public HttpRequest Request => http.Request;

    public ClaimsPrincipal User => http.User;

    public Callers Callers => office.Callers;

    public Inventories Inventories => office.Inventories;

    public CancellationToken Cancellation => http.RequestAborted;

    public Keeper Keeper => field ??= office.KeeperOf(User, Cancellation);

    public bool IsAboutSaved => saved is not null;

    /// <summary>The saved inventory that the address names, at the revision that it names.</summary>
    public Saved Saved => saved ?? throw new InvalidOperationException("The route names no inventory.");

    public bool CanEdit => Callers.Find(User)?.CanEdit == true && Text("revision").Length == 0;

    /// <summary>
    /// Its messages call tables and columns what the user sees: the grid's names, or those of the files that were sent.
    /// </summary>
    public Language Language => saved is not null ? Chosen.WithNamesOf(Chosen)
        : input is not null ? field ??= Chosen.For(input)
        : Chosen;

    /// <summary>The language that the address names; else the one last chosen; else the browser's.</summary>
    private Language Chosen => field ??= Request.GetTypedHeaders().AcceptLanguage
        .OrderByDescending(wish => wish.Quality ?? 1).Select(wish => $"{wish.Value}".Split('-')[0])
        .Prepend(Request.Cookies["mizan-language"]).Prepend($"{Request.Query["language"]}").Select(Language.Find)
        .FirstOrDefault(language => language is not null) ?? Language.English;

    public Wording Words => new(Language, Locate);

    /// <summary>The tables: those saved, an example's or the files', under the edition and GWP set asked for.</summary>
    public InputTables Input => input ??= WithOptions(
        saved?.Tables.ToInput() ?? (Text("example") is { Length: > 0 } name ? Example(name) : Sent()));

    /// <summary>Whether there are tables to find fault with.</summary>
    public bool HasTables => input is not null || files.Count > 0;

    public string Years => TypedText.AsciiDigits(Text("years"));

    public static InputTables Example(string name) => InventoryReader.Read(name, Examples.Read(name));

    /// <summary>A field of the address or the form; empty if it is absent.</summary>
    public string Text(string name) => $"{(Request.Query.TryGetValue(name, out var text) ? text : form[name])}";

    /// <summary>A whole number, in any script; 0 if the field is empty.</summary>
    public int Number(string name) => Text(name) is not { Length: > 0 } text ? 0
        : int.TryParse(TypedText.AsciiDigits(text), CultureInfo.InvariantCulture, out var number) ? number
        : throw new InputException(Places.Of(name), Messages.NotANumber(name, text));

    public IReadOnlyList<InputFile> Files(string field) =>
        [.. files.Where(sent => sent.Field == field).Select(sent => sent.File)];

    /// <summary>Makes a call about <see cref="Input"/>.</summary>
    /// <exception cref="InputException">The tables have errors.</exception>
    public Task<T> CallAsync<T>(Func<Task<T>> call) => Inventories.CallAsync(Input, call, Cancellation);

    /// <summary>
    /// Compiles <see cref="Input"/>, against the last frozen submission if there is one. With its uncertainty, the
    /// report also has what the files need.
    /// </summary>
    public async Task<Report> ReportAsync(bool withUncertainty, string? years = null)
    {
        var request = ReportMaker.Request(Input, years ?? Years, withUncertainty);
        var compiled = await CallAsync(
            () => Inventories.CompileAsync(request, cancellationToken: Cancellation).ResponseAsync);
        var report = new ReportMaker(Inventories, Input, Language, Cancellation).Make(compiled, years ?? Years);
        if (saved is not null && await Keeper.PreviousAsync(saved) is { } frozen)
        {
            var previous = await Comparand.Of(frozen).AsBaselineAsync(Input, report.Result, Inventories, Cancellation);
            return report with { Previous = previous };
        }

        return report;
    }

    /// <summary>A part as HTML, in the reader's language.</summary>
    public string Render<TPart>(params object[] model)
        where TPart : Part => Part.Render<TPart>(Words, [this, .. model]);

    /// <summary>Reads the form, and opens the inventory of the route or of the field <c>inventory</c>.</summary>
    internal async Task BeginAsync()
    {
        await ReadFormAsync();
        if ($"{Request.RouteValues["id"] ?? Text("inventory")}" is { Length: > 0 } id)
        {
            saved = await Keeper.OpenAsync(id, Number("revision"));
        }
    }

    private string Locate(Place place) => saved is not null && Schema.Find(place.Table) is { } table
        ? new CellAddress(
            Captions.Of(table, Language),
            Row: place.HasRow && table != Schema.Settings ? place.Row + 1 : null,
            Column: Captions.Of(table, place.Column, Language)).In(Language)
        : input?.Locate(place, Language) ?? "";

    private async Task ReadFormAsync()
    {
        try
        {
            form = Request.HasFormContentType ? await Request.ReadFormAsync(InMemory, Cancellation) : form;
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
        var others = Feature.All<Feature>().Where(feature => feature.Key == $"{Request.RouteValues["key"]}")
            .SelectMany(feature => feature.Fields).Select(field => field.Name).ToList();
        var tables = files.Where(sent => !others.Contains(sent.Field)).Select(sent => sent.File).ToList();
        return InventoryReader.Read(Uploads.NameOf(tables) ?? "inventory", Uploads.Opened(tables));
    }

    private InputTables WithOptions(InputTables tables)
    {
        var settings = tables.Inventory.Settings ??= new Settings();
        settings.Edition = Text("edition") is { Length: > 0 } edition ? edition : settings.Edition;
        WarmingPotentials.ChangeSet(tables.Inventory, Text("gwp") is { Length: > 0 } gwp ? gwp : null);
        return tables;
    }
}
