using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Projections;

/// <summary>The rows of one projected year. They start as those of the latest year.</summary>
internal sealed class FutureYear
{
    private readonly List<FutureRow> rows = [];

    /// <param name="latest">The rows to repeat.</param>
    /// <param name="present">The rows that the year has already.</param>
    public FutureYear(Draft draft, int year, IEnumerable<Row> latest, IEnumerable<Row> present)
    {
        (Draft, Year) = (draft, year);
        rows.AddRange(latest.Select(row => new FutureRow(row.Table, row, draft.AddCopy(row, year, RowKind.Made))));
        rows.AddRange(present.Select(row => new FutureRow(row.Table, row, row.Index)));
    }

    public Draft Draft { get; }

    public int Year { get; }

    public List<FutureRow> In(TableSchema table) => rows.FindAll(row => row.Table == table);

    public List<FutureRow> OfActivity() => rows.FindAll(row => row.Table.Spec.Kind != TableKind.Qualifier);

    public void Add(FutureRow row) => rows.Add(row);

    public void Remove(Predicate<FutureRow> match)
    {
        rows.FindAll(match).ForEach(row => Draft.Remove(row.Table, row.Index));
        rows.RemoveAll(match);
    }

    /// <summary>Changes a cell, unless the value is impossible, which is an error at the rule's row.</summary>
    public void Set(FutureRow row, string column, Formula formula, ScenarioRule rule)
    {
        var range = row.Table.Find(column)?.Range ?? Catalogue.Parameters[row.Table.Unprefixed(column)].Range;
        if (range.Holds(formula.Value))
        {
            row.Cells[column] = (formula, rule);
        }
        else
        {
            Fail(rule, Messages.ScenarioValueImpossible(Year, column, row.Scope.Subject, formula.Value));
        }
    }

    /// <summary>A rule's fault is said once, for the first year in which it shows.</summary>
    public void Fail(ScenarioRule rule, Message message)
    {
        if (!rule.HasFailed)
        {
            Draft.Problems.Add(Severity.Error, rule.Row.Place(Columns.Value), message, year: Year);
        }

        (rule.HasFailed, rule.HasServed) = (true, true);
    }

    /// <summary>
    /// Writes the changed cells. For a derivation it also ties the others to the latest year, so that a figure has the
    /// same error in every scenario.
    /// </summary>
    public void Finish(int latest)
    {
        var copied = $"copied from {latest}";
        foreach (var row in rows)
        {
            var isTied = Draft.Given.Recorder is not null && row.Template.Year == latest
                && row.Table.Spec.Kind == TableKind.Activity;
            foreach (var column in isTied ? row.Table.Columns.Where(own => own.Kind == ColumnKind.Number) : [])
            {
                if (row[column.Name] is { } formula)
                {
                    row.Cells.TryAdd(column.Name, (formula, null));
                }
            }

            foreach (var (column, (formula, rule)) in row.Cells)
            {
                Draft.Derive(row.Table, row.Index, column, new Derived(
                    rule is null ? copied : $"projected to {Year}", formula.In, rule?.Row.Place(Columns.Value)));
            }
        }
    }
}
