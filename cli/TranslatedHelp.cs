using System.CommandLine;
using System.CommandLine.Help;

namespace Mizan.Cli;

/// <summary>
/// The help in the user's language. The commands are described before their arguments are read, and so in English.
/// </summary>
internal static class TranslatedHelp
{
    /// <summary>Every command below this one, with its options and arguments.</summary>
    public static IEnumerable<System.CommandLine.Symbol> Symbols(Command command) =>
        [command, .. command.Options, .. command.Arguments, .. command.Subcommands.SelectMany(Symbols)];

    public static void Write(ParseResult parsed, TextWriter output, Language language)
    {
        foreach (var symbol in Symbols(parsed.RootCommandResult.Command))
        {
            symbol.Description = language.Reworded(symbol.Description ?? "");
        }

        using var help = new StringWriter { NewLine = "\n" };
        parsed.InvocationConfiguration.Output = help;
        new HelpAction().Invoke(parsed);
        output.Write(language.Usage.Translate(help.ToString()));
    }
}
