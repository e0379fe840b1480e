using nietras.SeparatedValues;

namespace Mizan.Tests.Support;

internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>The rows of a file of published cases, such as "livestock/tier2.csv".</summary>
    public static List<DataRow> Cases(string file) => ReadCsv(File.ReadAllText(PathOf("tests", "cases", file)));

    public static List<DataRow> ReadCsv(string text)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(text);
        string[] columns = [.. reader.Header.ColNames];
        return [.. reader.Enumerate(row => new DataRow(columns, row[..].ToStringsArray()))];
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Mizan.slnx")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}

/// <summary>A folder that is removed after the test.</summary>
internal sealed class TempFolder : IDisposable
{
    /// <param name="tables">Tables to write into it, as <see cref="Run.Inventory"/> takes them.</param>
    public TempFolder(string? tables = null)
    {
        foreach (var (name, text) in tables is null ? [] : Run.Files(tables))
        {
            File.WriteAllText(this[name], text);
        }
    }

    public string Path { get; } = Directory.CreateTempSubdirectory("mizan-").FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
