namespace Mizan.Reports;

/// <summary>
/// Writes files under other names and then renames them, so that a failure leaves the folder's files as they were.
/// </summary>
internal static class OutputFolder
{
    /// <summary>Returns a warning for each file that was skipped.</summary>
    public static List<Problem> Write(string folder, IEnumerable<OutputFile> files, CancellationToken cancellation)
    {
        Directory.CreateDirectory(folder);
        var warnings = new List<Problem>();
        var drafts = files.Select(
            file => (File: file, Path: Path.Combine(folder, $".{file.Name}.{Guid.NewGuid():N}.tmp"))).ToList();
        try
        {
            foreach (var (file, draft) in drafts)
            {
                try
                {
                    WriteDraft(file, draft);
                }
                catch (OutputSkippedException skipped)
                {
                    File.Delete(draft);
                    warnings.Add(skipped.Warning);
                }

                cancellation.ThrowIfCancellationRequested();
            }

            drafts.ForEach(draft => Publish(draft.Path, Path.Combine(folder, draft.File.Name)));
            return warnings;
        }
        finally
        {
            drafts.ForEach(draft => File.Delete(draft.Path));
        }
    }

    private static void WriteDraft(OutputFile file, string draft)
    {
        using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite);
        file.Write(stream);
        stream.Flush(flushToDisk: true);
    }

    private static void Publish(string draft, string path)
    {
        if (File.Exists(draft))
        {
            File.Move(draft, path, overwrite: true);
        }
        else
        {
            // It was skipped, and that of an earlier run would not agree with the files beside it.
            File.Delete(path);
        }
    }
}
