using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Gaps;

/// <summary>Fills gaps as the <c>gaps</c> table asks, and puts NE in the years that stay missing.</summary>
internal sealed class Filling(Draft draft, List<Series> table)
{
    private readonly Calculation given = draft.Given;
    private readonly ProblemList problems = draft.Problems;
    private readonly HashSet<(Series, int Year)> filled = [];
    private readonly Regrouping regrouping = new(table);
    private readonly ShareSets shares = new(table);

    /// <summary>Fills the tables that the sectors read.</summary>
    public static Draft? Run(Inventory inventory, Calculation given) =>
        Run(inventory, given, table => !IsStatistics(table));

    /// <summary>Fills the tables that later steps turn into those.</summary>
    public static Draft? OfStatistics(Inventory inventory, Calculation given) => Run(inventory, given, IsStatistics);

    private static bool IsStatistics(string table) => table is "fertilisers" or "herd_structure";

    private static Draft? Run(Inventory inventory, Calculation given, Func<string, bool> isWanted)
    {
        var missing = MissingYears.In(inventory, given.Years, isWanted);
        if (missing.Count == 0 && !inventory.Gaps.Any(gap => isWanted(gap.Table)))
        {
            return null;
        }

        var draft = new Draft(inventory, given);
        var rules = GapRule.Read(given).Where(rule => isWanted(rule.Table)).ToLookup(rule => rule.Table);
        foreach (var table in Schema.Tables.Where(
            table => rules.Contains(table.Name) || missing.Exists(lack => lack.Table == table)))
        {
            // A row that was refused for an empty cell may be one that a rule fills.
            var all = Series.Of(given.AllRows(table).Concat(given.Refused(table)));
            var filling = new Filling(draft, all);
            filling.Fill([.. rules[table.Name]]);
            MissingYears.MarkSeries(all, filling.regrouping, filling.filled, draft);
            foreach (var year in missing.Where(lack => lack.Table == table).SelectMany(lack => lack.Years))
            {
                MissingYears.Mark(all, year, filling.filled, draft);
            }
        }

        draft.Check(Schema.Gaps);
        return draft;
    }

    private static (string Name, string Province) NamesOf(Row row) => (row.Name, row.Key(Columns.Province) ?? "");

    private void Fill(List<GapRule> rules)
    {
        var idle = rules.ToHashSet();
        var byNames = rules.Index().ToLookup(rule => NamesOf(rule.Item.Row));
        foreach (var series in table)
        {
            given.Cancellation.ThrowIfCancellationRequested();

            // Only the rules for this name and province, or for any, are tried: there may be one for each series.
            var (name, province) = NamesOf(series.Rows[0]);
            var fitting = new[] { (name, province), (name, ""), ("", province), ("", "") }.Distinct()
                .SelectMany(names => byNames[names]).OrderBy(rule => rule.Index).Select(rule => rule.Item)
                .Where(rule => rule.Fits(series)).ToList();
            idle.ExceptWith(fitting);
            var columns = fitting
                .SelectMany(rule => series.Echoes(rule.Column).Except(fitting.Select(other => other.Column))
                    .Append(rule.Column),
                    (rule, column) => (Rule: rule, Column: column))
                .GroupBy(pair => pair.Column, pair => pair.Rule)
                .OrderBy(column => column.Key, StringComparer.Ordinal).ToList();
            foreach (var year in given.Years.Where(year => columns.Count > 0 && !regrouping.Covers(series, year)))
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

        var zeros = shares.Lacking(series, column);
        if (zeros.Exists(survey => survey.Year == year))
        {
            return [];
        }

        List<Row> giving = [.. series.Giving(column).Concat(zeros).OrderBy(one => one.Year)];
        Gap GapOf(CellSource cells, ProblemList said) =>
            new(giving, column, year, (one, name) => zeros.Contains(one) ? 0 : cells.Number(one, name), said);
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

        var index = series.In(year)?.Index ?? AddRow(series, year, cells);
        filled.Add((series, year));
        foreach (var filledCell in cells)
        {
            var ((rule, column, formula), technique) = (filledCell, filledCell.Technique);
            var cell = new Derived($"filled by {technique}", formula, rule.Row.Place());
            var value = draft.Derive(series.Table, index, column, AsFilled(cell, series, year, column));
            draft.Values.Add(new FilledValue
            {
                Table = series.Table.Name,
                Column = column,
                Subject = series.Subject,
                Year = year,
                Value = value,
                Technique = technique,
            });
            problems.Add(
                Severity.Assumption, rule.Row.Place(), Messages.GapFilled(column, series.Table.Name, technique),
                series.Subject, year);
        }
    }

    /// <summary>
    /// Adds a row like that of the nearest year. Its other figures join <paramref name="cells"/> if the row's rule
    /// reaches them, and are copied if not.
    /// </summary>
    private int AddRow(Series series, int year, List<FilledCell> cells)
    {
        var template = Series.ByDistance(series.Rows, year)
            .OrderBy(row => cells.Count(cell => series.Bars(row, cell.Column))).First();
        var (index, table) = (draft.AddCopy(template, year), series.Table);
        var rule = (cells.Find(cell => cell.Column == table.Spec.Quantity) ?? cells[0]).Rule;
        var others = table.NumberColumns(template.Message).Except(cells.Select(cell => cell.Column)).ToList();
        foreach (var column in others.Where(template.Gives))
        {
            if (Companion(series, year, column, rule) is { } filledCell)
            {
                cells.Add(filledCell);
                continue;
            }

            var cell = new Derived($"copied from {template.Year}", source => source.Number(template, column));
            draft.Derive(table, index, column, AsFilled(cell, series, year, column));
        }

        return index;
    }

    /// <summary>
    /// Another figure of an added row. Null if it is the same in all years, or if the rule gives no valid one.
    /// </summary>
    private static FilledCell? Companion(Series series, int year, string column, GapRule rule)
    {
        var (table, giving) = (series.Table, series.Giving(column));
        if (table == Schema.Factors || giving.DistinctBy(row => table.NumberIn(row.Message, column)).Count() < 2)
        {
            return null;
        }

        // A related series tells how amounts move, such as an area and its harvest, but not how a weight does.
        var own = table.Find(column);
        var technique = GapRule.NeedsRelated(rule.Technique) && own?.Spec.Notation != true
            ? GapRule.Interpolation : rule.Technique;
        Quantity? Value(CellSource cells) => new Gap(giving, column, year, cells.Number, new()).Fill(rule, technique);

        var range = own?.Range ?? Catalogue.Parameters[table.Unprefixed(column)].Range;
        return Value(new CellSource(recorded: false)) is { } value && range.Holds(value.Value)
            ? new FilledCell(rule, column, cells => Value(cells)!.Value) { Technique = technique }
            : null;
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

    private sealed record FilledCell(GapRule Rule, string Column, Func<CellSource, Quantity> Formula)
    {
        public string Technique { get; init; } = Rule.Technique;
    }
}
