namespace Mizan.Livestock;

/// <summary>
/// Finds the factors of a herd, or of a member of an undivided herd. The user's values are always those of the herd's own animal;
/// only the defaults are the member's.
/// </summary>
internal readonly record struct Lookup(Scope Scope, string? Member = null)
{
    /// <summary>Where defaults are looked for.</summary>
    public Scope Defaults => Member is null ? Scope : Scope.With("animal", Member);

    public Quantity? Find(string parameter) => Scope.Given(parameter) ?? Defaults.Default(parameter);

    /// <summary>The factor; or else, with a warning that says what to supply, a missing quantity.</summary>
    public Quantity Factor(string parameter) => Find(parameter) ?? Defaults.Lacks(parameter);
}
