using Google.Protobuf;

namespace Mizan.Aggregator.Prepare;

/// <summary>Splits head counts into subcategories, by the shares of <c>herd_structure</c>.</summary>
internal sealed class HerdSplits
{
    private const double SumTolerance = 2;
    private const double Rounding = 1e-9;

    private readonly Draft draft;
    private readonly Dictionary<SetKey, List<Row>> sets;
    private readonly HashSet<string> herds;
    private readonly HashSet<string> doubtful;
    private readonly HashSet<List<Row>> served = [];

    private HerdSplits(Draft draft)
    {
        this.draft = draft;
        sets = draft.Given.AllRows(Schema.HerdStructure).GroupBy(KeyOf)
            .ToDictionary(set => set.Key, set => set.ToList());
        doubtful = [.. draft.Given.Refused(Schema.HerdStructure).Select(row => KeyOf(row).Herd)];
        herds = [.. sets.Keys.Select(key => key.Herd), .. doubtful];
    }

    public static Draft? Run(Inventory given, Calculation calculation)
    {
        if (given.HerdStructure.Count == 0)
        {
            return null;
        }

        var splits = new HerdSplits(new Draft(given, calculation));
        foreach (var row in calculation.AllRows(Schema.Livestock).Concat(calculation.Refused(Schema.Livestock)))
        {
            splits.Split(row);
        }

        splits.CheckSets();
        splits.NameMembers();
        return splits.draft;
    }

    private static SetKey KeyOf(Row row) =>
        new(Names.Fold(((HerdStructureRow)row.Message).Of), row.Province, row.Year);

    private void Split(Row count)
    {
        var animal = ((LivestockRow)count.Message).Animal;
        var key = new SetKey(Names.Fold(animal), count.Province, count.Year);
        if (!herds.Contains(key.Herd))
        {
            return;
        }

        SetKey[] mostSpecificFirst = [key, key with { Year = 0 }, key with { Province = "" }, new(key.Herd, "", 0)];
        if (mostSpecificFirst.Select(sets.GetValueOrDefault).FirstOrDefault(set => set is not null) is { } parts)
        {
            served.Add(parts);
            draft.Remove(Schema.Livestock, count.Index);
            parts.ForEach(part => AddPart(count, part));
        }
        else if (Selectors.Animal.Canonical(animal) is not null)
        {
            Say(Severity.Assumption, count, Messages.HerdNotSplit(animal));
        }
        else
        {
            draft.Remove(Schema.Livestock, count.Index);
            if (!doubtful.Contains(key.Herd) && (count.Year == 0 || draft.Given.Reports(count.Year)))
            {
                Say(Severity.Error, count, Messages.GroupWithoutSet(animal));
            }
        }
    }

    private void Say(Severity severity, Row count, Message message) =>
        draft.Problems.Add(severity, count.Place(Columns.Animal), message, count.Subject, count.Year);

    /// <summary>The count's row, with the part's cells laid over it.</summary>
    private void AddPart(Row count, Row part)
    {
        var (table, given) = (Schema.Livestock, (HerdStructureRow)part.Message);
        var row = ((LivestockRow)count.Message).Clone();
        var index = draft.Add(table, row, count);
        void Take(string column) => draft.Trace(table, index, column, new CellOrigin(part.Place(column)));

        row.Name = Sources.Path(count.Name, part.Name);
        row.Reference = given.Reference.Length > 0 ? given.Reference : row.Reference;
        foreach (var column in part.Table.KeyColumns.Where(column => column.Text(given) is not null))
        {
            table.Find(column.Name)?.Set(row, column.Text(given));
            Take(column.Name);
        }

        foreach (var (selector, key) in given.Selectors.Where(pair => pair.Value.Length > 0))
        {
            row.Selectors[selector] = key;
            Take(selector);
        }

        foreach (var column in part.Table.NumberColumns(given).Where(column => column != Columns.SharePercent))
        {
            table.SetNumber(row, column, part.Table.NumberIn(given, column)!.Value);
            Take(column);
        }

        foreach (var column in table.MainColumns.Where(column => column.Number(row) is not null))
        {
            draft.Derive(table, index, column.Name, new Derived(
                $"share of {((LivestockRow)count.Message).Animal}",
                cells => cells.Number(count, column.Name) * cells.Share(part, SetName(part)) / 100));
        }
    }

    private static string SetName(Row part) => $"{part.Table.Name}|{KeyOf(part)}";

    private void CheckSets()
    {
        foreach (var (key, rows) in sets.Where(set => !doubtful.Contains(set.Key.Herd)))
        {
            var (first, sum) = (rows.MinBy(row => row.Index)!,
                rows.Sum(row => ((HerdStructureRow)row.Message).SharePercent));
            var of = ((HerdStructureRow)first.Message).Of;
            if (Math.Abs(sum - 100) > SumTolerance + Rounding)
            {
                first.Error(Messages.HerdSharesDoNotSum(Sources.Path(of, key.Province), sum), Columns.SharePercent);
            }
            else if (!served.Contains(rows) && (key.Year == 0 || draft.Given.Reports(key.Year)))
            {
                first.Warn(Messages.StructureServesNoCount(Sources.Path(of, key.Province)));
            }
            else if (Math.Abs(sum - 100) > Rounding)
            {
                first.Assume(Messages.HerdSharesTakenAsGiven(Sources.Path(of, key.Province), sum),
                    Columns.SharePercent);
            }
        }

        draft.Check(Schema.HerdStructure);
    }

    /// <summary>A row that qualifies a group now speaks of the animals that the group was split into.</summary>
    private void NameMembers()
    {
        var members = draft.Inventory.HerdStructure.Where(row => Selectors.Animal.Canonical(row.Of) is null)
            .ToLookup(row => Names.Fold(row.Of), row => row.Animal);
        foreach (var table in Schema.Tables.Where(table => table.ListsKeys))
        {
            foreach (var (index, row) in table.RowsIn(draft.Inventory).Cast<IMessage>().Index().ToList())
            {
                if (table.KeyIn(row, Selectors.Animal)?.Split(' ') is { } keys
                    && keys.Any(key => members.Contains(Names.Fold(key))))
                {
                    table.Selectors(draft.RowAt(table, index))![Selectors.Animal] =
                        string.Join(' ',
                            keys.SelectMany(key => members[Names.Fold(key)].DefaultIfEmpty(key)).Distinct());
                }
            }
        }
    }

    private readonly record struct SetKey(string Herd, string Province, int Year);
}
