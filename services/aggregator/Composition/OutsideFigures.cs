namespace Mizan.Aggregator;

/// <summary>The <c>emissions</c> table: figures that were worked out elsewhere.</summary>
internal static class OutsideFigures
{
    /// <summary>The name of the leaf that carries a row's own range.</summary>
    public const string RangeName = "uncertainty";

    /// <summary>Adds them to the computed estimates, in place of any that they answer which have no number.</summary>
    /// <param name="isBlank">Whether a row only marks a year that the table lacks. It gives way to a computed
    /// figure.</param>
    public static void AddTo(List<Estimate> estimates, Calculation calculation, Func<Row, bool> isBlank)
    {
        var rows = calculation.Rows(Schema.Emissions);
        if (rows.Count == 0)
        {
            return;
        }

        var computed = estimates.Where(estimate => estimate.Standing == Standing.Counted)
            .ToLookup(estimate => (estimate.Year, estimate.Gas));
        var replaced = new HashSet<Estimate>(ReferenceEqualityComparer.Instance);
        var given = rows.ConvertAll(row => (Row: row, Estimate: Describe(row)));
        given.RemoveAll(pair => isBlank(pair.Row)
            && computed[(pair.Estimate.Year, pair.Estimate.Gas)].Any(other => Overlap(pair.Estimate, other)));
        foreach (var (row, estimate) in given)
        {
            var same = computed[(estimate.Year, estimate.Gas)].Where(other => Overlap(estimate, other)).ToList();
            if (same.Find(other => other.HasEmissionsT) is { } twin)
            {
                row.Error(Messages.CountedTwice(twin.Gas, twin.Category, twin.Source), "category");
            }
            else if (computed[(estimate.Year, estimate.Gas)].FirstOrDefault(
                other => other.HasEmissionsT && LooksAlike(estimate, other)) is { } like)
            {
                row.Warn(Messages.NamesNearlyTheSame(like.Gas, like.Category, like.Source), "name");
            }

            replaced.UnionWith(same);
        }

        WarnOfTotals(given);
        estimates.RemoveAll(replaced.Contains);
        estimates.AddRange(given.Select(pair => pair.Estimate));
    }

    /// <summary>
    /// Drops the warnings about sources that were not estimated, where none is left: this table has since given every
    /// one a figure, or a year is missing from a table that the edition leaves out anyway.
    /// </summary>
    public static void DropAnsweredWarnings(IList<Problem> problems, List<Estimate> estimates)
    {
        var hasAnswers = estimates.Exists(estimate => estimate.Place?.Table == "emissions");
        var warnings = problems.Where(problem => problem.SaysWhyNotEstimated()
            && (hasAnswers || problem.Place is { HasRow: false })).ToList();
        if (warnings.Count == 0)
        {
            return;
        }

        var open = estimates.Where(estimate => estimate.Notation.Length > 0 && !estimate.NoMethod)
            .Select(estimate => (estimate.Year, estimate.Place?.Table)).ToHashSet();
        foreach (var warning in warnings)
        {
            // A row of history leaves later years without a figure too.
            var table = warning.Place?.Table;
            var years = Schema.Find(table ?? "")?.Spec.Kind == TableKind.History
                ? open.Select(gap => gap.Year) : warning.Years;
            if (warning.Years.Count > 0 && !years.Any(year => open.Contains((year, table))))
            {
                problems.Remove(warning);
            }
        }
    }

    private static bool Overlap(Estimate given, Estimate computed) =>
        Nested(given, computed) && (given.Source.Length == 0 || Sources.Within(computed.Source, given.Source));

    /// <summary>
    /// Whether only capitals and spaces keep a figure from overlapping: "Dairy cattle" beside dairy_cattle.
    /// </summary>
    private static bool LooksAlike(Estimate given, Estimate computed)
    {
        static string Plain(string source) => source.ToUpperInvariant().Replace(' ', '_').Replace('-', '_');

        return given.Notation.Length == 0 && Nested(given, computed)
            && Sources.Within(Plain(computed.Source), Plain(given.Source));
    }

    private static bool Nested(Estimate a, Estimate b) =>
        Categories.Within(a.Category, b.Category) || Categories.Within(b.Category, a.Category);

    private static void WarnOfTotals(List<(Row Row, Estimate Estimate)> given)
    {
        foreach (var figures in given.Where(pair => pair.Estimate.Notation.Length == 0)
            .GroupBy(pair => (pair.Estimate.Year, pair.Estimate.Gas)))
        {
            var above = figures.Select(pair => Categories.Parent(pair.Estimate.Category)).OfType<string>()
                .SelectMany(Totals.Levels).ToHashSet();
            foreach (var (row,
                estimate) in figures.Where(pair => pair.Row.Name.Length == 0 && above.Contains(pair.Estimate.Category)))
            {
                row.Warn(Messages.ParentAddedToParts(estimate.Gas, estimate.Category));
            }
        }
    }

    private static Estimate Describe(Row row)
    {
        var given = (EmissionRow)row.Message;
        var isMass = given.HasEmissionsT || !row.Has(Columns.Co2ET);
        var figure = row.Cell(isMass ? Columns.EmissionsT : Columns.Co2ET)!.Value;
        if (isMass && figure.IsKnown && WarmingPotentials.Of(WarmingPotentials.DefaultSet, given.Gas) is null)
        {
            if (!given.HasCo2ET)
            {
                row.Error(Messages.NoWarmingPotential(given.Gas), "emissions_t");
            }

            (isMass, figure) = (false, row.Cell(Columns.Co2ET) ?? figure);
        }

        var category = row.Key(Selectors.Category)!;
        var land = given.Lulucf.Length == 0 ? Categories.IsLand(category) : given.Lulucf == "yes";
        var estimate = row.Describe(category, SourcePath.Typed(row.Name), given.Gas, WithOwnRange(row, figure, land));
        (estimate.Land, estimate.Tier, estimate.Qualitative) = (land, given.Tier, given.Qualitative == "yes");
        if (!isMass && estimate.HasEmissionsT)
        {
            estimate.Co2ET = estimate.EmissionsT;
            estimate.ClearEmissionsT();
            if (estimate.HasNode)
            {
                estimate.Co2ENode = estimate.Node;
                estimate.ClearNode();
            }
        }

        return estimate;
    }

    // The row's own range is one error for all years, as a factor's is: so it is a factor of 1 with that range.
    private static Quantity WithOwnRange(Row row, Quantity figure, bool land)
    {
        if (row.Recorder is not { } recorder || figure.Node is not { } node)
        {
            return figure;
        }

        // Only a net flux of land may change its sign.
        var cell = recorder.Derivation.Leaves[recorder.Derivation.Left[node]];
        var least = land || figure.Value < 0 ? cell.Min : 0;
        cell.Min = least;
        var given = (EmissionRow)row.Message;
        if (!given.HasUncertaintyMinusPercent && !given.HasUncertaintyPlusPercent)
        {
            return figure;
        }

        if (!cell.HasLow)
        {
            (cell.Low, cell.High) = (cell.Value, cell.Value);
        }

        var minus = given.HasUncertaintyMinusPercent ? given.UncertaintyMinusPercent : given.UncertaintyPlusPercent;
        var plus = given.HasUncertaintyPlusPercent ? given.UncertaintyPlusPercent : minus;
        var (less, more) = figure.Value < 0 ? (plus, minus) : (minus, plus);
        return figure * recorder.At(recorder.AddLeaf(new Leaf
        {
            Name = RangeName,
            Unit = "dimensionless",
            Value = 1,
            Low = 1 - (less / 100),
            High = 1 + (more / 100),
            Min = least,
            Origin = Origin.National,
            Place = row.Place(given.HasUncertaintyMinusPercent
                ? "uncertainty_minus_percent" : "uncertainty_plus_percent"),
            Reference = given.Reference,
            Selectors = row.Identity,
            Year = row.Year,
            DrawKey = "emissions|uncertainty|" + row.Identity,
        }));
    }
}
