using Google.Protobuf;

namespace Mizan.Aggregator.Prepare;

/// <summary>Puts every figure that was typed in another unit into the unit of its column.</summary>
internal sealed class UnitConversion(Inventory given, Draft draft)
{
    private readonly UnitBook book = new(given.Units);
    private readonly Dictionary<(ColumnSchema Column, string Unit, string Keys), Converted?> known = [];
    private readonly HashSet<Message> said = [];
    private readonly HashSet<int> served = [];

    public static Draft? Run(Inventory given, Calculation calculation)
    {
        var stated =
            (from table in Schema.Tables
             where table.TakesUnits
             from row in table.RowsIn(given).Cast<IMessage>().Index()
             where table.Units(row.Item)!.Count > 0
             select (table, row.Index)).ToList();
        if (stated.Count + given.Units.Count == 0)
        {
            return null;
        }

        var draft = new Draft(given, calculation);
        var conversion = new UnitConversion(given, draft);
        stated.ForEach(row => conversion.Convert(row.table, row.Index));
        conversion.CheckOwnUnits();
        return draft;
    }

    private void CheckOwnUnits()
    {
        foreach (var row in draft.Given.AllRows(Schema.Units))
        {
            var unit = (UnitRow)row.Message;
            if (UnitBook.Standard.Read(unit.Equals_) is not { Kind.Length: > 0 })
            {
                row.Error(Messages.OwnUnitNotKnown(unit.Equals_), "equals");
            }
            else if (!served.Contains(row.Index))
            {
                row.Assume(Messages.OwnUnitUnused(row.Identity));
            }
        }

        draft.Check(Schema.Units);
    }

    private void Convert(TableSchema table, int index)
    {
        var row = draft.RowAt(table, index);
        var units = table.Units(row)!;
        foreach (var (name, unit) in units.Where(pair => pair.Value.Length > 0))
        {
            if (table.Find(name) is not { Kind: ColumnKind.Number } column)
            {
                Say(Severity.Error, Places.Of(table.Name, index, name), Messages.UnitWithoutColumn(unit, name));
            }
            else if (column.Number(row) is { } typed && Find(table, index, column, unit) is { Times: not 1 } conversion)
            {
                column.Set(row, typed * conversion.Times);
                draft.Trace(table, index, name, conversion with { Typed = typed });
            }
        }

        units.Clear();
    }

    private Converted? Find(TableSchema table, int index, ColumnSchema column, string unit)
    {
        var row = draft.RowAt(table, index);
        string? KeyOf(string selector) =>
            table.KeyIn(row, selector) ?? Schema.Settings.KeyIn(draft.Inventory.Settings, selector);

        var key = (column, unit, string.Join('\n', book.Selectors.Append("gas").Select(KeyOf)));
        return known.TryGetValue(key, out var found)
            ? found
            : known[key] = Work(Places.Of(table.Name, index, column.Name), column, unit, KeyOf);
    }

    private Converted? Work(Place place, ColumnSchema column, string unit, Func<string, string?> keyOf)
    {
        var (wanted, measure) = (column.Spec.Unit, book.Read(unit, keyOf));
        if (Names.Fold(unit) == Names.Fold(wanted) && measure is not { IsLocal: true })
        {
            return null;
        }

        var gas = place.Table == Schema.Emissions.Name ? keyOf("gas") : null;
        var times = column.Measure is { } own ? measure?.TimesInto(own, column.IsTotal, gas) : null;
        served.Add(measure?.OwnRow ?? -1);
        var fault = measure is null ? Messages.UnitNotUnderstood(unit, column.Name, wanted)
            : times is null && measure.IsOfProduct && place.Table == Schema.Nitrogen.Name
                ? Messages.UnitIsNotNitrogen(unit)
            : times is null ? Messages.UnitOfAnotherKind(unit, column.Name, wanted)
            : !(times > 0 && double.IsFinite(times.Value))
                ? Messages.UnitHasNoSizeHere(unit, keyOf("crop") ?? keyOf("country") ?? place.Table)
            : null;
        if (fault is not null)
        {
            Say(Severity.Error, place, fault);
            return null;
        }

        if (times != 1)
        {
            Say(Severity.Assumption, place, measure!.IsUnconfirmed
                ? Messages.UnitConvertedUnconfirmed(column.Name, unit, times, wanted, keyOf("crop"))
                : Messages.UnitConverted(column.Name, unit, times, wanted));
        }

        return new Converted(0, unit, times!.Value, measure!.OwnRow is { } row ? SizeOf(row, keyOf) : null);
    }

    private Leaf SizeOf(int index, Func<string, string?> keyOf)
    {
        var row = given.Units[index];
        foreach (var rival in book.Rivals(index, keyOf))
        {
            Say(Severity.Error, Places.Of(Schema.Units.Name, rival, Columns.Value), Messages.OwnUnitsTie(row.Unit));
        }

        return new Leaf
        {
            Name = row.Unit,
            Unit = row.Equals_,
            Value = row.Value,
            Low = row.Value,
            High = row.Value,
            Origin = Origin.Activity,
            Place = Places.Of(Schema.Units.Name, index, Columns.Value),
            Reference = row.Reference,
            Selectors = string.Join(", ",
                row.Selectors.Select(pair => $"{pair.Key}={pair.Value}").Order(StringComparer.Ordinal)),
            DrawKey = $"units|{row.Unit}|{row.Value}",
        };
    }

    // A unit in a header or a title is one statement, however many rows it speaks of.
    private void Say(Severity severity, Place place, Message message)
    {
        if (severity != Severity.Error || said.Add(message))
        {
            draft.Problems.Add(severity, place, message);
        }
    }
}
