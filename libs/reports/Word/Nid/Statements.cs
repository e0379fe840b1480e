using Google.Protobuf;

namespace Mizan.Reports.Word.Nid;

/// <summary>The compiler's own words: the rows of `explanations`, and the remarks on rows of the input.</summary>
internal sealed class Statements(Draft draft)
{
    private const string Land = "3.B";

    /// <summary>The topics that a section prints.</summary>
    public static string[] OfSections { get; } =
        [Topics.Trend, Topics.Method, Topics.Tier, Topics.Key, Topics.Flexibility, Topics.QaQc, Topics.Improvement];

    /// <param name="section">Null for the rows that speak of the whole sector.</param>
    public IEnumerable<ExplanationRow> On(string topic, NidCategory? section) =>
        draft.Result.Explanations.Where(row => row.Topic == topic && !IsOnLand(row)
            && (section is null ? IsSectorWide(row) : !IsSectorWide(row) && SpeaksOf(row, section)));

    /// <summary>The method for land as a whole is how the country defines and represents it.</summary>
    public IEnumerable<ExplanationRow> OnLand() => draft.Result.Explanations.Where(IsOnLand);

    /// <summary>What a row is about, where that is narrower than the section that prints it.</summary>
    public Phrase Scope(ExplanationRow row)
    {
        var code = row.Category.Length == 0 ? "" : ReportingCodes.Of(row.Category);
        var isPart = !code.Contains(';', StringComparison.Ordinal) && draft.Sections.Exists(section =>
            code != section.Code && Categories.Within(code, section.Code));
        string[] terms =
        [
            isPart ? NidCategory.RowName(code, draft.Language) : "",
            row.Name.Length > 0 ? draft.Words.Key(row.Name) : "",
            Html.Wording.Gas(row.Gas.ToUpperInvariant()),
            row.HasYear ? $"{row.Year}" : "",
        ];
        return Phrase.Items(terms.Where(term => term.Length > 0).Distinct().Select(term => (Phrase)term));
    }

    /// <summary>The source that a row of the input cites; empty if it has none.</summary>
    public string Reference(Place? place) =>
        place is { HasRow: true } && Schema.Find(place.Table) is { } table
        && table.RowsIn(draft.Report.Inventory) is var rows && place.Row < rows.Count && rows[place.Row] is IMessage row
            ? table.Reference(row) : "";

    private static bool IsOnLand(ExplanationRow row) => row is { Topic: Topics.Method, Category: Land, Name: "" };

    /// <summary>A name that no section knows is not lost: it is printed in the overview.</summary>
    private bool IsSectorWide(ExplanationRow row) => row.Category is "" or Draft.Agriculture
        && (row.Name.Length == 0 || !draft.Sections.Exists(section => SpeaksOf(row, section)));

    private bool SpeaksOf(ExplanationRow row, NidCategory section)
    {
        bool Reaches(NidCategory category) => category.Samples.Select(line => line.Estimate).Any(source =>
            ((ExplanationRow[])[row]).About(row.Topic, source.Category, source.Gas, name: source.Source).Any());

        // One that reaches no estimate goes by its category alone, as does the reason why a category is empty.
        return Reaches(section) || (row.Category is not ("" or Draft.Agriculture) && !draft.Sections.Exists(Reaches)
            && Categories.Nested(ReportingCodes.Of(row.Category).Split(';')[0], section.Code));
    }
}
