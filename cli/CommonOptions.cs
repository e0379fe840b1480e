using System.CommandLine;

namespace Mizan.Cli;

/// <summary>The options that every command takes.</summary>
internal static class CommonOptions
{
    public const string Format = "--format";
    public const string Edition = "--edition";
    public const string Gwp = "--gwp";
    public const string Strict = "--strict";
    public const string Server = "--server";
    public const string Language = "--language";
    public const string Codes = "--codes";
    public const string Verbose = "--verbose";
    public const string InputHelp = "A folder of CSV files, a workbook or a JSON file.";

    public static string[] Editions => [.. Core.Edition.All.Select(edition => edition.Key)];

    public static string[] GwpSets => ["sar", "tar", "ar4", "ar5", "ar6"];

    public static Argument<string> Input() => new("INPUT") { Description = InputHelp };

    public static void AddTo(RootCommand root)
    {
        Option[] options =
        [
            Choice(Format, "How to print results. The default is table.", "table", "csv", "json"),
            Choice(Edition, "The IPCC methods to follow, in place of the input's setting.", Editions),
            Choice(Gwp, "The global warming potentials, in place of the input's setting.", GwpSets),
            Choice(Codes, "The codes of categories, as printed and as explain takes them. The default is ipcc.",
                [.. Selectors.Codes.Keys]),
            new Option<bool>(Verbose) { Description = "List every problem and assumption, as CSV and JSON runs do." },
            new Option<bool>(Strict) { Description = "Fail on any warning." },
            new Option<string>(
                Server) { Description = "Compute on this server, by gRPC. A token is taken from MIZAN_TOKEN.", HelpName = "http://HOST:PORT" },
            Choice(Language, "The language of messages, templates and reports. The default is en.",
                [.. Core.Language.All.Select(language => language.Code)]),
        ];
        foreach (var option in options)
        {
            option.Recursive = true;
            root.Options.Add(option);
        }
    }

    /// <summary>An option that takes one of these keys, in any letter case.</summary>
    public static Option<string> Choice(string name, string description, params string[] keys) => new(name)
    {
        Description = description,
        HelpName = string.Join('|', keys),
        CustomParser = result =>
        {
            var key = result.Tokens[0].Value.ToLowerInvariant();
            if (!keys.Contains(key))
            {
                result.AddError(ProblemList.Describe(Severity.Error, null, Spelling.Unknown(name, key, keys)).Message);
            }

            return key;
        },
    };
}
