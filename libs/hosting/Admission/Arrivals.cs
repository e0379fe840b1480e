using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace Mizan.Hosting;

/// <summary>
/// Receives a message and counts what it holds, and only then asks for a turn. So a caller that sends nothing holds
/// nothing, and what can never fit is refused before it is built.
/// </summary>
internal sealed class Arrivals(ServerSettings settings, Gate work)
{
    private const int FrameHeader = 5;
    private const int Small = 16 << 10;

    private readonly int limit = settings.MaxMessageBytes;
    private readonly TimeSpan timeout = settings.CallTimeout;
    private readonly Tenants? tenants = settings.Text(ServerSettings.Issuer) is null ? null : new(settings);

    // Large messages take memory from their first byte, before their work can be judged.
    private readonly Gate reading = new(settings.Calls, settings.Waiting, work.Capacity / MessageSize.CopiesOfByte);

    private long Largest => Math.Min(limit, reading.Capacity);

    /// <summary>Waits for a message that needs no turn, such as a question of health. It must be small.</summary>
    public static async ValueTask RequireSmall(HttpContext http, CancellationToken cancellation)
    {
        if (await new UnreadBody(http.Request.BodyReader).Look(FrameHeader, Header, cancellation)
            is ( > Small, _) or (_, true))
        {
            throw new RpcException(new(StatusCode.InvalidArgument, "This method takes small, uncompressed messages."));
        }
    }

    /// <summary>The turn of the next gRPC message; null if there is none.</summary>
    public async ValueTask<Turn?> OfGrpc(
        HttpContext http, MessageDescriptor type, bool inStream, CancellationToken cancellation)
    {
        var body = new UnreadBody(http.Request.BodyReader);
        if (await body.Look(FrameHeader, Header, cancellation) is not var (length, isCompressed))
        {
            return null;
        }

        RequireFits(length);
        await body.Look(FrameHeader + Math.Min(length, Small), Whole(Math.Min(length, Small)), cancellation);
        return length <= Small && !isCompressed
            ? await work.Enter(TenantOf(http), MessageSize.Guessed(length).Likely, inStream, cancellation)
            : await Counted(http, isCompressed ? Largest : length, inStream, patience => body.Look(
                FrameHeader + length,
                frame => MessageSize.OfProtobuf(
                    isCompressed ? Unpacked(Whole(length)(frame), http) : Whole(length)(frame), type),
                patience), cancellation);
    }

    public async ValueTask<Turn> OfJson(HttpContext http)
    {
        var (body, cancellation) = (new UnreadBody(http.Request.BodyReader), http.RequestAborted);
        var start = await body.Look(Small + 1, json => json.Length, cancellation);
        if (start <= Small)
        {
            return await work.Enter(TenantOf(http), MessageSize.Guessed(start).Likely, false, cancellation);
        }

        RequireFits(http.Request.ContentLength ?? 0);
        var most = http.Request.ContentLength ?? Largest;
        return await Counted(
            http, most, false, patience => body.Look(most + 1, MessageSize.OfJson, patience), cancellation);
    }

    /// <summary>The turn of a page or an upload. Reading its files asks for more memory as it goes.</summary>
    public ValueTask<Turn> OfOther(HttpContext http) => work.Enter(
        TenantOf(http),
        Math.Min(http.Request.ContentLength ?? 0, limit) * MessageSize.CopiesOfByte,
        false,
        http.RequestAborted);

    private static (long Length, bool IsCompressed)? Header(ReadOnlySequence<byte> frame)
    {
        Span<byte> header = stackalloc byte[FrameHeader];
        return frame.IsEmpty ? null
            : new SequenceReader<byte>(frame).TryCopyTo(header) && header[0] <= 1
                ? (BinaryPrimitives.ReadUInt32BigEndian(header[1..]), header[0] == 1)
                : throw Statuses.Malformed();
    }

    private static Func<ReadOnlySequence<byte>, ReadOnlySequence<byte>> Whole(long length) =>
        frame => frame.Length >= FrameHeader + length ? frame.Slice(FrameHeader, length) : throw Statuses.Malformed();

    private async ValueTask<Turn> Counted(
        HttpContext http,
        long bytes,
        bool inStream,
        Func<CancellationToken, ValueTask<MessageSize>> receive,
        CancellationToken cancellation)
    {
        using var room = await reading.Enter(TenantOf(http), bytes, inStream, cancellation);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(timeout);
        MessageSize size;
        try
        {
            size = await receive(patience.Token);
        }
        catch (OperationCanceledException) when (patience.IsCancellationRequested
            && !cancellation.IsCancellationRequested)
        {
            throw new RpcException(
                new(StatusCode.DeadlineExceeded, $"The message did not arrive within {timeout.TotalSeconds} seconds."));
        }

        WorkingMemory.RequireAtMost(size.Built, work.Capacity);

        // It keeps its memory while it waits, but lets the next message be read, and perhaps be refused.
        room.Keep(size.Bytes);
        var turn = await work.Enter(TenantOf(http), size.Likely, inStream, cancellation);
        turn.Cover(MemoryUse.Request, size.Built);
        return turn;
    }

    private ReadOnlySequence<byte> Unpacked(ReadOnlySequence<byte> packed, HttpContext http)
    {
        var source = new MemoryStream(packed.ToArray());
        using Stream unpacking = $"{http.Request.Headers.GrpcEncoding}" switch
        {
            "gzip" => new GZipStream(source, CompressionMode.Decompress),
            "deflate" => new ZLibStream(source, CompressionMode.Decompress),
            _ => throw new RpcException(new(StatusCode.Unimplemented, "Compress with gzip or deflate, or not at all.")),
        };
        var message = new ArrayBufferWriter<byte>();
        try
        {
            while (unpacking.Read(message.GetSpan(Small)) is > 0 and var count)
            {
                message.Advance(count);
                RequireFits(message.WrittenCount);
            }
        }
        catch (InvalidDataException)
        {
            throw Statuses.Malformed();
        }

        return new(message.WrittenMemory);
    }

    private void RequireFits(long bytes)
    {
        if (bytes > limit)
        {
            throw Statuses.TooLarge(limit);
        }

        WorkingMemory.RequireAtMost(bytes * MessageSize.CopiesOfByte, work.Capacity);
    }

    private string? TenantOf(HttpContext http) => tenants is null ? null : tenants.Find(http.User) ?? "";
}
