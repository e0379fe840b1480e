using System.Text;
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
                await check.Body(http, body == "*" ? type : type.FindFieldByName(body).MessageType);
            }

            if (check.count > 0)
            {
                await Refusal.Write(http, check.Status());
                return;
            }
        }

        await next(http);
    }

    private void Query(IQueryCollection query, MessageDescriptor type, string body)
    {
        var fields = type.Fields.InFieldNumberOrder().Where(field => body != "*" && field.FieldType != FieldType.Message).ToList();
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

    private async Task Body(HttpContext http, MessageDescriptor type)
    {
        try
        {
            using var json = await JsonDocument.ParseAsync(http.Request.Body, new() { AllowDuplicateProperties = false }, http.RequestAborted);
            Message(json.RootElement, type, "");
            if (count == 0)
            {
                // Transcoding stumbles on some valid forms, such as null and 2020.0, so it gets the message in its plainest form.
                var message = JsonParser.Default.Parse(json.RootElement.GetRawText(), type);
                http.Request.Body = new MemoryStream(Encoding.UTF8.GetBytes(JsonFormatter.Default.Format(message)));
                http.Request.ContentType = "application/json";
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            Add("body", $"It is not valid JSON. {fault.Message[..Math.Min(fault.Message.Length, 300)]}");
        }
    }

    private void Message(JsonElement json, MessageDescriptor type, string path)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            Add(path.Length > 0 ? path.TrimEnd('.') : "body", $"It must be an object ({type.Name}).");
            return;
        }

        var seen = new HashSet<FieldDescriptor>();
        foreach (var property in json.EnumerateObject())
        {
            if (Field(type.Fields.InFieldNumberOrder(), property.Name, path, $"field of {type.Name}", seen) is { } field)
            {
                Property(field, property.Value, path + field.Name);
            }
        }
    }

    private void Property(FieldDescriptor field, JsonElement value, string path)
    {
        var nested = field is { FieldType: FieldType.Message, IsMap: false };
        switch (value.ValueKind)
        {
            case JsonValueKind.Array when nested && field.IsRepeated:
                foreach (var (index, item) in value.EnumerateArray().Index())
                {
                    Message(item, field.MessageType, $"{path}[{index}].");
                }

                break;
            case JsonValueKind.Object when nested && !field.IsRepeated:
                Message(value, field.MessageType, path + ".");
                break;
            default:
                Value(field, value.GetRawText(), path);
                break;
        }
    }

    private FieldDescriptor? Field(IList<FieldDescriptor> fields, string name, string path, string kind, HashSet<FieldDescriptor> seen)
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

    private void Value(FieldDescriptor field, string json, string path)
    {
        try
        {
            JsonParser.Default.Parse($"{{\"{field.Name}\":{json}}}", field.ContainingType);
        }
        catch (Exception fault) when (fault is InvalidProtocolBufferException or InvalidJsonException)
        {
            Add(path, $"{Short(json)} cannot be read as {Expected(field)}.");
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
            faults.FieldViolations.Add(new BadRequest.Types.FieldViolation { Field = field, Description = description });
        }
    }

    private Google.Rpc.Status Status() => new()
    {
        Code = (int)Code.InvalidArgument,
        Message = $"{faults.FieldViolations[0].Field}: {faults.FieldViolations[0].Description}" + (count > 1 ? $" ({count - 1} more)" : ""),
        Details = { Any.Pack(faults) },
    };
}
