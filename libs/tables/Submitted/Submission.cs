namespace Mizan.Tables.Submitted;

/// <summary>A cell of a submitted table: a number, notation keys, something unreadable, or nothing.</summary>
/// <param name="Address">Such as Table3.A!C12. Empty where the table has no such row or column.</param>
/// <param name="Keys">Sorted and joined by commas.</param>
internal sealed record Entry(string Address, double? Number = null, string Keys = "", bool IsUnreadable = false)
{
    public static Entry None { get; } = new("");

    public string Comment { get; init; } = "";

    public bool IsEmpty => Number is null && Keys.Length == 0 && !IsUnreadable;

    /// <summary>Whether its keys say that there is nothing to count here: NO, NA or IE.</summary>
    public bool IsNil => Keys.Length > 0 && Keys.Split(',').All(key => key is "NO" or "NA" or "IE");

    /// <summary>Whether it may stand for an amount that the reader cannot know.</summary>
    public bool IsHidden => IsUnreadable || Keys.Split(',').Contains("C");

    /// <summary>What stands in Mizan's tables for a cell that has no number.</summary>
    public string Notation => Keys.Length > 0 ? Keys : NotationKeys.NotEstimated;

    /// <summary>The sum of the numbers, or null if there is none.</summary>
    public static double? Sum(IEnumerable<Entry> entries) => entries.Aggregate(
        default(double?), (sum, entry) => entry.Number is { } number ? (sum ?? 0) + number : sum);

    /// <summary>How far two figures are apart, as a share of the larger.</summary>
    public static double Gap(double a, double b) =>
        Math.Abs(a - b) < 1e-9 ? 0 : Math.Abs(a - b) / Math.Max(Math.Abs(a), Math.Abs(b));
}

/// <summary>A row of a submitted table. Its columns are named by <c>read_as</c> in reporting_columns.csv.</summary>
internal sealed class Line(Label label, Dictionary<string, Entry> cells)
{
    public static Line None { get; } = new(Label.Parse(""), []);

    public Label Label => label;

    /// <summary>The CRT's code, in a CRF too; empty if it has none.</summary>
    public string Code { get; set; } = "";

    /// <summary>The label without its code and footnote marks.</summary>
    public string Name { get; set; } = label.Name;

    /// <summary>In a table of animals: Mizan's key for it, and the rows that it sums.</summary>
    public string Animal { get; set; } = "";

    public List<Line> Parts { get; } = [];

    public IEnumerable<Entry> Cells => cells.Values;

    public bool HasNumber => Cells.Any(cell => cell.Number is not null) || Parts.Exists(part => part.HasNumber);

    /// <summary>The lowest rows that say anything. A row whose parts have no numbers stands for them.</summary>
    public IEnumerable<Line> Leaves =>
        Parts.Exists(part => part.HasNumber) || (!HasNumber && Parts.SelectMany(part => part.Leaves).Any())
            ? Parts.SelectMany(part => part.Leaves)
            : Cells.All(cell => cell.IsEmpty) ? [] : [this];

    public Entry this[string column] => cells.GetValueOrDefault(column, Entry.None);

    /// <summary>Its own number, or else the sum of its parts'.</summary>
    public double? Total(string column) => this[column].Number ?? SumOfParts(column);

    public double? SumOfParts(string column) =>
        Parts.ConvertAll(part => part.Total(column)) is var totals && totals.Exists(total => total is not null)
            ? totals.Sum()
            : null;
}

/// <summary>An animal's shares of manure and its MCFs, in per cent, for each climate and system.</summary>
internal sealed record Allocation(string Name, List<(Entry Share, Entry Mcf)> Cells);

/// <summary>A row of Table 9: why a source is not estimated, or where it is included.</summary>
/// <param name="Path">The names of the categories above the source, and its own.</param>
internal sealed record Reason(string Address, string Gas, string[] Path, string Text);

/// <summary>One workbook that a Party submitted: its tables for one year.</summary>
internal sealed class Submission
{
    private static readonly string[] GwpSets = ["ar5", "ar4", "sar", "ar6"];

    public required string File { get; init; }

    /// <summary>The UNFCCC's code, which for a territory is not the country's: DNM, FRK.</summary>
    public required string Party { get; init; }

    public required string Name { get; init; }

    /// <summary>The ISO 3166 alpha-3 code, or empty.</summary>
    public required string Country { get; init; }

    public required int Year { get; init; }

    /// <summary>Such as "ITA-CRT-2025-V0.2" or "Submission 2023 v2".</summary>
    public required string Version { get; init; }

    public required bool IsCrt { get; init; }

    /// <summary>The rows of each table that it has, by the names of factors/submitted/tables.csv.</summary>
    public Dictionary<string, List<Line>> Tables { get; } = [];

    public List<Allocation> Allocations { get; } = [];

    /// <summary>The fractions beside Table 3.D, by their folded names, such as fracgasf.</summary>
    public Dictionary<string, Entry> Fractions { get; } = [];

    public List<Reason> Reasons { get; } = [];

    /// <summary>Cells that could not be read, and sheets that are missing.</summary>
    public List<Message> Warnings { get; } = [];

    /// <summary>The unit of nitrogen in Table 3.D: tonnes in a CRT, kilograms in a CRF.</summary>
    public double KgPerSoilUnit { get; set; } = 1;

    /// <summary>What makes the indirect factors of Table 3.B(b) N2O-N. The CRF heads them so, but gives N2O.</summary>
    public double IndirectFactorScale => IsCrt ? 1 : 1 / Units.N2OPerN;

    /// <summary>The set by which Summary 2 weighs the gases of Table 3; null if that cannot be told.</summary>
    public string? Gwp => Array.Find(GwpSets, set => ((string[])[Gases.Methane, Gases.NitrousOxide]).All(gas =>
        Find("summary", "3")[gas].Number / Find("agriculture", "3")[gas].Number is { } ratio
        && Entry.Gap(ratio, WarmingPotentials.Of(set, gas)!.Value) < 0.01));

    public List<Line> this[string table] => Tables.GetValueOrDefault(table) ?? [];

    /// <summary>The first row with the code, or an empty one.</summary>
    public Line Find(string table, string code) => this[table].Find(line => line.Code == code) ?? Line.None;

    /// <summary>Cattle, sheep, swine and other livestock, each with the rows below it.</summary>
    public IEnumerable<Line> Groups(string table) =>
        this[table].Where(line => line.Code is ['3', .., >= '1' and <= '4']);

    public IEnumerable<Line> Leaves(string table) => Groups(table).SelectMany(group => group.Leaves);

    /// <summary>
    /// The Party's emission in kt, by the table that gives its working. The N2O of 3.B is the direct.
    /// </summary>
    public double? Emission(string code, string gas)
    {
        double? OfAnimals(string table) =>
            Entry.Sum(Groups(table).Select(group => new Entry("", group.Total("emission"))));
        var indirect = Find("manure_nitrogen", "3.B.5");
        return code switch
        {
            "3.A" => OfAnimals("enteric"),
            "3.B" => OfAnimals(gas == Gases.Methane ? "manure_methane" : "manure_nitrogen"),
            "3.B.5" => Entry.Sum([indirect["volatilised_emission"], indirect["leached_emission"]]),
            "3.G" or "3.H" => Find("lime_urea", code)["emission"].Number,
            ['3', '.', 'D', ..] when gas == Gases.NitrousOxide => Find("soils", code)["emission"].Number,
            _ => Find("agriculture", code)[gas].Number,
        };
    }
}
