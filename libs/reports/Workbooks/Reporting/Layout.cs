namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>A row of the reporting tables.</summary>
/// <param name="Gases">The gases that it has cells for.</param>
internal sealed record CrtRow(string Code, string Name, string[] Gases)
{
    /// <summary>The UNFCCC prints upland rice with no code.</summary>
    public string Label =>
        Code.Length == 0 || Code.EndsWith(".upland", StringComparison.Ordinal) ? Name : $"{Code}. {Name}";

    public bool IsLeaf { get; init; } = true;

    /// <summary>What a Party divides the row by: "key", "name" or "herd". Empty for a row that stays whole.</summary>
    public string Parts { get; init; } = "";

    /// <summary>How the names of its variables start in the UNFCCC's tool. Empty for a row that is a sum.</summary>
    public (string Code, string Class) InTool { get; init; } = ("", "");

    /// <summary>The part of the row that an estimate belongs to.</summary>
    public string PartOf(Estimate estimate) =>
        Parts == "key" || (Parts == "herd" && estimate.SourceName.Length == 0) ? estimate.SourceKey
        : Parts.Length > 0 ? estimate.SourceName
        : "";
}

/// <summary>A column of a background table.</summary>
/// <param name="Figure">What its cells hold. It also finds their variables in the UNFCCC's tool.</param>
internal sealed record CrtColumn(string Figure, string Title, string Unit = "", string Gas = "", string Of = "")
{
    private static readonly ILookup<(string Sheet, string Block), CrtColumn> Known = DataFiles
        .Catalogue("reporting_columns").ToLookup(
            row => (row["sheet"], row["block"]),
            row => new CrtColumn(row["figure"], row["title"], row["unit"], row["gas"], row["of"]));

    public static IEnumerable<CrtColumn> In(string sheet, string block = "") => Known[(sheet, block)];
}

/// <summary>The rows of the reporting tables, with cattle by one of the UNFCCC's two options.</summary>
internal sealed class Layout
{
    private static readonly string[] Cattle = ["3.A.1", "3.B.1"];
    private static readonly List<DataRow> Classes = DataFiles.Catalogue("reporting_cattle");

    private readonly Dictionary<string, CrtRow> byCode;

    private Layout(string option, IEnumerable<CrtRow> rows)
    {
        var all = rows.ToList();
        var parents = all.Select(row => Categories.Parent(row.Code)).ToHashSet();
        (Option, Rows) = (option, all.ConvertAll(row => row with { IsLeaf = !parents.Contains(row.Code) }));
        byCode = Rows.ToDictionary(row => row.Code);
    }

    /// <summary>Dairy and non-dairy cattle.</summary>
    public static Layout OptionA { get; } = new("A", ReadRows());

    /// <summary>Mature dairy, other mature, growing and other cattle.</summary>
    public static Layout OptionB { get; } = new("B", OptionA.Rows.Where(row => !IsBelowCattle(row.Code))
        .SelectMany(row => Cattle.Contains(row.Code) ? WithClasses(row) : [row]));

    public string Option { get; }

    public List<CrtRow> Rows { get; }

    public CrtRow this[string code] => byCode[code];

    /// <summary>Option B if a herd gives its <c>cattle_class</c>, or a figure has the code of one.</summary>
    public static Layout For(InventoryResult result) =>
        result.Estimates.Where(estimate => Categories.Within(estimate.Category, "3.A.1.a"))
            .SelectMany(estimate => estimate.Parts.Append(estimate))
            .Any(herd => herd.Figures.Any(Symbols.CattleClass.Names) || IsClass(herd.ReportingCode))
            ? OptionB
            : OptionA;

    public static bool IsBelowCattle(string code) =>
        Array.Exists(Cattle, cattle => code != cattle && Categories.Within(code, cattle));

    public static bool IsCattle(string code) => Cattle.Contains(code);

    public IEnumerable<CrtRow> Within(params string[] codes) =>
        Rows.Where(row => codes.Any(code => Categories.Within(row.Code, code)));

    /// <summary>The row of a code, or the nearest above a code that a Party added.</summary>
    public CrtRow? Nearest(string code) =>
        Totals.Levels(code).Select(byCode.GetValueOrDefault).FirstOrDefault(row => row is not null);

    public string CodeOf(Estimate estimate)
    {
        var code = ReportingCodes.Of(estimate);
        if (this != OptionB || !IsBelowCattle(code) || IsClass(code))
        {
            return code;
        }

        var stated = estimate.Figures.FirstOrDefault(Symbols.CattleClass.Names)?.Of;
        var name = estimate.SourceName.Replace('_', ' ');
        var found = Classes.Find(row => row["class"] == stated)
            ?? Classes.Find(row => name.Equals(row["name"], StringComparison.OrdinalIgnoreCase)
                || name.Equals(row["class"].Replace('_', ' '), StringComparison.OrdinalIgnoreCase))
            ?? (code.EndsWith(".a", StringComparison.Ordinal) ? Classes[0] : Classes[^1]);
        return $"{code[..Cattle[0].Length]}.{found["code"]}";
    }

    private static bool IsClass(string code) =>
        IsBelowCattle(code) && Classes.Exists(row => code[(Cattle[0].Length + 1)..] == row["code"]);

    private static IEnumerable<CrtRow> WithClasses(CrtRow cattle) =>
    [
        cattle,
        new(cattle.Code + ".a", "All cattle, by option B", cattle.Gases),
        .. Classes.Select(row => new CrtRow($"{cattle.Code}.{row["code"]}", row["name"], cattle.Gases)
        {
            Parts = row["parts"],
            InTool = (cattle.Code, row["tool_class"]),
        }),
    ];

    /// <summary>A row with no gases of its own has those of the row above it in the tree.</summary>
    private static List<CrtRow> ReadRows()
    {
        var rows = new List<CrtRow>();
        foreach (var row in DataFiles.Catalogue("reporting_rows"))
        {
            var gases = row["gases"].Length > 0
                ? row.List("gases")
                : rows.FindLast(above => Categories.Within(row["code"], above.Code))!.Gases;
            rows.Add(new CrtRow(row["code"], row["name"], gases)
            {
                Parts = row["parts"],
                InTool = (row["tool_code"], row["tool_class"]),
            });
        }

        return rows;
    }
}
