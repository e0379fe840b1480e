using Google.Protobuf;

namespace Mizan.Aggregator.Prepare;

/// <summary>Turns each row of <c>fertilisers</c> into synthetic nitrogen and, if it holds any, into urea.</summary>
internal sealed class FertiliserProducts(Draft draft)
{
    private const string Synthetic = "synthetic";
    private const string Urea = "urea";

    private static readonly Lazy<Dictionary<string, DataRow>> Grades =
        new(() => DataFiles.Read("common/fertilisers").ToDictionary(row => row["product"]));

    private readonly HashSet<int> yearsWithNitrogen = [];
    private readonly HashSet<int> yearsWithUrea = [];

    public static Draft? Run(Inventory given, Calculation calculation)
    {
        if (given.Fertilisers.Count == 0)
        {
            return null;
        }

        var draft = new Draft(given, calculation);
        var products = new FertiliserProducts(draft);
        foreach (var row in calculation.AllRows(Schema.Fertilisers))
        {
            products.Add(row);
        }

        for (var index = 0; index < given.Fertilisers.Count; index++)
        {
            draft.Remove(Schema.Fertilisers, index);
        }

        products.RefuseDoubles(given);
        draft.OwnColumns.UnionWith(
            [Places.Of("nitrogen", null, Columns.Product), Places.Of("lime_urea", null, Columns.Product)]);
        draft.Check(Schema.Fertilisers);
        return draft;
    }

    /// <summary>The per cent on the row, or else that of the product's usual grade. Null if there is neither.</summary>
    private static Func<CellSource, Quantity>? Content(Row row, ColumnName column)
    {
        var product = ((FertiliserRow)row.Message).Product;
        if (row.Has(column))
        {
            return cells => cells.Number(row, column);
        }

        if (Grades.Value.GetValueOrDefault(product)?.Number(column) is not { } percent)
        {
            return null;
        }

        if (percent > 0)
        {
            row.Assume(Messages.UsualGrade(column, percent, product), column);
        }

        // A grade is what the product is sold as, and so has no range.
        var leaf = new Leaf
        {
            Name = column,
            Unit = "%",
            Value = percent,
            Low = percent,
            High = percent,
            Origin = Origin.Default,
            Reference = "The usual commercial grade",
            Selectors = $"product={product}",
            DrawKey = $"grade|{column}|product={product}",
        };
        return cells => cells.Default(row, leaf);
    }

    private void Add(Row row)
    {
        var given = (FertiliserRow)row.Message;
        var (nitrogen, urea) = (Content(row, Columns.NPercent), Content(row, Columns.UreaPercent));
        if (nitrogen is null && given.HasMassT)
        {
            row.Error(
                Spelling.Closest(given.Product, Grades.Value.Keys) is { } near && near != given.Product
                    ? Messages.ProductUnknownDidYouMean(given.Product, near)
                    : Messages.ProductNeedsNitrogen(given.Product),
                Columns.NPercent);
            return;
        }

        var name = Sources.Path(given.Product, row.Name);
        Feed(row, Schema.Nitrogen, new NitrogenRow { Source = Synthetic, Name = name }, nitrogen, yearsWithNitrogen);
        if (urea?.Invoke(default).Value > 0)
        {
            var material = new LimeUreaRow { Material = Urea, Name = given.Product == Urea ? row.Name : name };
            Feed(row, Schema.LimeUrea, material, urea, yearsWithUrea);
        }
        else if (urea is null && Names.Spellings(Urea).Any(word => MayName(given.Product, word)))
        {
            row.Warn(Messages.ProductMayHoldUrea(given.Product), Columns.UreaPercent);
        }
    }

    private static bool MayName(string product, string word) =>
        Names.Fold(product).Contains(Names.Fold(word), StringComparison.Ordinal)
            || Spelling.Closest(product, [word]) is not null;

    private void Feed(Row row, TableSchema table, IMessage made, Func<CellSource, Quantity>? percent,
        HashSet<int> years)
    {
        var (given, column) = ((FertiliserRow)row.Message, table.Spec.Quantity);
        var index = draft.Add(table, made, row);
        table.Find(Columns.Year)!.Set(made, row.Year);
        given.Selectors.ToList().ForEach(table.Selectors(made)!.Add);
        given.Factors.ToList().ForEach(table.Factors(made)!.Add);
        table.Selectors(made)![Columns.Product] = given.Product;
        foreach (var remark in TableSchema.Remarks)
        {
            table.Descriptor.FindFieldByName(remark).Accessor
                .SetValue(made, FertiliserRow.Descriptor.FindFieldByName(remark).Accessor.GetValue(given));
        }

        if (given.Notation.TryGetValue(Columns.MassT, out var keys))
        {
            table.Notation(made)![column] = keys;
            return;
        }

        years.Add(row.Year);
        draft.Derive(table, index, column, new Derived(
            $"in {given.Product}", cells => cells.Number(row, Columns.MassT) * percent!(cells) / 100,
            row.Place(Columns.MassT)));
    }

    private void RefuseDoubles(Inventory given)
    {
        foreach (var (index, row) in given.LimeUrea.Index()
            .Where(pair => pair.Item is { Material: Urea, MassT: > 0 } && yearsWithUrea.Contains(pair.Item.Year)))
        {
            draft.Problems.Add(
                Severity.Error, Places.Of("lime_urea", index, Columns.Material), Messages.UreaGivenTwice,
                Urea, row.Year);
        }

        foreach (var (index, row) in given.Nitrogen.Index()
            .Where(pair => pair.Item is { Source: Synthetic, NT: > 0 } && yearsWithNitrogen.Contains(pair.Item.Year)))
        {
            draft.Problems.Add(Severity.Warning, Places.Of("nitrogen", index, Columns.Source),
                Messages.SyntheticBesideProducts, Sources.Path(Synthetic, row.Name), row.Year);
        }
    }
}
