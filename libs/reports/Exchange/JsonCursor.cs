using System.Text.Json;

namespace Mizan.Reports.Exchange;

/// <summary>Reads the value at the cursor, and leaves the cursor at its end.</summary>
internal delegate void ValueReader(ref JsonCursor json);

/// <summary>
/// Walks a JSON file of any size, holding no more of it than the largest value that is asked for whole.
/// </summary>
internal ref struct JsonCursor
{
    private readonly Stream stream;
    private byte[] buffer = new byte[1 << 16];
    private int length;

    // Where the buffer starts in the file.
    private long origin;
    private Utf8JsonReader reader;

    private JsonCursor(Stream stream)
    {
        this.stream = stream;
        stream.Position = 0;
        stream.ReadAtLeast(buffer.AsSpan(0, 3), 3, throwOnEndOfStream: false);
        stream.Position = origin = buffer is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;
        reader = new Utf8JsonReader([], isFinalBlock: false, default);
    }

    /// <summary>Where the current token starts in the file.</summary>
    public readonly long Start => origin + reader.TokenStartIndex;

    /// <summary>Where the current token ends.</summary>
    public readonly long End => origin + reader.BytesConsumed;

    /// <summary>Reads a file, which must hold one value and no more.</summary>
    /// <exception cref="JsonException">The file is no JSON, or ends too soon.</exception>
    public static void Walk(Stream stream, ValueReader read)
    {
        var json = new JsonCursor(stream);
        json.Read();
        read(ref json);
        json.Read();
    }

    /// <summary>A reader of an object, which reads these members and passes over the others.</summary>
    public static ValueReader Members(params (string Name, ValueReader Read)[] members) => (ref json) =>
    {
        var isObject = json.reader.TokenType == JsonTokenType.StartObject;
        while (isObject && json.Read() && json.reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = json.reader.GetString();
            json.Read();
            (Array.Find(members, member => member.Name == name).Read ?? Skip)(ref json);
        }

        Skip(ref json);
    };

    /// <summary>A reader of an array.</summary>
    /// <param name="atEnd">Is told where its closing bracket stands, if the value is an array.</param>
    public static ValueReader Items(ValueReader readItem, Action<long>? atEnd = null) => (ref json) =>
    {
        if (json.reader.TokenType != JsonTokenType.StartArray)
        {
            Skip(ref json);
            return;
        }

        while (json.Read() && json.reader.TokenType != JsonTokenType.EndArray)
        {
            readItem(ref json);
        }

        atEnd?.Invoke(json.Start);
    };

    /// <summary>A reader of a value that is small enough to hold.</summary>
    public static ValueReader Whole(Action<JsonElement> use) => (ref json) =>
    {
        using var document = json.Take();
        use(document.RootElement);
    };

    /// <summary>The current value, whole.</summary>
    public JsonDocument Take()
    {
        var start = Start;
        if (JsonDocument.TryParseValue(ref reader, out var document))
        {
            return document;
        }

        // The value runs past the buffer, so its end is found first and it is read again from the file.
        Skip(ref this);
        var (bytes, resume) = (new byte[End - start], stream.Position);
        stream.Position = start;
        stream.ReadExactly(bytes);
        stream.Position = resume;
        return JsonDocument.Parse(bytes);
    }

    private static void Skip(ref JsonCursor json)
    {
        var depth = json.reader.CurrentDepth;
        var isOpen = json.reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
        while (isOpen && json.Read())
        {
            isOpen = json.reader.CurrentDepth > depth;
        }
    }

    private bool Read()
    {
        while (!reader.Read())
        {
            if (reader.IsFinalBlock)
            {
                return false;
            }

            Refill(reader.BytesConsumed, reader.CurrentState);
        }

        return true;
    }

    private void Refill(long consumed, JsonReaderState state)
    {
        var left = length - (int)consumed;
        var next = left == buffer.Length ? new byte[2 * left] : buffer;
        buffer.AsSpan((int)consumed, left).CopyTo(next);
        var read = stream.Read(next, left, next.Length - left);
        (buffer, length, origin) = (next, left + read, origin + consumed);
        reader = new Utf8JsonReader(buffer.AsSpan(0, length), isFinalBlock: read == 0, state);
    }
}

/// <summary>A file of the UNFCCC's tool. Its content is read more than once, so the stream must seek.</summary>
internal sealed record ToolFile(string Name, Stream Content)
{
    /// <exception cref="InputException">The file is no JSON, or is cut short.</exception>
    public void Read(ValueReader read)
    {
        if (!Content.CanSeek)
        {
            throw new InputException(null, Messages.ToolFileMissing(Name));
        }

        try
        {
            JsonCursor.Walk(Content, read);
        }
        catch (Exception broken) when (broken is JsonException or InvalidOperationException)
        {
            var line = ((broken as JsonException)?.LineNumber ?? 0) + 1;
            throw new InputException(null, Messages.ToolFileBroken(Name, line));
        }
    }
}

internal static class JsonMembers
{
    /// <summary>A member of an object; undefined if there is none, or this is no object.</summary>
    public static JsonElement Member(this JsonElement holder, string name) =>
        holder.ValueKind == JsonValueKind.Object && holder.TryGetProperty(name, out var member) ? member : default;

    public static string Text(this JsonElement holder, string name) =>
        holder.Member(name) is { ValueKind: JsonValueKind.String or JsonValueKind.Number } text ? text.ToString() : "";

    public static string Uid(this JsonElement holder, string name = "uid") => holder.Text(name).ToLowerInvariant();

    public static bool Is(this JsonElement holder, string name) => holder.Member(name).ValueKind == JsonValueKind.True;

    public static IEnumerable<JsonElement> Items(this JsonElement holder, string name) =>
        holder.Member(name) is { ValueKind: JsonValueKind.Array } items ? items.EnumerateArray() : [];

    /// <summary>A node and all those below it.</summary>
    public static IEnumerable<JsonElement> Tree(this JsonElement node) =>
        node.Items("node").SelectMany(Tree).Prepend(node);
}
