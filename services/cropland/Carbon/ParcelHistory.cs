using Mizan.Cropland.Equations;

namespace Mizan.Cropland.Carbon;

/// <summary>
/// Formulation B: follows each parcel from its first class, and enters its years as cropland in the ledger.
/// </summary>
internal sealed class ParcelHistory(Calculation calculation, Ledger ledger, Cohorts cohorts)
{
    private readonly int[] years = [.. calculation.Years];

    public void Follow(Parcel parcel)
    {
        var history = parcel.History.FindAll(tenure => tenure.From <= years[^1])
            .ConvertAll(tenure => tenure with { Land = Prepare(tenure.Land) });
        WarnOfOtherUses(parcel, history);
        var last = history.FindLastIndex(tenure => LandUse.Of(tenure.Land).IsCropland);
        if (last < 0 || (last + 1 < history.Count && history[last + 1].From <= Math.Max(years[0], parcel.FirstYear)))
        {
            return;
        }

        var (area, reference) = (history[0].Land.Cell(Columns.AreaHa)!.Value, history[0].Land.Factor(Factors.SocRef));
        var course = default(Course);
        (string From, int Until)? conversion = null;
        for (var i = 0; i <= last; i++)
        {
            var (from, land) = history[i];
            var landClass = LandClass.Of(land, reference);
            course = i == 0 ? new Course(landClass, from, landClass.Equilibrium, land)
                : landClass.SameAs(course.Class) ? course
                : new Course(landClass, from, course.StockAt(from), land);
            if (!LandUse.Of(land).IsCropland)
            {
                continue;
            }

            if (i > 0 && history[i - 1].Land is var before && !LandUse.Of(before).IsCropland)
            {
                conversion = (before.Key(Selectors.LandUse)!, from + Cohorts.YearsAsConverted);
                var leaves = history.FindIndex(i, tenure => !LandUse.Of(tenure.Land).IsCropland);
                cohorts.Follow(before, history[i], leaves < 0 ? int.MaxValue : history[leaves].From, area);
            }

            var until = i + 1 < history.Count ? history[i + 1].From : int.MaxValue;
            var remainingFrom = Math.Clamp(conversion?.Until ?? from, from, until);
            EnterSoil(land, conversion?.From, from, remainingFrom, area, course);
            EnterSoil(land, null, remainingFrom, until, area, course);
        }
    }

    /// <summary>
    /// A conversion whose area is a notation key: the key stands wherever the conversion would have had figures.
    /// </summary>
    public void FollowNotation(Row conversion)
    {
        if (!LandUse.Of(conversion).IsCropland)
        {
            return;
        }

        var (before, key) = (conversion.Before(), conversion.Cell(Columns.AreaHa)!.Value);
        var from = LandUse.Of(before).IsCropland ? null : before.Key(Selectors.LandUse);
        var account = ledger.Account(Prepare(conversion), from);
        for (var i = 0; i < years.Length; i++)
        {
            var age = years[i] - conversion.Year;
            string[] pools = age is < 0 or >= Cohorts.YearsAsConverted ? []
                : age == 0 && from is not null ? [Pools.Biomass, Pools.DeadOrganicMatter, Pools.MineralSoil]
                : [Pools.MineralSoil];
            foreach (var pool in pools)
            {
                account.Add(i, pool, CarbonChange.OneWay(key, key, null));
            }
        }
    }

    private static void WarnOfOtherUses(Parcel parcel, List<Tenure> history)
    {
        for (var i = 1; i < history.Count; i++)
        {
            var (before, land) = (history[i - 1].Land, history[i].Land);
            var changes = parcel.IsConversion || before.Key(Selectors.LandUse) != land.Key(Selectors.LandUse);
            if (changes && !LandUse.Of(land).IsCropland)
            {
                land.Warn(Messages.ChangeNotCropland(before.Key(Selectors.LandUse), land.Key(Selectors.LandUse)),
                    Columns.LandUse);
            }
        }
    }

    /// <summary>
    /// A row acts on later years, so it joins any derivation. Its messages leave the parcel out, so that like ones are
    /// one.
    /// </summary>
    private static Scope Prepare(Scope land) =>
        land.Recording(true).Called(land.Name, Sources.Path(land.Key(Selectors.LandUse), land.Name));

    private void EnterSoil(Scope land, string? convertedFrom, int from, int until, Quantity area, Course course)
    {
        var first = Array.BinarySearch(years, from) is var found && found < 0 ? ~found : found;
        if (first == years.Length || years[first] >= until)
        {
            return;
        }

        var account = ledger.Account(land, convertedFrom);
        var (plainArea, plain) = (area.Unrecorded(), course.Unrecorded());
        for (var i = first; i < years.Length && years[i] < until; i++)
        {
            var change = ledger.Records(i) ? course.ChangeIn(years[i], area) : plain.ChangeIn(years[i], plainArea);
            account.Add(i, Pools.MineralSoil,
                CarbonChange.OneWay(plainArea, change, plainArea.Value * plain.StockAt(years[i] + 1).Value));
        }
    }

    /// <summary>A parcel's way from the stock that it had to the equilibrium of its class.</summary>
    private readonly record struct Course(LandClass Class, int Since, Quantity Start, Quantity TransitionYears,
        Quantity Rate)
    {
        public Course(LandClass landClass, int since, Quantity start, Scope land)
            : this(landClass, since, start, land.Factor(Factors.SoilTransitionYears), 0) =>
            Rate = SoilCarbon.Rate(landClass.Equilibrium, start, TransitionYears);

        /// <summary>t C/ha, as the year begins.</summary>
        public Quantity StockAt(int year) =>
            HasForgotten(year)
                ? Class.Equilibrium : SoilCarbon.StockReached(Start, Rate, year - Since, TransitionYears);

        public Quantity ChangeIn(int year, Quantity areaHa) =>
            HasForgotten(year)
                ? 0 * Class.Equilibrium : SoilCarbon.ParcelChange(areaHa, Rate, year - Since, TransitionYears);

        public Course Unrecorded() =>
            new(Class with { Equilibrium = Class.Equilibrium.Unrecorded() }, Since, Start.Unrecorded(),
                TransitionYears.Unrecorded(),
                Rate.Unrecorded());

        /// <summary>After D years it no longer matters that the stock at the start is unknown.</summary>
        private bool HasForgotten(int year) => !Start.IsKnown && year - Since >= TransitionYears.Value;
    }
}
