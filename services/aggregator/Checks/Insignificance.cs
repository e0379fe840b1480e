namespace Mizan.Aggregator.Checks;

/// <summary>Whether a source may stay NE as insignificant: decision 18/CMA.1, annex, paragraph 32.</summary>
internal static class Insignificance
{
    // Shares of the national total without land use, and tonnes of CO2 equivalent. Flexibility doubles all three.
    private const double MostShare = 0.0005;
    private const double MostTonnes = 500_000;
    private const double MostShareTogether = 0.001;
    private const double Flexibility = 2;

    /// <summary>
    /// Takes the estimates that a reasoned NE sets aside as its likely level, so that it can be tested.
    /// </summary>
    /// <returns>Whether it does: an NE with no reason beside a computed figure may well be left over.</returns>
    public static bool SetsAside(Row row, Estimate given, List<Estimate> computed, IList<ExplanationRow> explanations)
    {
        if (given.Notation != NotationKeys.NotEstimated
            || !(row.HasRemark() || explanations.About(Topics.Notation, given).Any(said => said.Category.Length > 0)))
        {
            return false;
        }

        var weight = WarmingPotentials.Of(GivenFigure.GwpOf(row), given.Gas) ?? 0;
        given.LikelyCo2ET = computed.Sum(estimate => estimate.EmissionsT) * weight;
        row.Assume(Messages.EstimateSetAside(given.Gas, given.Category));
        return true;
    }

    /// <summary>Gives each NE of <c>emissions</c> the <c>likely_co2e_t</c> of its row.</summary>
    public static void TakeLikelyLevels(List<Estimate> estimates, Inventory inventory)
    {
        foreach (var estimate in estimates.Where(one => one is { Notation.Length: > 0, Place.Table: "emissions" }))
        {
            if (!estimate.HasLikelyCo2ET && inventory.Emissions[estimate.Place.Row] is { HasLikelyCo2ET: true } row)
            {
                estimate.LikelyCo2ET = row.LikelyCo2ET;
            }
        }
    }

    /// <summary>The test of each year that has an NE.</summary>
    public static IEnumerable<InsignificanceTest> Of(InventoryResult result, bool isDeveloping)
    {
        var omitted = result.Estimates.Where(IsOmitted).ToLookup(estimate => estimate.Year);
        if (omitted.Count == 0)
        {
            yield break;
        }

        var numbered = result.Estimates.Where(estimate => estimate.HasCo2ET).ToList();
        var (bySource, byGas) = (numbered.ToLookup(Identity), numbered.ToLookup(estimate => estimate.Gas));
        var found = new Dictionary<(string, string, string), SortedList<int, double>>();
        SortedList<int, double> Series(Estimate estimate)
        {
            // A figure from elsewhere with no name stands for all of its category.
            var same = estimate is { Source: "", Place.Table: "emissions" }
                ? byGas[estimate.Gas].Where(other => Categories.Within(other.Category, estimate.Category))
                : bySource[Identity(estimate)];
            return found.GetValueOrDefault(Identity(estimate)) ?? (found[Identity(estimate)] = new(
                same.GroupBy(other => other.Year).ToDictionary(year => year.Key, year => year.Sum(one => one.Co2ET))));
        }

        foreach (var total in result.Totals.Where(total => omitted.Contains(total.Year)))
        {
            var (national, scale) = (Math.Abs(total.WithoutLand.Co2ET), isDeveloping ? Flexibility : 1);
            var test = new InsignificanceTest
            {
                Year = total.Year,
                Flexible = isDeveloping,
                LimitT = scale * Math.Min(MostShare * national, MostTonnes),
                TogetherLimitT = scale * MostShareTogether * national,
                Sources = { omitted[total.Year].Select(estimate => Likely(estimate, Series(estimate))) },
            };
            Judge(test, scale);
            yield return test;
        }
    }

    public static void Check(List<InsignificanceTest> tests, ProblemList findings)
    {
        static double Kilotonnes(double tonnes) => SignificantDigits.Round(tonnes / 1000, 3);

        var significant =
            from test in tests
            from source in test.Sources
            where source is { HasLikelyT: true, Insignificant: false }
            group (test, source) by (source.Category, source.Gas, source.Source);
        foreach (var years in significant)
        {
            var (test, source) = years.Last();
            findings.Finding(
                null,
                Messages.NeSignificant(source.Gas, source.Category, Kilotonnes(source.LikelyT),
                    Kilotonnes(test.LimitT)),
                source.Source,
                years.Select(year => year.test.Year));
        }

        // Where one source alone is too large, the sum says nothing new.
        var together = tests.Where(test => test.TogetherT >= test.TogetherLimitT && test.TogetherT > 0
            && test.Sources.All(source => source.Insignificant || !source.HasLikelyT)).ToList();
        if (together is [.., var last])
        {
            findings.Finding(
                null, Messages.NeSignificantTogether(Kilotonnes(last.TogetherT), Kilotonnes(last.TogetherLimitT)), "",
                together.Select(test => test.Year));
        }
    }

    private static bool IsOmitted(Estimate estimate) => estimate is { Notation.Length: > 0, NoMethod: false }
        && NotationKeys.Parse(estimate.Notation).HasFlag(Marks.NotEstimated);

    private static (string, string, string) Identity(Estimate estimate) =>
        (estimate.Category, estimate.Source, estimate.Gas);

    private static OmittedSource Likely(Estimate estimate, SortedList<int, double> series)
    {
        var source = new OmittedSource { Category = estimate.Category, Source = estimate.Source, Gas = estimate.Gas };
        var parts = estimate.Parts.Count > 0 ? estimate.Parts.ToList() : [estimate];
        if (parts.TrueForAll(part => part.HasLikelyCo2ET))
        {
            (source.LikelyT, source.Basis) = (parts.Sum(part => part.LikelyCo2ET), LikelyBasis.Estimate);
        }
        else if (series.Count > 0 && !series.ContainsKey(estimate.Year))
        {
            source.BasisYear = series.Keys.MinBy(year => Math.Abs(year - estimate.Year));
            (source.LikelyT, source.Basis) = (series[source.BasisYear], LikelyBasis.OtherYear);
        }

        return source;
    }

    /// <summary>
    /// The paragraph speaks of categories, so the sources of one category and gas are judged together.
    /// </summary>
    private static void Judge(InsignificanceTest test, double scale)
    {
        foreach (var category in test.Sources.Where(source => source.HasLikelyT)
            .GroupBy(source => (source.Category, source.Gas)))
        {
            var size = category.Sum(source => Math.Abs(source.LikelyT));
            category.ToList().ForEach(source => source.Insignificant = size < test.LimitT || size == 0);
            test.TogetherT += size;
            test.NeedsFlexibility |= size < test.LimitT && size >= test.LimitT / scale;
        }

        test.NeedsFlexibility |= test.TogetherT < test.TogetherLimitT && test.TogetherT >= test.TogetherLimitT / scale;
    }
}
