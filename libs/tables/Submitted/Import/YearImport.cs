using Google.Protobuf;

namespace Mizan.Tables.Submitted;

/// <summary>
/// One workbook on its way into an inventory: the rows so far, and what the reconciliation must know.
/// </summary>
/// <param name="ruledOut">The ways to enter a figure that some year of the series does not allow.</param>
internal sealed class YearImport(
    Submission submission, Inventory inventory, ProblemList problems, Language language, HashSet<string> ruledOut)
{
    /// <summary>Two figures that are closer than this differ by rounding alone.</summary>
    public const double Rounding = 1e-4;

    private const int Digits = 12;

    public Submission Submission => submission;

    public Inventory Inventory => inventory;

    public int Year => submission.Year;

    /// <summary>Whether the inventory is under the 2006 Guidelines, by which the tables are laid out.</summary>
    public bool FollowsUsualEdition => Edition.Find(inventory.Settings.Edition) == Edition.Ipcc2006;

    /// <summary>What is known to move a row of the reporting tables away from the Party's figure.</summary>
    public List<(string Code, string Gas, Message Why)> Causes { get; } = [];

    /// <summary>The rows whose N2O rests on a factor that was worked back.</summary>
    public HashSet<string> WorkedBack { get; } = [];

    /// <summary>The CRT's code of each row of <c>emissions</c> that was added, by its index.</summary>
    public Dictionary<int, string> Copied { get; } = [];

    /// <summary>Without the noise that scaling leaves in the last digits.</summary>
    public static double Tidy(double value) => SignificantDigits.Round(value, Digits);

    public static string Cite(params IEnumerable<Entry> cells) =>
        string.Join("; ", cells.Select(cell => cell.Address).Where(address => address.Length > 0).Distinct());

    /// <summary>Sets a figure, or the cell's notation keys in its place.</summary>
    public static TRow With<TRow>(TRow row, string column, Entry cell, double scale = 1)
        where TRow : IMessage
    {
        var table = Schema.Tables.First(schema => schema.Descriptor == row.Descriptor);
        if (cell.Number is { } number)
        {
            table.Find(column)!.Set(row, Tidy(number * scale));
        }
        else
        {
            table.Notation(row)![column] = cell.Notation;
        }

        return row;
    }

    public string Say(Message message) => language.Text(message);

    public void Warn(Message message) => problems.Add(Severity.Warning, null, message, submission.Party, Year);

    public void Assume(Message message) => problems.Add(Severity.Assumption, null, message, submission.Party, Year);

    /// <summary>The 2006 default that goes by these selectors and the Party's region, or null.</summary>
    public double? Default(Parameter factor, params (Selector Selector, string Key)[] given)
    {
        var country = Countries.All.GetValueOrDefault(submission.Country);
        (Selector, string)[] keys =
        [
            .. given,
            (Selectors.Region, country?["region"] ?? ""),
            (Selectors.Development, country?["development"] ?? ""),
        ];
        return Edition.Ipcc2006.Tabled(factor)
            .Where(entry => entry.Selectors.All(own => own.Keys.Any(key => keys.Contains((own.Selector, key)))))
            .MaxBy(entry => entry.Selectors.Count)?.Value;
    }

    /// <summary>
    /// Whether a way to enter a figure is open in this year and in all others, so that a series has one method.
    /// </summary>
    public bool Always(string way, bool isOpen)
    {
        if (!isOpen)
        {
            ruledOut.Add(way);
        }

        return !ruledOut.Contains(way);
    }

    /// <summary>Whether a factor is left to Mizan as the default, to keep its range, its source and its tier.</summary>
    public bool LeavesDefault(Parameter factor, string subject, double? value, double? usual) => Always(
        $"default {factor} {subject}",
        FollowsUsualEdition && (value, usual) is ({ } own, { } other) && Entry.Gap(own, other) < Rounding / 100);

    /// <summary>The same workbook, on its way into another inventory.</summary>
    public YearImport Into(Inventory other) => new(submission, other, new ProblemList(), language, ruledOut);

    public void AddFactor(Parameter factor, double value, string reference, Selector? selector = null, string key = "")
    {
        var row = new FactorRow { Parameter = factor, Year = Year, Value = Tidy(value), Reference = reference };
        if (selector is not null)
        {
            row.Selectors[selector] = key;
        }

        inventory.Factors.Add(row);
    }

    /// <summary>Takes a figure of the Party's as it stands, into <c>emissions</c>.</summary>
    /// <param name="cell">In kt.</param>
    public EmissionRow Copy(string code, string gas, Entry cell, string? name = null, string? category = null)
    {
        var row = new EmissionRow
        {
            Year = Year,
            Category = category ?? ReportingCodes.Category(code),
            Name = name ?? ReportingCodes.Source(code),
            Gas = gas,
            Reference = cell.Address,
        };
        if (ReportingCodes.IsLand(code) != Categories.IsLand(row.Category))
        {
            row.Lulucf = "yes";
        }

        Copied[inventory.Emissions.Count] = code;
        inventory.Emissions.Add(With(row, Columns.EmissionsT, cell, 1000));
        Explain(cell, row.Category, gas, row.Name);
        return row;
    }

    /// <summary>The same for a source that Mizan would compute, if the table gave it the inputs.</summary>
    public void CopyUncomputed(string code, string gas, Entry cell, string? name = null)
    {
        Assume(Messages.SubmissionEmissionCopied(cell.Address));
        Copy(code, gas, cell, name);
    }

    /// <summary>Keeps the comment on a cell that holds notation keys, as their reason.</summary>
    public void Explain(Entry cell, string category, string gas, string name)
    {
        if (cell is { Keys.Length: > 0, Comment.Length: > 0 })
        {
            Explain(cell.Comment, cell.Address, category, gas, name);
        }
    }

    public void Explain(string text, string address, string category, string gas, string name)
    {
        if (!inventory.Explanations.Any(
            row => (row.Year, row.Category, row.Gas, row.Name, row.Text) == (Year, category, gas, name, text)))
        {
            inventory.Explanations.Add(new ExplanationRow
            {
                Topic = Topics.Notation,
                Category = category,
                Gas = gas,
                Year = Year,
                Name = name,
                Text = text,
                Reference = address,
            });
        }
    }

    /// <summary>
    /// Notes that a cell has no number, so that Mizan's figure rests on a default or is not estimated.
    /// </summary>
    public void Lacks(string code, string gas, Entry cell, string what) =>
        Causes.Add((code, gas, cell.Address.Length == 0 ? Messages.CauseNoRow(what)
            : Messages.CauseNoNumber(cell.Address, what)));
}
