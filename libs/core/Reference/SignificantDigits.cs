namespace Mizan.Core;

/// <summary>Rounds figures for a reader. Whole digits are always kept.</summary>
internal static class SignificantDigits
{
    // The most that Math.Round takes.
    private const int MostDecimals = 15;

    /// <summary>The decimals that show this many significant digits.</summary>
    public static int Decimals(double value, int digits) => value == 0 || !double.IsFinite(value) ? 0
        : Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, MostDecimals);

    /// <summary>It never gives −0.</summary>
    public static double Round(double value, int digits) => Math.Round(value, Decimals(value, digits)) + 0;
}
