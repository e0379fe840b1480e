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
    public static string InputHelp => Messages.UsageInput.English;

    public static string[] Editions => [.. Core.Edition.All.Select(edition => edition.Key)];

    public static string[] GwpSets => ["sar", "tar", "ar4", "ar5", "ar6"];

    public static Argument<string> Input() => new("INPUT") { Description = InputHelp };

    public static void AddTo(RootCommand root)
    {
        Option[] options =
        [
            Choice(Format, Messages.UsageFormat.English, "table", "csv", "json"),
            Choice(Edition, Messages.UsageEdition.English, Editions),
            Choice(Gwp, Messages.UsageGwp.English, GwpSets),
            Choice(Codes, Messages.UsageCodes.English,
                [.. Selectors.Codes.Keys]),
            new Option<bool>(Verbose) { Description = Messages.UsageVerbose.English },
            new Option<bool>(Strict) { Description = Messages.UsageStrict.English },
            new Option<string>(Server) { Description = Messages.UsageServer.English, HelpName = "http://HOST:PORT" },
            Choice(Language, Messages.UsageLanguage.English,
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
