namespace Mizan.Cropland.Carbon;

/// <summary>
/// 2006 V4 Figure 5.1: the class of carbon input that follows from a field's practices. The first rule that fits
/// decides.
/// </summary>
internal static class CarbonInput
{
    private static readonly List<Rule> Rules = DataFiles.Catalogue("carbon_input_rules")
        .ConvertAll(row => new Rule(row["rule"], row.List("any_of"), row.List("none_of"), row.List("and_any_of"),
            row["carbon_input"]));

    /// <summary>The land with its <c>carbon_input</c> worked out, if it gives practices in its place.</summary>
    public static Scope Decide(Scope land)
    {
        var (practices, given) = (land.Key(Selectors.Practices), land.Key(Selectors.CarbonInput));

        // No row holds both, so one comes from the settings, and the row's own wins.
        var isRowsOwn = given is not null && land.Calculation.Settings.Key(Selectors.CarbonInput) is null;
        if (practices is null || isRowsOwn)
        {
            return land;
        }

        var used = practices.Split(' ');
        var rule = Rules.Find(rule => rule.Fits(used))!;
        land.Assume(Messages.CarbonInputFromPractices(rule.Number, used, rule.Input), Columns.Practices);
        return land.With(Selectors.CarbonInput, rule.Input);
    }

    private sealed record Rule(string Number, string[] AnyOf, string[] NoneOf, string[] AndAnyOf, string Input)
    {
        public bool Fits(string[] used) =>
            (AnyOf.Length == 0 || AnyOf.Any(used.Contains)) && !NoneOf.Any(used.Contains)
                && (AndAnyOf.Length == 0 || AndAnyOf.Any(used.Contains));
    }
}
