using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Gaps;

/// <summary>Fills gaps as the <c>gaps</c> table asks, and puts NE in the years that stay missing.</summary>
internal sealed class Filling(Draft draft)
{
    private readonly Calculation given = draft.Given;
    private readonly ProblemList problems = draft.Problems;
    private readonly HashSet<(Series, int Year)> filled = [];

    /// <summary>Fills the tables that the sectors read.</summary>
    public static Draft? Run(Inventory inventory, Calculation given) => Run(inventory, given, _ => true);

    private static Draft? Run(Inventory inventory, Calculation given, Func<string, bool> isWanted)
    {
        var missing = MissingYears.In(inventory, given.Years, isWanted);
        if (missing.Count == 0 && !inventory.Gaps.Any(gap => isWanted(gap.Table)))
        {
            return null;
        }

        var draft = new Draft(inventory, given);
        var filling = new Filling(draft);
        var rules = GapRule.Read(given).Where(rule => isWanted(rule.Table)).ToLookup(rule => rule.Table);
        foreach (var table in Schema.Tables.Where(
            table => rules.Contains(table.Name) || missing.Exists(lack => lack.Table == table)))
        {
            // A row that was refused for an empty cell may be one that a rule fills.
            var all = Series.Of(given.AllRows(table).Concat(given.Refused(table)));
            filling.Fill(all, [.. rules[table.Name]]);
            foreach (var year in missing.Where(lack => lack.Table == table).SelectMany(lack => lack.Years))
            {
                MissingYears.Mark(all, year, filling.filled, draft);
            }
        }

        draft.Check(Schema.Gaps);
        return draft;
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

        var giving = series.Giving(column);
        Gap GapOf(CellSource cells, ProblemList said) => new(giving, column, year, cells.Number, said);
        foreach (var rule in rules)
        {
            if (GapOf(new CellSource(recorded: false), problems).Fill(rule) is not null)
            {
                RefuseRivals(rule, rules, series, year);
                return [new(rule, column, cells => GapOf(cells, new ProblemList()).Fill(rule)!.Value)];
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
        foreach (var (rule, column, formula) in cells)
        {
            var cell = new Derived($"filled by {rule.Technique}", formula, rule.Row.Place());
            var value = draft.Derive(table, index, column, AsFilled(cell, series, year, column));
            draft.Values.Add(new FilledValue
            {
                Table = table.Name,
                Column = column,
                Subject = series.Subject,
                Year = year,
                Value = value,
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
        var index = draft.AddCopy(template, year);
        foreach (var column in series.Table.NumberColumns(template.Message).Except(columns).Where(template.Gives))
        {
            var cell = new Derived($"copied from {template.Year}", cells => cells.Number(template, column));
            draft.Derive(series.Table, index, column, AsFilled(cell, series, year, column));
        }

        return index;
    }

    /// <summary>
    /// Shares and national factors stay leaves themselves, since they are drawn as sets, and so does a value that
    /// <c>uncertainty</c> gives a range for its very year.
    /// </summary>
    private Derived AsFilled(Derived cell, Series series, int year, string column) => cell with
    {
        IsFilled = true,
        StaysLeaf = series.Table.Spec.Kind == TableKind.Qualifier || given.AllRows(Schema.Uncertainty).Any(row =>
            row.Year == year && row.Message is UncertaintyRow range
            && (range.Table, range.Column) == (series.Table.Name, column) && row.Selects(series.Rows[0])),
    };

    private sealed record FilledCell(GapRule Rule, string Column, Func<CellSource, Quantity> Formula);
}
