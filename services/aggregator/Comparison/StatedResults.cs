using Mizan.Aggregator.KeyCategories;

namespace Mizan.Aggregator.Comparison;

/// <summary>A side of a comparison that comes as figures, with no tables to work them out from.</summary>
internal static class StatedResults
{
    /// <summary>The estimates with their totals and key categories; for bad input, only its problems.</summary>
    public static InventoryResult Complete(InventoryResult given)
    {
        var result = new InventoryResult { Name = given.Name, Gwp = given.Gwp };
        var faulty = given.Estimates.SelectMany(sum => sum.Parts.Append(sum)).FirstOrDefault(estimate =>
            estimate.Year is < Limits.FirstYear or > Limits.LastYear || Categories.Nearest(estimate.Category) is null
            || !double.IsFinite(estimate.Co2ET + estimate.EmissionsT)
            || (estimate.HasEmissionsT && !estimate.HasCo2ET));
        if (faulty is not null || !given.Estimates.Any(estimate => estimate.HasCo2ET))
        {
            result.Problems.Add(ProblemList.Describe(Severity.Error, null, faulty is null
                ? Messages.NoFigureAtAll
                : Messages.StatedFigureFaulty(faulty.Year, faulty.Category, faulty.Gas)));
            return result;
        }

        result.Estimates.AddRange(given.Estimates.Clone());
        result.Explanations.AddRange(given.Explanations);
        result.Years.AddRange(given.Estimates.Select(estimate => estimate.Year).Distinct().Order());
        result.BaseYear = result.Years.Contains(given.BaseYear) ? given.BaseYear : result.Years[0];
        result.Edition = (Edition.Find(given.Edition) ?? Edition.Ipcc2006).Key;
        TotalTree.AddTo(result, recorder: null);
        result.KeyCategories = InventoryKeyCategories.Analyze(result, thresholdPercent:
            given.KeyCategories is { ThresholdPercent: > 0 and <= 100 and var threshold } ? threshold : null);
        result.Edition = given.Edition;
        return result;
    }

    /// <summary>
    /// Submitted tables count fires and mineralised N in their land use, where the IPCC has them in 3.C. For a gas that
    /// the two sides place so differently, all land is compared as one.
    /// </summary>
    public static void AlignLand(InventoryResult before, InventoryResult after)
    {
        static HashSet<(int, string)> Gases(InventoryResult result, string category) =>
        [
            .. result.Estimates.SelectMany(ReportingSectors.ByLand)
                .Where(estimate => estimate is { Land: true, HasCo2ET: true }
                    && Categories.Within(estimate.Category, category))
                .Select(estimate => (estimate.Year, estimate.Gas)),
        ];

        static IEnumerable<(int, string)> Folded(InventoryResult apart, InventoryResult other) =>
            Gases(apart, "3.C").Except(Gases(other, "3.C")).Intersect(Gases(other, "3.B"));

        var unlike = Folded(before, after).Concat(Folded(after, before)).ToHashSet();
        foreach (var side in unlike.Count > 0 ? new[] { before, after } : [])
        {
            var parts = side.Estimates.SelectMany(ReportingSectors.ByLand).ToList();
            foreach (var land in parts.Where(part => part.Land && unlike.Contains((part.Year, part.Gas))))
            {
                (land.Category, land.ReportingCode) = ("3.B", "");
            }

            side.Estimates.Clear();
            side.Estimates.AddRange(parts);
        }
    }

    /// <summary>
    /// The submitted tables divide some categories of the other sectors, and the F-gases, otherwise than the IPCC does.
    /// Such a category is compared whole if its sum has not moved.
    /// </summary>
    public static void AlignOtherSectors(InventoryResult before, InventoryResult after, double rounding)
    {
        static ILookup<(int Year, string Code, string Gas), Estimate> Wholes(InventoryResult result) => result.Estimates
            .Where(estimate => estimate.HasCo2ET && estimate.Category[0] != '3').ToLookup(estimate => (
                estimate.Year,
                string.Join('.', estimate.Category.Split('.').Take(2)),
                GasBaskets.Levels(estimate.Gas).Last()));
        static (string, string) Cell(Estimate estimate) => (estimate.Category, estimate.Gas);
        static double Sum(IEnumerable<Estimate> parts) => parts.Sum(part => part.Co2ET);

        var later = Wholes(after);
        foreach (var was in Wholes(before))
        {
            var now = later[was.Key];
            if (Math.Abs(Sum(now) - Sum(was)) <= rounding * Math.Abs(Sum(was))
                && !was.Select(Cell).ToHashSet().SetEquals(now.Select(Cell)))
            {
                foreach (var part in was.Concat(now))
                {
                    (part.Category, part.Gas, part.Source, part.SourceKey) = (was.Key.Code, was.Key.Gas, "", "");
                    part.ReportingCode = "";
                }
            }
        }
    }
}
