using Mizan.Reports;
using Mizan.Workspace.Web;

namespace Mizan.Workspace.Features;

/// <summary>
/// One thing that the app offers, with the form that asks for it. Every class of this assembly that derives from
/// <see cref="Download"/>, <see cref="Analysis"/> or <see cref="Starter"/> gets its route and its place in the app.
/// </summary>
/// <param name="Key">Its name in addresses.</param>
/// <param name="About">A sentence on what it gives.</param>
internal abstract record Feature(string Key, Message Title, Message About, params Field[] Fields)
{
    private static readonly Feature[] Known =
    [
        .. typeof(Feature).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Feature)) && !type.IsAbstract)
            .Select(type => (Feature)Activator.CreateInstance(type)!)
            .OrderBy(feature => feature.Order).ThenBy(feature => feature.Key, StringComparer.Ordinal),
    ];

    /// <summary>Its place among its kind. Those that state none come last.</summary>
    public virtual int Order => int.MaxValue;

    public static IEnumerable<T> All<T>()
        where T : Feature => Known.OfType<T>();

    /// <exception cref="InputException">There is none of this kind and key.</exception>
    public static T Named<T>(string key)
        where T : Feature => All<T>().FirstOrDefault(feature => feature.Key == key)
        ?? throw new InputException(null, Spelling.Unknown("name", key, [.. All<T>().Select(one => one.Key)]));
}

/// <summary>A file made from an inventory: <c>POST /web/downloads/KEY</c>.</summary>
internal abstract record Download(string Key, Message Title, Message About, params Field[] Fields)
    : Feature(Key, Title, About, Fields)
{
    public abstract Task<OutputFile> MakeAsync(Visit visit);
}

/// <summary>A view of an inventory, as a piece of HTML: <c>POST /web/analyses/KEY</c>.</summary>
internal abstract record Analysis(string Key, Message Title, Message About, params Field[] Fields)
    : Feature(Key, Title, About, Fields)
{
    /// <summary>False for one that reads only its own files. It then stands on the home page.</summary>
    public virtual bool NeedsInventory => true;

    public abstract Task<string> RenderAsync(Visit visit);
}

/// <summary>A way to start an inventory: <c>POST /web/start/KEY</c>.</summary>
internal abstract record Starter(string Key, Message Title, Message About, params Field[] Fields)
    : Feature(Key, Title, About, Fields)
{
    /// <summary>The inventory, and what its maker has to say. An error among the problems refuses it.</summary>
    public abstract Task<(Inventory Inventory, IReadOnlyList<Problem> Problems)> StartAsync(Visit visit);
}

/// <summary>A field of a feature's form.</summary>
/// <param name="Name">Any but "files", which holds the tables of a request that names no saved inventory.</param>
/// <param name="Accept">For files, their endings, such as ".xlsx,.xls". Empty for text.</param>
internal sealed record Field(string Name, Message Label, string Accept = "")
{
    public bool Multiple { get; init; }

    public bool Optional { get; init; }

    /// <summary>For a list: each value, with its name.</summary>
    public Func<Language, IEnumerable<(string Value, string Label)>>? Choices { get; init; }

    /// <summary>The text that the field starts with.</summary>
    public string Default { get; init; } = "";
}
