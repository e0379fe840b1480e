namespace Mizan.Aggregator.Gaps;

/// <summary>
/// An inventory with its gaps filled as the <c>gaps</c> table asks, and with NE in the years that stay missing.
/// </summary>
internal sealed class Filling
{
    private readonly Calculation given;
    private readonly EstimateOptions options;
    private readonly Additions additions;
    private readonly ProblemList problems = new();
    private readonly List<FilledValue> values = [];
    private readonly HashSet<(Series, int Year)> filled = [];
    private int[] moved = [];

    private Filling(Inventory inventory, Calculation given, EstimateOptions options,
        List<(TableSchema Table, int[] Years)> missing)
    {
        (this.given, this.options, additions) = (given, options, new Additions(inventory));
        var rules = GapRule.Read(given).ToLookup(rule => rule.Table);
        foreach (var table in Schema.Tables.Where(
            table => rules.Contains(table.Name) || missing.Exists(lack => lack.Table == table)))
        {
            // A row that was refused for an empty cell may be one that a rule fills.
            var all = Series.Of(given.AllRows(table).Concat(given.Refused(table)));
            Fill(all, [.. rules[table.Name]]);
            foreach (var year in missing.Where(lack => lack.Table == table).SelectMany(lack => lack.Years))
            {
                MissingYears.Mark(all, year, filled, additions, problems);
            }
        }

        problems.AddRange(given.Problems.Sorted().Where(problem => problem.Place?.Table == "gaps"));
        Options = options.Clone();
        Options.Filled.AddRange(additions.Cells);
    }

    public Inventory Inventory => additions.Inventory;

    /// <summary>The options asked for, with the filled cells.</summary>
    public EstimateOptions Options { get; }

    /// <summary>Null if nothing is missing and nothing is asked for.</summary>
    /// <param name="given">The calculation of the inventory as it was given. It is used up.</param>
    public static Filling? Of(Inventory inventory, Calculation given, EstimateOptions options) =>
        MissingYears.In(inventory, given.Years) is var missing && missing.Count + inventory.Gaps.Count > 0
            ? new(inventory, given, options, missing)
            : null;

    /// <summary>The calculation of the filled inventory. Its derivation starts with how the gaps were filled.</summary>
    public Calculation Begin()
    {
        var calculation = new Calculation(Inventory, Options);
        calculation.Problems.AddRange(problems.Sorted());
        moved = calculation.Recorder?.Append(given.Recorder!.Derivation) ?? [];
        return calculation;
    }

    /// <summary>Whether a row stands only to say NE for a missing year.</summary>
    public bool IsBlank(Row row) => additions.IsAdded(row.Place()) && row.Table.Notation(row.Message)?.Count > 0;

    /// <summary>
    /// Points problems at the user's own rows. An error in an added row only echoes any in the given ones.
    /// </summary>
    public IEnumerable<Problem> Locate(IReadOnlyList<Problem> found)
    {
        var givenAtFault =
            found.Any(problem => problem.Severity == Severity.Error && !additions.IsAdded(problem.Place));
        return found.Where(
            problem => !(givenAtFault && problem.Severity == Severity.Error && additions.IsAdded(problem.Place)))
            .Select(problem => new Problem(problem) { Place = additions.Locate(problem.Place) });
    }

    public void Finish(InventoryResult result)
    {
        result.FilledValues.AddRange(values);
        foreach (var estimate in result.Estimates.Concat(result.Uncounted)
            .SelectMany(estimate => estimate.Parts.Append(estimate)))
        {
            estimate.Place = additions.Locate(estimate.Place);
        }

        if (result.Derivation is { } derivation)
        {
            additions.Substitute(derivation, moved);
        }
    }

    private void Fill(List<Series> table, List<GapRule> rules)
    {
        var idle = rules.ToHashSet();
        foreach (var series in table)
        {
            var fitting = rules.FindAll(rule => rule.Fits(series));
            idle.ExceptWith(fitting);
            var columns = fitting
                .SelectMany(rule => series.Echoes(rule.Column).Except(fitting.Select(other => other.Column))
                    .Append(rule.Column),
                    (rule, column) => (Rule: rule, Column: column))
                .GroupBy(pair => pair.Column, pair => pair.Rule)
                .OrderBy(column => column.Key, StringComparer.Ordinal).ToList();
            foreach (var year in given.Years)
            {
                Put(series, year, [.. columns.SelectMany(column => Work(series, year, column.Key, [.. column]))]);
            }
        }

        foreach (var rule in idle)
        {
            problems.Warn(rule.Row.Place(), Messages.GapRuleIdle(rule.Table, rule.Column, rule.Row.Identity));
        }
    }

    /// <summary>
    /// The value of the first rule that reaches the cell; nothing if the cell is no gap, or none does.
    /// </summary>
    private IEnumerable<FilledCell> Work(Series series, int year, string column, List<GapRule> rules)
    {
        if (series.In(year) is { } row
            && (series.Table.NumberIn(row.Message, column) is not null || series.Bars(row, column)))
        {
            return [];
        }

        var gap = new Gap(series.Giving(column), column, year, Reader(series, year, column), problems);
        foreach (var rule in rules)
        {
            if (gap.Fill(rule) is { } value)
            {
                RefuseRivals(rule, rules, series, year);
                return [new(rule, column, value)];
            }
        }

        return [];
    }

    private void RefuseRivals(GapRule rule, List<GapRule> rules, Series series, int year)
    {
        if (rules.Find(
            other => other != rule && other.Technique == rule.Technique && other.Specificity == rule.Specificity
            && other.Related.ContainsKey(year)) is { } rival)
        {
            problems.Error(rival.Row.Place(),
                Messages.RelatedSeriesTie(series.Subject, rule.Row.Identity, rival.Row.Identity));
        }
    }

    private void Put(Series series, int year, List<FilledCell> cells)
    {
        if (cells.Count == 0)
        {
            return;
        }

        var table = series.Table;
        var index = series.In(year)?.Index ?? AddRow(series, year, cells.ConvertAll(cell => cell.Column));
        filled.Add((series, year));
        foreach (var (rule, column, value) in cells)
        {
            additions.Set(table, index, column,
                new AddedCell(value, StepOf(table, column, $"filled by {rule.Technique}"), rule.Row));
            values.Add(new FilledValue
            {
                Table = table.Name,
                Column = column,
                Subject = series.Subject,
                Year = year,
                Value = value.Value,
                Technique = rule.Technique,
            });
            problems.Add(Severity.Assumption, rule.Row.Place(), Messages.GapFilled(column, table.Name, rule.Technique),
                series.Subject, year);
        }
    }

    /// <summary>Adds a row that copies its other cells from the nearest year.</summary>
    private int AddRow(Series series, int year, List<string> columns)
    {
        var template = Series.ByDistance(series.Rows, year)
            .OrderBy(row => columns.Count(column => series.Bars(row, column))).First();
        var index = additions.AddRow(template, year);
        foreach (var column in series.Table.NumberColumns(template.Message).Except(columns).Where(template.Gives))
        {
            var step = StepOf(series.Table, column, $"copied from {template.Year}");
            additions.Set(series.Table, index, column,
                new AddedCell(Reader(series, year, column)(template, column), step, null));
        }

        return index;
    }

    private static Step StepOf(TableSchema table, string column, string how) =>
        new() { Symbol = $"{column} ({how})", Unit = table.UnitOf(column) };

    /// <summary>
    /// Reads the cells that a gap is filled from; as leaves, if the filled value is to be derived from them. Shares and
    /// national factors stay leaves themselves, since they are drawn as sets, and so does a value that
    /// <c>uncertainty</c> gives a range for its very year.
    /// </summary>
    private Func<Row, string, Quantity> Reader(Series series, int year, string column)
    {
        var hasOwnRange = given.AllRows(Schema.Uncertainty).Any(row =>
            row.Year == year && row.Message is UncertaintyRow range
                && (range.Table, range.Column) == (series.Table.Name, column)
                && row.Selects(series.Rows[0]));
        var recordedIn = hasOwnRange ? 0 : series.Table.Spec.Kind switch
        {
            TableKind.Activity => year,
            TableKind.History => options.DerivationYears.FirstOrDefault(),
            _ => 0,
        };
        return (row, name) => row.Number(name, recordedIn)!.Value;
    }

    private sealed record FilledCell(GapRule Rule, string Column, Quantity Value);
}
