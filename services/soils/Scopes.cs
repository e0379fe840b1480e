namespace Mizan.Soils;

internal static class Scopes
{
    /// <summary>How far shares that are meant to sum to 1 may pass it by rounding.</summary>
    public const double Rounding = 1e-9;

    public static bool IsGpg2000(this Scope scope) => scope.Edition == Edition.Gpg2000;

    /// <summary>
    /// The scope of one source of nitrogen. An <c>n_source</c> that the row gives still beats the one that the source implies.
    /// </summary>
    public static Scope As(this Scope scope, string source)
    {
        var given = scope.Key("source");
        if (given == source)
        {
            return scope;
        }

        var sourced = scope.With("source", source);
        return given is null && scope.Edition == Edition.Ipcc2019 && scope.Key("n_source") is { } kind
            ? sourced.With("n_source", kind)
            : sourced;
    }

    /// <summary>A per cent as a fraction. Under 1% it may have been meant as one already.</summary>
    public static Quantity Fraction(this Scope scope, Quantity percent, string column)
    {
        if (percent.Value is > 0 and < 1)
        {
            scope.Warn($"{column} is {percent}, which is read as {percent}%. If a fraction was meant, give {percent.Value * 100}.", column);
        }

        return percent / 100;
    }

    public static void LeaveOut(this Scope scope) => scope.Assume($"{scope.Edition} has no method for this row, so it is left out.");
}
