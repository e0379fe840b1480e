using System.CommandLine;
using System.Text;
using Grpc.Core;

namespace Mizan.Cli;

internal static class Program
{
    public const int Failed = 1;
    public const int BadInput = 2;

    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error,
        CancellationToken cancellation = default)
    {
        (output, error) = (new VisibleText(output), TextWriter.Synchronized(new VisibleText(error)));
        var root = Root();
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var language = Language.Find(parsed.GetResult(CommonOptions.Language)?.Tokens is [var typed, ..]
            ? typed.Value.ToLowerInvariant() : "") ?? Language.English;
        if (parsed.Action is System.CommandLine.Help.HelpAction && language != Language.English)
        {
            TranslatedHelp.Write(parsed, output, language);
            return 0;
        }

        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction && args.Length > 0)
        {
            foreach (var fault in parsed.Errors)
            {
                error.WriteLine($"{language.Text(Messages.Error)}: {language.Usage.Translate(fault.Message)}");
            }

            var command = parsed.CommandResult.Command;
            var path = command.Parents.Prepend(command).Except([root]).Reverse().Select(one => one.Name + " ");
            error.WriteLine(language.Text(Messages.SeeHelp(string.Concat(path))));
            return BadInput;
        }

        try
        {
            var configuration =
                new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false };
            var code = await parsed.InvokeAsync(configuration, cancellation);
            return parsed.Errors.Count > 0 && code != 0 ? BadInput : code;
        }
        catch (Exception failure) when (Explain(failure, language) is var (code, message))
        {
            error.WriteLine(message);
            return code;
        }
    }

    public static RootCommand Root()
    {
        var root = new RootCommand(Messages.UsageMizan.English)
        {
            RunCommand.Create(),
            KeyCategoriesCommand.Create(),
            InitCommand.Create(),
            ConvertCommand.Create(),
            ImportCommand.Create(),
            ExportCommand.Create(),
            UncertaintyCommand.Create(),
            ExplainCommand.Create(),
            CheckCommand.Create(),
            AuditCommand.Create(),
            CompareCommand.Create(),
            ProjectCommand.Create(),
            FactorsCommand.Create(),
            ServeCommand.Create(),
        };
        CommonOptions.AddTo(root);
        root.Options.OfType<VersionOption>().Single().Action = new VersionAction();
        return root;
    }

    private static async Task<int> Main(string[] args)
    {
        await using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false),
            1 << 16)
        { NewLine = "\n" };
        await using var error = new StreamWriter(Console.OpenStandardError(),
            new UTF8Encoding(false))
        { AutoFlush = true };
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        return await RunAsync(args, output, error);
    }

    private static (int Code, string Message) Explain(Exception failure, Language language)
    {
        string Error(Message message) => ProblemText.Error(message, language);
        var label = language.Text(Messages.Error);
        return failure switch
        {
            RefusedException => (BadInput, failure.Message),
            InputException input => (BadInput, ProblemText.Of(input.Problems, _ => "", language).TrimEnd()),
            RpcException { StatusCode: StatusCode.InvalidArgument } refused =>
                (BadInput, $"{label}: {refused.Status.Detail}"),
            OperationCanceledException or RpcException { StatusCode: StatusCode.Cancelled } =>
                (Failed, language.Text(Messages.CommandCancelled)),
            RpcException { Status.DebugException: HttpRequestException or System.Net.Sockets.SocketException } call =>
                (Failed, Error(Messages.ServerUnreachable(call.GetBaseException().Message.TrimEnd('.')))),
            RpcException call => (Failed, Error(Messages.ServerAnswerIs(call.StatusCode, call.Status.Detail))),
            IOException or UnauthorizedAccessException => (Failed, $"{label}: {failure.Message}"),
            _ => (Failed, $"{Error(Messages.FaultInMizan)}\n{failure}"),
        };
    }
}

/// <summary>The input or the usage is refused. The message is all that the user is to read.</summary>
internal sealed class RefusedException(string message) : Exception(message);
