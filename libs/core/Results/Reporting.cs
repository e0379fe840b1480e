namespace Mizan.Core;

/// <summary>Turns quantities into the estimates of a result.</summary>
public static class Reporting
{
    /// <summary>Adds an estimate for the scope's year. If the quantity is unknown, the estimate has a notation key in place of a number.</summary>
    public static Estimate Report(this Scope scope, string category, string source, string gas, Quantity tonnes, Standing standing = Standing.Counted)
    {
        var estimate = scope.Describe(category, source, gas, tonnes, standing);
        scope.Calculation.Estimates.Add(estimate);
        return estimate;
    }

    /// <summary>An estimate, which is not added to the result.</summary>
    public static Estimate Describe(
        this Scope scope, string category, string source, string gas, Quantity tonnes, Standing standing = Standing.Counted)
    {
        var marks = tonnes.Marks;
        var estimate = new Estimate
        {
            Year = scope.Year,
            Category = category,
            Source = source,
            Gas = gas,
            Standing = standing,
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
            scope.Error($"The {gas} of {category} cannot be worked out: its inputs lead to a division by 0 or an endless number. Check the row and its factors.");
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

    /// <summary>Sets the activity, and the implied factor: the estimate's tonnes, times <paramref name="scale"/>, for each unit of activity.</summary>
    public static Estimate WithActivity(this Estimate estimate, string symbol, Quantity activity, string unit, string factorUnit, double scale = 1000)
    {
        estimate.Activity = Figure(symbol, activity, unit);
        if (estimate.HasEmissionsT && activity.IsKnown && activity.Value != 0)
        {
            var origin = estimate.NationalFactors ? Marks.National : Marks.Default;
            estimate.ImpliedFactor = Figure("IEF", new Quantity(estimate.EmissionsT * scale / activity.Value, origin), factorUnit);
        }

        return estimate;
    }

    /// <summary>Adds a factor or an intermediate figure, if it is known.</summary>
    /// <param name="of">What it is the figure of, such as a manure system.</param>
    public static Estimate WithFigure(this Estimate estimate, string symbol, Quantity? quantity, string unit, string of = "")
    {
        if (quantity is { } given && Figure(symbol, given, unit, of) is { } figure)
        {
            estimate.Figures.Add(figure);
        }

        return estimate;
    }

    private static Figure? Figure(string symbol, Quantity quantity, string unit, string of = "") =>
        !double.IsFinite(quantity.Value) ? null : new Figure
        {
            Symbol = symbol,
            Value = quantity.Value + 0,
            Unit = unit,
            Of = of,
            Origin = (quantity.Marks & Marks.National) != 0 ? Origin.National : (quantity.Marks & Marks.Default) != 0 ? Origin.Default : Origin.Activity,
        };
}

public static class Sources
{
    /// <summary>The parts that are not empty, joined by slashes: "pasture/sheep/north/leached".</summary>
    public static string Path(params ReadOnlySpan<string?> parts)
    {
        var path = "";
        foreach (var part in parts)
        {
            path = string.IsNullOrEmpty(part) ? path : path.Length == 0 ? part : string.Concat(path, "/", part);
        }

        return path;
    }

    /// <summary>Whether the source is <paramref name="start"/>, or a path that starts with it.</summary>
    public static bool Within(string source, string start) =>
        source.StartsWith(start, StringComparison.Ordinal) && (source.Length == start.Length || source[start.Length] == '/');
}

/// <summary>The gases, as results name them.</summary>
public static class Gases
{
    public const string CarbonDioxide = "CO2";
    public const string Methane = "CH4";
    public const string NitrousOxide = "N2O";
    public const string CarbonMonoxide = "CO";
    public const string NitrogenOxides = "NOx";
}

/// <summary>Conversions that the equations of several sectors share.</summary>
public static class Units
{
    public const double KgPerTonne = 1000;
    public const double DaysPerYear = 365;
    public const double N2OPerN = 44.0 / 28;
    public const double CO2PerC = 44.0 / 12;
}
