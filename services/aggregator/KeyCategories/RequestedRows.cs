namespace Mizan.Aggregator.KeyCategories;

/// <summary>The checked rows and options of a request for key categories.</summary>
internal sealed class RequestedRows
{
    public const string Name = "rows";

    private const string BaseYear = "base_year";
    private const string LatestYear = "latest_year";
    private const double Largest = 1e18;

    private readonly Dictionary<(string Category, string Name, string Gas), int> indexes = [];
    private readonly ProblemList problems;

    public RequestedRows(AnalyzeKeyCategoriesRequest request, ProblemList problems)
    {
        this.problems = problems;
        HasBaseYear = request.Rows.Any(row => row.HasBaseYear || row.Notation.ContainsKey(BaseYear));
        CheckOptions(request);
        Rows = [.. request.Rows.Select(Read)];
    }

    public bool HasBaseYear { get; }

    public List<KeyCategory> Rows { get; }

    /// <summary>What looks like a code, with dots; other text as it is.</summary>
    public static string Code(string category) => Categories.Dotted(category) ?? category.Trim();

    public Place PlaceOf(KeyCategory row, string column = "") => Places.Of(Name, indexes[IdentityOf(row)], column);

    private static (string, string, string) IdentityOf(KeyCategory row) =>
        (row.Category, row.Name, row.Gas.ToUpperInvariant());

    private void CheckOptions(AnalyzeKeyCategoriesRequest request)
    {
        // A threshold of 1 or less is a fraction that was typed for a per cent.
        if (request is { HasThresholdPercent: true, ThresholdPercent: not (> 1 and <= 100) })
        {
            problems.Error(Places.Of("threshold_percent"), Messages.ThresholdOutOfRange(request.ThresholdPercent));
        }

        if (Edition.Find(request.Edition) is null)
        {
            problems.Error(Places.Of("edition"),
                Spelling.Unknown("edition", request.Edition, [.. Edition.All.Select(edition => edition.Key)]));
        }
    }

    private KeyCategory Read(KeyCategoryRow given, int index)
    {
        var row = new KeyCategory
        {
            Category = Code(Required(given.Category, index, "category")),
            Name = given.Name.Trim(),
            Gas = Required(given.Gas, index, "gas"),
        };
        row.Land = YesOrNo(given.Lulucf, index, "lulucf") ?? Categories.IsLand(row.Category);
        row.Criteria.AddRange(Criteria.Met((Analyzer.Qualitative, YesOrNo(given.Qualitative, index, "qualitative"))));
        ReadAmounts(given, index, row);
        if (given.HasUncertaintyMinusPercent || given.HasUncertaintyPlusPercent)
        {
            // Tables print the lower side with and without its sign.
            row.UncertaintyPercent = Math.Max(
                Math.Abs(Real(given.UncertaintyMinusPercent, index, "uncertainty_minus_percent")),
                Real(given.UncertaintyPlusPercent, index, "uncertainty_plus_percent"));
        }

        if (given.UncertaintyPlusPercent < 0)
        {
            Error(index, "uncertainty_plus_percent",
                Messages.MustBeAtLeast("uncertainty_plus_percent", given.UncertaintyPlusPercent, 0, " (%)"));
        }

        if (!indexes.TryAdd(IdentityOf(row), index))
        {
            Error(index, "category", Messages.KeyCategoryRowTwice(Analyzer.Label(row)));
        }

        return row;
    }

    private void ReadAmounts(KeyCategoryRow given, int index, KeyCategory row)
    {
        row.LatestNotation = NotationOf(given, given.HasLatestYear, index, LatestYear);
        row.BaseNotation = HasBaseYear ? NotationOf(given, given.HasBaseYear, index, BaseYear) : "";
        if (given.HasLatestYear)
        {
            row.LatestYear = Real(given.LatestYear, index, LatestYear);
        }

        if (given.HasBaseYear)
        {
            row.BaseYear = Real(given.BaseYear, index, BaseYear);
        }

        foreach (var (column, text) in given.Notation.Where(pair => pair.Key is not (BaseYear or LatestYear)))
        {
            Error(index, column, Messages.NotationNotAllowed(column, text));
        }
    }

    private string NotationOf(KeyCategoryRow given, bool hasNumber, int index, string column)
    {
        var text = given.Notation.GetValueOrDefault(column, "");
        if (hasNumber && text.Length > 0)
        {
            Error(index, column, Messages.NumberAndNotation(column, text));
        }
        else if (!hasNumber && text.Length == 0)
        {
            Error(index, column, Messages.AmountEmpty(column));
        }
        else if (!hasNumber && NotationKeys.Parse(text) == Marks.None)
        {
            Error(index, column, Messages.NotANotationKey(text));
        }

        return text;
    }

    private string Required(string text, int index, string column)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            Error(index, column, Messages.RequiredCellEmpty(column));
        }

        return text.Trim();
    }

    private double Real(double value, int index, string column)
    {
        if (Math.Abs(value) is not (0 or (>= ValidRange.Smallest and <= Largest)))
        {
            Error(index, column, Messages.NotARealFigure(column, value, ""));
        }

        return value + 0;
    }

    private bool? YesOrNo(string text, int index, string column)
    {
        if (text is not ("" or "yes" or "no"))
        {
            Error(index, column, Spelling.Unknown(column, text, ["yes", "no"]));
        }

        return text.Length == 0 ? null : text == "yes";
    }

    private void Error(int index, string column, Message message) =>
        problems.Error(Places.Of(Name, index, column), message);
}
