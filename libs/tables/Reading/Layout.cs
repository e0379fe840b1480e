using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Google.Protobuf.Reflection;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>The headers that one table takes.</summary>
internal sealed partial class Layout
{
    private const string Temperature = "temperature_c";

    private static readonly ConcurrentDictionary<MessageDescriptor, Layout> Known = new();
    private static readonly string[] UnitWords = ["kg", "t", "ha", "percent", "mj", "c", "day", "year", "fraction"];

    private readonly Dictionary<string, Field> fields = [];
    private readonly Vocabulary headers;

    private Layout(TableSchema table)
    {
        Table = table;

        // In livestock, "population" is the head count, though a factor has that name too.
        var taken = table.Columns.SelectMany(column => Names.Spellings(column.Name, table.Name)).ToHashSet();
        foreach (var field in OwnColumns().Concat(Remarks()).Concat(Selectors())
            .Concat(Factors().Where(factor => !taken.Contains(factor.Name))))
        {
            fields.TryAdd(field.Name, field);
        }

        headers = new Vocabulary([.. fields.Keys], name => Names.Spellings(name, table.Name));
    }

    public TableSchema Table { get; }

    /// <summary>For a table that takes units.</summary>
    public Headings Headings => field ??= new Headings(this);

    public Field? Year => fields.GetValueOrDefault("year");

    /// <summary>What the cells hold when years run across the columns.</summary>
    public Field? Quantity => fields.GetValueOrDefault(Table.Spec.Quantity);

    /// <summary>Whether one row may serve several keys of a selector, listed with spaces.</summary>
    private bool ListsKeys => Table.ListsKeys;

    public static Layout Of(MessageDescriptor row) => Known.GetOrAdd(row, _ => new Layout(new TableSchema(row)));

    /// <summary>The field that a header names, with or without its own unit in brackets after it.</summary>
    public Field? Find(string header)
    {
        if (headers.Find(header) is { } name)
        {
            return fields[name];
        }

        if (WithUnit().Match(header) is not { Success: true } match)
        {
            return null;
        }

        // "Production (tonnes)" is production_t.
        var (words, unit) = (match.Groups[1].Value, match.Groups[2].Value);
        return UnitWords.Prepend("").Select(ending => headers.Find($"{words} {ending}")).OfType<string>()
            .Select(found => fields[found])
            .FirstOrDefault(field => Field.IsUnit(unit, field.Spec.Unit));
    }

    /// <summary>The field that an unknown header is a slip for.</summary>
    public string? Closest(string header) => headers.Closest(header);

    /// <summary>
    /// The one of the table's own columns whose first word is that of the header, as in "climate" and "GWP set".
    /// </summary>
    public string? Beginning(string header) => Table.Columns.Select(column => column.Name)
        .FirstOrDefault(
            name => name != "name" && Names.Words(header) is [var first, ..] && Names.Words(name)[0] == first);

    /// <summary>
    /// The figure that an unknown header begins like, as "live weight (lb)" does. It may be that figure in another
    /// unit.
    /// </summary>
    public Field? Resembled(string header, Func<Field, bool> isAbsent)
    {
        var words = Names.Words(header);
        return fields.Values.Where(field => field.IsNumeric && isAbsent(field))
            .Select(field => (field, length: Stems(field).Where(stem => words.Take(stem.Count).SequenceEqual(stem))
                .Max(stem => (int?)stem.Count)))
            .Where(pair => pair.length > 0).OrderByDescending(pair => pair.length).FirstOrDefault().field;
    }

    private IEnumerable<List<string>> Stems(Field field)
    {
        var words = Names.Words(field.Name);
        var stem = Table.Find(field.Name) is null
            ? words : [.. words.Take(1), .. words.Skip(1).TakeWhile(word => !UnitWords.Contains(word))];
        return [
            stem is [{ Length: 1 }] ? words : stem,
            .. Language.All.Skip(1).Select(language => Names.Words(Names.Display(field.Name, language, Table.Name))),
        ];
    }

    private IEnumerable<Field> OwnColumns() => Table.Columns.Select(column => new Field(column.Name, column.Kind switch
    {
        ColumnKind.Number => FieldKind.Number,
        ColumnKind.WholeNumber => FieldKind.WholeNumber,
        ColumnKind.Key => FieldKind.Key,
        _ => FieldKind.Text,
    }, column.Spec, (row, cell) =>
    {
        if (cell.Text is { } text)
        {
            column.Set(row, text);
        }
        else
        {
            column.Set(row, cell.Number);
        }
    }));

    // Two columns of notes are joined.
    private IEnumerable<Field> Remarks() =>
        from name in TableSchema.Remarks
        let accessor = Table.Descriptor.FindFieldByName(name)?.Accessor
        select new Field(name, FieldKind.Remark, new Column(),
            (row, text) => accessor?.SetValue(row, accessor.GetValue(row) is string { Length: > 0 } earlier
                ? $"{earlier}; {text}" : text.Text));

    private IEnumerable<Field> Selectors() =>
        from selector in Catalogue.Selectors.Values
        where !selector.IsColumnOnly && Table.Descriptor.FindFieldByName("selectors") is not null
        from name in WithPrefix(selector.Name, (ListsKeys ? Schema.Conversions : Table).Spec.Prefix)
        select selector.Name == Temperature && !ListsKeys
            ? new Field(name, FieldKind.Number, Schema.Settings.Find(Temperature)!.Spec,
                (row, degrees) => Table.Selectors(row)![name] = NumberText.Write(degrees.Number!.Value))
            : new Field(name, FieldKind.Key,
                new Column
                {
                    Keys = selector.Name,
                    List = selector.Name == "practices" || (ListsKeys && !selector.IsText),
                },
                (row, key) => Table.Selectors(row)![name] = key.Text!);

    private IEnumerable<Field> Factors() =>
        from parameter in Catalogue.Parameters.Values
        where Table.Descriptor.FindFieldByName("factors") is not null
        from name in WithPrefix(parameter.Name, Table.Spec.Prefix)
        select new Field(name, FieldKind.Number, Field.SpecOf(parameter),
            (row, value) => Table.Factors(row)![name] = value.Number!.Value);

    private static string[] WithPrefix(string name, string prefix) =>
        prefix.Length == 0 ? [name] : [name, prefix + name];

    [GeneratedRegex(@"\A([^(\[]{1,100})[(\[]([^)\]]{1,100})[)\]]\z")]
    private static partial Regex WithUnit();
}
