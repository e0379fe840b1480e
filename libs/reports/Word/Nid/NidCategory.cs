using Mizan.Reports.Html;
using Mizan.Reports.Workbooks.Reporting;

namespace Mizan.Reports.Word.Nid;

/// <summary>A row of the reporting tables, or a part of one, with its counted estimates in all years.</summary>
/// <param name="key">The pool, source or gas that sets it apart within the row. Empty for the whole row.</param>
internal sealed class NidCategory(string code, string key, List<Line> lines, Wording words)
{
    private readonly ILookup<int, Estimate> byYear = lines.ToLookup(line => line.Estimate.Year, line => line.Estimate);

    /// <summary>The UNFCCC's code.</summary>
    public string Code => code;

    public bool IsWholeRow => key.Length == 0;

    public string Name { get; private init; } = key.Length == 0
        ? RowName(code, words.Language)
        : $"{RowName(code, words.Language)}: {Lowered(words.Key(key))}";

    /// <summary>The name as it stands in a sentence, where "Other" and "Flood-prone" would not do alone.</summary>
    public string InSentence =>
        !IsWholeRow && Name != words.Key(key) && code != key
            ? words.Text(Messages.NidPartIn(Lowered(words.Key(key)), Lowered(RowName(code, words.Language))))
        : IsWholeRow && ReportingCodes.Name(code)?.Split(':')[0] == "Other" ? words.Text(Messages.NidOtherRow(code))
        : IsWholeRow && code.StartsWith("3.C.", StringComparison.Ordinal)
            ? words.Text(Messages.NidFields(Lowered(Name)))
        : Lowered(Name);

    public Phrase Label => new(code.EndsWith(".upland", StringComparison.Ordinal) ? "" : code + "\u00A0", Name);

    public IEnumerable<Estimate> Estimates => lines.Select(line => line.Estimate);

    /// <summary>One line for each source and gas, whatever its year.</summary>
    public List<Line> Samples => field ??=
        [.. lines.DistinctBy(line => (line.Code, line.Estimate.Category, line.Estimate.Source, line.Estimate.Gas))];

    public bool HasNumber => Estimates.Any(estimate => estimate.HasCo2ET);

    public bool IsLand => code.StartsWith('4');

    /// <summary>Its deepest rows. Where the tables divide a row no further, its pools or sources do.</summary>
    public List<NidCategory> Parts => field ??=
    [
        .. lines.GroupBy(line => (line.Code, Key: IsLand || line.Code == code ? line.Estimate.SourceKey : ""))
            .OrderBy(part => part.Key.Code, Categories.Order).ThenBy(part => part.Key.Key, StringComparer.Ordinal)
            .Select(part => part.Key.Code == code && part.Key.Key.Length > 0
                ? new NidCategory(code, part.Key.Key, [.. part], words) { Name = words.Key(part.Key.Key) }
                : new NidCategory(part.Key.Code, part.Key.Key, [.. part], words)),
    ];

    public List<NidCategory> ByGas => field ??=
    [
        .. lines.GroupBy(line => line.Estimate.Gas).OrderBy(gas => gas.Key, StringComparer.Ordinal)
            .Select(gas => new NidCategory(gas.Key, gas.Key, [.. gas], words) { Name = Wording.Gas(gas.Key) }),
    ];

    /// <summary>An abbreviation keeps its capital.</summary>
    public static string Lowered(string name) =>
        name is [var first, var second, ..] && char.IsLower(second) ? char.ToLowerInvariant(first) + name[1..] : name;

    /// <summary>The name of a row in the reader's language.</summary>
    public static string RowName(string code, Language language) => Formulas.Subscripted(
        Totals.Levels(code).Select(level => language.ReportingNames.GetValueOrDefault(level)
            ?? ReportingCodes.Name(level) ?? Layout.OptionB.Rows.Find(row => row.Code == level)?.Name)
            .FirstOrDefault(name => name is not null) ?? code);

    public IEnumerable<Estimate> Of(int year) => byYear[year];

    public Total In(int year) => Totals.Of(byYear[year], recorder: null);

    /// <summary>Tonnes of CO2 equivalent; null if the year has no figure.</summary>
    public double? Tonnes(int year) => In(year) is { HasCo2ET: true } total ? total.Co2ET : null;

    /// <summary>Tonnes of its one gas; null unless every figure of the year has a mass.</summary>
    public double? Mass(int year) =>
        byYear[year].Where(estimate => estimate.HasCo2ET).ToList() is { Count: > 0 } numbers
        && numbers.TrueForAll(estimate => estimate.HasEmissionsT) ? numbers.Sum(estimate => estimate.EmissionsT) : null;

    /// <summary>The tiers behind a year's figures. 0 stands for a figure whose tier was not given.</summary>
    public int[] Tiers(int year) =>
        [.. byYear[year].Where(estimate => estimate.HasCo2ET).Select(estimate => estimate.Tier).Distinct().Order()];

    public NidCategory Where(Func<Estimate, bool> wanted) =>
        new(code, key, lines.FindAll(line => wanted(line.Estimate)), words);
}
