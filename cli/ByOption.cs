using System.CommandLine;

namespace Mizan.Cli;

/// <summary><c>--by</c>: what the rows of a result are, in place of categories.</summary>
internal static class ByOption
{
    public const string Sector = "sector";

    private const string Name = "--by";

    public static Option<string> Create() =>
        CommonOptions.Choice(Name, Messages.UsageBy.English, Sector, ProvinceTotals.Key);

    public static string? Of(Invocation invocation) => invocation.Parsed.GetValue<string>(Name);
}
