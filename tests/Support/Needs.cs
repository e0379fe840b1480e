namespace Mizan.Tests.Support;

/// <summary>
/// What a test needs from outside the repository: a program, on the PATH or among the npm tools of .ci; or, written
/// "data:NAME", a file or folder below the one that MIZAN_DATA names.
/// </summary>
internal static class Needs
{
    private const string DataPrefix = "data:";

    /// <summary>Its path, or null.</summary>
    public static string? Find(string need)
    {
        string?[] folders = need.StartsWith(DataPrefix, StringComparison.Ordinal)
            ? [Environment.GetEnvironmentVariable("MIZAN_DATA")]
            : [Repository.PathOf(".ci", "node_modules", ".bin"), .. (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)];
        return folders.Where(folder => !string.IsNullOrEmpty(folder))
            .Select(folder => Path.Combine(folder!, need.Replace(DataPrefix, "", StringComparison.Ordinal)))
            .FirstOrDefault(Path.Exists);
    }

    public static string? ReasonToSkip(string[] needs) =>
        Array.Find(needs, need => Find(need) is null) is not { } missing ? null
        : missing.StartsWith(DataPrefix, StringComparison.Ordinal)
            ? $"Needs {missing[DataPrefix.Length..]} in the folder that MIZAN_DATA names."
        : $"Needs {missing}, which .ci/install installs.";
}

internal sealed class NeedsFactAttribute : FactAttribute
{
    public NeedsFactAttribute(params string[] needs) => Skip = Needs.ReasonToSkip(needs);
}

internal sealed class NeedsTheoryAttribute : TheoryAttribute
{
    public NeedsTheoryAttribute(params string[] needs) => Skip = Needs.ReasonToSkip(needs);
}
