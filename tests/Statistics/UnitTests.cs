using Mizan.Aggregator.Prepare;
using Mizan.Tables;
using Mizan.Tests.Tables;

namespace Mizan.Tests.Statistics;

public sealed class UnitTests
{
    private const string Egypt = "# settings\ncountry,EGY\nclimate_zone,tropical_dry\n";
    private const string Sheep = Egypt + "# livestock\n";

    [Theory]
    [InlineData("animal,year,head (1000)\nsheep,2020,5", 5_000)]
    [InlineData("animal,year,\"Head, thousands\"\nsheep,2020,5", 5_000)]
    [InlineData("animal,year,1000 head\nsheep,2020,5", 5_000)]
    [InlineData("animal,year,head\n,,'000\nsheep,2020,5", 5_000)]
    [InlineData("animal,2020\n,1000 head\nsheep,5", 5_000)]
    [InlineData("animal,2020\nsheep,5\nUnit: 1000 head", 5_000)]
    [InlineData("animal,2020\nsheep,5\n(000)", 5_000)]
    [InlineData("animal,2020\nsheep,5\nNote: figures are in thousands.", 5_000)]
    [InlineData("animal,2020\nsheep,5 million", 5_000_000)]
    [InlineData("Animal (1000 head),2020\nsheep,5", 5_000)]
    [InlineData("year,Sheep (1000 head)\n2020,5", 5_000)]
    [InlineData("animal,2020 (1000)\nsheep,5", 5_000)]
    [InlineData("Effectifs (en milliers de têtes)\nanimal,2020\nsheep,5", 5_000)]
    [InlineData("Effectifs du cheptel en milliers de têtes par région\nanimal,2020\nsheep,5", 5_000)]
    [InlineData("أعداد الماشية بالألف رأس\nanimal,2020\nsheep,5", 5_000)]
    [InlineData("جدول (10) أعداد الماشية\nالوحدة: ألف رأس\nanimal,2020\nsheep,5", 5_000)]
    [InlineData("Livestock - thousand head\nyear,animal,head\n2020,sheep,5", 5_000)]
    [InlineData("Livestock (10^4 head)\nanimal,2020\nsheep,5", 50_000)]
    [InlineData("Livestock (×10³)\nanimal,2020\nsheep,5", 5_000)]
    [InlineData("Livestock (ten thousand head)\nanimal,2020\nsheep,5", 50_000)]
    [InlineData("Livestock (in lakhs)\nanimal,2020\nsheep,5", 500_000)]
    [InlineData("Livestock (1000 head)\nanimal,unit,2020\nsheep,head,5", 5)]
    [InlineData("animal,unit,2020\nsheep,\"1,000 Head\",5", 5_000)]
    [InlineData("animal,unit,2020\nsheep,1000 An,5", 5_000)]
    [InlineData("animal,unit,2020\nsheep,live animals,5", 5)]
    [InlineData("animal,unit,2020\nsheep,No.,5", 5)]
    [InlineData("Table 100 (2020)\nanimal,2020\nsheep,5\nSource: Ministry (DSS)", 5)]
    public void A_count_is_read_in_the_unit_that_is_stated(string table, double head) =>
        Assert.Equal(head, Converted(Sheep + table).Livestock.Single().Head);

    [Theory]
    [InlineData("area (feddan),production (ardeb)", 42, 30)]
    [InlineData("المساحة بالفدان,الإنتاج بالأردب", 42, 30)]
    [InlineData("Area (1000 acres),Production (Mt)", 40_468.564, 2e8)]
    [InlineData("area_km2,production_kg", 10_000, 0.2)]
    [InlineData("Superficie (m²),Production (qx)", 0.01, 20)]
    [InlineData("area (mu),production ('000 MT)", 100.0 / 15, 200_000)]
    [InlineData("area (THS_HA),production (short tons)", 100_000, 181.436948)]
    [InlineData("area (decares),production (lb)", 10, 0.090718474)]
    public void A_header_may_give_any_known_unit(string headers, double hectares, double tonnes)
    {
        var crop = Converted($"{Egypt}# crops\nyear,crop,{headers}\n2020,wheat,100,200").Crops.Single();
        Near.Equal(hectares, crop.AreaHa);
        Near.Equal(tonnes, crop.ProductionT);
    }

    [Theory]
    [InlineData("Crops (area in feddan, production in ardeb)\nyear,crop,area,production\n2020,wheat,100,200")]
    [InlineData("year,crop,area,production\n,,feddan,ardeb\n2020,wheat,100,200")]
    [InlineData("year,crop,area,unit,production,unit\n2020,wheat,100,feddan,200,ardeb")]
    [InlineData("year,crop,area,production,area unit,unit of production\n2020,wheat,100,200,feddan,ardeb")]
    public void Each_column_takes_the_unit_that_fits_it(string table)
    {
        var crop = Converted($"{Egypt}# crops\n{table}").Crops.Single();
        Assert.Equal((42, 30), (crop.AreaHa, crop.ProductionT));
    }

    [Theory]
    [InlineData("yield (t/ha)", 3, 3000)]
    [InlineData("yield (ardeb/feddan)", 21, 7500)]
    [InlineData("yield (100KG_HA)", 30, 3000)]
    [InlineData("yield (t ha-1)", 3, 3000)]
    [InlineData("الإنتاجية (طن للفدان)", 2.1, 5000)]
    public void Any_mass_may_stand_over_any_area(string header, double typed, double kgPerHa) =>
        Near.Equal(kgPerHa,
            Converted($"{Egypt}# crops\nyear,crop,area_ha,{header}\n2020,wheat,1,{typed}").Crops.Single().YieldKgHa);

    [Fact]
    public void A_rate_may_be_for_a_year_or_a_day()
    {
        var herd =
            Converted(
                Sheep + "year,animal,head,milk (kg/head/year),wool (g/day),live weight (lb)\n2020,sheep,1,730,10,2500").Livestock[0];
        Near.Equal(2, herd.MilkKgDay);
        Near.Equal(3.65, herd.WoolKgYear);
        Near.Equal(1133.980925, herd.LiveWeightKg);
    }

    [Theory]
    [InlineData("livestock\nLivestock (livestock units)\nanimal,2020\nsheep,5\ngoats,6", "unit-of-another-kind")]
    [InlineData("livestock\nyear,animal,head (flocks)\n2020,sheep,5\n2020,goats,6", "unit-not-understood")]
    [InlineData("livestock\nUnit of measure,myriads\nanimal,2020\nsheep,5", "unit-not-understood")]
    [InlineData("livestock\nUnit: myriads\nanimal,2020\nsheep,5", "unit-not-understood")]
    [InlineData("livestock\nLivestock (thousand pairs)\nanimal,2020\nsheep,5", "unit-not-understood")]
    [InlineData("livestock\nanimal,2020\nsheep,5\nducks,6\n* Ducks in thousands", "unit-for-some-rows")]
    [InlineData("livestock\nanimal,name,2020\nsheep,a,5\nsheep,b,6*\n* in thousands", "unit-for-some-rows")]
    [InlineData("livestock\nyear,animal,head,milk (kg)\n2020,sheep,5,100", "unit-of-another-kind")]
    [InlineData("livestock\nanimal,2020\nsheep,5 k", "not-a-number-or-key")]
    [InlineData("nitrogen\nsource,unit,2020\nsynthetic,t P2O5,5", "unit-is-not-nitrogen")]
    [InlineData("nitrogen\nFertiliser (tonnes of product)\nyear,source,n_t\n2020,synthetic,5", "unit-is-not-nitrogen")]
    [InlineData("fertilisers\nproduct,unit,2020\nurea,t N,5", "unit-of-another-kind")]
    [InlineData("emissions\nEmissions (t CO2-eq)\ncategory,gas,2020\n1.A,CH4,5", "stated-unit-across-years")]
    [InlineData("emissions\ncategory,gas,unit,2020\n1.A,CH4,t CO2-eq,5", "unit-of-another-kind")]
    [InlineData("emissions\ncategory,gas,unit,2020\n1.A,CH4,kt N2O,5", "unit-of-another-kind")]
    [InlineData("emissions\ncategory,gas,unit,2020\n1.A,CO2,MT CO2,5", "unit-not-understood")]
    [InlineData("crops\nyear,crop,area,production_t\n2020,wheat,1,2\n2020,maize,1,2", "column-needs-unit")]
    [InlineData("crops\nyear,crop,area_ha,production (ardeb)\n2020,rice,1,2", "unit-has-no-size-here")]
    [InlineData("crops\nyear,crop,area_ha,production (قنطار)\n2020,wheat,1,2", "unit-has-no-size-here")]
    [InlineData(
        "lime_urea\nmaterial,unit,2020\nurea,bag,5\n# units\nunit,value,equals\nbag,50,stone\nsack,1,kg\n# livestock\nanimal,2020\nsheep,1", "own-unit-not-known", 2)]
    public async Task A_unit_that_cannot_be_used_is_one_error(string table, string code, int count = 1)
    {
        var errors = (await Read.ProblemsAsync($"{Egypt}# {table}"))
            .FindAll(problem => problem.Severity == Severity.Error);
        Assert.Contains(code, errors.Select(error => error.Code));
        Assert.Equal(count, errors.Count);
    }

    [Theory]
    [InlineData("livestock\nLivestock (Tausend)\nanimal,2020\nsheep,5", "read as head (head)")]
    [InlineData("livestock\nA survey of 1000 farms\nanimal,2020\nsheep,5", "read as head (head)")]
    [InlineData("nitrogen\nFertiliser (kg N)\nyear,source,n_t\n2020,synthetic,5", "n_t is taken in \"t N\"")]
    [InlineData("rice\nRice (in thousands)\nyear,water_regime,days,area (feddan)\n2020,irrigated,100,5",
        "area_ha is taken in \"feddan\"")]
    public async Task A_title_that_is_not_applied_says_which_unit_was_taken(string table, string words) =>
        (await Read.ProblemsAsync($"{Egypt}# {table}")).Says(Severity.Warning, words);

    [Fact]
    public void The_users_unit_beats_a_known_one_where_its_selectors_hold()
    {
        var crops = Converted(Egypt + """
            # units
            unit,value,equals,crop
            ardeb,100,kg,wheat
            qintar,157.5,kg,cotton
            # crops
            year,crop,area_ha,production,unit
            2020,wheat,1,10,ardebs
            2020,maize,1,10,ardeb
            2020,cotton,1,10,ألف قنطار
            """).Crops;
        Assert.Equal([1, 1.4, 1575], crops.Select(crop => Math.Round(crop.ProductionT, 9)));
    }

    [Fact]
    public void An_explanation_reaches_the_typed_figure()
    {
        var response = Run.Client.Explain(new ExplainRequest
        {
            Inventory = Run.Inventory(Sheep + "Livestock (1000 head)\nanimal,2020\nsheep,310"),
            Category = "3.A.1",
        });

        Assert.Equal(310_000, response.Steps.Single(step => step.Symbol == "head (converted)").Value);
        var leaf = response.Steps.Single(step => step.Leaf?.Name == "head").Leaf;
        Assert.Equal((310, "1000 head", "livestock[0].head"), (leaf.Value, leaf.Unit, Places.Path(leaf.Place)));
        response.Problems.Says(Severity.Assumption, "converted at 1000 head each");
    }

    [Theory]
    [InlineData("copy")]
    [InlineData("copy.xlsx")]
    [InlineData("copy.json")]
    public void Converting_keeps_the_typed_figures_and_their_units(string name)
    {
        using var folder = new TempFolder();
        var given = Run.Example("yearbook");
        InventoryWriter.Write(given, folder[name], force: false);

        Assert.Equal((212, "بالألف رأس"), (given.Livestock[0].Head, given.Livestock[0].Units["head"]));
        Assert.Equal(given, InventoryReader.Read(folder[name]).Accepted());
    }

    [Fact]
    public void A_sector_refuses_a_figure_that_was_not_converted()
    {
        var herds = Run.Inventory(Sheep + "animal,2020\nsheep,5 million").Livestock;
        var calculation = new Calculation(new LivestockServiceEstimateRequest { Livestock = { herds } }, null);

        Assert.Equal("units-not-converted-here",
            Assert.Single(Assert.Throws<InputException>(calculation.Finish).Problems).Code);
    }

    private static Inventory Converted(string tables)
    {
        var input = Read.Tables(tables);
        var prepared = new Preparation(input.Accepted(), new(), [UnitConversion.Run], default);
        Assert.DoesNotContain(prepared.With([]), problem => problem.Severity < Severity.Assumption);
        return prepared.Inventory;
    }
}
