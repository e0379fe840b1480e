using CsCheck;

namespace Mizan.Tests.Cropland;

public class SoilCarbonProperties
{
    private const int Runs = 25;
    private const string Settings = "# settings\nclimate_zone,tropical_moist\nyears,1990-2040\n";
    private const string Land =
        Settings + "# land\nparcel,year,area_ha,soil,land_use,tillage,carbon_input,biomass_t_ha,litter_t_c_ha\n";

    // Land use, tillage and input, with F_LU × F_MG × F_I of 2006 V4 Tables 5.5 and 5.10 for a moist tropical climate.
    private static readonly (string Cells, double Factor)[] Crops =
    [
        ("long_term_cultivated,full,low", 0.48 * 0.92),
        ("long_term_cultivated,no_till,high_with_manure", 0.48 * 1.22 * 1.44),
        ("long_term_cultivated,reduced,", 0.48 * 1.15), ("paddy_rice,no_till,low", 1.1), ("perennial,,", 1),
        ("set_aside,,", 0.82),
    ];

    private static readonly (string Cells, double Factor)[] Uses = [.. Crops, ("native,,", 1), ("grassland,,", 1),
        ("shifting_short_fallow,,", 0.64)];

    private static readonly Gen<(string Cells, double Factor)> Crop =
        Gen.Int[0, Crops.Length - 1].Select(index => Crops[index]);
    private static readonly Gen<(string Cells, double Factor)> AnyUse =
        Gen.Int[0, Uses.Length - 1].Select(index => Uses[index]);
    private static readonly Gen<int> Area = Gen.Int[2, 100_000];

    [Fact]
    public void The_yearly_changes_of_a_full_transition_add_up_to_the_difference_of_the_equilibria() =>
        Seeded(Gen.Select(AnyUse, Crop, Crop, Area, Gen.Int[1, 25]), (first, between, last, area, years) =>
        {
            var result = Run.Compile(
                Land + Parcel("p", area, (1980, first.Cells), (1990, between.Cells), (1990 + years, last.Cells)));

            Assert.Equal(area * 65 * (last.Factor - first.Factor), result.Carbon("3.B.2", "mineral_soil"), area * 1e-9);
        });

    [Fact]
    public void Splitting_a_parcel_changes_nothing() =>
        Seeded(Gen.Select(AnyUse, AnyUse, Crop, Area, Gen.Int[1986, 2020]), (first, between, last, area, year) =>
    {
        (int, string)[] history = [(1970, first.Cells), (1985, between.Cells), (year, last.Cells)];

        Agree(Land + Parcel("p", area, history),
            Land + Parcel("p", area / 3, history) + Parcel("q", area - (area / 3), history));
    });

    [Fact]
    public void A_conversion_and_its_parcel_of_two_rows_agree() =>
        Seeded(Gen.Select(AnyUse, Crop, Area, Gen.Int[1971, 2020], Gen.Int[1, 50]), (from, to, area, year, known) =>
    {
        var conversion = $"""
            {Settings}# conversions
            year,area_ha,soil,from_land_use,from_tillage,from_carbon_input,land_use,tillage,carbon_input,biomass_t_ha,litter_t_c_ha
            {year},{area},hac,{from.Cells},{to.Cells},80,3
            """;

        Agree(conversion, Land + Parcel("p", area, (year - known, from.Cells), (year, to.Cells)));
    });

    [Fact]
    public void Asking_for_a_derivation_changes_no_figure() =>
        Seeded(Gen.Select(AnyUse, AnyUse, Crop, Area, Gen.Int[1986, 2020]), (first, between, last, area, year) =>
    {
        var tables = Land + Parcel("p", area, (1970, first.Cells), (1985, between.Cells),
            (year, last.Cells)) + Parcel("q", 7,
            (1970, between.Cells), (1995, last.Cells));
        var (plain, derived) = (Run.Compile(tables), Run.Compile(tables, derivation: true));

        Assert.Equal(plain.Estimates.Select(estimate => estimate.EmissionsT),
            derived.Estimates.Select(estimate => derived.Derivation.Values[estimate.Node] + 0));
    });

    private static void Seeded<T1, T2, T3, T4, T5>(Gen<(T1, T2, T3, T4, T5)> cases, Action<T1, T2, T3, T4, T5> property)
    {
        var random = new PCG(1, 2006);
        for (var i = 0; i < Runs; i++)
        {
            var (a, b, c, d, e) = cases.Generate(random, null, out _);
            property(a, b, c, d, e);
        }
    }

    private static string Parcel(string name, int area, params (int Year, string Cells)[] history) =>
        string.Concat(history.Select(row => $"{name},{row.Year},{area},hac,{row.Cells},80,3\n"));

    private static void Agree(string tables, string others)
    {
        static List<Estimate> Figures(string tables) =>
            [.. Run.Compile(tables).Estimates.Where(
                estimate => Math.Abs(estimate.EmissionsT) > 1e-6 || !estimate.HasEmissionsT)];

        var (expected, actual) = (Figures(tables), Figures(others));
        Assert.Equal(expected.Select(estimate => (estimate.Year, estimate.Category, estimate.Source)),
            actual.Select(estimate => (estimate.Year, estimate.Category, estimate.Source)));
        Assert.All(expected.Zip(actual), pair => Near.Equal(pair.First.EmissionsT, pair.Second.EmissionsT));
    }
}
