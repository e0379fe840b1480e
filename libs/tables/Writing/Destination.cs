using Mizan.Tables.Grids;
using Mizan.Tables.Reading;

namespace Mizan.Tables.Writing;

internal enum OutputFormat
{
    Folder,
    Workbook,
    Json,
}

/// <summary>
/// A path to write an inventory to. It gets all of it or none, and nothing there is replaced unless that is forced.
/// </summary>
internal sealed class Destination
{
    private readonly string shown;
    private readonly string path;
    private readonly bool force;

    /// <exception cref="InputException">The path is taken, or names a format that is not written.</exception>
    public Destination(string path, bool force)
    {
        var isOtherFormat = (SourceFile.At(path).MayBeTable && !EndsIn(path, ".xlsx")) || EndsIn(path, ".ods");
        if (path.Length == 0 || (isOtherFormat && !Directory.Exists(path)))
        {
            throw new InputException(null, Messages.CannotWriteFormat(path));
        }

        (shown, this.path, this.force) = (path, Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), force);
        Format = EndsIn(path, ".xlsx") ? OutputFormat.Workbook : EndsIn(path, ".json")
            ? OutputFormat.Json : OutputFormat.Folder;
        if (Format == OutputFormat.Folder ? File.Exists(this.path) : Directory.Exists(this.path))
        {
            throw new InputException(null, Messages.NameTakenByOtherKind(path));
        }

        RefuseToReplace(Format == OutputFormat.Folder ? Replaced([]).Count > 0 : File.Exists(this.path));
    }

    public OutputFormat Format { get; }

    public static InputFile Csv(Sheet sheet) =>
        new(sheet.Name + ".csv", Core.Csv.ForSpreadsheets(sheet.Rows, CsvGrid.Guard));

    public void WriteFile(byte[] content) => InScratch(Path.GetDirectoryName(path)!, scratch =>
    {
        var draft = Path.Combine(scratch, "draft");
        File.WriteAllBytes(draft, content);
        File.Move(draft, path, force);
    });

    /// <summary>
    /// The folder's old tables all go, as one left behind would be counted with the new. Its other files stay.
    /// </summary>
    public void WriteFolder(IReadOnlyList<InputFile> files)
    {
        var (exists, replaced) = (Directory.Exists(path), Replaced(files));
        RefuseToReplace(replaced.Count > 0);
        InScratch(exists ? path : Path.GetDirectoryName(path)!, scratch =>
        {
            var draft = Directory.CreateDirectory(Path.Combine(scratch, "draft")).FullName;
            files.ToList().ForEach(file => File.WriteAllBytes(Path.Combine(draft, file.Name), file.Content));
            if (!exists)
            {
                Directory.Move(draft, path);
                return;
            }

            MoveAll(
            [
                .. replaced.Select(old => (old, Path.Combine(scratch, Path.GetFileName(old)))),
                .. files.Select(file => (Path.Combine(draft, file.Name), Path.Combine(path, file.Name))),
            ]);
        });
    }

    private static bool EndsIn(string path, string ending) => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    /// <summary>If one move fails, those before it are undone.</summary>
    private static void MoveAll(List<(string From, string To)> moves)
    {
        var done = 0;
        try
        {
            for (; done < moves.Count; done++)
            {
                File.Move(moves[done].From, moves[done].To);
            }
        }
        catch
        {
            moves.Take(done).Reverse().ToList().ForEach(move => File.Move(move.To, move.From));
            throw;
        }
    }

    // The scratch folder is on the same disk as the destination, so that a move is one step.
    private static void InScratch(string folder, Action<string> write)
    {
        var scratch = Directory.CreateDirectory(Path.Combine(folder, ".mizan-" + Path.GetRandomFileName()));
        try
        {
            write(scratch.FullName);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private List<string> Replaced(IReadOnlyList<InputFile> files) => !Directory.Exists(path) ? [] :
    [
        .. from old in Directory.GetFiles(path)
           let source = SourceFile.At(old)
           where files.Any(file => file.Name == source.Name)
               || (!source.IsAside && source.MayBeTable && TableFinder.TableOf(source.Stem) is not null)
           select old,
    ];

    private void RefuseToReplace(bool wouldReplace)
    {
        if (wouldReplace && !force)
        {
            throw new InputException(null, Messages.AlreadyExists(shown));
        }
    }
}
