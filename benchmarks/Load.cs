using System.Buffers.Binary;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Google.Protobuf;

namespace Mizan.Benchmarks;

/// <summary>A server in a process of its own on loopback, under load from h2load.</summary>
internal sealed partial class Load : IDisposable
{
    private const int FrameHeader = 5;

    private readonly Scratch folder = new();
    private readonly Process process;
    private double lastRate = 200;

    /// <param name="assembly">One that stands beside this one.</param>
    public Load(string assembly, params string[] args)
    {
        process = Process.Start(new ProcessStartInfo("dotnet",
            [Path.Combine(AppContext.BaseDirectory, assembly), .. args, "--port", "0", "--grpc-port", "0"])
        {
            RedirectStandardOutput = true,
            Environment = { ["MIZAN_RUNS"] = folder["runs.db"] },
        })!;
        var listening = process.StandardOutput.ReadLine() ?? "";
        Address = GrpcAddress().Match(listening).Groups[1].Value;
        HttpAddress = listening.Split(" (HTTP)")[0].Split(' ')[^1];
        _ = process.StandardOutput.ReadToEndAsync();
    }

    public string Address { get; }

    public string HttpAddress { get; }

    public long ResidentBytes
    {
        get
        {
            process.Refresh();
            return process.WorkingSet64;
        }
    }

    /// <summary>
    /// The calls a second of each server: the median of seven rounds of about two seconds, after eight to warm up.
    /// </summary>
    public static Task<double[]> RatesAsync(string method,
        params (Load Server, IMessage Request, IMessage Reply)[] sides) =>
        Measure.InTurnAsync(8, 7, [.. sides.Select(side => (Func<Task<double>>)(() =>
            side.Server.RoundAsync(method, side.Request, side.Reply, (int)(side.Server.lastRate * 2))))]);

    /// <summary>
    /// Calls a second. h2load knows no gRPC status, but a call that fails has no body: so the bytes received must be
    /// all the replies.
    /// </summary>
    public async Task<double> RoundAsync(string method, IMessage request, IMessage reply, int calls)
    {
        byte[] frame = [0, 0, 0, 0, 0, .. request.ToByteArray()];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), frame.Length - FrameHeader);
        await File.WriteAllBytesAsync(folder["request"], frame);
        var report = Report().Match(await Measure.RunAsync(
            "h2load", "-n", $"{calls}", "-c", "4", "-m", "4", "-d", folder["request"],
            "-H", "content-type: application/grpc", "-H", "te: trailers", $"{Address}/mizan.v1.{method}"));
        double Figure(int group) => double.Parse(report.Groups[group].Value, CultureInfo.InvariantCulture);

        Measure.Agree("the bytes of the replies", Figure(2), (double)calls * (reply.CalculateSize() + FrameHeader), 0);
        return lastRate = Figure(1);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        folder.Dispose();
    }

    [GeneratedRegex(@"(http://\S+) \(gRPC\)")]
    private static partial Regex GrpcAddress();

    [GeneratedRegex(@"([\d.]+) req/s.*\((\d+)\) data", RegexOptions.Singleline)]
    private static partial Regex Report();
}
