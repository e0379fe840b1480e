namespace Mizan.Core;

/// <summary>Checks and indexes the rows of <c>factors</c> and <c>uncertainty</c>.</summary>
internal static class Qualifiers
{
    /// <summary>
    /// Whether a row of <c>uncertainty</c> or <c>gaps</c> names a column of numbers, or a factor. If not, it lists the
    /// error.
    /// </summary>
    public static bool NamesNumbers(Row row, string table, string column)
    {
        var schema = Schema.Find(table)!;
        var numbers = schema.Columns.Where(own => own.Kind == ColumnKind.Number).Select(own => own.Name).ToList();
        var named = numbers.Contains(column) || Catalogue.Parameters.ContainsKey(schema.Unprefixed(column));
        if (!named)
        {
            row.Error(Spelling.Unknown("column", column, numbers), "column");
        }

        return named;
    }

    internal static Dictionary<Parameter, FactorTable> NationalFactors(IReadOnlyList<Row> rows) =>
        rows.Where(IsIndexable).Select(FactorEntry.National).Where(IsSound)
            .GroupBy(entry => entry.Parameter).ToDictionary(group => group.Key, group => new FactorTable(group));

    internal static Dictionary<(string Table, string Column), SelectorTree<Row>> Ranges(IReadOnlyList<Row> rows)
    {
        var ranges = new Dictionary<(string, string), SelectorTree<Row>>();
        foreach (var row in rows)
        {
            var range = (UncertaintyRow)row.Message;
            if (range.Table == "factors")
            {
                row.Error(Messages.FactorRangeMisplaced, "table");
            }
            else if (NamesNumbers(row, range.Table, range.Column) && IsIndexable(row))
            {
                // An emission has one range, whether it is given as a mass or as CO2 equivalent.
                string[] columns = range is { Table: "emissions", Column: "co2e_t" or "emissions_t" }
                    ? ["co2e_t", "emissions_t"] : [range.Column];
                foreach (var column in columns)
                {
                    ranges.TryAdd((range.Table, column), new SelectorTree<Row>());
                    ranges[(range.Table, column)].Add(row, row.Conditions());
                }
            }
        }

        return ranges;
    }

    private static bool IsIndexable(Row row)
    {
        var combinations = row.Conditions().Aggregate(1.0, (product, pair) => product * pair.Keys.Length);
        if (combinations > Limits.KeyCombinations)
        {
            row.Error(Messages.TooManyCombinations(combinations, Limits.KeyCombinations));
        }

        return combinations <= Limits.KeyCombinations;
    }

    private static bool IsSound(FactorEntry entry)
    {
        var (row, name) = (entry.Row!, entry.Parameter.Name);
        if (entry.Parameter.Range.Fault(entry.Value!.Value) is { } fault)
        {
            row.Error(fault, "value");
        }
        else if (entry.Low > entry.Value || entry.High < entry.Value)
        {
            row.Error(Messages.OutsideOwnRange(name, entry.Value, entry.Low, entry.High), "value");
        }
        else if (entry.Parameter.SetOver is [var member, ..]
            && !entry.Selectors.Any(pair => pair.Selector.Name == member && pair.Keys.Length == 1))
        {
            row.Error(Messages.ShareNeedsMember(name, member), member);
        }
        else
        {
            return true;
        }

        return false;
    }
}
