namespace Mizan.Soils;

/// <summary>The quality checks that only this sector can make.</summary>
internal static class SoilChecks
{
    private const string SoilsSection = "2006 V4 11.2.3";
    private const string UreaSection = "2006 V4 11.4.5";

    // CO(NH2)2.
    private const double NitrogenInUrea = 28.0 / 60;

    // Fertiliser urea is sold as 46% N, a little under the pure compound, and statistics are rounded.
    private const double UreaTolerance = 0.05;

    // Bounds of ours, well outside any national mean: they catch a slip of a thousand, in tonnes or in hectares.
    private const double LeastDryYield = 20;
    private const double MostDryYield = 60_000;

    private static readonly string[][] InputsOfEquation =
    [
        [Source.Synthetic], [Source.Manure, Source.SewageSludge, Source.Compost, Source.OtherOrganic], [Source.Pasture], [Source.CropResidues],
        [Source.Mineralised], [Source.OrganicSoil],
    ];

    public static void Years(Calculation calculation, IEnumerable<NitrogenInput> inputs)
    {
        var byYear = inputs.ToLookup(input => input.Scope.Year);
        var drained = calculation.Rows("organic_soils").Select(row => row.Year).ToHashSet();
        foreach (var year in byYear)
        {
            var sources = year.Select(input => input.Source);
            Coverage(calculation.Settings.InYear(year.Key), [.. drained.Contains(year.Key) ? sources.Append(Source.OrganicSoil) : sources]);
        }

        if (!calculation.Settings.IsGpg2000())
        {
            var urea = calculation.Rows("lime_urea").Where(row => row.Key("material") == LimeAndUrea.Urea).ToLookup(row => row.Year);
            foreach (var year in calculation.Years)
            {
                Urea([.. urea[year]], [.. byYear[year].Where(input => input.Source == Source.Synthetic)]);
            }
        }
    }

    public static void CarbonFactor(Scope row, Quantity factor)
    {
        if (row.Calculation.Checks && row.DefaultEntry("carbon_ef")?.Value is { } all && factor.Value > all)
        {
            row.Finding("carbon-factor-above-content", row.Key("material") == LimeAndUrea.Urea ? UreaSection : "2006 V4 11.3.5",
                $"carbon_ef is {factor} t C/t, but the default of {all} is all the carbon that the material holds. Check that it is carbon, not CO2.", "carbon_ef");
        }
    }

    public static void Crop(Scope row, Quantity dryYield, Quantity burnt, Quantity removed)
    {
        if (dryYield.Value is (> 0 and < LeastDryYield) or > MostDryYield)
        {
            row.Finding("crop-yield", SoilsSection,
                $"The yield comes to {dryYield} kg of dry matter a hectare. Check that production is in t, area in ha and yield in kg/ha.");
        }

        if (burnt.Value + removed.Value > 1 + Scopes.Rounding)
        {
            row.Finding("residue-uses", "GPG2000 4.7.3",
                $"{burnt.Value * 100}% of the area is burnt and {removed.Value * 100}% of the residue is removed. Check that no residue is counted in both.");
        }
    }

    private static void Coverage(Scope year, HashSet<string> sources)
    {
        var absent = InputsOfEquation.Where(kinds => !sources.Overlaps(kinds) && !(year.IsGpg2000() && kinds[0] == Source.Mineralised))
            .Select(kinds => kinds[0]).ToList();
        if (absent.Count > 0)
        {
            year.Finding("soil-input-missing", SoilsSection,
                $"Soil N2O has no row for {absent}. Give each in nitrogen (organic soil in organic_soils), with NO where it does not occur.");
        }
    }

    private static void Urea(List<Row> rows, List<NitrogenInput> fertiliser)
    {
        // A notation key that may hide a figure makes a sum NaN, which no comparison passes.
        static double Amount(Quantity quantity) => (quantity.Marks & Marks.NotOccurring) != 0 ? 0 : quantity.Value;
        static double Tonnes(IEnumerable<NitrogenInput> inputs) => inputs.Sum(input => Amount(input.Kg)) / Units.KgPerTonne;

        var inUrea = rows.Sum(row => Amount(row.Cell("mass_t")!.Value)) * NitrogenInUrea;
        var typed = fertiliser.FindAll(input => input.Scope.Key("fertiliser_type") == LimeAndUrea.Urea);
        var (all, asUrea) = (Tonnes(fertiliser), Tonnes(typed));
        if (inUrea > all * (1 + UreaTolerance))
        {
            rows[0].Finding("urea-above-fertiliser", UreaSection,
                $"The urea holds {Math.Round(inUrea, 1)} t N, more than the {all} t N of all synthetic fertiliser. Count its nitrogen in the nitrogen table too.", "mass_t");
        }
        else if (typed.Count > 0 && Math.Abs(inUrea - asUrea) > asUrea * UreaTolerance)
        {
            typed[0].Scope.Finding("urea-differs", UreaSection,
                $"Urea brings {asUrea} t N here, but the urea of lime_urea holds {Math.Round(inUrea, 1)} t N. Use the same urea for N2O and CO2: mass_t is n_t × 60/28.", "n_t");
        }
    }
}
