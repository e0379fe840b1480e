using System.IO.Enumeration;
using System.Text.Json;
using System.Text.RegularExpressions;
using static Mizan.Reports.Exchange.JsonCursor;

namespace Mizan.Reports.Exchange;

/// <summary>A variable of the UNFCCC's tool.</summary>
/// <param name="Key">Its name, made plain by <see cref="Variables.KeyOf"/>.</param>
/// <param name="IsEntered">False if the tool works it out.</param>
/// <param name="NationalRow">The name of the row, if a Party added it.</param>
internal sealed record Variable(string Uid, string Key, bool IsEntered, string? NationalRow = null);

/// <summary>The variables of agriculture and land: the common ones of the metadata, and a Party's own.</summary>
internal sealed partial class Variables
{
    private const string TemplateMark = " - template";

    private readonly Dictionary<string, List<Variable>> byCode = [];
    private readonly Dictionary<string, (string Name, bool IsCalculated)> named = [];
    private readonly Dictionary<string, List<Variable>> found = [];

    /// <exception cref="InputException">The file is not the tool's metadata.</exception>
    public static Variables Read(ToolFile metadata)
    {
        var (variables, lists) = (new Variables(), new HashSet<string>());
        var common = new List<(Variable Variable, string Node, bool IsCalculated)>();
        void AddLists(JsonElement top) =>
            lists.UnionWith(top.Tree().Where(node => node.Text("type") == "LIST").Select(node => node.Uid()));
        void AddCommon(JsonElement given)
        {
            var (name, isCalculated) = (given.Text("name"), given.Is("is_calculated"));
            var isEditable = given.Member("is_editable").ValueKind != JsonValueKind.False;
            var variable = new Variable(given.Uid(), KeyOf(name), isEditable);
            if (IsOurs(variable.Key) && variable.Uid.Length > 0
                && variables.named.TryAdd(variable.Uid, (name, isCalculated))
                && !given.Is("is_template") && !name.Contains(TemplateMark, StringComparison.OrdinalIgnoreCase))
            {
                common.Add((variable, given.Uid("node_uid"), isCalculated));
            }
        }

        metadata.Read(Members(
            ("Metadata", Items(Members(("node", Items(Whole(AddLists))), ("variable", Items(Whole(AddCommon))))))));

        // The variable of a list is a sum only if the Party has rows below it.
        foreach (var (variable, node, isCalculated) in common)
        {
            variables.Add(variable with { IsEntered = variable.IsEntered && (!isCalculated || lists.Contains(node)) });
        }

        return variables.byCode.Keys.Any(code => code[0] == '3')
            ? variables
            : throw new InputException(null, Messages.NotToolMetadata(metadata.Name));
    }

    /// <summary>
    /// A name such as [3.A.2. Sheep][Other Sheep - Template][Emissions][CH₄][no parameter][kt], without what varies
    /// between versions of the metadata: fillers, subscripts, spacing, capitals, and the words after the code.
    /// </summary>
    public static string KeyOf(string name)
    {
        var plain = string.Concat(name.ToLowerInvariant().Select(
            letter =>
                letter switch { >= '₀' and <= '₉' => (char)('0' + letter - '₀'), 'ₓ' => 'x', '–' => '-', _ => letter }));
        var parts = Part().Matches(plain)
            .Select(part => Spaces().Replace(part.Groups[1].Value, " ").Trim())
            .Where(part => part.Length > 0 && !Filler().IsMatch(part))
            .Select(part => part.Replace(TemplateMark, "", StringComparison.Ordinal));
        return string.Join('|', parts.Select(
            (part, index) => index == 0 && Code().Match(part) is { Success: true } code ? code.Groups[1].Value : part));
    }

    /// <summary>Whether a uid is that of a common variable of agriculture or land.</summary>
    public bool Knows(string uid) => named.ContainsKey(uid);

    public bool HasNationalRow(string code, string name) => byCode.GetValueOrDefault(code.ToLowerInvariant(), [])
        .Select(variable => variable.NationalRow).Distinct().Any(row => Names.Fold(row ?? "") == Names.Fold(name));

    /// <param name="name">Empty if the export gives only the template.</param>
    public void AddNational(string uid, string name, string templateUid, bool isCalculated, string row)
    {
        var template = named.GetValueOrDefault(templateUid);
        Add(new Variable(uid, KeyOf(template.Name ?? name), !isCalculated && !template.IsCalculated, row));
    }

    /// <summary>The variables of a name, in which * stands for any text. None if it fits several names.</summary>
    public List<Variable> Find(string name)
    {
        if (!found.TryGetValue(name, out var variables))
        {
            var key = KeyOf(name);
            variables = byCode.GetValueOrDefault(key.Split('|')[0], [])
                .FindAll(variable => FileSystemName.MatchesSimpleExpression(key, variable.Key));
            var names = variables.Where(variable => variable.IsEntered).DistinctBy(variable => variable.Key).Count();
            found[name] = variables = names > 1 ? [] : variables;
        }

        return variables;
    }

    private static bool IsOurs(string key) =>
        key is ['3' or '4', ..] || key.StartsWith("direct n2o", StringComparison.Ordinal);

    [GeneratedRegex(@"\[([^\]]*)\]")]
    private static partial Regex Part();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"^no \w+$")]
    private static partial Regex Filler();

    [GeneratedRegex(@"^(\d\S*?)\.?(?: |$)")]
    private static partial Regex Code();

    private void Add(Variable variable)
    {
        var code = variable.Key.Split('|')[0];
        if (IsOurs(code))
        {
            (byCode[code] = byCode.GetValueOrDefault(code) ?? []).Add(variable);
        }
    }
}
