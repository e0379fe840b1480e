using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Mizan.Tests.Platform;

/// <summary>An outside server that a test starts on loopback.</summary>
internal sealed class Tool(Process process) : IDisposable
{
    public static string FreeAddress()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return $"{listener.LocalEndpoint}";
    }

    /// <param name="probe">Fails until the server is ready.</param>
    public static async Task<Tool> Start(string name, string[] arguments, Func<Task> probe, Variables? variables = null)
    {
        var process = Process.Start(Programs.StartInfo(Needs.Find(name)!, arguments, variables))!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        var tool = new Tool(process);
        try
        {
            await Listening.Eventually(async () => process.HasExited || await Record.ExceptionAsync(probe) is null);
            Assert.False(process.HasExited, $"{name} ended as it started.");
            return tool;
        }
        catch
        {
            tool.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
