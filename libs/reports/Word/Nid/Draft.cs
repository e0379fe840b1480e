using Mizan.Reports.Html;
using Mizan.Reports.Workbooks.Reporting;

namespace Mizan.Reports.Word.Nid;

/// <summary>The document as it grows, and the one result that it is written from.</summary>
internal sealed class Draft
{
    public const string Agriculture = "3";
    public const string Cropland = "4.B";
    public const string Nothing = "–";

    private const double TonnesPerKilotonne = 1000;
    private const int MostYearsSideBySide = 7;

    private readonly int[] headings = [DocxStyles.FirstChapter - 1, 0, 0];
    private int annexes;
    private int tables;
    private int figures;

    public Draft(Report report)
    {
        (Report, Result) = (report, report.Traced ?? report.Result);
        Words = new Wording(report.Language, report.Address);
        var layout = Layout.For(Result);
        LinesOf = Result.Years.ToDictionary(year => year, year => Lines.Of(Result, year, layout));
        AllLines = [.. Result.Years.SelectMany(year => LinesOf[year].All)];
        Everything = new NidCategory("", "", AllLines, Words);
        Sector = Category(Agriculture, AllLines);
        Sections =
        [
            .. layout.Rows.Select(row => row.Code)
            .Where(code => Categories.Parent(code) == Agriculture || code == Cropland
                || (code.StartsWith("4(", StringComparison.Ordinal) && Categories.Parent(code) is null))
                .Select(code => Category(code, AllLines)).Where(section => section.Estimates.Any()
                    || SummaryTables.Covered.Any(covered => Categories.Nested(section.Code, covered))),
        ];
        Statements = new Statements(this);
        Completeness = new Completeness(this);
        Recalculations = new RecalculationText(this);
    }

    public Report Report { get; }

    /// <summary>With the derivation of the base year and the latest.</summary>
    public InventoryResult Result { get; }

    public Wording Words { get; }

    public Language Language => Report.Language;

    public Dictionary<int, Lines> LinesOf { get; }

    /// <summary>Every estimate and precursor of every year, under its code in the reporting tables.</summary>
    public List<Line> AllLines { get; }

    /// <summary>All sectors.</summary>
    public NidCategory Everything { get; }

    public NidCategory Sector { get; }

    /// <summary>The categories that have a section: those of agriculture, and then those of cropland.</summary>
    public List<NidCategory> Sections { get; }

    public Statements Statements { get; }

    public Completeness Completeness { get; }

    /// <summary>The rows of activity data that a table has shown, so that no later one repeats them.</summary>
    public Dictionary<string, Caption> ActivityShown { get; } = [];

    public RecalculationText Recalculations { get; }

    public List<Block> Blocks { get; } = [];

    public int Latest => Result.Years[^1];

    /// <summary>The base year, if there is a trend.</summary>
    public int? Base => Result.BaseYear != Latest && Result.Years.Contains(Result.BaseYear) ? Result.BaseYear : null;

    /// <summary>With Approach 2, if the uncertainty was analysed.</summary>
    public KeyCategoryAnalysis KeyCategories => Report.Uncertainty?.KeyCategories ?? Result.KeyCategories ?? new();

    public bool HasOtherSectors => !KeyCategories.Subsets.Contains(Subset.AgricultureOnly);

    /// <summary>The years that fit across a page: the base year, the last two, and round years between.</summary>
    public int[] ShownYears => field ??= ((int[])[1, 2, 5, 10, 20, 50, 100, 1000]).Select(step => Result.Years
            .Where(year => year % step == 0 || year == Base || year == Result.Years[0] || year >= Latest - 1).ToArray())
        .First(years => years.Length <= MostYearsSideBySide);

    /// <summary>"1990, 1995 and 2000–2023".</summary>
    public static Phrase Years(IEnumerable<int> years) =>
        Phrase.List(YearList.Format(years).Replace('-', '–').Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public static bool IsTyped(Estimate estimate) => estimate.Place?.Table == Schema.Emissions.Name;

    public static double? Kilotonnes(double? tonnes) => tonnes / TonnesPerKilotonne;

    public NidCategory Category(string code, List<Line> lines) => new(
        code,
        "",
        lines.FindAll(line => line.Estimate.Standing == Standing.Counted && Categories.Within(line.Code, code)),
        Words);

    /// <summary>Tonnes as a number of kilotonnes.</summary>
    public string Kt(double? tonnes) => Kilotonnes(tonnes) is { } amount ? Words.Number(amount) : Nothing;

    public string SignedKt(double tonnes) => (tonnes > 0 ? "+" : "") + Kt(tonnes);

    /// <summary>A factor, or any other figure that is not an emission.</summary>
    public string Digits(double? value, int digits = 4) =>
        value is { } number ? Words.Significant(SignificantDigits.Round(number, digits)) : Nothing;

    /// <summary>A share, which is never shown as nothing while it is something.</summary>
    public string Share(double part, double whole) => 100 * part / whole is var percent && percent is > 0 and < 0.05
        ? "<" + Words.Percent(0.1) : Words.Percent(percent);

    /// <summary>The latest year in which a category has a figure.</summary>
    public int LastYearOf(NidCategory category) => Result.Years.Last(year => category.Tonnes(year) is not null);

    /// <param name="level">From 1, for a chapter, to 3.</param>
    public void Heading(int level, Phrase text)
    {
        headings[level - 1]++;
        Array.Clear(headings, level, headings.Length - level);
        Blocks.Add(new HeadingBlock(text, TextStyle.Heading1 + level - 1, string.Join('.', headings[..level])));
    }

    public void Annex(Phrase text) =>
        Blocks.Add(new HeadingBlock(text, TextStyle.AnnexHeading, Messages.NidAnnex(++annexes)));

    /// <summary>A paragraph of those sentences that are not null.</summary>
    public void Say(params IEnumerable<Phrase?> sentences) => Add(TextStyle.Normal, Phrase.Sentences(sentences));

    public void Add(TextStyle style, Phrase text)
    {
        if (!text.IsEmpty)
        {
            Blocks.Add(new TextBlock(text, style));
        }
    }

    /// <summary>Asks for what only a person can know.</summary>
    /// <param name="topic">The topic of `explanations` that answers it, if there is one.</param>
    public void Prompt(Phrase question, string? topic = null) => Add(
        TextStyle.Prompt,
        Messages.NidPrompt(topic is null ? question : Phrase.Sentences(question, Messages.NidPromptTopic(topic))));

    /// <summary>The compiler's words, paragraph by paragraph. Returns whether there were any.</summary>
    public bool Quote(IEnumerable<ExplanationRow> rows)
    {
        var count = Blocks.Count;
        foreach (var row in rows)
        {
            Quote(row.Topic == Topics.QaQc ? ((ExplanationRow[])[row]).Text() : row.Text, Statements.Scope(row));
        }

        return Blocks.Count > count;
    }

    /// <param name="scope">What the words are about, if the heading above them does not say.</param>
    public void Quote(string text, Phrase? scope = null)
    {
        foreach (var (index, paragraph) in text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Index())
        {
            Add(TextStyle.CompilersText, Phrase.Join(": ", [index == 0 ? scope : null, paragraph]));
        }
    }

    /// <summary>What the compiler says on a topic for a section, or else a prompt to say it.</summary>
    /// <param name="section">Null for the sector as a whole.</param>
    public void QuoteOrPrompt(string topic, NidCategory? section, Phrase question)
    {
        if (Quote(Statements.On(topic, section)))
        {
            return;
        }

        if (section is not null && Statements.On(topic, null).Any())
        {
            Say(Messages.NidSeeOverview);
        }
        else
        {
            Prompt(question, topic);
        }
    }

    /// <summary>Those of the tables that are not null.</summary>
    public void Add(params TableBlock?[] some)
    {
        foreach (var table in some.OfType<TableBlock>())
        {
            table.Caption.Number = ++tables;
            Blocks.Add(table);
        }
    }

    public void Add(ChartBlock? chart)
    {
        if (chart is not null)
        {
            (chart.Caption.IsFigure, chart.Caption.Number) = (true, ++figures);
            Blocks.Add(chart);
        }
    }
}
