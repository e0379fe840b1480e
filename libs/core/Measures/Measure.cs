namespace Mizan.Core;

/// <summary>A unit as it was understood: "1000 t N/yr" is a mass of nitrogen, per time.</summary>
internal sealed record Measure
{
    public const string Count = "count";
    public const string Mass = "mass";
    public const string Time = "time";

    private const string AsSold = "product";
    private const string Equivalent = "co2-eq";

    /// <summary>What it measures. Empty if it is only a scale, as "thousands" is.</summary>
    public string Kind { get; init; } = "";

    /// <summary>The power of ten that it states in a word or a number.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Its size without the scale, in head, ha, kg and days. NaN if that differs by place or crop.</summary>
    public double Size { get; init; } = 1;

    /// <summary>The kind that it is divided by, other than head and time.</summary>
    public string Per { get; init; } = "";

    public bool IsPerHead { get; init; }

    /// <summary>The days of the period that it is a rate for; 0 if it is none.</summary>
    public double PerDays { get; init; }

    /// <summary>What it is a mass of, if it says.</summary>
    public string Substance { get; init; } = "";

    /// <summary>Whether its size depends on the country, the crop or the user's table.</summary>
    public bool IsLocal { get; init; }

    public bool IsUnconfirmed { get; init; }

    /// <summary>The index of the row of <c>units</c> that gave its size.</summary>
    public int? OwnRow { get; init; }

    public bool IsScaleOnly => Kind.Length == 0 && Substance.Length == 0;

    /// <summary>Whether it is a mass of fertiliser as it is sold, or of other nutrients than nitrogen.</summary>
    public bool IsOfProduct => Substance is AsSold or "p2o5";

    /// <summary>Whether it measures the same kind of thing as a column, whatever it is a mass of.</summary>
    public bool IsLike(Measure column) => Kind.Length == 0 ? Substance.Length == 0 || column.Kind == Mass
        : Kind == column.Kind && Per == column.Per;

    /// <summary>What turns a figure in this unit into one in a column's. Null if it is of another kind.</summary>
    /// <param name="isTotal">Whether the column holds a year's total, and not a rate or a figure for one
    /// animal.</param>
    /// <param name="gas">The gas of the row, if it has one.</param>
    public double? TimesInto(Measure column, bool isTotal, string? gas = null)
    {
        if (!IsLike(column) || !IsOf(column.Substance, gas?.ToLowerInvariant()) || (IsPerHead && isTotal))
        {
            return null;
        }

        if (Kind.Length == 0)
        {
            return Scale;
        }

        // Where a year is the column's period, it goes without saying.
        var (own, wanted) = (PerDays, column.PerDays);
        var isYearly = wanted == Units.DaysPerYear || (isTotal && wanted == 0);
        var period = own == wanted || (isYearly && own is 0 or Units.DaysPerYear) ? 1
            : own == 0 || (wanted == 0 && !(isTotal && Kind == Mass)) ? (double?)null
            : (isYearly ? Units.DaysPerYear : wanted) / own;
        return period * Tidy(Scale * Size / (column.Scale * column.Size));
    }

    // A ratio of decimals should not carry the rounding of their binary forms: 0.42 × 1000 is 420.
    private static double Tidy(double times) =>
        double.IsFinite(times) && Math.Abs((double)(decimal)Math.Min(times, 1e20) - times) < times * 4e-16
            ? (double)(decimal)times
            : times;

    private bool IsOf(string wanted, string? gas) =>
        Substance.Length == 0 || Substance == wanted
        || (gas is null ? Substance == AsSold && wanted.Length == 0
            : gas == "co2" ? Substance is "co2" or Equivalent
            : Substance == gas && wanted.Length == 0);
}
