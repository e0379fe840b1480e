using System.CommandLine;
using Google.Protobuf;
using Mizan.Tables;
using Mizan.Workspace;

namespace Mizan.Cli;

/// <summary>
/// One run of a command: its arguments, its engine, and the way from input to output that all commands share.
/// </summary>
internal sealed class Invocation(ParseResult parsed, CancellationToken cancellation)
{
    private readonly Lazy<Engine> engine =
        new(() => parsed.GetValue<string>(CommonOptions.Server) is { } server ? Engine.At(server) : Engine.InProcess());

    public ParseResult Parsed => parsed;

    public CancellationToken Cancellation => cancellation;

    /// <summary>For results. It is buffered: flush it if the command goes on running.</summary>
    public TextWriter Output => parsed.InvocationConfiguration.Output;

    /// <summary>For warnings, assumptions and progress.</summary>
    public TextWriter Error => parsed.InvocationConfiguration.Error;

    public Engine Engine => engine.Value;

    public string Format => parsed.GetValue<string>(CommonOptions.Format) ?? "table";

    /// <summary>Once an inventory is read, its messages use the names that the inventory's tables use.</summary>
    public Language Language
    {
        get => field ??= Language.Find(parsed.GetValue<string>(CommonOptions.Language)) ?? Language.English;
        private set;
    }

    public string? Edition => parsed.GetValue<string>(CommonOptions.Edition);

    /// <summary>Whose codes to print; empty for the IPCC's.</summary>
    public string Codes => parsed.GetValue<string>(CommonOptions.Codes) ?? "";

    /// <summary>Whether each kind of problem is said once, and assumptions are only counted.</summary>
    public bool IsBrief => Format == "table" && !parsed.GetValue<bool>(CommonOptions.Verbose);

    public static string Json(IMessage message) =>
        new JsonFormatter(JsonFormatter.Settings.Default.WithIndentation()).Format(message);

    /// <summary>Reads an inventory, under the edition and GWP set that the options name.</summary>
    public InputTables Load(string path)
    {
        var input = InventoryReader.Read(path);
        Language = Language.For(input);
        var settings = input.Inventory.Settings ??= new Settings();
        settings.Edition = Edition ?? settings.Edition;
        WarmingPotentials.ChangeSet(input.Inventory, parsed.GetValue<string>(CommonOptions.Gwp));
        return input;
    }

    /// <summary>
    /// Makes a call about an input. If the reader or the services find errors, it refuses with all of them, each at its
    /// cell.
    /// </summary>
    public async Task<T> CallAsync<T>(InputTables input, Func<Task<T>> call)
    {
        try
        {
            return await Engine.Inventories.CallAsync(input, call, cancellation);
        }
        catch (InputException refused)
        {
            throw new RefusedException(Say(refused.Problems, Locator(input), Language.For(input)).TrimEnd());
        }
    }

    /// <summary>
    /// The reader's problems and these, as text for <see cref="Error"/>. Under --strict, a warning refuses the input.
    /// </summary>
    public string Remarks(ReadInput input, IEnumerable<Problem> problems) =>
        Remarks([.. input.Problems, .. problems], Locator(input), Language.For(input));

    /// <summary>The same, for a command that reads no inventory.</summary>
    public string Remarks(IReadOnlyList<Problem> problems, Func<Place, string> locate, Language? language = null)
    {
        var text = Say(problems, locate, language ?? Language);
        return parsed.GetValue<bool>(CommonOptions.Strict)
            && problems.Any(problem => problem.Severity == Severity.Warning)
            ? throw new RefusedException(text + ProblemText.Error(Messages.StrictWarnings, Language))
            : text;
    }

    /// <summary>Prints a result in the format asked for, and then the remarks on its input.</summary>
    /// <param name="csv">The header and the rows.</param>
    public void Print(IMessage json, Func<IEnumerable<Datum?[]>> csv, Action<TextWriter> table, string remarks = "")
    {
        switch (Format)
        {
            case "json":
                Output.WriteLine(Json(json));
                break;
            case "csv":
                Csv.Write(Output, csv());
                break;
            default:
                table(Output);
                break;
        }

        Output.Flush();
        Error.Write(remarks);
    }

    /// <summary>Words a place of the input in the user's language.</summary>
    public Func<Place, string> Locator(ReadInput input) => Locator(input, Language.For(input));

    private static Func<Place, string> Locator(ReadInput input, Language language) =>
        place => input.Locate(place, language);

    private string Say(IReadOnlyList<Problem> problems, Func<Place, string> locate, Language language) =>
        IsBrief ? new BriefProblems(locate, language).Of(problems) : ProblemText.Of(problems, locate, language);
}

internal static class CommandExtensions
{
    /// <summary>Sets what a command does. It succeeds unless it throws.</summary>
    public static Command Runs(this Command command, Func<Invocation, Task> action)
    {
        command.SetAction((parsed, cancellation) =>
        {
            Engine.WarmUp();
            return action(new Invocation(parsed, cancellation));
        });
        return command;
    }
}
