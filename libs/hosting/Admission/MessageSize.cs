using System.Buffers;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Mizan.Hosting;

/// <summary>
/// What a message holds, counted before any of it is built. An empty row is two bytes here, and 700 there.
/// </summary>
/// <param name="Objects">Its rows, and whatever else becomes an object.</param>
internal readonly record struct MessageSize(long Bytes, long Objects)
{
    /// <summary>A byte is held as it came, as UTF-16, in a hash and in the reply.</summary>
    public const int CopiesOfByte = 8;

    private const int ObjectBytes = 1000;

    // As deep as protobuf's own parser goes.
    private const int DeepestNesting = 100;

    /// <summary>The memory that it takes once built.</summary>
    public long Built => (Bytes * CopiesOfByte) + (Objects * ObjectBytes);

    /// <summary>The memory that its work is likely to take, if every object is a herd.</summary>
    public long Likely => Built + (long)(Objects * Footprint.Herd * Footprint.WithFigures);

    /// <summary>For a message too small to be worth counting.</summary>
    public static MessageSize Guessed(long bytes) => new(bytes, bytes / 32);

    public static MessageSize OfJson(ReadOnlySequence<byte> json)
    {
        // The parser's index takes a few dozen bytes for each value.
        const int ValuesInObject = 16;
        var (objects, values) = (0L, 0L);
        foreach (var part in json)
        {
            objects += part.Span.Count((byte)'{');
            values += part.Span.Count((byte)',') + part.Span.Count((byte)'[');
        }

        return new(json.Length, Math.Max(objects, values / ValuesInObject));
    }

    public static MessageSize OfProtobuf(ReadOnlySequence<byte> message, MessageDescriptor type)
    {
        var reader = new SequenceReader<byte>(message);
        return new(message.Length, Count(ref reader, message.Length, type, 0));
    }

    // What is malformed is counted as far as it goes, and left for the parser to refuse.
    private static long Count(ref SequenceReader<byte> reader, long end, MessageDescriptor type, int depth)
    {
        var objects = 0L;
        while (reader.Consumed < end)
        {
            var tag = (uint)Varint(ref reader);
            var (field, kind) = (type.FindFieldByNumber((int)(tag >> 3)), WireFormat.GetTagWireType(tag));
            long length = kind switch
            {
                WireFormat.WireType.LengthDelimited => (uint)Varint(ref reader),
                WireFormat.WireType.Fixed64 => 8,
                WireFormat.WireType.Fixed32 => 4,
                _ => 0u,
            };
            length = Math.Min(length, reader.Remaining);
            var isMessage = field is { FieldType: FieldType.Message };

            // The parser keeps an unknown field as an object too.
            objects += field is null || isMessage || kind == WireFormat.WireType.StartGroup ? 1 : 0;
            if (kind == WireFormat.WireType.Varint)
            {
                Varint(ref reader);
            }
            else if (kind == WireFormat.WireType.LengthDelimited && isMessage && depth < DeepestNesting)
            {
                objects += Count(ref reader, reader.Consumed + length, field!.MessageType, depth + 1);
            }
            else
            {
                reader.Advance(length);
            }
        }

        return objects;
    }

    private static ulong Varint(ref SequenceReader<byte> reader)
    {
        var value = 0UL;
        for (var shift = 0; shift < 70 && reader.TryRead(out var part); shift += 7)
        {
            value |= (part & 0x7FUL) << shift;
            if (part < 0x80)
            {
                break;
            }
        }

        return value;
    }
}
