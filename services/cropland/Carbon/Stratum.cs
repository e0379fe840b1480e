using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>
/// Formulation A: one climate and soil, with its areas by class at each date. All of it is reported in 3.B.2.a.
/// </summary>
internal sealed class Stratum
{
    private const double AreaTolerance = 1e-6;

    private readonly string name;
    private readonly int[] dates;
    private readonly ILookup<int, Row> rows;

    private Stratum(IGrouping<string, Row> stratum)
    {
        name = stratum.Key;
        rows = stratum.ToLookup(row => row.Year);
        dates = [.. rows.Select(date => date.Key).Order()];
    }

    /// <summary>The rows of each date, from the first.</summary>
    public IEnumerable<IEnumerable<Row>> Surveys => dates.Select(date => rows[date]);

    /// <summary>The strata of the rows of <c>land</c> that have no parcel. It lists those whose area changes.</summary>
    public static List<Stratum> Read(Calculation calculation, IEnumerable<Row> land)
    {
        var doubtful = calculation.Refused(Schema.Land)
            .Concat(calculation.AllRows(Schema.Land).Where(row => LandUse.Find(row.Key(Selectors.LandUse)) is null))
            .Where(row => row.Key(Selectors.Parcel) is null).Select(row => row.Year).ToHashSet();
        var strata =
            land.GroupBy(row => Sources.Path(row.Province, row.Key(Selectors.ClimateZone), row.Key(Selectors.Soil)))
            .OrderBy(group => group.Key, StringComparer.Ordinal).Select(group => new Stratum(group)).ToList();
        strata.ForEach(stratum => stratum.CheckAreas(doubtful));
        return strata;
    }

    public static double AreaOf(IEnumerable<Row> rows) => rows.Sum(row => ((LandRow)row.Message).AreaHa);

    public static bool SameArea(double a, double b) => Math.Abs(a - b) <= AreaTolerance * Math.Max(a, b);

    /// <summary>Its area, or 0 in a year outside its dates.</summary>
    public double AreaIn(int year) => year < dates[0] || year > dates[^1] ? 0 : AreaOf(rows[dates[0]]);

    public void Estimate(Calculation calculation, SoilLosses losses)
    {
        var surveys = new Surveyed(this);
        foreach (var year in calculation.Years)
        {
            var next = dates.FirstOrDefault(date => date >= year, dates[^1]);
            var scope = rows[next].First().InYear(year).Called("", name);
            var change = Change(scope, next, surveys);
            change.Report(scope, LandUse.RemainingCategory, Pools.MineralSoil)
                ?.WithFigure("A_stratum", AreaIn(year), "ha");
            losses.Add(scope, SoilLosses.SharedBy(rows[next], scope), null, change.Loss,
                change.Loss.Value > 0 ? AreaIn(year) : 0);
        }

        WarnIfReferenceMoves();
    }

    /// <param name="next">The first date that is not before the year.</param>
    private CarbonChange Change(Scope scope, int next, Surveyed surveys)
    {
        var (year, recorded) = (scope.Year, scope.Recorder is not null);
        if (year < dates[0] || year > dates[^1])
        {
            scope.Warn(Messages.NotEstimatedOutsideSurveys(dates[0], dates[^1]));
            return new CarbonChange(Quantity.Missing, Quantity.Missing, Quantity.Missing);
        }

        var (stock, cropland) = (surveys.Stock(next, recorded), CroplandAt(next));
        if (year == dates[0])
        {
            scope.Assume(Messages.SoilStartsInEquilibrium);
            return CarbonChange.OneWay(cropland, 0 * stock, stock.Value);
        }

        var last = dates.Last(date => date < year);
        if (year < next)
        {
            scope.Assume(Messages.AreasInterpolated(last, next));
            var share = (year - last) / (double)(next - last);
            stock = (((1 - share) * surveys.Stock(last, recorded)) + (share * stock)).Named("SOC", "t C");
            cropland = ((1 - share) * CroplandAt(last)) + (share * cropland);
        }

        // The base is as far back as the dates allow within D years; with none there, it is the last date before.
        var transition = surveys.TransitionYears(next, recorded);
        var from = dates.FirstOrDefault(date => date < year && date >= year - transition.Value, last);
        return CarbonChange.OneWay(cropland,
            SoilCarbon.AggregateChange(stock, surveys.Stock(from, recorded), year - from, transition),
            stock.Value);
    }

    private double CroplandAt(int date) => AreaOf(rows[date].Where(row => LandUse.Of(row).IsCropland));

    /// <param name="doubtful">Dates that have a row at fault, whose sums say nothing.</param>
    private void CheckAreas(HashSet<int> doubtful)
    {
        var sound = Array.FindAll(dates, date => !doubtful.Contains(date));
        foreach (var date in sound.Skip(1))
        {
            var (first, area) = (AreaOf(rows[sound[0]]), AreaOf(rows[date]));
            if (!SameArea(first, area))
            {
                rows[date].First().Called("", name).Error(Messages.StratumAreaChanges(area, date, first, sound[0]),
                    Columns.AreaHa);
            }
        }
    }

    private void WarnIfReferenceMoves()
    {
        double ReferenceStock(int date) => rows[date].Sum(row =>
            ((LandRow)row.Message).AreaHa * (row.Recording(false).Quiet().FindFactor(Factors.SocRef)?.Value ?? 0))
                / AreaOf(rows[date]);

        var first = ReferenceStock(dates[0]);
        foreach (var date in dates.Where(
            date => first > 0 && Math.Abs(ReferenceStock(date) - first) > 2 * AreaTolerance * first))
        {
            rows[date].First().Called("", name).Warn(
                Messages.ReferenceStockMoves(ReferenceStock(date), date, first, dates[0]));
        }
    }

    /// <summary>The figures of each date, worked out once with the derivation and once without.</summary>
    private sealed class Surveyed(Stratum stratum)
    {
        private readonly Dictionary<(int Date, bool Recorded), Quantity> stocks = [];
        private readonly Dictionary<(int Date, bool Recorded), Quantity> transitions = [];
        private readonly Dictionary<(double Value, Marks Marks, bool Recorded), Quantity> references = [];

        public Quantity Stock(int date, bool recorded) => Once(stocks, date, recorded, rows =>
            SoilCarbon.Stock(
                rows.Select(row => (LandClass.Of(row, Reference(row)).Equilibrium,
                    row.Cell(Columns.AreaHa)!.Value.PartOf(stratum.name)))));

        public Quantity TransitionYears(int date, bool recorded) => Once(transitions, date, recorded, rows =>
        {
            var years = rows[0].Factor(Factors.SoilTransitionYears);
            foreach (var row in rows.Skip(1))
            {
                if (row.Factor(Factors.SoilTransitionYears) is var other && other.Value != years.Value)
                {
                    row.Error(Messages.TransitionYearsDiffer(other, years), Factors.SoilTransitionYears);
                }
            }

            return years;
        });

        /// <summary>
        /// A value that is typed on the rows of several classes is still one figure: drawn apart, it would swamp the
        /// change.
        /// </summary>
        private Quantity Reference(Scope row)
        {
            var reference = row.Factor(Factors.SocRef);
            var key = (reference.Value, reference.Marks, row.Recorder is not null);
            return references.TryAdd(key, reference) ? reference : references[key];
        }

        private Quantity Once(Dictionary<(int, bool), Quantity> known, int date, bool recorded,
            Func<List<Scope>, Quantity> work) =>
            known.TryGetValue((date, recorded), out var figure) ? figure
            : known[(date, recorded)] = work([.. stratum.rows[date].Select(row => row.Recording(recorded))]);
    }
}
