using Mizan.Tables.Writing;

namespace Mizan.Tables;

/// <summary>The inventories of the examples folder, which are embedded at build time.</summary>
internal static class Examples
{
    private const string Root = "examples/";

    // Resources are named examples/NAME/FILE.
    private static readonly ILookup<string, string> Resources = typeof(Examples).Assembly.GetManifestResourceNames()
        .Where(resource => resource.StartsWith(Root, StringComparison.Ordinal)).Order(StringComparer.Ordinal)
        .ToLookup(resource => resource.Split('/', '\\')[1]);

    public static IReadOnlyList<string> Names { get; } =
        [.. Resources.Where(files => files.Any(file => FileName(file) == "settings.csv")).Select(files => files.Key)];

    /// <exception cref="InputException">There is no such example.</exception>
    public static InputFile[] Read(string name) => Names.Contains(name)
        ? [.. Resources[name].Select(resource => new InputFile(FileName(resource), Bytes(resource)))]
        : throw new InputException(null, Spelling.Unknown("example", name, Names));

    /// <summary>Writes an example as a workbook, as JSON, or as a folder with its README.</summary>
    public static void Write(string name, string path, bool force, Language language)
    {
        var (files, destination) = (Read(name), new Destination(path, force));
        if (destination.Format == OutputFormat.Folder)
        {
            destination.WriteFolder(files);
        }
        else
        {
            InventoryWriter.Write(InventoryReader.Read(name, files).Inventory, path, force, language);
        }
    }

    private static string FileName(string resource) => resource.Split('/', '\\')[^1];

    private static byte[] Bytes(string resource)
    {
        using var stream = typeof(Examples).Assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
