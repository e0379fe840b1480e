using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>A file on disk or in memory. It is loaded only if it turns out to hold a table.</summary>
internal sealed class SourceFile(string name, Func<byte[]> read)
{
    private static readonly string[] TextEndings = [".csv", ".tsv", ".tab", ".txt"];
    private static readonly string[] WorkbookEndings = [".xlsx", ".xlsm", ".xls"];

    public string Name => name;

    /// <summary>The name without its endings. Windows hides the last, so livestock.csv.txt is common.</summary>
    public string Stem =>
        Path.GetFileNameWithoutExtension(name.Replace('\\', '/')) is var stem
            && HasEnding(stem, [.. TextEndings, .. WorkbookEndings])
            ? Path.GetFileNameWithoutExtension(stem)
            : stem;

    public bool IsText => HasEnding(name, TextEndings);

    public bool IsWorkbook => HasEnding(name, WorkbookEndings);

    public bool MayBeTable => IsText || IsWorkbook;

    /// <summary>Whether it may hold a table in a format that is not read.</summary>
    public bool IsOtherSpreadsheet =>
        HasEnding(name, [".ods", ".xlsb", ".numbers", ".json"]) || !Path.HasExtension(name);

    public bool IsJson => HasEnding(name, [".json"]);

    /// <summary>Whether it is a program's own file, or a page of text about the tables.</summary>
    public bool IsAside =>
        Path.GetFileName(name) is ['.' or '~', ..] || HasEnding(name, [".md", "~", ".bak", "Thumbs.db", "desktop.ini"])
        || Names.Fold(Stem) == "readme";

    public static SourceFile Of(InputFile file) => new(file.Name, () =>
    {
        CheckSize(file.Content.Length);
        return file.Content;
    });

    public static SourceFile At(string path) =>
        new(Path.GetFileName(path) is { Length: > 0 } name ? name : path, () => ReadBytes(path));

    public InputFile Load() => new(name, read());

    private static bool HasEnding(string name, string[] endings) =>
        Array.Exists(endings, ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static byte[] ReadBytes(string path)
    {
        if (!File.Exists(path))
        {
            throw new UnreadableException(Messages.NoSuchFile);
        }

        try
        {
            // Excel keeps a file open for writing while it shows it. A pipe has no length, so the size is also checked
            // on the way.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete);
            CheckSize(file.CanSeek ? file.Length : 0);
            using var bytes = new MemoryStream();
            var block = new byte[1 << 14];
            for (int count; (count = file.Read(block)) > 0; CheckSize(bytes.Length))
            {
                bytes.Write(block, 0, count);
            }

            return bytes.ToArray();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new UnreadableException(Messages.FileCannotBeOpened(exception.Message));
        }
    }

    private static void CheckSize(long bytes)
    {
        if (bytes > FileLimits.FileBytes)
        {
            throw new UnreadableException(Messages.FileTooLarge(FileLimits.FileBytes / FileLimits.Megabyte));
        }

        WorkingMemory.Need(MemoryUse.File, bytes * FileLimits.CopiesOfText);
    }
}
