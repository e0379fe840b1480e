using System.Security;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Mizan.Generator;

/// <summary>
/// Gives every message, factor, selector, table and column a name that the compiler checks. They come from the English
/// messages, the catalogue and the protos, so each is declared once.
/// </summary>
[Generator]
public sealed class HandleGenerator : IIncrementalGenerator
{
    private static readonly Regex TableOption = new(
        @"message (?<type>\w+) \{\s*option \((mizan\.v1\.)?table\) = \{[^}]*?name: ""(?<name>\w+)""(?<body>.*?)\n\}",
        RegexOptions.Singleline);

    private static readonly Regex ColumnOption =
        new(@"(?<type>double|int32|string) (?<name>\w+) = \d+ \[\s*\((mizan\.v1\.)?column\)");

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var files = context.AdditionalTextsProvider
            .Select((file, cancellation) => (Name: Path.GetFileName(file.Path), Text: $"{file.GetText(cancellation)}"));
        context.RegisterSourceOutput(files.Collect(), (output, all) =>
        {
            IEnumerable<(string Key, string Others)> Rows(string header) =>
                from file in all
                where file.Text.StartsWith(header, StringComparison.Ordinal)
                from line in file.Text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Skip(1)
                let cells = line.Split([','], 2)
                select (cells[0], cells[1]);
            void Write(string type, IEnumerable<string> members) => output.AddSource(
                type + ".g.cs",
                $"#nullable enable\nnamespace Mizan.Core;\n\ninternal static partial class {type}\n{{\n"
                    + string.Concat(members.Select(member => $"    {member}\n")) + "}\n");

            var tables = all.SelectMany(file => TableOption.Matches(file.Text).Cast<Match>()).ToList();
            var columns = tables.SelectMany(ColumnsOf).Select(column => column.Groups["name"].Value).Distinct();
            Write("Messages", Rows("code,text").Select(row => Message(row.Key, Unquoted(row.Others))));
            Write("Factors", Rows("parameter,").Select(row => Handle("Parameter", row.Key, "Catalogue.Parameters")));
            Write("Selectors", Rows("selector,").Select(row => Handle("Selector", row.Key, "Catalogue.Selectors")));
            Write("Columns", columns.Select(name => Handle("ColumnName", name, "ColumnName.All")));
            Write("Schema", tables.Select(table => table.Groups["name"].Value)
                .Select(name => $"public static TableSchema {Pascal(name)} => field ??= Find(\"{name}\")!;"));
            Write("RowFields", Readers(tables).Append(
                $"public static string[] Columns => [\"{string.Join("\", \"", columns)}\"];"));
        });
    }

    private static IEnumerable<Match> ColumnsOf(Match table) =>
        ColumnOption.Matches(table.Groups["body"].Value).Cast<Match>();

    private static string Handle(string type, string name, string index) =>
        $"public static readonly {type} {Pascal(name)} = {index}[\"{name}\"];";

    private static string Message(string code, string english)
    {
        var count = Regex.Matches(english, @"\{(\d+)\}").Cast<Match>().Select(hole => hole.Value).Distinct().Count();
        var arguments = Enumerable.Range(0, count).Select(index => $"argument{index}").ToList();
        var parameters = count == 0 ? "" : $"({string.Join(", ", arguments.Select(name => "object? " + name))})";
        var text = SymbolDisplay.FormatLiteral(english, quote: true);
        return $"/// <summary>{SecurityElement.Escape(english)}</summary>\n    public static Message {Pascal(code)}"
            + $"{parameters} => new(\"{code}\", {text}, [{string.Join(", ", arguments)}]);";
    }

    /// <summary>Reads cells by the index of their column, without the boxing of protobuf's reflection.</summary>
    private static IEnumerable<string> Readers(List<Match> tables)
    {
        string Reader(Match table, string result, Func<string, string, string?> read) =>
            $"    \"{table.Groups["type"]}\" => static (message, column) => message is not Mizan.V1."
                + $"{table.Groups["type"]} row ? null : column switch {{ " + string.Concat(ColumnsOf(table).Select(
                (column, index) => read(column.Groups["type"].Value, Pascal(column.Groups["name"].Value)) is { } cell
                    ? $"{index} => {cell}, "
                    : "")) + $"_ => ({result}?)null }},";
        IEnumerable<string> Method(string name, string result, Func<string, string, string?> read) =>
        [
            $"public static System.Func<object, int, {result}?> {name}(string type) => type switch {{",
            .. tables.Select(table => Reader(table, result, read)),
            "    _ => throw new System.ArgumentException(type) };",
        ];

        return Method("Numbers", "double", (type, name) => type == "string"
            ? null : $"row.Has{name} ? row.{name} : null")
            .Concat(Method("Texts", "string", (type, name) => type == "string" ? $"row.{name}" : null));
    }

    private static string Unquoted(string cell) =>
        cell.StartsWith("\"", StringComparison.Ordinal)
            ? cell.Substring(1, cell.Length - 2).Replace("\"\"", "\"") : cell;

    /// <summary>As protoc names a field in C#: co2e_t is Co2ET, and equals is Equals_.</summary>
    private static string Pascal(string name) => name == "equals" ? "Equals_" : Regex.Replace(
        name, @"(?:^|[-_]|(?<=\d))([a-z])|[-_]", letter => letter.Groups[1].Value.ToUpperInvariant());
}
