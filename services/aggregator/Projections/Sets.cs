namespace Mizan.Aggregator.Projections;

/// <summary>Changes to rows that make up a whole: the shares of a set, or the parts of a count.</summary>
internal static class Sets
{
    /// <summary>
    /// Changes the members of a set that the rule selects. The others give or take room in proportion.
    /// </summary>
    /// <param name="amounts">The column of amounts, if the rule speaks of per cent of their sum.</param>
    public static void MakeRoom(FutureYear future, ScenarioRule rule, List<FutureRow> set, string? amounts = null)
    {
        var (column, asPercent) = (amounts ?? rule.Column, amounts is not null);
        var members = set.Where(row => row[column] is not null)
            .Select(row => (Row: row, Before: row[column]!)).ToList();
        var isChosen = members.ToLookup(member => rule.Selects(member.Row.Scope));
        rule.HasServed |= isChosen.Contains(true);
        if (!isChosen.Contains(true) || !rule.ActsIn(future.Year))
        {
            return;
        }

        var (whole, rest) = (Sum(members.Select(one => one.Before)), Sum(isChosen[false].Select(one => one.Before)));
        var changed = isChosen[true].Select(one => (one.Row, After: new Formula(cells => asPercent && whole.Value > 0
            ? rule.Apply(one.Before.In(cells) / whole.In(cells) * 100, cells, future.Year) * whole.In(cells) / 100
            : asPercent ? one.Before.In(cells) : rule.Apply(one.Before.In(cells), cells, future.Year)))).ToList();
        var taken = Sum(changed.Select(one => one.After));
        var (room, rounding) = (whole.Value - taken.Value, 1e-9 * whole.Value);
        if (room < -rounding || (rest.Value == 0 && room > rounding))
        {
            future.Fail(rule, Messages.ScenarioSharesImpossible(future.Year, changed[0].Row.Scope.Subject,
                100 * taken.Value / whole.Value));
            return;
        }

        changed.ForEach(one => future.Set(one.Row, column, one.After, rule));
        foreach (var (row, before) in isChosen[false].Where(one => one.Before.Value > 0))
        {
            future.Set(row, column, new(
                cells => before.In(cells) * Quantity.Max(whole.In(cells) - taken.In(cells), 0) / rest.In(cells)), rule);
        }
    }

    /// <summary>Changes the sum of some rows, which keep their proportions.</summary>
    public static void ChangeSum(FutureYear future, ScenarioRule rule, List<FutureRow> rows)
    {
        var parts = rows.Where(row => row[rule.Column] is not null).Select(row => (row, row[rule.Column]!)).ToList();
        var before = Sum(parts.Select(part => part.Item2));
        var after = new Formula(cells => rule.Apply(before.In(cells), cells, future.Year));
        rule.HasServed |= parts.Count > 0;
        foreach (var (row, part) in rule.ActsIn(future.Year) ? parts : [])
        {
            future.Set(row, rule.Column, new(cells => before.Value > 0
                ? after.In(cells) * part.In(cells) / before.In(cells)
                : after.In(cells) / parts.Count), rule);
        }
    }

    private static Formula Sum(IEnumerable<Formula> terms) =>
        new(cells => Quantity.Sum(terms.Select(term => term.In(cells))));
}
