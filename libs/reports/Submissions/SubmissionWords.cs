namespace Mizan.Reports.Submissions;

/// <summary>The words for the rows of a reconciliation and of an audit.</summary>
internal static class SubmissionWords
{
    /// <summary>The CRT's name in English; in other languages, that of the IPCC's category and of the source.</summary>
    public static string Name(ComparedFigure figure, Language language) => figure.Code switch
    {
        "total" => language.Text(Messages.NationWithLand),
        "3" => language.Text(Messages.AllAgriculture),
        var code when language == Language.English => ReportingCodes.Name(code) ?? "",
        var code => language.CategoryName(ReportingCodes.Category(code))
            + (ReportingCodes.Source(code) is { Length: > 0 } source && source != code
                ? $": {Names.Display(source, language)}" : ""),
    };

    /// <summary>The Party's own label, or the name of the species or source that several rows make up.</summary>
    public static string Label(AuditFinding finding, Language language) =>
        finding.Kind is FindingKind.Arithmetic or FindingKind.Note
            ? finding.Label : Names.Display(finding.Label, language);

    public static Message Heading(FindingKind kind) => kind switch
    {
        FindingKind.Arithmetic => Messages.QuestionsOfArithmetic,
        FindingKind.Default => Messages.QuestionsOfDefaults,
        FindingKind.EarlierYear => Messages.QuestionsOfJumps,
        _ => Messages.NotesOnMeans,
    };

    public static string Basis(ComparedFigure figure, Language language) => figure.Basis switch
    {
        FigureBasis.WorkedBack => language.Text(Messages.BasisWorkedBack),
        FigureBasis.Copied => language.Text(Messages.BasisCopied),
        _ => "",
    };

    /// <summary>Why a figure from the defaults is not a whole one.</summary>
    public static string Caveat(ComparedFigure figure, Language language) =>
        figure.Incomplete ? language.Text(Messages.Incomplete) : Basis(figure, language);
}
