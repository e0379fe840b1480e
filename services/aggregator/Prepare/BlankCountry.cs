namespace Mizan.Aggregator.Prepare;

/// <summary>
/// With no country and nothing in its place, each default is missed for the same reason, which is said once.
/// </summary>
internal static class BlankCountry
{
    private static readonly string[] Implied = ["region", "development", "temperature_c"];

    public static IReadOnlyList<Problem> SayOnce(IReadOnlyList<Problem> problems, Settings? settings)
    {
        if (settings is not (null or { Country: "", Region: "", Development: "", HasTemperatureC: false }))
        {
            return problems;
        }

        var missed = problems.ToLookup(NeedsCountry);
        if (missed[true].Count() < 2)
        {
            return problems;
        }

        var factors = missed[true].Select(problem => problem.Arguments[0]).Distinct().Order(StringComparer.Ordinal);
        var once = new ProblemList();
        once.AddRange(missed[false]);
        once.Warn(Places.Of(Schema.Settings.Name, null, Columns.Country), Messages.NotEstimatedCountryEmpty(factors));
        return once.Sorted();
    }

    private static bool NeedsCountry(Problem problem) => problem.Code == "not-estimated-shares-need-region"
        || (problem is { Code: "not-estimated-selector-unset", Arguments: [_, var unset, ..] }
            && unset.Split(", ").Any(selector => selector.Split('/').Intersect(Implied).Any()));
}
