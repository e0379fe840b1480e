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
        var root = new RootCommand("Greenhouse-gas inventories for agriculture, by the IPCC's methods.")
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
            FactorsCommand.Create(),
            ServeCommand.Create(),
        };
        CommonOptions.AddTo(root);
        root.Options.OfType<VersionOption>().Single().Action = new VersionAction();

        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction && args.Length > 0)
        {
            parsed.Errors.ToList().ForEach(fault => error.WriteLine($"error: {fault.Message}"));
            error.WriteLine(
                $"See: mizan {(parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ")}--help");
            return BadInput;
        }

        try
        {
            var configuration =
                new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false };
            var code = await parsed.InvokeAsync(configuration, cancellation);
            return parsed.Errors.Count > 0 && code != 0 ? BadInput : code;
        }
        catch (Exception failure) when (Explain(failure,
            new Invocation(parsed, cancellation).Language) is var (code, message))
        {
            error.WriteLine(message);
            return code;
        }
    }

    private static async Task<int> Main(string[] args)
    {
        await using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false),
            1 << 16) { NewLine = "\n" };
        await using var error = new StreamWriter(Console.OpenStandardError(),
            new UTF8Encoding(false)) { AutoFlush = true };
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        return await RunAsync(args, output, error);
    }

    private static (int Code, string Message) Explain(Exception failure, Language language) => failure switch
    {
        RefusedException => (BadInput, failure.Message),
        InputException input => (BadInput, ProblemText.Of(input.Problems, _ => "", language).TrimEnd()),
        RpcException { StatusCode: StatusCode.InvalidArgument } refused =>
            (BadInput, $"error: {refused.Status.Detail}"),
        OperationCanceledException or RpcException { StatusCode: StatusCode.Cancelled } => (Failed, "Cancelled."),
        RpcException { Status.DebugException: HttpRequestException or System.Net.Sockets.SocketException } call =>
            (Failed,
                $"error: the server cannot be reached: {call.GetBaseException().Message.TrimEnd('.')}. Check that --server names its gRPC port."),
        RpcException call => (Failed, $"error: the server's answer is {call.StatusCode}: {call.Status.Detail}"),
        IOException or UnauthorizedAccessException => (Failed, $"error: {failure.Message}"),
        _ => (Failed, $"error: this is a fault in Mizan. Please report it.\n{failure}"),
    };
}

/// <summary>The input or the usage is refused. The message is all that the user is to read.</summary>
internal sealed class RefusedException(string message) : Exception(message);
