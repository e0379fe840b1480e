using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Mizan.Reports.Exchange;

/// <summary>What goes into one variable in one year.</summary>
/// <param name="Content">A number, a text, or keys or methods joined by commas.</param>
/// <param name="IsChoice">Whether it is chosen from the tool's list of methods or of kinds of factor.</param>
internal sealed record ToolValue(string Uid, Datum Content, bool IsChoice, params (string Type, string Text)[] Comments)
{
    public const string Explanation = "nk_explanation";
    public const string AllocationByIpcc = "allocation_by_ipcc";
    public const string AllocationByParty = "allocation_by_party";
    public const string Official = "official_comment";
}

/// <summary>Copies an export byte for byte, but for the values that it puts in.</summary>
internal sealed class Splicer(ToolExport export, Stream input, Stream output, bool withComments)
{
    // Each key or method is one bit, in this order. The thirteenth is reserved.
    private static readonly string[] Flags =
        "C CR CS D GCV IE IO M NA NCV NE NO - OTH PS R RA T1 T1a T1b T1c T2 T3 FX".Split(' ');

    private static readonly string[] AboutKeys =
        [ToolValue.Explanation, ToolValue.AllocationByIpcc, ToolValue.AllocationByParty];

    private static readonly JsonSerializerOptions Plain =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly byte[] buffer = new byte[1 << 16];

    public void Write(IReadOnlyDictionary<int, List<ToolValue>> values)
    {
        input.Position = 0;
        foreach (var (year, block) in export.Years.OrderBy(year => year.Value.End))
        {
            var isHeld = values.GetValueOrDefault(year, []).ToLookup(value => block.Values.ContainsKey(value.Uid));
            foreach (var value in isHeld[true].OrderBy(value => block.Values[value.Uid].Start))
            {
                var held = block.Values[value.Uid];
                CopyUpTo(held.Start);
                var entry = new byte[held.Length];
                input.ReadExactly(entry);
                Put(Entry(value, JsonNode.Parse(entry)!.AsObject()));
            }

            CopyUpTo(block.End);
            Append(isHeld[false].Select(NewEntry), block.IsEmpty);
        }

        CopyUpTo(export.End);
        Append(
            from year in values
            where !export.Years.ContainsKey(year.Key)
            select $$"""{"inventory_year":"{{year.Key}}","values":[{{string.Join(",\n", year.Value.Select(NewEntry))}}]}""",
            export.Years.Count == 0);
        input.CopyTo(output);
    }

    private static int Sum(string keys) => keys.Split(',').Sum(key => 1 << Array.IndexOf(Flags, key));

    private string NewEntry(ToolValue value) => Entry(value, new JsonObject { ["variable_uid"] = value.Uid });

    /// <summary>The entry keeps its other members, and its comments but for those about a key that has gone.</summary>
    private string Entry(ToolValue value, JsonObject entry)
    {
        var (type, content) = value.Content switch
        {
            { Number: { } number } => ("number", JsonValue.Create(number + 0)),
            { Text: var keys } when NotationKeys.Parse(keys!) != Marks.None => ("NK", JsonValue.Create(Sum(keys!))),
            { Text: var chosen } when value.IsChoice => (export.DropDown, JsonValue.Create(Sum(chosen!))),
            var other => ("text", JsonValue.Create(other.Text)),
        };
        var holder = entry["value"] as JsonObject ?? (JsonObject)(entry["value"] = new JsonObject());
        var isSame = JsonNode.DeepEquals(holder["value"], content);
        (holder["type"], holder["value"]) = (type, content);

        var added = withComments ? value.Comments : [];
        var outdated = added.Select(comment => comment.Type).Concat(isSame ? [] : AboutKeys).ToList();
        var comments = entry["comments"] as JsonArray;
        comments?.RemoveAll(comment => outdated.Contains($"{(comment as JsonObject)?["type"]}".ToLowerInvariant()));
        foreach (var (kind, text) in added)
        {
            comments ??= (JsonArray)(entry["comments"] = new JsonArray());
            comments.Add(new JsonObject
            {
                ["type"] = export.CommentTypes.TryGetValue(kind, out var spelt) ? spelt : kind,
                ["comment"] = text,
            });
        }

        return entry.ToJsonString(Plain);
    }

    private void Append(IEnumerable<string> items, bool toEmptyArray)
    {
        foreach (var (index, item) in items.Index())
        {
            Put((index == 0 && toEmptyArray ? "\n" : ",\n") + item);
        }
    }

    private void Put(string text) => output.Write(Encoding.UTF8.GetBytes(text));

    private void CopyUpTo(long end)
    {
        for (var left = end - input.Position; left > 0; left -= buffer.Length)
        {
            var part = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            input.ReadExactly(part);
            output.Write(part);
        }
    }
}
