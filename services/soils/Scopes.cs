namespace Mizan.Soils;

internal static class Scopes
{
    /// <summary>How far shares that are meant to sum to 1 may pass it by rounding.</summary>
    public const double Rounding = 1e-9;

    extension(Scope scope)
    {
        public SoilsMethods Methods => SoilsMethods.ByEdition[scope.Edition];
    }

    /// <summary>
    /// The scope of one source of nitrogen. An <c>n_source</c> that the row gives still beats the one that the source
    /// implies.
    /// </summary>
    public static Scope As(this Scope scope, string source)
    {
        var given = scope.Key(Selectors.Source);
        if (given == source)
        {
            return scope;
        }

        var sourced = scope.With(Selectors.Source, source);
        return given is null && scope.Methods.FactorsGoByKindOfNitrogen && scope.Key(Selectors.NSource) is { } kind
            ? sourced.With(Selectors.NSource, kind)
            : sourced;
    }

    /// <summary>A per cent as a fraction. Under 1% it may have been meant as one already.</summary>
    public static Quantity Fraction(this Scope scope, Quantity percent, string column)
    {
        if (percent.Value is > 0 and < 1)
        {
            scope.Warn(Messages.ReadAsPerCent(column, percent, percent, percent.Value * 100), column);
        }

        return percent / 100;
    }

    /// <summary>The scope of a row that acts on later years, and so joins the derivation of any year.</summary>
    public static Scope AsHistory(this Scope scope) =>
        scope.Calculation.Recorder is null ? scope : scope.Recording(true);

    public static void LeaveOut(this Scope scope) => scope.Assume(Messages.RowLeftOut(scope.Edition));
}
