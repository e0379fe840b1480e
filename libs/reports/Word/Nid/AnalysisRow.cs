using Mizan.Reports.Html;

namespace Mizan.Reports.Word.Nid;

/// <summary>
/// A row of an analysis, which goes by the IPCC's codes, with the estimates behind it and its codes in the CRT.
/// </summary>
/// <param name="Name">A source, or the key that it starts with.</param>
internal sealed record AnalysisRow(string Category, string Name, string Gas, Func<Estimate, bool> IsOfName)
{
    public static AnalysisRow Of(KeyCategory row) => Named(row.Category, row.Name, row.Gas);

    public static AnalysisRow Of(TierAdvice row) => Named(row.Category, row.Source, row.Gas);

    /// <summary>In Table 3.2, a figure that was worked out elsewhere is a row of its own, under its name.</summary>
    public static AnalysisRow Of(PropagationRow row) => new(row.Category, row.Name, row.Gas, estimate =>
        estimate.Category == row.Category && row.Name == (Draft.IsTyped(estimate) ? estimate.Source : ""));

    public static AnalysisRow Named(string category, string name, string gas) => new(category, name, gas, estimate =>
        name.Length == 0 || name == estimate.Source || name == estimate.SourceKey || name == estimate.Category);

    public bool IsIn(NidCategory category) => category.Samples.Exists(line => Covers(line.Estimate));

    /// <summary>
    /// Its codes and its name: the CRT's name where it is one row of this document, or else the IPCC's.
    /// </summary>
    public Phrase Label(Draft draft)
    {
        var lines = draft.Everything.Samples.FindAll(line => Covers(line.Estimate));
        var usual = ReportingCodes.Of(Category).Split(';');
        NidCategory? SectionOf(string code) => draft.Sections.Find(section => Categories.Within(code, section.Code));

        var codes = lines.Select(line =>
                Array.Find(usual, outer => Categories.Within(line.Code, outer)) ?? SectionOf(line.Code)?.Code
                    ?? line.Code)
            .Distinct().Order(Categories.Order).ToList();
        var row = codes is [var only] && usual.Contains(only) ? only : "";
        var title = SectionOf(row) is not { } section ? draft.Words.Name(Category)
            : row == section.Code || section.Code is not ("3.A" or "3.B") ? NidCategory.RowName(row, draft.Language)
            : $"{section.Name}: {NidCategory.Lowered(NidCategory.RowName(row, draft.Language))}";
        var own = lines.Exists(line => Draft.IsTyped(line.Estimate) && line.Estimate.Source == Name)
            && !Name.Contains('_')
            ? Name : NidCategory.Lowered(draft.Words.Key(Name));
        return new Phrase(string.Join(", ", codes), "\u00A0", Phrase.Join(": ", [title, own]));
    }

    public Phrase LabelAndGas(Draft draft) => Phrase.Noted(Label(draft), Wording.Gas(Gas));

    private bool Covers(Estimate estimate) =>
        estimate.Gas == Gas && Categories.Within(estimate.Category, Category) && IsOfName(estimate);
}
