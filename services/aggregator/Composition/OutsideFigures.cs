namespace Mizan.Aggregator;

/// <summary>The <c>emissions</c> table: figures that were worked out elsewhere.</summary>
internal static class OutsideFigures
{
    /// <summary>The name of the leaf that carries a row's own range.</summary>
    public const string RangeName = "uncertainty";

    private static readonly List<string> BunkerWords =
        Names.Words("bunker bunkers international internationale soutes الدولي الدولية");

    /// <summary>Adds them to the computed estimates, in place of any that they answer which have no number.</summary>
    /// <param name="isBlank">Whether a row only marks a year that the table lacks. It gives way to a computed
    /// figure.</param>
    public static void AddTo(List<Estimate> estimates, Calculation calculation, Func<Row, bool> isBlank,
        IList<ExplanationRow> explanations)
    {
        var rows = calculation.Rows(Schema.Emissions);
        if (rows.Count == 0)
        {
            return;
        }

        var computed = estimates.Where(estimate => estimate.Standing == Standing.Counted)
            .ToLookup(estimate => (estimate.Year, estimate.Gas));
        var replaced = new HashSet<Estimate>(ReferenceEqualityComparer.Instance);
        var given = rows.Select(Read).OfType<GivenFigure>().ToList();
        IEnumerable<Estimate> Beside(GivenFigure figure) => computed[(figure.Estimate.Year, figure.Estimate.Gas)];
        given.RemoveAll(figure => isBlank(figure.Row) && Beside(figure).Any(figure.Overlaps));
        foreach (var figure in given)
        {
            var same = Beside(figure).Where(figure.Overlaps).ToList();
            if (same.Find(other => other.HasEmissionsT) is { } twin)
            {
                if (!Checks.Insignificance.SetsAside(figure.Row, figure.Estimate, same, explanations))
                {
                    figure.Row.Error(Messages.CountedTwice(twin.Gas, twin.Category, twin.Source), Columns.Category);
                }
            }
            else if (Beside(figure).FirstOrDefault(other => other.HasEmissionsT && figure.LooksLike(other)) is { } like)
            {
                figure.Row.Warn(Messages.NamesNearlyTheSame(like.Gas, like.Category, like.Source), Columns.Name);
            }

            replaced.UnionWith(same);
            Remark(figure);
        }

        GivenTotals.Warn(given);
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
            && (hasAnswers || problem.SaysYearIsMissing())).ToList();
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

    private static GivenFigure? Read(Row row)
    {
        GivenCodes.CheckFit(row);
        return GivenCodes.Category(row) is { } category ? new(row, Describe(row, category)) : null;
    }

    /// <summary>Says where a figure may not count as its author expects.</summary>
    private static void Remark(GivenFigure figure)
    {
        var (row, estimate) = figure;
        var column = estimate.HasEmissionsT ? Columns.EmissionsT : Columns.Co2ET;
        if (estimate.Standing == Standing.Memo)
        {
            row.Assume(Messages.MemoItem);
            return;
        }

        if (figure.Size < 0 && !CodeSigns.CanRemove(estimate.Category, estimate.Gas, estimate.Land))
        {
            row.Warn(Messages.NegativeEmission(estimate.Gas, figure.Code), column);
        }

        if (figure.Size != 0 && estimate.Category[0] == '1' && Names.Words(row.Name).Intersect(BunkerWords).Any())
        {
            row.Warn(Messages.BunkerCounted(GivenCodes.AreCrt(row.Calculation)
                ? "1.D.1.a, 1.D.1.b" : "1.A.3.a.i, 1.A.3.d.i"), Columns.Category);
        }

        var (gwp, typedIn) = (GivenFigure.GwpOf(row), row.Calculation.Settings.Key(Columns.Co2EGwp));
        if (estimate.HasEmissionsT && WarmingPotentials.IsFossil(gwp, estimate))
        {
            row.Assume(Messages.FossilMethane(gwp, WarmingPotentials.Of(gwp, estimate)));
        }

        if (estimate is { Co2ET: not 0, Gas: not Gases.CarbonDioxide }
            && gwp != (typedIn ?? WarmingPotentials.DefaultSet))
        {
            row.Warn(WarmingPotentials.Of(gwp, estimate.Gas) is null ? Messages.FluorinatedKeepsItsGwp(
                gwp) : Messages.EquivalentKeepsItsGwp(gwp), column);
        }
    }

    private static Estimate Describe(Row row, string category)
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

        var crt = GivenCodes.AreCrt(row.Calculation) ? row.Key(Columns.Category) : null;
        var (isLand, isMemo) = crt is null
            ? (Categories.IsLand(category), Categories.IsMemo(category))
            : (ReportingCodes.IsLand(crt), ReportingCodes.IsMemo(crt));
        var land = given.Lulucf.Length == 0 ? isLand : given.Lulucf == "yes";
        var source = SourcePath.Typed(Sources.Path(crt is null ? null : ReportingCodes.Source(crt), row.Name));
        var estimate = row.Describe(category, source, given.Gas, WithOwnRange(row, figure, land));
        (estimate.Standing, estimate.ReportingCode) = (isMemo ? Standing.Memo : Standing.Counted, crt ?? "");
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
