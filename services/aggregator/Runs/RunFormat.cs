using System.Buffers.Binary;
using System.IO.Compression;
using System.Security.Cryptography;
using Google.Protobuf;
using Grpc.Core;
using Mizan.Hosting;

namespace Mizan.Aggregator.Runs;

/// <summary>A run as it is stored: "MZR", a format version, the SHA-256 of the rest, and the message in gzip.</summary>
internal static class RunFormat
{
    private const byte Version = 1;
    private const int HashStart = 4;
    private const int BodyStart = HashStart + SHA256.HashSizeInBytes;

    private static ReadOnlySpan<byte> Mark => "MZR"u8;

    public static byte[] Write(StoredRun run)
    {
        var body = new MemoryStream();
        using (var gzip = new GZipStream(body, CompressionLevel.Optimal))
        {
            run.WriteTo(gzip);
        }

        var compressed = body.ToArray();
        return [.. Mark, Version, .. SHA256.HashData(compressed), .. compressed];
    }

    public static StoredRun Read(ReadOnlySpan<byte> stored)
    {
        var isRun = stored.Length > BodyStart && stored.StartsWith(Mark);
        if (isRun && stored[Mark.Length] is > Version and var version)
        {
            throw new RpcException(
                new(StatusCode.FailedPrecondition, $"This run is in format {version}. Open it with a later Mizan."));
        }

        if (!isRun || !stored[HashStart..BodyStart].SequenceEqual(SHA256.HashData(stored[BodyStart..])))
        {
            throw new RpcException(
                new(StatusCode.DataLoss, "This run is damaged in its store. Restore it from a backup."));
        }

        // Gzip ends with the length of what it holds.
        var length = (long)BinaryPrimitives.ReadUInt32LittleEndian(stored[^sizeof(uint)..]);
        WorkingMemory.Need(MemoryUse.Stored, length * MessageSize.CopiesOfByte / 2);
        using var gzip = new GZipStream(new MemoryStream(stored[BodyStart..].ToArray()), CompressionMode.Decompress);
        return StoredRun.Parser.ParseFrom(gzip);
    }

    /// <summary>The run without its inventory and result, as lists show it.</summary>
    public static StoredRun Summary(StoredRun run) => new()
    {
        Id = run.Id,
        CreateTime = run.CreateTime,
        RequestId = run.RequestId,
        Name = run.Name,
        Version = run.Version,
        FactorHash = run.FactorHash,
        InputHash = run.InputHash,
    };

    /// <summary>
    /// Hexadecimal text that sorts runs by age. It serves as the page token, so a page holds still while runs come and
    /// go.
    /// </summary>
    public static string Position(StoredRun run) => $"{run.CreateTime.ToDateTime().Ticks:x16}{run.Id}";
}
