namespace Mizan.Core;

/// <summary>Turns quantities into the estimates of a result.</summary>
internal static class Reporting
{
    /// <summary>
    /// Adds an estimate for the scope's year. An unknown quantity gives a notation key in place of a number.
    /// </summary>
    /// <param name="land">Whether the UNFCCC reports it under land use, if its category does not say.</param>
    /// <returns>The estimate, to add figures to; null if the caller asked for none.</returns>
    public static Estimate? Report(
        this Scope scope, string category, in SourcePath source, string gas, Quantity tonnes,
        Standing standing = Standing.Counted, bool? land = null)
    {
        var estimate = scope.Describe(category, source, gas, tonnes);
        (estimate.Standing, estimate.Land) = (standing, land ?? estimate.Land);
        scope.Calculation.Estimates.Add(estimate);
        if (scope.Calculation.View == View.Basic)
        {
            estimate.ReduceToBasic();
        }

        return scope.Calculation.ShowsFigures ? estimate : null;
    }

    public static void ReduceToBasic(this Estimate estimate) =>
        (estimate.Place, estimate.SourceKey, estimate.SourceName, estimate.Pathway) = (null, "", "", default);

    /// <summary>A counted estimate, which is not added to the result.</summary>
    public static Estimate Describe(this Scope scope, string category, in SourcePath source, string gas,
        Quantity tonnes)
    {
        var (marks, province) = (tonnes.Marks, scope.Key(Columns.Province));
        var estimate = new Estimate
        {
            Year = scope.Year,
            Category = category,
            Source = province is null ? source.Text : source.In(province),
            Province = province ?? "",
            SourceKey = source.Key,
            SourceName = source.Name,
            Pathway = source.Pathway,
            Gas = gas,
            Standing = Standing.Counted,
            Place = scope.Place(),
            Land = Categories.IsLand(category),
            Tier = (marks & Marks.Tier2) != 0 ? 2 : 1,
            Notation = NotationKeys.Format(marks),
            NoMethod = (marks & Marks.NoMethod) != 0,
            DefaultFactors = (marks & Marks.Default) != 0,
            NationalFactors = (marks & Marks.National) != 0,
            Filled = (marks & Marks.Filled) != 0,
            Unconfirmed = (marks & Marks.Unconfirmed) != 0,
        };
        if (tonnes.IsKnown && !double.IsFinite(tonnes.Value))
        {
            scope.Error(Messages.ResultNotFinite(gas, category));
        }
        else if (tonnes.IsKnown)
        {
            // Adding 0 turns -0 into 0.
            estimate.EmissionsT = tonnes.Value + 0;
            if (scope.Recorder is { } recorder)
            {
                estimate.Node = recorder.NodeOf(tonnes);
            }
        }

        return estimate;
    }

    /// <summary>
    /// Sets the activity, and the implied factor: the estimate's tonnes, times <paramref name="scale"/>, for each unit
    /// of activity.
    /// </summary>
    public static Estimate WithActivity(this Estimate estimate, string symbol, Quantity activity, string unit,
        string factorUnit, double scale = 1000)
    {
        estimate.Activity = Figure(symbol, activity, unit);
        if (estimate.HasEmissionsT && activity.IsKnown && activity.Value != 0)
        {
            var origin = estimate.NationalFactors ? Marks.National : Marks.Default;
            estimate.ImpliedFactor = Figure("IEF", new Quantity(estimate.EmissionsT * scale / activity.Value, origin),
                factorUnit);
        }

        return estimate;
    }

    /// <summary>Adds a factor or an intermediate figure, if it is known.</summary>
    /// <param name="of">What it is the figure of, such as a manure system.</param>
    public static Estimate WithFigure(this Estimate estimate, string symbol, Quantity? quantity, string unit,
        string of = "")
    {
        if (quantity is { } given && Figure(symbol, given, unit, of) is { } figure)
        {
            estimate.Figures.Add(figure);
        }

        return estimate;
    }

    public static Estimate WithFigure(this Estimate estimate, Symbol symbol, Quantity? quantity, string of = "") =>
        estimate.WithFigure(symbol.Name, quantity, symbol.Unit, of);

    private static Figure? Figure(string symbol, Quantity quantity, string unit, string of = "") =>
        !double.IsFinite(quantity.Value) ? null : new Figure
        {
            Symbol = symbol,
            Value = quantity.Value + 0,
            Unit = unit,
            Of = of,
            Origin = (quantity.Marks & Marks.National) != 0 ? Origin.National : (quantity.Marks & Marks.Default) != 0
                ? Origin.Default : Origin.Activity,
        };
}
