using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Mizan.Tests.Platform;

/// <summary>
/// A real server in a process of its own, on free ports. It sees no setting but those that it is given.
/// </summary>
public sealed partial class ServerProcess : Listening, IDisposable
{
    public const string Cli = "mizan.dll";
    public const string Aggregator = "Mizan.Aggregator.dll";

    private readonly ConcurrentQueue<string> lines = new();
    private readonly TaskCompletionSource<Match> listening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TempFolder folder = new();
    private readonly Process process;

    private ServerProcess(IEnumerable<string> arguments, Variables variables)
    {
        var start = Programs.StartInfo("dotnet", arguments, variables.OnFreePorts(folder));
        start.WorkingDirectory = AppContext.BaseDirectory;
        process = new() { StartInfo = start };
        process.OutputDataReceived += (_, line) => Heard(line.Data);
        process.ErrorDataReceived += (_, line) => Heard(line.Data);
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>All that it has printed.</summary>
    public string Log => string.Join('\n', lines);

    public static async Task<ServerProcess> Start(IEnumerable<string> arguments, Variables? variables = null)
    {
        var server = new ServerProcess(arguments, variables ?? []);
        await Task.WhenAny(server.listening.Task, server.process.WaitForExitAsync(), Task.Delay(Patience));
        if (!server.listening.Task.IsCompleted)
        {
            server.Dispose();
            Assert.Fail($"The server did not start:\n{server.Log}");
        }

        var ports = (await server.listening.Task).Groups;
        server.ListenOn(new($"http://127.0.0.1:{ports[1]}"), new($"http://127.0.0.1:{ports[2]}"));
        return server;
    }

    public async Task Signal(string name) => await Programs.Succeed("sh", ["-c", $"kill -{name} {process.Id}"]);

    public async Task<int> Exit()
    {
        await process.WaitForExitAsync().WaitAsync(Patience);
        return process.ExitCode;
    }

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        CloseClients();
        Kill();
        process.Dispose();
        folder.Dispose();
    }

    private void Heard(string? line)
    {
        lines.Enqueue(line ?? "");
        if (Ports().Match(line ?? "") is { Success: true } ports)
        {
            listening.TrySetResult(ports);
        }
    }

    [GeneratedRegex(@":(\d+) \(HTTP\).*:(\d+) \(gRPC\)")]
    private static partial Regex Ports();
}
