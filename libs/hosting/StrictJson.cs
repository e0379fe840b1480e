using System.Collections;
using System.Runtime.InteropServices;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;

namespace Mizan.Hosting;

/// <summary>
/// Refuses a JSON call with an unknown, repeated or unreadable field, and says where it is.
/// Left alone, transcoding drops a misspelt field in silence, and the total is then wrong.
/// </summary>
internal sealed class StrictJson
{
    private const int MostListed = 20;
    private const int LongestQuote = 40;

    private readonly BadRequest faults = new();
    private int count;

    public static async Task Check(HttpContext http, RequestDelegate next)
    {
        if (http.GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>() is { } route)
        {
            var check = new StrictJson();
            var (type, body) = (route.MethodDescriptor.InputType, route.HttpRule.Body);
            check.Query(http.Request.Query, type, body);
            if (body.Length > 0 && !http.Request.HasJsonContentType())
            {
                check.Add("body", "It must be JSON, with the header \"content-type: application/json\".");
            }
            else if (body.Length > 0)
            {
                await check.Body(http, type, type.FindFieldByName(body));
            }

            if (check.count > 0)
            {
                await Refusal.Write(http, check.Status());
                return;
            }
        }

        await next(http);
    }

    /// <summary>The request of a call: what transcoding made of its address, and the body that was read here.</summary>
    public static T WithBody<T>(T request, HttpContext http)
    {
        if (http.Items[typeof(StrictJson)] is not IMessage body)
        {
            return request;
        }

        body.MergeFrom(((IMessage)request!).ToByteArray());
        return (T)body;
    }

    private static IMessage New(MessageDescriptor type) => type.Parser.ParseFrom(ByteString.Empty);

    /// <summary>A value in its usual form; null for any other, which is left to protobuf's own parser.</summary>
    private static object? Plain(FieldDescriptor field, JsonElement value) => (field.FieldType, value.ValueKind) switch
    {
        (FieldType.String, JsonValueKind.String) when !JsonMarshal.GetRawUtf8Value(value).Contains((byte)'\\') =>
            value.GetString(),
        (FieldType.Double, JsonValueKind.Number) when value.TryGetDouble(out var number)
            && double.IsFinite(number) => number,
        (FieldType.Int32, JsonValueKind.Number) when value.TryGetInt32(out var whole) => whole,
        _ => null,
    };

    private void Query(IQueryCollection query, MessageDescriptor type, string body)
    {
        var fields = type.Fields.InFieldNumberOrder()
            .Where(field => body != "*" && field.FieldType != FieldType.Message).ToList();
        var seen = new HashSet<FieldDescriptor>();
        foreach (var (name, values) in query)
        {
            if (Field(fields, name, "", "query parameter", seen) is { } field)
            {
                var json = JsonSerializer.Serialize(values.ToArray());
                if (values.Count > 1 && !field.IsRepeated)
                {
                    Add(Short(name), "It is given twice.");
                }
                else if (field.FieldType != FieldType.Bool)
                {
                    Value(field, field.IsRepeated ? json : json[1..^1], name);
                }
            }
        }
    }

    /// <param name="part">The field that the body gives; null for the whole request.</param>
    private async Task Body(HttpContext http, MessageDescriptor type, FieldDescriptor? part)
    {
        try
        {
            using var json = await JsonDocument.ParseAsync(http.Request.Body,
                new() { AllowDuplicateProperties = false }, http.RequestAborted);
            var message = Message(json.RootElement, part?.MessageType ?? type, "");
            var request = part is null ? message : New(type);
            part?.Accessor.SetValue(request, message);
            // The body is read once, here. Transcoding is left an empty one.
            (http.Items[typeof(StrictJson)], http.Request.Body) = (request, new MemoryStream([.. "{}"u8]));
            http.Request.ContentType = "application/json";
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            Add("body", $"It is not valid JSON. {fault.Message[..Math.Min(fault.Message.Length, 300)]}");
        }
    }

    private IMessage Message(JsonElement json, MessageDescriptor type, string path)
    {
        var (message, seen) = (New(type), new HashSet<FieldDescriptor>());
        if (json.ValueKind != JsonValueKind.Object)
        {
            Add(path.Length > 0 ? path.TrimEnd('.') : "body", $"It must be an object ({type.Name}).");
            return message;
        }

        foreach (var property in json.EnumerateObject())
        {
            if (Field(type.Fields.InFieldNumberOrder(), property.Name, path, $"field of {type.Name}",
                seen) is { } field)
            {
                Set(message, field, property.Value, path + field.Name);
            }
        }

        return message;
    }

    private void Set(IMessage message, FieldDescriptor field, JsonElement value, string path)
    {
        var nested = field is { FieldType: FieldType.Message, IsMap: false };
        switch (value.ValueKind)
        {
            case JsonValueKind.Array when nested && field.IsRepeated:
                foreach (var (index, item) in value.EnumerateArray().Index())
                {
                    ((IList)field.Accessor.GetValue(message))
                        .Add(Message(item, field.MessageType, $"{path}[{index}]."));
                }

                break;
            case JsonValueKind.Object when nested && !field.IsRepeated:
                field.Accessor.SetValue(message, Message(value, field.MessageType, path + "."));
                break;
            case var _ when !field.IsRepeated && Plain(field, value) is { } plain:
                field.Accessor.SetValue(message, plain);
                break;
            default:
                message.MergeFrom(Value(field, value.GetRawText(), path)?.ToByteArray() ?? []);
                break;
        }
    }

    private FieldDescriptor? Field(IList<FieldDescriptor> fields, string name, string path, string kind,
        HashSet<FieldDescriptor> seen)
    {
        var field = fields.FirstOrDefault(field => field.Name == name || field.JsonName == name);
        if (field is null)
        {
            Add(path + Short(name), $"There is no such {kind}.{Mend(fields, name)}");
        }
        else if (!seen.Add(field))
        {
            Add(path + name, "It is given twice.");
        }

        return field;
    }

    /// <summary>A message that holds only this field; null if the value cannot be read.</summary>
    private IMessage? Value(FieldDescriptor field, string json, string path)
    {
        try
        {
            return JsonParser.Default.Parse($"{{\"{field.Name}\":{json}}}", field.ContainingType);
        }
        catch (Exception fault) when (fault is InvalidProtocolBufferException or InvalidJsonException)
        {
            Add(path, $"{Short(json)} cannot be read as {Expected(field)}.");
            return null;
        }
    }

    private static string Expected(FieldDescriptor field) => field switch
    {
        { IsMap: true } => $"an object whose values are each {Expected(field.MessageType.FindFieldByNumber(2))}",
        { IsRepeated: true } => "a list of this field's kind",
        { FieldType: FieldType.Message } => "an object",
        { FieldType: FieldType.String } => "text in quotes",
        { FieldType: FieldType.Double } => "a number",
        { FieldType: FieldType.Bool } => "true or false",
        { FieldType: FieldType.Enum } => $"a value of {field.EnumType.Name}",
        _ => "a whole number in range",
    };

    private static string Mend(IList<FieldDescriptor> fields, string name) =>
        Spelling.Closest(name, fields.SelectMany(field => new[] { field.Name, field.JsonName })) is { } closest
            ? $" Did you mean \"{closest}\"?"
            : "";

    private static string Short(string text) =>
        text.Length <= LongestQuote ? text : string.Concat(text.EnumerateRunes().Take(LongestQuote)) + "…";

    private void Add(string field, string description)
    {
        if (count++ < MostListed)
        {
            faults.FieldViolations.Add(
                new BadRequest.Types.FieldViolation { Field = field, Description = description });
        }
    }

    private Google.Rpc.Status Status() => new()
    {
        Code = (int)Code.InvalidArgument,
        Message = $"{faults.FieldViolations[0].Field}: {faults.FieldViolations[0].Description}" + (count > 1
            ? $" ({count - 1} more)" : ""),
        Details = { Any.Pack(faults) },
    };
}
