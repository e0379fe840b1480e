using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Mizan.Core;

/// <summary>
/// Figures that one sector hands to another, with the rows that they come from. A caller may write them too, so they
/// are checked.
/// </summary>
internal static class HandOvers
{
    public static Amount ToAmount(this Scope scope, Quantity quantity)
    {
        var amount = new Amount
        {
            Value = quantity.IsKnown ? quantity.Value : 0,
            Notation = NotationKeys.Format(quantity.Marks),
            Filled = (quantity.Marks & Marks.Filled) != 0,
            Unconfirmed = (quantity.Marks & Marks.Unconfirmed) != 0,
        };
        if (quantity.IsKnown && scope.Recorder is { } recorder)
        {
            amount.Node = recorder.NodeOf(quantity);
        }

        return amount;
    }

    /// <summary>A handed-over figure. It does not raise the tier of what it feeds.</summary>
    public static Quantity Receive(this Scope scope, Amount amount)
    {
        if (amount.Notation.Length > 0)
        {
            return Quantity.Unknown(NotationKeys.Parse(amount.Notation) is var keys && keys != Marks.None
                ? keys : Marks.Missing);
        }

        // It is a product of figures that were each in range.
        if (amount.Value is not (>= 0 and <= ValidRange.Largest * ValidRange.Largest))
        {
            scope.Error(amount.Value < 0
                ? Messages.HandedAmountNegative(amount.Value)
                : Messages.NotARealFigure("value", amount.Value, ""));
            return Quantity.Missing;
        }

        var marks = (amount.Filled ? Marks.Filled : Marks.None) | (amount.Unconfirmed ? Marks.Unconfirmed : Marks.None);
        return scope.Recorder is { } recorder && amount.HasNode
            ? recorder.At(recorder.AddHandOver(amount.Node, amount.Value), marks)
            : new Quantity(amount.Value, marks);
    }

    /// <summary>
    /// The scope that <see cref="Scope.Export"/> described; null if it is at fault, or its year is not reported.
    /// </summary>
    /// <param name="field">The request's field that holds it, which is its place if it names none.</param>
    /// <param name="anyYear">Whether a year that is not reported is wanted too, as history.</param>
    public static Scope? Resume(this Calculation calculation, HandedRow? row, string field, int index,
        bool anyYear = false)
    {
        var place = row?.Place ?? Places.Of(field, index);
        if (row is not { Year: >= Limits.FirstYear and <= Limits.LastYear })
        {
            calculation.Problems.Error(Places.Of(field, index, "row.year"), Messages.RequiredCellEmpty("year"));
            return null;
        }

        var isSound = true;
        void Check(Message? fault)
        {
            if (fault is not null)
            {
                isSound = false;
                calculation.Problems.Error(Places.Of(field, index, "row"), fault);
            }
        }

        // A row with a place comes from a sector, which has checked it. A name that this version lacks cannot be read.
        var (table, keys, factors) = (Schema.Find(place.Table), new List<KeyCell>(row.Selectors.Count),
            new List<FactorCell>());
        foreach (var selector in row.Selectors)
        {
            var key = selector.Key;
            Check(row.Place is null ? Fault(selector.Name, ref key) : null);
            if (ColumnName.All.TryGetValue(selector.Name, out var name))
            {
                keys.Add(new KeyCell(name, key, new TableColumnId(table, name)));
            }
        }

        foreach (var factor in row.Factors)
        {
            Check(Catalogue.Parameters.TryGetValue(factor.Parameter, out var known) ? known.Range.Fault(factor.Value)
                : row.Place is null
                    ? Spelling.Unknown("factor", factor.Parameter, [.. Catalogue.Parameters.Keys]) : null);
            var from = factor.Place ?? Places.Of(field, index, factor.Parameter);
            var id = ColumnName.All.TryGetValue(from.Column, out var column)
                ? new(Schema.Find(from.Table), column) : default(TableColumnId);
            factors.AddRange(known is null
                ? [] : [new FactorCell(known.Column, factor.Value, from, factor.Selectors, id)]);
        }

        var settings = calculation.Settings;
        return !isSound || !(anyYear || calculation.Reports(row.Year)) ? null
            : new Scope(calculation, settings.Plan.With(new KeyLayer([.. keys])), settings, null, [.. factors])
            {
                Year = row.Year,
                Name = row.Name,
                Subject = row.Key,
                Origin = place.Column.Length == 0 ? place : new Place(place) { Column = "" },
                Recorder = calculation.RecorderFor(row.Year),
            };
    }

    /// <summary>The years of the figures that a request hands over.</summary>
    internal static IEnumerable<int> YearsIn(IMessage request) =>
        from field in request.Descriptor.Fields.InDeclarationOrder()
        where field is { IsRepeated: true, FieldType: FieldType.Message }
        let row = field.MessageType.FindFieldByName("row")
        where row is not null
        from IMessage item in (IList)field.Accessor.GetValue(request)
        select ((HandedRow?)row.Accessor.GetValue(item))?.Year ?? 0;

    private static Message? Fault(string name, ref string key)
    {
        if (!Catalogue.Selectors.TryGetValue(name, out var selector))
        {
            return Spelling.Unknown("selector", name, [.. Catalogue.Selectors.Keys]);
        }

        var canonical = selector.Canonical(key);
        key = canonical ?? key;
        return canonical is null ? Spelling.Unknown(name, key, selector.Keys) : null;
    }
}
