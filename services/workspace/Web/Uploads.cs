using System.IO.Compression;
using Mizan.Tables;
using Mizan.Tables.Reading;
using Mizan.Workspace.Keeping;

namespace Mizan.Workspace.Web;

/// <summary>Tables that arrive as files: a whole inventory, or some of its tables.</summary>
internal static class Uploads
{
    /// <summary>The name of a file that comes alone, and so stands for the whole inventory.</summary>
    public static string? NameOf(IReadOnlyList<InputFile> files) =>
        files is [var only] ? Path.GetFileNameWithoutExtension(only.Name) : null;

    /// <summary>The files, with those of a zip archive in its place.</summary>
    /// <exception cref="InputException">They cannot be one inventory's.</exception>
    public static List<InputFile> Opened(IReadOnlyList<InputFile> sent)
    {
        var files = sent.SelectMany(file => IsArchive(file) ? Unzipped(file) : [file]).ToList();
        var sources = files.Select(SourceFile.Of).Where(file => !file.IsAside).ToList();
        var wholes =
            sources.FindAll(file => (file.IsWorkbook || file.IsJson) && TableFinder.TableOf(file.Stem) is null);
        var fault = sent.Count == 0 ? Messages.NoFileSent
            : files.TrueForAll(file => file.Content.Length == 0)
                ? Messages.FileHoldsNothing(sent.Select(file => file.Name))
            : wholes.Count > 1 && !sources.Exists(file => TableFinder.TableOf(file.Stem) is not null)
                ? Messages.OneWorkbookAtATime(wholes.Select(file => file.Name))
            : null;
        return fault is null ? files : throw new InputException(null, fault);
    }

    /// <summary>The tables that the files hold, and the reader's remarks, each with its place as its subject.</summary>
    /// <exception cref="InputException">A file or a cell cannot be read.</exception>
    public static (Inventory Inventory, List<Problem> Remarks) Read(IReadOnlyList<InputFile> sent, Language language)
    {
        var input = InventoryReader.Read("", Opened(sent));

        // Settings need not come with every table.
        var problems = input.Problems.Where(problem => problem.Code != Messages.NoSettingsTable.Code)
            .Select(problem => new Problem(problem) { Place = null, Subject = input.Locate(problem.Place, language) })
            .ToList();
        return problems.Exists(Verdict.IsError) ? throw new InputException(problems) : (input.Inventory, problems);
    }

    /// <summary>The tables that have anything in them. An empty one replaces nothing.</summary>
    public static IEnumerable<TableSchema> TablesOf(Inventory inventory) => Schema.Tables.Where(table =>
        table == Schema.Settings ? inventory.Settings?.CalculateSize() > 0 : table.RowsIn(inventory).Count > 0);

    /// <summary>
    /// The saved tables with the files' in place of their namesakes. Options that these do not state stay.
    /// </summary>
    public static SavedTables Join(SavedTables tables, Inventory brought, IReadOnlyList<Problem> remarks)
    {
        var replaced = TablesOf(brought).ToList();
        var kept =
            new Settings { Name = tables.Settings.Name, Edition = tables.Settings.Edition, Gwp = tables.Settings.Gwp };
        kept.MergeFrom(brought.Settings);
        return tables.With(new Inventory(brought) { Settings = kept }, replaced).With(remarks);
    }

    private static bool IsArchive(InputFile file) =>
        file.Content.Length > 0 && file.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    private static List<InputFile> Unzipped(InputFile zip)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(zip.Content, writable: false));
            var entries = archive.Entries.Where(entry => entry.Name.Length > 0).ToList();
            var bytes = entries.Sum(entry => (double)entry.Length);
            if (bytes > FileLimits.UnpackedBytes)
            {
                throw new InputException(
                    null, Messages.ArchiveUnpacksTooLarge(zip.Name, FileLimits.UnpackedBytes / FileLimits.Megabyte));
            }

            WorkingMemory.Need(MemoryUse.Rows, (long)bytes);
            return entries.ConvertAll(entry =>
            {
                using var stream = entry.Open();
                var content = new byte[entry.Length];
                stream.ReadExactly(content);
                return new InputFile(entry.Name, content);
            });
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or NotSupportedException)
        {
            throw new InputException(null, Messages.ArchiveCannotBeOpened(zip.Name));
        }
    }
}
