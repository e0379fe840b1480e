using System.Text.RegularExpressions;

namespace Mizan.Core;

/// <summary>
/// The codes of the UNFCCC's common reporting tables (CRT), which are not those of the 2006 Guidelines: its 3.B is
/// manure, its land is sector 4, and its waste is sector 5.
/// </summary>
internal static partial class ReportingCodes
{
    /// <summary>The key of the setting <c>codes</c>, and of the option, that asks for them.</summary>
    public const string Key = "crt";

    private const string OtherAgriculture = "3.J";

    private static readonly List<DataRow> Rules = DataFiles.Catalogue("reporting_rules");

    private static readonly Dictionary<string, DataRow> Rows =
        DataFiles.Catalogue("reporting_rows").ToDictionary(row => row["code"]);

    private static readonly Dictionary<string, string> Listed =
        DataFiles.Catalogue("reporting_categories").ToDictionary(row => row["code"], row => row["category"]);

    private static readonly Dictionary<string, string> IpccCodes = Listed.Select(pair => (pair.Key, pair.Value))
        .Concat(Categories.All.Select(category => (Key: category.ReportingCode, Value: category.Code)))
        .Concat(Rules.Select(rule => (Key: rule["code"], Value: rule["category"])))
        .DistinctBy(pair => pair.Key).ToDictionary();

    /// <summary>
    /// The deepest code that an estimate is known to have: as it was given, by the first rule that fits, or else by its
    /// category.
    /// </summary>
    public static string Of(Estimate estimate)
    {
        if (estimate.ReportingCode.Length > 0)
        {
            return estimate.ReportingCode;
        }

        if (Rules.Find(rule => Fits(rule, estimate)) is { } rule)
        {
            return rule["code"];
        }

        // A code for all livestock, or for all fires, says too little to choose between its rows.
        var code = estimate.Category is "3" or "3.A" or "3.C" or "3.C.1" ? "" : Of(estimate.Category).Split(';')[0];
        return !Categories.Within(estimate.Category, "3") ? code
            : estimate.Land ? (code.StartsWith('4') ? code : "4.H")
            : code.StartsWith('3') ? code : OtherAgriculture;
    }

    /// <summary>The code of an IPCC category. One that the CRT splits has several, joined by semicolons.</summary>
    public static string Of(string category)
    {
        if (Listed.FirstOrDefault(pair => IsMemo(pair.Key) && Categories.IsMemo(pair.Value)
            && Categories.Within(category, pair.Value)).Key is { } memo)
        {
            return memo;
        }

        var known = Categories.Nearest(category);
        return known is null ? category
            : known.ReportingCode.Length == 0 ? known.Code[..1] == "3" ? "3" : "6"
            : category[0] != '3' && !Listed.ContainsKey(known.ReportingCode)
                ? known.ReportingCode + category[known.Code.Length..]
            : known.ReportingCode;
    }

    /// <summary>What gives an estimate's code in the codes of this key: the IPCC's, unless it is crt.</summary>
    public static Func<Estimate, string> In(string? codes) => codes == Key ? Of : estimate => estimate.Category;

    /// <summary>The estimates, split so that each has one code. The CRT parts land use from agriculture.</summary>
    public static IEnumerable<Estimate> InParts(this IEnumerable<Estimate> estimates, string? codes) =>
        codes == Key ? estimates.SelectMany(ReportingSectors.ByLand) : estimates;

    /// <summary>The key of a request's <c>codes</c>.</summary>
    /// <exception cref="InputException">It is not a known one.</exception>
    public static string Checked(string codes) => codes.Length == 0 || Selectors.Codes.Keys.Contains(codes) ? codes
        : throw new InputException(Places.Of(Columns.Codes),
            Spelling.Unknown(Columns.Codes, codes, Selectors.Codes.Keys));

    /// <summary>The code in its standard form; null if the CRT has no such code.</summary>
    public static string? Dotted(string text)
    {
        var code = Rows.ContainsKey(text) ? text
            : LandTable().Match(text.Trim()) is not { Success: true, Groups: var parts } ? Categories.Dotted(text)
            : Categories.Dotted("4" + parts[2].Value)?.Insert(1, $"({parts[1].Value.ToUpperInvariant()})");
        return code is not null && Exists(code) ? code : null;
    }

    /// <summary>The IPCC category of a code that <see cref="Dotted"/> gave.</summary>
    public static string Category(string code)
    {
        // Outside agriculture and land the two lists agree in their finer levels, but for the listed codes.
        var known = Totals.Levels(code).First(IpccCodes.ContainsKey);
        return IpccCodes[known] + (code[0] is '3' or '4' || Listed.ContainsKey(known) ? "" : code[known.Length..]);
    }

    /// <summary>
    /// What tells a code from the others of its IPCC category: the key of its source, or else the code itself. Empty if
    /// the category says it all.
    /// </summary>
    public static string Source(string code)
    {
        var category = Category(code);
        return code is "3" or "4" || Of(category) == code ? ""
            : Rules.Find(rule => rule["code"] == code)?.List("sources") is [var key, ..] and { Length: 1 }
                && !key.StartsWith('*') ? key
            : code;
    }

    public static bool IsLand(string code) => code[0] == '4';

    /// <summary>Whether it is outside the national total, as bunkers are.</summary>
    public static bool IsMemo(string code) => Within(code, "1.D") || Within(code, "5.F");

    /// <summary>As <see cref="Categories.Within"/>; the tables 4(I) to 4(IV) lie in sector 4.</summary>
    public static bool Within(string code, string outer) =>
        Categories.Within(code, outer) || (outer == "4" && IsLand(code));

    /// <summary>The gases that the CRT has cells for in a row of agriculture; null for any other code.</summary>
    public static string[]? GasesOf(string code) => code[0] != '3' ? null : Totals.Levels(code)
        .Select(level => Rows.GetValueOrDefault(level)?.List("gases")).First(gases => gases is { Length: > 0 });

    /// <summary>The English name of a row of agriculture or cropland; null for any other code.</summary>
    public static string? Name(string code) => Rows.GetValueOrDefault(code)?["name"];

    // A Party may add rows of its own, but in agriculture only below those that the CRT does not split itself.
    private static bool Exists(string code) => code[0] == '3'
        ? Totals.Levels(code).First(Rows.ContainsKey) is var row
            && (row == code || !Rows.Keys.Any(other => Categories.Parent(other) == row))
        : Totals.Levels(code).FirstOrDefault(IpccCodes.ContainsKey) is { } known
            && (known == code || known is not ("1" or "2" or "4" or "5"));

    private static bool Fits(DataRow rule, Estimate estimate) =>
        Categories.Within(estimate.Category, rule["category"]) && estimate.Land == (rule["land"] == "yes")
        && (rule["gas"].Length == 0 || rule["gas"] == estimate.Gas)
        && (rule["sources"].Length == 0 || rule.List("sources").Any(pattern => Matches(pattern, estimate)));

    /// <summary>A key is that of a source; * is any computed source, and */key one with that pathway.</summary>
    private static bool Matches(string pattern, Estimate estimate) => pattern.StartsWith('*')
        ? estimate.Place?.Table != "emissions"
            && (pattern == "*" || pattern[2..].Equals(estimate.Pathway.ToString(), StringComparison.OrdinalIgnoreCase))
        : estimate.SourceKey == pattern;

    [GeneratedRegex(@"^4\.? ?\((I|II|III|IV)\)(.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex LandTable();
}
