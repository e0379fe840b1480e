namespace Mizan.Livestock;

/// <summary>
/// Finds the factors of a herd, or of a member of an undivided herd. The user's values are always those of the herd's
/// own animal; only the defaults are the member's.
/// </summary>
internal readonly record struct Lookup(Scope Scope, string? Member = null)
{
    /// <summary>Where defaults are looked for.</summary>
    public Scope Defaults => Member is null ? Scope : Scope.With(Selectors.Animal, Member);

    public Quantity? FindFactor(Parameter parameter) =>
        Scope.UsersFactor(parameter) ?? Defaults.DefaultFactor(parameter);

    /// <summary>The factor; or else, with a warning that says what to supply, a missing quantity.</summary>
    public Quantity Factor(Parameter parameter) => FindFactor(parameter) ?? Defaults.Lacks(parameter);
}
