using Mizan.Reports.Html;

namespace Mizan.Reports.Word.Nid;

/// <summary>
/// The agriculture chapter and the cropland sections of a national inventory document, as a draft in Word.
/// </summary>
internal sealed class NidDocument
{
    private readonly Draft draft;

    /// <param name="report">With the derivation, the checks and the uncertainty of one compilation.</param>
    public NidDocument(Report report)
    {
        draft = new Draft(report);
        var workings = Workings.Of(draft);
        var findings = new Findings(draft, workings);
        var overview = new Overview(draft, findings);
        void WriteSections(bool ofLand) => draft.Sections.FindAll(section => section.IsLand == ofLand)
            .ForEach(section => new CategorySection(draft, section, workings[section], findings).Write());

        WriteFront();
        draft.Heading(1, Messages.NidAgriculture);
        overview.WriteAgriculture();
        WriteSections(ofLand: false);
        draft.Heading(1, Messages.NidLand);
        overview.WriteLand();
        WriteSections(ofLand: true);
        new KeyCategoryText(draft).WriteAnnex();
        new UncertaintyText(draft).WriteAnnex();
        draft.Completeness.WriteAnnex();
        Bibliography.WriteAnnex(draft, workings.Values);
    }

    /// <summary>The places where a person must still write.</summary>
    public int Prompts => draft.Blocks.Count(block => block is TextBlock { Style: TextStyle.Prompt });

    public int Tables => draft.Blocks.Count(block => block is TableBlock);

    public int Charts => draft.Blocks.Count(block => block is ChartBlock);

    public void Write(Stream output) => DocxWriter.Write(
        draft.Blocks, Phrase.Join(" · ", [Messages.NidTitle, draft.Result.Name]), draft.Language, output);

    private void WriteFront()
    {
        draft.Add(TextStyle.Title, Messages.NidTitle);
        draft.Add(TextStyle.Subtitle,
            Phrase.Join(" · ", [draft.Result.Name, Messages.NidSubtitle, Draft.Years(draft.Result.Years)]));
        draft.Say(Messages.NidHowToRead);
        draft.Say(Messages.NotationLegend, draft.Language == Language.English ? null : Messages.TranslationIsModelMade);
        draft.Add(TextStyle.TOCHeading, Messages.NidContents);
        draft.Blocks.Add(new ContentsBlock());
    }
}
