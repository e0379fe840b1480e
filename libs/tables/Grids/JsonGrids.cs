using System.Text.Json;

namespace Mizan.Tables.Grids;

/// <summary>
/// Lays the tables of a JSON inventory out as grids, so that they are read by the same rules as any other.
/// </summary>
internal sealed class JsonGrids : IDisposable
{
    private static readonly string[] Maps = ["selectors", "factors", "notation", "units"];
    private static readonly JsonDocumentOptions Options =
        new()
        {
            MaxDepth = FileLimits.JsonDepth,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };

    // Protobuf's JSON spells a field either way, even within one table.
    private static readonly Dictionary<string, string> FieldNames = Schema.Tables
        .SelectMany(table => table.Descriptor.Fields.InDeclarationOrder())
        .DistinctBy(field => field.JsonName).ToDictionary(field => field.JsonName, field => field.Name);

    private readonly string file;
    private readonly JsonDocument document;

    public JsonGrids(InputFile input)
    {
        file = input.Name;
        try
        {
            document = JsonDocument.Parse(TextDecoder.Decode(input.Content).Text, Options);
        }
        catch (JsonException exception)
        {
            var (line, position) = (exception.LineNumber + 1, exception.BytePositionInLine + 1);
            throw new UnreadableException(Messages.JsonInvalid(FileLimits.JsonDepth, line, position));
        }

        if (document.RootElement.ValueKind != JsonValueKind.Object)
        {
            throw new UnreadableException(Messages.JsonNotOneObject);
        }

        Grid.CheckSize(0, document.RootElement.GetPropertyCount(), 0);
    }

    public IEnumerable<(string Name, Func<Grid> Read)> Tables => document.RootElement.EnumerateObject()
        .Where(table => table.Value.ValueKind != JsonValueKind.Null)
        .Select(table => (Text(() => table.Name), (Func<Grid>)(() => Read(table))));

    public void Dispose() => document.Dispose();

    private Grid Read(JsonProperty table)
    {
        var grid = new Grid(file, table.Name, GridFormat.Json);
        var columns = new Dictionary<string, int>();
        var isSettings = Names.Fold(table.Name) == "settings";
        if (table.Value.ValueKind != (isSettings ? JsonValueKind.Object : JsonValueKind.Array))
        {
            throw new UnreadableException(Messages.JsonWrongShape);
        }

        foreach (var (index, row) in (isSettings
            ? (IEnumerable<JsonElement>)[table.Value] : table.Value.EnumerateArray()).Index())
        {
            grid.Add(index + 1, ReadRow(row, index + 1, columns));
        }

        if (grid.Rows.Count > 0)
        {
            grid.Rows.Insert(0, new GridRow(0, [.. columns.Keys.Select(Cell.Of)]));
        }

        return grid;
    }

    private static Cell[] ReadRow(JsonElement row, int number, Dictionary<string, int> columns)
    {
        if (row.ValueKind != JsonValueKind.Object)
        {
            throw new UnreadableException(Messages.JsonWrongShape) { Row = number };
        }

        var cells = new Cell[columns.Count];
        foreach (var (member, ending) in row.EnumerateObject().SelectMany(Flattened))
        {
            var typed = Text(() => member.Name);
            var name = FieldNames.GetValueOrDefault(typed, typed) + ending;
            var column = columns.TryAdd(name, columns.Count) ? columns.Count - 1 : columns[name];
            Grid.CheckSize(0, columns.Count, 0);
            Array.Resize(ref cells, columns.Count);
            if (CellOf(member.Value) is { IsEmpty: false } cell)
            {
                cells[column] = cells[column].IsEmpty
                    ? cell : throw new UnreadableException(Messages.SettingGivenTwice(name)) { Row = number };
            }
        }

        return cells;
    }

    /// <summary>The members of a map are columns too. Those of <c>units</c> are columns of units.</summary>
    private static IEnumerable<(JsonProperty Member, string Ending)> Flattened(JsonProperty member) =>
        member.Value.ValueKind == JsonValueKind.Object && Maps.Any(member.NameEquals)
            ? member.Value.EnumerateObject().Select(inner => (inner, member.NameEquals("units") ? " unit" : ""))
            : [(member, "")];

    private static Cell CellOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => default,
        JsonValueKind.String => Cell.Of(Text(value.GetString)),
        JsonValueKind.Number when value.TryGetDouble(out var number) =>
            Cell.Of(number) with { Text = value.GetRawText() },
        _ => Cell.Of(value.GetRawText()),
    };

    private static string Text(Func<string?> read)
    {
        try
        {
            return read()!;
        }
        catch (InvalidOperationException)
        {
            throw new UnreadableException(Messages.HalfUnicodeEscape);
        }
    }
}
