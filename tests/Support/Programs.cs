using System.Diagnostics;

namespace Mizan.Tests.Support;

/// <summary>
/// Runs other programs from the root of the repository, with none of this machine's settings for Mizan, Dapr or
/// telemetry.
/// </summary>
internal static class Programs
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);
    private static readonly string[] Withheld =
        ["MIZAN_", "DAPR_", "OTEL_", "APP_API_TOKEN", "HTTP_PROXY", "HTTPS_PROXY", "ALL_PROXY"];

    public static string Cli { get; } = Path.Combine(AppContext.BaseDirectory, "mizan.dll");

    public static ProcessStartInfo StartInfo(string program, IEnumerable<string> arguments, Variables? variables = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Repository.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Keys
            .Where(name => Withheld.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))).ToList()
            .ForEach(name => start.Environment.Remove(name));
        foreach (var (name, value) in variables ?? [])
        {
            start.Environment[name] = value;
        }

        return start;
    }

    public static async Task<(int Exit, string Output, string Error)> Run(
        string program, IEnumerable<string> arguments, Variables? variables = null, string input = "")
    {
        using var process = Process.Start(StartInfo(program, arguments, variables))!;
        try
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.StandardInput.WriteAsync(input);
            process.StandardInput.Close();
            await process.WaitForExitAsync().WaitAsync(Patience);
            return (process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    public static async Task<string> Succeed(string program, IEnumerable<string> arguments, Variables? variables = null,
        string input = "")
    {
        var (exit, output, error) = await Run(program, arguments, variables, input);
        Assert.True(exit == 0, $"{program} ended with {exit}:\n{output}\n{error}");
        return output;
    }

    public static Task<(int Exit, string Output, string Error)> Mizan(IEnumerable<string> arguments,
        Variables? variables = null) =>
        Run("dotnet", [Cli, .. arguments], variables);
}
