using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Mizan.Core;

/// <summary>Figures that one sector hands to another, with the rows that they come from. A caller may write them too, so they are checked.</summary>
public static class HandOvers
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
            return Quantity.Unknown(NotationKeys.Parse(amount.Notation) is var keys && keys != Marks.None ? keys : Marks.Missing);
        }

        if (!double.IsFinite(amount.Value) || amount.Value < 0)
        {
            scope.Error($"A handed-over amount is {amount.Value}, but must be 0 or more.");
            return Quantity.Missing;
        }

        var marks = (amount.Filled ? Marks.Filled : Marks.None) | (amount.Unconfirmed ? Marks.Unconfirmed : Marks.None);
        return scope.Recorder is { } recorder && amount.HasNode
            ? recorder.At(recorder.AddHandOver(amount.Node, amount.Value), marks)
            : new Quantity(amount.Value, marks);
    }

    /// <summary>The scope that <see cref="Scope.Export"/> described; null if it is at fault, or its year is not reported.</summary>
    /// <param name="field">The request's field that holds it, which is its place if it names none.</param>
    public static Scope? Resume(this Calculation calculation, HandedRow? row, string field, int index)
    {
        var place = row?.Place ?? Places.Of(field, index);
        if (row is not { Year: >= Limits.FirstYear and <= Limits.LastYear })
        {
            calculation.Problems.Error(Places.Of(field, index, "row.year"), $"{"year"} is empty, but is required. Fill it in.");
            return null;
        }

        var faults = new List<FormattableString?>();
        var keys = new KeyCell[row.Selectors.Count];
        for (var i = 0; i < keys.Length; i++)
        {
            var (name, key) = (row.Selectors[i].Name, row.Selectors[i].Key);
            faults.Add(row.Place is null ? Fault(name, ref key) : null);
            keys[i] = new KeyCell(name, key, calculation.UseOf(place.Table, name));
        }

        var factors = new List<FactorCell>();
        foreach (var factor in row.Factors)
        {
            var from = factor.Place ?? Places.Of(field, index, factor.Parameter);
            factors.Add(new FactorCell(factor.Parameter, factor.Value, from, factor.Selectors, calculation.UseOf(from.Table, from.Column)));
            faults.Add(Catalogue.Parameters.TryGetValue(factor.Parameter, out var parameter) ? RowReader.Fault(parameter, factor.Value)
                : row.Place is null ? Spelling.Unknown("factor", factor.Parameter, [.. Catalogue.Parameters.Keys]) : null);
        }

        faults.RemoveAll(fault => fault is null);
        faults.ForEach(fault => calculation.Problems.Error(Places.Of(field, index, "row"), fault!));
        return faults.Count == 0 && calculation.Reports(row.Year) ? Scope.Resume(calculation, row, place, keys, [.. factors]) : null;
    }

    /// <summary>The years of the figures that a request hands over.</summary>
    internal static IEnumerable<int> YearsIn(IMessage request) =>
        from field in request.Descriptor.Fields.InDeclarationOrder()
        where field is { IsRepeated: true, FieldType: FieldType.Message }
        let row = field.MessageType.FindFieldByName("row")
        where row is not null
        from IMessage item in (IList)field.Accessor.GetValue(request)
        let year = ((HandedRow?)row.Accessor.GetValue(item))?.Year
        where year is >= Limits.FirstYear and <= Limits.LastYear
        select year.Value;

    private static FormattableString? Fault(string name, ref string key)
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
