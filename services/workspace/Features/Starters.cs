using Mizan.Tables;
using Mizan.Tables.Faostat;
using Mizan.Workspace.Web;

namespace Mizan.Workspace.Features;

internal sealed record CountryStarter() : Starter(
    "country",
    Messages.StartFromACountry,
    Messages.StartFromACountryAbout,
    Country,
    new Field("years", Messages.YearsToReport))
{
    public static Field Country { get; } = new("country", Messages.ChooseCountry)
    {
        Choices = language => Countries.All.Keys.Select(code => (code, Name: Captions.Key("country", code, language)))
            .OrderBy(country => (char.IsAscii(country.Name[0]), Names.Fold(country.Name))),
    };

    public override int Order => 1;

    public override Task<(Inventory Inventory, IReadOnlyList<Problem> Problems)> StartAsync(Visit visit)
    {
        var code = visit.Text(Country.Name);
        var settings = new Settings
        {
            Country = Countries.All.ContainsKey(code)
                ? code : throw new InputException(Places.Of(Country.Name), Messages.UnknownCountry(code)),
            Name = Captions.Key("country", code, visit.Language),
            Years = YearList.Format(
                YearList.Parse(visit.Years) ?? throw new InputException(null, Messages.NotAYearList(visit.Years))),
        };
        return Task.FromResult<(Inventory, IReadOnlyList<Problem>)>((new() { Settings = settings }, []));
    }
}

internal sealed record ExampleStarter() : Starter(
    "example",
    Messages.StartFromAnExample,
    Messages.StartFromAnExampleAbout,
    new Field("example", Messages.ChooseExample)
    {
        Choices = _ => Examples.Names.Select(name => (name, char.ToUpperInvariant(name[0]) + name[1..])),
        Default = "morocco",
    })
{
    public override int Order => 2;

    public override Task<(Inventory Inventory, IReadOnlyList<Problem> Problems)> StartAsync(Visit visit)
    {
        var name = visit.Text("example");
        return Task.FromResult(FileStarter.Start(Examples.Read(name), name, visit.Language));
    }
}

internal sealed record FileStarter() : Starter(
    "files",
    Messages.StartFromYourFiles,
    Messages.StartFromYourFilesAbout,
    new Field("files", Messages.WorkbookOrTables, Endings) { Multiple = true })
{
    public const string Endings = ".xlsx,.xls,.csv,.tsv,.txt,.json,.zip";

    public override int Order => 3;

    public static (Inventory Inventory, IReadOnlyList<Problem> Problems) Start(IReadOnlyList<InputFile> files,
        string name, Language language)
    {
        var (inventory, remarks) = Uploads.Read(files, language);
        if (!Uploads.TablesOf(inventory).Any())
        {
            remarks.Add(ProblemList.Describe(Severity.Error, null, Messages.FilesHoldNoTable));
        }

        inventory.Settings.Name = inventory.Settings.Name.Length > 0 ? inventory.Settings.Name : name;
        return (inventory, remarks);
    }

    public override Task<(Inventory Inventory, IReadOnlyList<Problem> Problems)> StartAsync(Visit visit) =>
        Task.FromResult(
            Start(visit.Files("files"), Uploads.NameOf(visit.Files("files")) ?? visit.Text("folder"), visit.Language));
}

internal sealed record FaostatStarter() : Starter(
    "faostat",
    Messages.StartFromFaostat,
    Messages.StartFromFaostatAbout,
    CountryStarter.Country,
    new Field("statistics", Messages.FilesFromFaostat, ".csv,.zip") { Multiple = true })
{
    public override int Order => 4;

    public override Task<(Inventory Inventory, IReadOnlyList<Problem> Problems)> StartAsync(Visit visit)
    {
        var files = visit.Files("statistics");
        var import = FaostatImport.Read(
            [.. files.Select(file => file.Name).Distinct()],
            visit.Text("country"),
            name => new MemoryStream(files.Last(file => file.Name == name).Content, writable: false),
            visit.Cancellation);
        return Task.FromResult((import.Inventories[0], import.Problems));
    }
}
