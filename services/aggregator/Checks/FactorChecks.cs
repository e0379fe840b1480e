namespace Mizan.Aggregator.Checks;

/// <summary>The user's own factors: against the defaults, against their other years, and for their source.</summary>
internal sealed class FactorChecks(Calculation calculation, ProblemList findings)
{
    private static readonly double FarFactor = QualityCheck.Limit("national-factor-range");

    private readonly Dictionary<string, List<FactorEntry>> defaults = [];

    public void Run()
    {
        var values = Schema.Tables.Where(
            table => table.Name == "factors" || table.Descriptor.FindFieldByName("factors") is not null)
            .SelectMany(table => calculation.AllRows(table))
            .Where(row => row.Year == 0 || row.Table.Spec.Kind == TableKind.History || calculation.Reports(row.Year))
            .SelectMany(ValuesOf).Where(value => !value.Parameter.Untabled).ToList();
        foreach (var series in values.GroupBy(value => (value.Row.Table, value.Column, value.Row.Identity)))
        {
            CheckRange([.. series]);
            CheckSteadiness([.. series]);
        }

        foreach (var uncited in values.Select(value => value.Row).Distinct().Where(row => !row.HasRemark())
            .GroupBy(row => row.Table.Name))
        {
            findings.Finding(uncited.First().Place("reference"), Messages.FactorUncited(uncited.Key, uncited.Count()));
        }
    }

    private static IEnumerable<UsersValue> ValuesOf(Row row) => row.Message is FactorRow factor
        ? [new UsersValue(row, "value", Catalogue.Parameters[factor.Parameter], factor.Value)]
        : row.Table.Factors(row.Message)!.Select(
            cell => new UsersValue(row, cell.Key, Catalogue.Parameters[row.Table.Unprefixed(cell.Key)], cell.Value));

    private void CheckRange(List<UsersValue> series)
    {
        var first = series[0];
        var fitting = DefaultsFor(first);
        if (fitting.Count == 0)
        {
            return;
        }

        var low = fitting.Min(entry => entry.Low ?? (entry.Value / FarFactor))!.Value;
        var high = fitting.Max(entry => entry.High ?? (entry.Value * FarFactor))!.Value;
        var outside = series.FindAll(given => given.Value < low || given.Value > high);
        if (outside.MaxBy(given => Math.Max(low - given.Value, given.Value - high)) is { } farthest)
        {
            findings.Finding(farthest.Row.Place(first.Column),
                Messages.NationalFactorRange(first.Parameter.Name, farthest.Value, low, high, first.Parameter.Unit,
                    fitting[0].Reference),
                first.Subject, outside.Select(given => given.Row.Year));
        }
    }

    /// <summary>
    /// Every default that the value might replace. A selector that its row leaves open rules none out.
    /// </summary>
    private List<FactorEntry> DefaultsFor(UsersValue given)
    {
        var name = given.Parameter.Name;
        if (!defaults.TryGetValue(name, out var entries))
        {
            defaults[name] = entries = given.Parameter.SetOver.Count > 0 ? [] : [.. calculation.Edition.Defaults(name)];
        }

        var scope = given.Column == name || given.Row.Message is FactorRow ? given.Row : given.Row.Before();
        return entries.FindAll(entry =>
            entry.Selectors.All(pair => scope.Key(pair.Selector) is not { } keys || keys.Split(' ')
                .Intersect(pair.Keys).Any()));
    }

    private void CheckSteadiness(List<UsersValue> series)
    {
        var dated = series.FindAll(given => given.Row.Year != 0 && given.Row.Table.Spec.Kind != TableKind.History);
        if (dated.Find(given => given.Value != dated[0].Value) is { } moved)
        {
            findings.Finding(moved.Row.Place(moved.Column),
                Messages.FactorChanges(moved.Parameter.Name, dated.Min(given => given.Value),
                    dated.Max(given => given.Value)),
                moved.Subject, dated.Select(given => given.Row.Year));
        }
    }

    private sealed record UsersValue(Row Row, string Column, Parameter Parameter, double Value)
    {
        public string Subject => Row.Message is FactorRow ? Row.Identity : Row.Subject;
    }
}
