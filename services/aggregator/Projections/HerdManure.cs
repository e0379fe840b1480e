using Mizan.Aggregator.Prepare;

namespace Mizan.Aggregator.Projections;

/// <summary>
/// Gives herds manure rows of their own in a projected year, from the shares that served them, so that a rule can
/// change the systems of one herd and leave the others.
/// </summary>
internal sealed class HerdManure(FutureYear future, FactorsInUse inUse)
{
    private readonly Dictionary<(string Animal, string Name, string Province), List<FutureRow>> sets = [];
    private readonly HashSet<string> animals = [];

    private ILookup<(string? Animal, string Name, string Province, int Year), Row> Given => field ??=
        future.Draft.Given.AllRows(Schema.Manure).ToLookup(row => (row.MainKey, row.Name, row.Province, row.Year));

    /// <summary>
    /// The sets of the herds that a rule selects. A system that it names and a set lacks starts at 0.
    /// </summary>
    public List<List<FutureRow>> SetsFor(ScenarioRule rule)
    {
        var found = new List<List<FutureRow>>();
        foreach (var herd in future.In(Schema.Livestock).Select(row => row.Template)
            .Where(herd => rule.Selects(herd, Selectors.ManureSystem)).DistinctBy(KeyOf))
        {
            if (Of(herd, rule) is { Count: > 0 } set)
            {
                var lacking = rule.KeysOf(Selectors.ManureSystem)
                    ?.Except(set.Select(row => row.Scope.Key(Selectors.ManureSystem)!));
                set.AddRange(
                    [.. (lacking ?? [])
                        .Select(system => Add(herd, new ManureRow { ManureSystem = system }, herd, new(_ => 0)))]);
                found.Add(set);
            }
        }

        return found;
    }

    /// <summary>Empty while the rule does not act, and for a herd that has no figure.</summary>
    public List<FutureRow> Of(Row herd, ScenarioRule rule)
    {
        if (!rule.ActsIn(future.Year))
        {
            rule.HasServed = true;
            return [];
        }

        // A set with no name or province serves other herds too, so all herds of the animal get theirs at once.
        if (animals.Add(herd.MainKey!))
        {
            future.Remove(row => row.Table == Schema.Manure && row.Template.MainKey == herd.MainKey);
            foreach (var other in future.In(Schema.Livestock).Select(row => row.Template)
                .Where(other => other.MainKey == herd.MainKey))
            {
                sets[KeyOf(other)] = sets.GetValueOrDefault(KeyOf(other)) ?? FromRows(other)
                    ?? FromFactors(other, rule);
            }
        }

        return sets[KeyOf(herd)];
    }

    private static (string Animal, string Name, string Province) KeyOf(Row herd) =>
        (herd.MainKey!, herd.Name, herd.Province);

    /// <summary>As in the livestock sector, the name weighs most, then the province, then the year.</summary>
    private List<FutureRow>? FromRows(Row herd) => (
        from name in new[] { herd.Name, "" }
        from province in new[] { herd.Province, "" }
        from year in new[] { herd.Year, 0 }
        select Given[(herd.MainKey, name, province, year)].ToList()).FirstOrDefault(set => set.Count > 0) is { } rows
        ? rows.ConvertAll(row => Add(herd, ((ManureRow)row.Message).Clone(), row,
            new(cells => row.Share(Columns.SharePercent, rows, cells.ScopeOf(row)))))
        : null;

    private List<FutureRow> FromFactors(Row herd, ScenarioRule rule)
    {
        var shares = inUse.Of(herd, Factors.ManureSystemShare).DistinctBy(use => use.Leaf).ToList();
        var rows =
            shares.ConvertAll(share => new ManureRow { ManureSystem = share.KeysOf(Selectors.ManureSystem)![0] });
        foreach (var (row, share) in rows.Zip(shares))
        {
            if (share.KeysOf(Selectors.StorageDuration) is [var duration, ..])
            {
                row.Selectors[Selectors.StorageDuration] = duration;
            }
        }

        if (shares.DistinctBy(share => share.Leaf.ShareGroup).Count() > 1)
        {
            future.Fail(rule, Messages.ScenarioNeedsShares(herd.Subject));
            return [];
        }

        return [.. rows.Zip(shares, (row, share) => Add(herd, row, herd, share.AsFormula(future.Draft.Given)))];
    }

    private FutureRow Add(Row herd, ManureRow row, Row origin, Formula share)
    {
        (row.Year, row.Animal, row.Name) = (future.Year, herd.MainKey!, herd.Name);
        if (herd.Province.Length > 0)
        {
            row.Selectors[Columns.Province] = herd.Province;
        }

        var added = new FutureRow(Schema.Manure, origin, future.Draft.Add(Schema.Manure, row, origin))
        {
            Scope = origin == herd ? herd.With(Selectors.ManureSystem, row.ManureSystem) : herd.Under(origin),
            IsNew = share.Value == 0,
            Cells = { [Columns.SharePercent] = (share, null) },
        };
        future.Add(added);
        return added;
    }
}
