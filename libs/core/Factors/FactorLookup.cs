namespace Mizan.Core;

/// <summary>
/// Takes factors for a row: its own cell, then the <c>factors</c> table, then the default; within each, the most
/// selectors.
/// </summary>
internal static class FactorLookup
{
    /// <summary>The factor. If there is none, it is missing, and a warning says what to supply.</summary>
    public static Quantity Factor(this Scope scope, Parameter factor) =>
        scope.FindFactor(factor) ?? scope.Lacks(factor);

    /// <summary>The factor, or null without a word.</summary>
    public static Quantity? FindFactor(this Scope scope, Parameter factor) =>
        scope.UsersFactor(factor) ?? scope.DefaultFactor(factor);

    /// <summary>The user's value, on the row or in <c>factors</c>.</summary>
    public static Quantity? UsersFactor(this Scope scope, Parameter factor) =>
        scope.FactorOnRow(factor) ?? scope.NationalFactor(factor);

    /// <summary>The value in <c>factors</c>.</summary>
    public static Quantity? NationalFactor(this Scope scope, Parameter factor) =>
        NationalEntries(scope, factor) is { } entries ? Take(scope, entries[0]) : null;

    /// <summary>The edition's default, or what stands in for it. Any stand-in is listed as an assumption.</summary>
    public static Quantity? DefaultFactor(this Scope scope, Parameter factor) =>
        scope.Accept(scope.Plan.Default(factor)) is { } entries ? Take(scope, entries[0]) : null;

    /// <summary>
    /// The default row that would serve, with its range, and with no assumption listed. It is for checks.
    /// </summary>
    public static FactorEntry? DefaultEntry(this Scope scope, Parameter factor) =>
        scope.Quiet().Accept(scope.Plan.Default(factor))?[0];

    /// <summary>
    /// The members of a set of shares in <c>factors</c>, but those of 0, each with the selectors that tell it apart.
    /// </summary>
    public static List<(Scope Scope, Quantity Share)>? NationalSet(this Scope scope, Parameter factor) =>
        NationalEntries(scope, factor) is { } entries ? Members(scope, entries) : null;

    public static List<(Scope Scope, Quantity Share)>? DefaultSet(this Scope scope, Parameter factor) =>
        scope.Accept(scope.Plan.Default(factor)) is { } entries ? Members(scope, entries) : null;

    /// <summary>Warns that a factor is missing, with the selectors that would find one.</summary>
    public static Quantity Lacks(this Scope scope, Parameter factor)
    {
        scope.Accept(scope.Plan.Shortfall(factor));
        return Quantity.Missing;
    }

    private static List<FactorEntry>? NationalEntries(Scope scope, Parameter factor) =>
        scope.Calculation.NationalFactors is { Count: > 0 } tables && tables.TryGetValue(factor, out var table)
            ? Search(scope, table, factor)
            : null;

    private static List<FactorEntry>? Search(Scope scope, FactorTable table, Parameter factor)
    {
        if (table.Tree.Find(scope.Key, []) is not { Items: [var best, ..] entries } match)
        {
            return null;
        }

        // The members of a set stand together; any other rows that match as well must agree.
        foreach (var entry in match.Rivals is null ? entries : [.. entries, .. match.Rivals])
        {
            entry.IsUsed = true;
            if (factor.SetOver.Count > 0 ? !entries.Contains(entry) : entry.Value != best.Value)
            {
                scope.Calculation.Problems.Error(entry.Row!.Place(Columns.Value), Messages.FactorsTie(
                    factor, scope.Subject, best.Value, best.Describe(), entry.Value, entry.Describe()));
            }
        }

        Array.ForEach(best.AssumableSelectors, selector => scope.KeyOrAssumed(selector));
        return entries;
    }

    private static List<(Scope, Quantity)> Members(Scope scope, List<FactorEntry> entries)
    {
        var members = new List<(Scope, Quantity)>(4);
        foreach (var entry in entries)
        {
            if (Take(scope, entry, entries) is { Value: not 0 } share)
            {
                members.Add((scope.With(entry.MemberKeys), share));
            }
        }

        return members;
    }

    private static Quantity Take(Scope scope, FactorEntry entry, List<FactorEntry>? set = null)
    {
        var marks = entry.Row is not { } row ? entry.DefaultMarks
            : Leaves.MarksOf(entry.Parameter, entry.Value!.Value, scope)
                | scope.Calculation.FilledMark(row.Table.Name, row.Index, Columns.Value);
        return scope.Recorder is { } recorder
            ? recorder.At(Leaves.Record(recorder, entry, set, scope), marks)
            : new Quantity(entry.Value!.Value, marks);
    }
}
