namespace Mizan.Aggregator;

/// <summary>A row of <c>emissions</c>, and the estimate that it gives.</summary>
internal sealed record GivenFigure(Row Row, Estimate Estimate)
{
    /// <summary>Its code as it was given: the IPCC's or the CRT's.</summary>
    public string Code { get; } = Row.Key(Columns.Category)!;

    /// <summary>In CO2 equivalent, near enough to weigh it against others.</summary>
    public double Size { get; } = Estimate.HasEmissionsT
        ? Estimate.EmissionsT * (WarmingPotentials.Of(GwpOf(Row), Estimate) ?? 0)
        : Estimate.Co2ET;

    /// <summary>Whether its name only repeats the title of its category, or calls it a total.</summary>
    public bool IsTitled => Row.Name.Length > 0 && Names.Fold(Row.Name) is var name && !Names.Spellings("other")
        .Any(other => Names.Fold(other) == name)
        && (Names.Words(Row.Name).Intersect(TotalWords).Any() || Titles().Any(
            title => Names.Fold(title) == name || Names.Fold($"{Code} {title}") == name));

    private static List<string> TotalWords { get; } = Names.Words("total subtotal المجموع الإجمالي");

    public static string GwpOf(Scope row) => row.Calculation.Settings.Key(Columns.Gwp) ?? WarmingPotentials.DefaultSet;

    /// <summary>
    /// Whether it covers the category of a computed estimate, or lies within it, in the same province.
    /// </summary>
    public bool Meets(Estimate computed)
    {
        if (Estimate.Province.Length > 0 && computed.Province.Length > 0 && Estimate.Province != computed.Province)
        {
            return false;
        }

        if (Estimate.ReportingCode.Length == 0)
        {
            return Categories.Nested(Code, computed.Category);
        }

        var other = ReportingCodes.Of(computed);
        return ReportingCodes.Within(Code, other) || ReportingCodes.Within(other, Code);
    }

    /// <summary>Whether it is the same source as a computed estimate, or holds it.</summary>
    public bool Overlaps(Estimate computed) => Meets(computed) && (Row.Name.Length == 0
        || Sources.Within(computed.Source, Row.Name) || Sources.Within(computed.Source, Estimate.Source)
        || Sources.Within(computed.NationalSource(), Row.Name));

    /// <summary>
    /// Whether only its name keeps it from overlapping, and that is a title, or differs in capitals and spaces alone:
    /// "Dairy cattle" beside dairy_cattle.
    /// </summary>
    public bool LooksLike(Estimate computed)
    {
        static string Plain(string source) => source.ToUpperInvariant().Replace(' ', '_').Replace('-', '_');

        return Estimate.Notation.Length == 0 && Meets(computed)
            && (Sources.Within(Plain(computed.Source), Plain(Row.Name)) || IsTitled);
    }

    private IEnumerable<string> Titles()
    {
        var crtName = Estimate.ReportingCode.Length > 0 ? ReportingCodes.Name(Code) : null;
        var sectors = Code.Length == 1 ? Names.Spellings(ReportingSectors.Of(Estimate)) : [];
        var titles = Categories.Nearest(Estimate.Category)?.Code == Estimate.Category
            ? Language.All.Select(language => language.CategoryName(Estimate.Category))
            : [];
        return titles.Concat(sectors).Append(crtName).OfType<string>();
    }
}
