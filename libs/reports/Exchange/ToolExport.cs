using System.Globalization;
using System.Text.Json;
using static Mizan.Reports.Exchange.JsonCursor;

namespace Mizan.Reports.Exchange;

/// <summary>Where a value stands in the export, in bytes.</summary>
/// <param name="HasValue">False if the tool wrote it as empty.</param>
/// <param name="IsFigure">Whether it is a number other than 0.</param>
internal readonly record struct Held(long Start, int Length, bool HasValue, bool IsFigure);

/// <summary>The values of one year in the export.</summary>
internal sealed class YearBlock
{
    /// <summary>Those that may be of agriculture or land, by uid.</summary>
    public Dictionary<string, Held> Values { get; } = [];

    /// <summary>Where the bracket that closes them stands.</summary>
    public long End { get; set; }

    public bool IsEmpty { get; set; } = true;
}

/// <summary>What one pass through a Party's export finds: its own rows, and where its values stand.</summary>
internal sealed class ToolExport
{
    private const int NationalUidLength = 24;

    // One string for each uid, however many years hold it.
    private readonly HashSet<string> uids = [];
    private readonly Dictionary<string, (string Name, bool HasRows)> nodes = [];
    private readonly List<(string Uid, string Node, string Name, string Template, bool IsCalculated)> national = [];
    private readonly ToolFile file;
    private readonly Variables variables;
    private YearBlock block = new();
    private string year = "";

    /// <summary>Reads the export, and adds the Party's own variables to the common ones.</summary>
    /// <exception cref="InputException">The file is not an export of the tool.</exception>
    public ToolExport(ToolFile file, Variables variables)
    {
        (this.file, this.variables) = (file, variables);
        var hasVersion = false;
        var readYear = Members(
            ("inventory_year", Whole(given => year = given.ToString())),
            ("values", Items(ReadValue, end => block.End = end)));
        file.Read(Members(
            ("version", Whole(version =>
                (hasVersion, Country) = (version.ValueKind == JsonValueKind.Object, version.Text("country")))),
            ("country_specific_data", Members(("nodes", Items(Whole(AddNodes))), ("variables", Items(Whole(AddOwn))))),
            ("data", Members(("values", Items(
                (ref json) =>
                {
                    readYear(ref json);
                    EndYear();
                },
                end => End = end))))));
        if (!hasVersion || End == 0)
        {
            throw new InputException(null, Messages.NotToolExport(file.Name));
        }

        foreach (var own in national)
        {
            if (nodes.TryGetValue(own.Node, out var node))
            {
                variables.AddNational(own.Uid, own.Name, own.Template, own.IsCalculated && node.HasRows, node.Name);
            }
        }
    }

    public string Country { get; private set; } = "";

    public Dictionary<int, YearBlock> Years { get; } = [];

    /// <summary>Where the bracket that closes the years stands.</summary>
    public long End { get; private set; }

    /// <summary>The exporters of two Parties spell this type differently, so the file's own spelling serves.</summary>
    public string DropDown { get; private set; } = "dropdown";

    /// <summary>The kinds of comment, as the file spells them.</summary>
    public HashSet<string> CommentTypes { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Held At(int inYear, string uid) => Years.GetValueOrDefault(inYear)?.Values.GetValueOrDefault(uid) ?? default;

    private void AddNodes(JsonElement top)
    {
        foreach (var node in top.Tree().Where(node => node.Text("name").Length > 0))
        {
            nodes[node.Uid()] = (node.Text("name"), node.Items("node").Any());
        }
    }

    private void AddOwn(JsonElement given) => national.Add((
        given.Uid(), given.Uid("node_uid"), given.Text("name"), given.Uid("template_var_uid"),
        given.Is("is_calculated")));

    private void ReadValue(ref JsonCursor json)
    {
        var start = json.Start;
        using var document = json.Take();
        var entry = document.RootElement;
        var (uid, value) = (entry.Uid("variable_uid"), entry.Member("value"));
        var type = value.Text("type");
        block.IsEmpty = false;
        DropDown = type == "drop_down" ? type : DropDown;
        CommentTypes.UnionWith(entry.Items("comments").Select(comment => comment.Text("type")));
        if (uid.Length != NationalUidLength && !variables.Knows(uid))
        {
            return;
        }

        uids.Add(uid);
        uids.TryGetValue(uid, out var shared);
        var isFigure = type == "number" && value.Member("value") is { ValueKind: JsonValueKind.Number } number
            && number.GetDouble() != 0;
        if (!block.Values.TryAdd(shared!,
            new Held(start, (int)(json.End - start), type is not ("" or "Null"), isFigure)))
        {
            throw new InputException(null, Messages.ExportRepeats(file.Name, uid));
        }
    }

    private void EndYear()
    {
        if (block.End == 0 || !int.TryParse(year, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            throw new InputException(null, Messages.NotToolExport(file.Name));
        }

        if (!Years.TryAdd(number, block))
        {
            throw new InputException(null, Messages.ExportRepeats(file.Name, year));
        }

        (block, year) = (new YearBlock(), "");
    }
}
