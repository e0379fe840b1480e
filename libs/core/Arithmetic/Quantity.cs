using System.Globalization;
using System.Runtime.CompilerServices;

namespace Mizan.Core;

/// <summary>
/// A number that equations are written over. It knows what fed it and, if a derivation was asked for, its node there.
/// An unknown quantity (a missing factor, a notation key) makes every result that it feeds unknown.
/// Never branch on a computed value: the derivation would hold one branch only. Use <see cref="Min"/> and
/// <see cref="Max"/>.
/// </summary>
internal readonly struct Quantity
{
    private readonly Recorder? recorder;
    private readonly int node;

    internal Quantity(double value, Marks marks, Recorder? recorder = null, int node = 0)
    {
        Value = value;
        Marks = marks;
        this.recorder = recorder;
        this.node = node;
    }

    /// <summary>Not estimated, for want of a factor.</summary>
    public static Quantity Missing => Unknown(Marks.Missing);

    /// <summary>Not estimated, because the IPCC has no method.</summary>
    public static Quantity NoMethod => Unknown(Marks.Missing | Marks.NoMethod);

    /// <summary>NaN if the quantity is unknown.</summary>
    public double Value { get; }

    public Marks Marks { get; }

    public bool IsKnown => (Marks & Marks.Unknown) == 0;

    public int? Node => recorder is null ? null : node;

    public static Quantity Unknown(Marks why) => new(double.NaN, why);

    public static implicit operator Quantity(double constant) => new(constant, Marks.None);

    public static Quantity operator +(Quantity a, Quantity b) => Apply(Operation.Add, a, b, a.Value + b.Value);

    public static Quantity operator -(Quantity a, Quantity b) => Apply(Operation.Subtract, a, b, a.Value - b.Value);

    public static Quantity operator *(Quantity a, Quantity b) => Apply(Operation.Multiply, a, b, a.Value * b.Value);

    public static Quantity operator /(Quantity a, Quantity b) => Apply(Operation.Divide, a, b, a.Value / b.Value);

    public static Quantity operator -(Quantity a) => 0 - a;

    public static Quantity Pow(Quantity a, Quantity exponent) =>
        Apply(Operation.Power, a, exponent, Math.Pow(a.Value, exponent.Value));

    public static Quantity Min(Quantity a, Quantity b) => Apply(Operation.Min, a, b, Math.Min(a.Value, b.Value));

    public static Quantity Max(Quantity a, Quantity b) => Apply(Operation.Max, a, b, Math.Max(a.Value, b.Value));

    /// <summary>The terms added in order. It is unknown if any term is.</summary>
    public static Quantity Sum(params ReadOnlySpan<Quantity> terms)
    {
        if (terms.Length == 1)
        {
            return terms[0];
        }

        var (value, marks, recorder) = (0.0, Marks.None, default(Recorder));
        foreach (var term in terms)
        {
            value += term.Value;
            marks |= term.Marks;
            recorder ??= term.recorder;
        }

        return (marks & Marks.Unknown) != 0 ? Unknown(marks)
            : recorder is null ? new(value, marks)
            : new(value, marks, recorder, recorder.AddSum(terms, value));
    }

    public static Quantity Sum(IEnumerable<Quantity> terms) => Sum(new ReadOnlySpan<Quantity>([.. terms]));

    /// <summary>Names a step for explanations and the audit workbook.</summary>
    /// <param name="equation">Its number, such as "10.21". The catalogue maps a 2006 number to that of the edition in
    /// use.</param>
    public Quantity Named(string symbol, string unit, string equation = "") =>
        recorder is null ? this : new(Value, Marks, recorder, recorder.AddStep(node, symbol, unit, equation));

    /// <summary>
    /// Marks a cell as a part of something that has the same size in every year, so that no draw lets it grow or
    /// shrink.
    /// </summary>
    public Quantity PartOf(string whole)
    {
        if (recorder?.Derivation is { } derivation && derivation.Operations[node] == Operation.Leaf)
        {
            var leaf = derivation.Leaves[derivation.Left[node]];
            (leaf.Whole, leaf.ShareGroup) = (whole, $"{whole}|{leaf.Year}");
        }

        return this;
    }

    public Quantity With(Marks marks) => new(Value, Marks | marks, recorder, node);

    public Quantity Without(Marks marks) => new(Value, Marks & ~marks, recorder, node);

    /// <summary>Marks the result of a Tier 2 equation.</summary>
    public Quantity AtTier2() => With(Marks.Tier2);

    public override string ToString() =>
        IsKnown ? Value.ToString(CultureInfo.InvariantCulture) : NotationKeys.Format(Marks);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quantity Apply(Operation operation, Quantity a, Quantity b, double value)
    {
        var marks = a.Marks | b.Marks;
        var recorder = a.recorder ?? b.recorder;
        return (marks & Marks.Unknown) != 0 ? Unknown(marks)
            : recorder is null ? new(value, marks)
            : new(value, marks, recorder, recorder.AddOperation(operation, a, b, value));
    }
}
