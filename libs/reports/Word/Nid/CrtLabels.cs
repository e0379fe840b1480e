using Mizan.Reports.Html;

namespace Mizan.Reports.Word.Nid;

/// <summary>The analyses go by the IPCC's codes. This finds the estimates behind their rows, and their CRT codes.</summary>
internal static class CrtLabels
{
    /// <param name="name">A source, or the key that it starts with. Empty for all.</param>
    public static bool Covers(string category, string name, string gas, Estimate estimate) =>
        estimate.Gas == gas && Categories.Within(estimate.Category, category)
        && (name.Length == 0 || name == estimate.Source || name == estimate.SourceKey || name == estimate.Category);

    public static bool Holds(this NidCategory section, string category, string name, string gas) =>
        section.Estimates.Any(estimate => Covers(category, name, gas, estimate));

    /// <summary>The CRT's codes for a row, and its name.</summary>
    public static Phrase Label(this Draft draft, string category, string name, string gas)
    {
        var lines = draft.AllLines.FindAll(line => Covers(category, name, gas, line.Estimate));
        var usual = ReportingCodes.Of(category).Split(';');
        var codes = lines.Select(line => line.Code).Distinct()
            .Select(code => Array.Find(usual, outer => Categories.Within(code, outer))
                ?? draft.Sections.Find(section => Categories.Within(code, section.Code))?.Code ?? code)
            .Distinct().Order(Categories.Order);
        var own = lines.Exists(line => Draft.IsTyped(line.Estimate)) ? name : NidCategory.Lowered(draft.Words.Key(name));
        return new Phrase(string.Join(", ", codes), "\u00A0", Phrase.Join(": ", [draft.Words.Name(category), name.Length == 0 ? "" : own]));
    }

    /// <summary>The same, with the gas, for a sentence.</summary>
    public static Phrase LabelAndGas(this Draft draft, string category, string name, string gas) =>
        Phrase.Noted(draft.Label(category, name, gas), Wording.Gas(gas));
}
