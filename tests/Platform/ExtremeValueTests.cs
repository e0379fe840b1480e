using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Mizan.Tests.Platform;

/// <summary>
/// Each number of a request in turn is made extreme. The answer is a refusal that says where, or finite figures.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class ExtremeValueTests
{
    private const string Tables = """
        # settings
        country,MAR
        # livestock
        year,animal,name,head,live_weight_kg,milk_kg_day,milk_fat_percent,pregnant_percent,digestibility_percent,crude_protein_percent,feeding_situation,ym
        2019,dairy_cattle,a,1000,550,16,4,90,70,16,stall,6.5
        2021,dairy_cattle,a,1100,550,16,4,90,70,16,stall,6.5
        2020,sheep,b,500,,,,,,,,
        # factors
        parameter,animal,value,low,high
        enteric_ef,sheep,6,4,8
        # uncertainty
        table,column,minus_percent,plus_percent
        livestock,head,10,10
        # gaps
        year,table,column,name,technique,related
        2019,livestock,head,a,surrogate,5
        2020,livestock,head,a,surrogate,6
        # emissions
        year,category,gas,emissions_t
        2019,1.A.1,CO2,900
        2020,1.A.1,CO2,1000
        2021,1.A.1,CO2,1100
        """;

    public static TheoryData<double> Extremes => [1.7e308, -1.7e308, 1e15, 1e-30, 5e-324];

    [Theory]
    [MemberData(nameof(Extremes))]
    public void In_an_inventory(double extreme)
    {
        foreach (var inventory in new[] { Run.Inventory(Tables), Run.Example("cropland"), Samples.Small() })
        {
            Each(new CompileRequest { Inventory = inventory, Checks = true }, extreme,
                request => Run.Client.Compile(request));
        }

        var before = Run.Inventory(Tables);
        Each(new AnalyzeUncertaintyRequest { Inventory = before.Clone(), Draws = 100 }, extreme,
            request => Run.Client.AnalyzeUncertainty(request));
        Each(before.Clone(), extreme, after => Run.Client.Compare(new() { Before = before, After = after }));
        Each(before.Clone(), extreme, changed => Run.Client.Compare(new() { Before = changed, After = before }));
    }

    [Theory]
    [MemberData(nameof(Extremes))]
    public void In_what_a_sector_hands_over(double extreme)
    {
        var inventory = Run.Inventory(Tables);
        var herds = Mizan.Livestock.LivestockEstimator.Estimate(
            new() { Settings = inventory.Settings, Livestock = { inventory.Livestock[0] } }, default);
        var soils =
            new SoilsService.SoilsServiceClient(new Hosting.InProcessInvoker(new Mizan.Soils.SoilsGrpcService()));

        var handed =
            new SoilsServiceEstimateRequest
            {
                Settings = inventory.Settings,
                ManureNitrogen = { herds.ManureNitrogen },
            };

        Each(handed, extreme, request => soils.Estimate(request));

        handed.ManureNitrogen[0].ManagedKg.Value = 1e308;
        Assert.Contains("livestock[0]", Assert.Throws<InputException>(() => soils.Estimate(handed)).Message);
    }

    [Theory]
    [MemberData(nameof(Extremes))]
    public void In_a_table_of_key_categories(double extreme)
    {
        KeyCategoryRow Row(string gas) =>
            new()
            {
                Category = "1.A.1",
                Gas = gas,
                BaseYear = 90,
                LatestYear = 100,
                UncertaintyMinusPercent = 5,
                UncertaintyPlusPercent = 9,
            };

        Each(new AnalyzeKeyCategoriesRequest { Rows = { Row("CO2") } }, extreme,
            request => Run.Client.AnalyzeKeyCategories(request));
        Each(new AnalyzeKeyCategoriesRequest { Rows = { Row("CO2"), Row("CH4") } }, extreme,
            request => Run.Client.AnalyzeKeyCategories(request));
    }

    private static void Each<T>(T request, double extreme, Func<T, IMessage> call)
        where T : IMessage
    {
        call(request);
        var (cells, faults) = (Numbers(request, "").DistinctBy(cell => cell.Path).ToList(), new List<string>());
        foreach (var (path, usual, set) in cells)
        {
            set(extreme);
            try
            {
                faults.AddRange(Numbers(call(request), "").Where(figure => !double.IsFinite(figure.Value)).Take(1)
                    .Select(figure => $"{path} gives {figure.Path}"));
            }
            catch (InputException refused) when (Math.Abs(extreme) > 1e300
                && refused.Problems.All(problem => problem.Place is not { Table.Length: > 0 }))
            {
                faults.Add($"{path} is refused with no place: {refused.Message}");
            }
            catch (InputException)
            {
                // Refused at its place.
            }

            set(usual);
        }

        Assert.NotEmpty(cells);
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private static IEnumerable<(string Path, double Value, Action<double> Set)> Numbers(IMessage message,
        string path) =>
        message.Descriptor.Fields.InDeclarationOrder()
            .Where(field => !field.HasPresence || field.Accessor.HasValue(message)).SelectMany(field =>
            field.Accessor.GetValue(message) switch
            {
                double value => [($"{path}.{field.Name}", value, other => field.Accessor.SetValue(message, other))],
                IDictionary<string, double> map => map.ToList().Select(entry =>
                    ($"{path}.{entry.Key}", entry.Value, (Action<double>)(other => map[entry.Key] = other))),
                IList<double> list =>
                    list.Select(
                        (value, at) => ($"{path}.{field.Name}", value, (Action<double>)(other => list[at] = other))),
                IMessage inner => Numbers(inner, $"{path}.{field.Name}"),
                IList list when field.FieldType == FieldType.Message =>
                    list.Cast<IMessage>().SelectMany(item => Numbers(item, $"{path}.{field.Name}")),
                _ => [],
            });
}
