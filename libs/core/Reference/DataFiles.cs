using System.Globalization;
using System.Security.Cryptography;
using nietras.SeparatedValues;

namespace Mizan.Core;

/// <summary>The CSV files that are embedded at build time: the factors, the languages and the names.</summary>
internal static class DataFiles
{
    private const string Root = "factors/";

    private static readonly (string Path, string Resource)[] Files =
    [
        .. typeof(DataFiles).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)
            .Select(name => (name.Replace('\\', '/'), name)),
    ];

    private static readonly Lazy<string> LazyHash = new(ComputeHash);

    /// <summary>SHA-256 of the files of the factors folder: it names the factor set.</summary>
    public static string Hash => LazyHash.Value;

    /// <summary>The rows of every file whose path below the factors folder starts and ends so.</summary>
    public static List<DataRow> Read(string start, string end = ".csv") => Embedded(Root + start, end);

    /// <summary>The rows of every file whose whole path starts and ends so.</summary>
    public static List<DataRow> Embedded(string start, string end = ".csv")
    {
        var rows = new List<DataRow>();
        Array.ForEach(Below(start, end), file => ReadResource(file.Resource, rows));
        return rows;
    }

    public static IEnumerable<string> Folders(string root) =>
        Below(root).Select(file => file.Path.Split('/')[1]).Distinct();

    /// <summary>The rows of the file of this name in every folder of the catalogue.</summary>
    public static List<DataRow> Catalogue(string name) => Read("catalogue/", $"/{name}.csv");

    private static (string Path, string Resource)[] Below(string start, string end = "") => Array.FindAll(
        Files, file =>
            file.Path.StartsWith(start, StringComparison.Ordinal) && file.Path.EndsWith(end, StringComparison.Ordinal));

    private static void ReadResource(string name, List<DataRow> rows)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).From(Open(name));
        string[] columns = [.. reader.Header.ColNames];
        foreach (var row in reader)
        {
            var cells = new string[columns.Length];
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = row[i].ToString();
            }

            rows.Add(new DataRow(columns, cells));
        }
    }

    private static Stream Open(string name) => typeof(DataFiles).Assembly.GetManifestResourceStream(name)!;

    private static string ComputeHash()
    {
        using var all = new MemoryStream();
        foreach (var file in Below(Root))
        {
            using var stream = Open(file.Resource);
            stream.CopyTo(all);
        }

        return Convert.ToHexStringLower(SHA256.HashData(all.GetBuffer().AsSpan(0, (int)all.Length)));
    }
}

/// <summary>A row of one of our own files. A column that the file lacks is empty.</summary>
internal sealed class DataRow(string[] columns, string[] cells)
{
    public IReadOnlyList<string> Columns => columns;

    public string this[string column] => Array.IndexOf(columns, column) is >= 0 and var index ? cells[index] : "";

    public double? Number(string column) =>
        this[column] is { Length: > 0 } cell ? double.Parse(cell, CultureInfo.InvariantCulture) : null;

    /// <summary>The keys that a cell lists with spaces.</summary>
    public string[] List(string column) => this[column].Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Whether a rule holds for a key: its cell lists the key, or is empty and so means all.</summary>
    public bool Covers(string column, string key) => this[column].Length == 0 || List(column).Contains(key);
}
