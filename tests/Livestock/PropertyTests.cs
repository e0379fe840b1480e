using CsCheck;
using static Mizan.Tests.Livestock.Herds;

namespace Mizan.Tests.Livestock;

public class PropertyTests
{
    private const int Runs = 100;

    private static readonly Gen<string> Settings = Gen.Select(
        Key("edition"), Key("region"), Key("development"), Key("climate_zone"), Gen.Int[0, 32],
        (edition, region, development, zone, celsius) =>
            $"edition={edition} region={region} development={development} climate_zone={zone} temperature_c={celsius}");

    private static readonly Gen<string> Tier2 = Gen.Select(
        Gen.OneOf<string>("dairy_cattle", "other_cattle", "buffalo"), Gen.Int[200, 700], Gen.Int[55, 80],
        Gen.Int[0, 20], Gen.Int[0, 10], Gen.Int[1, 365],
        (animal, weight, digestibility, milk, gain, days) =>
            $"animal={animal} live_weight_kg={weight} digestibility_percent={digestibility} milk_kg_day={milk} weight_gain_kg_day={gain / 10.0} days={days} "
            + "mature_weight_kg=700 sex=female feeding_situation=pasture crude_protein_percent=16 ym_class=dairy");

    private static readonly Gen<string> Herd = Gen.Select(
        Gen.OneOf<string>(Key("animal").Select(animal => $"animal={animal}"), Tier2), Gen.Int[0, 5_000_000],
        (cells, head) =>
            $"{cells} head={head}");

    private static readonly Gen<string> Shares = Gen.Select(
        Key("animal"), Gen.Shuffle(Catalogue.Selectors["manure_system"].Keys.ToArray(), 2), Gen.Int[0, 98],
        Gen.Int[98, 102],
        (animal, systems, first, sum) =>
            $"animal={animal} manure_system={systems[0]} share_percent={first} bedding_n_kg_head=3; "
            + $"animal={animal} manure_system={systems[1]} share_percent={sum - first} codigestate_n_kg_head=2");

    private static readonly Gen<LivestockServiceEstimateRequest> Inventory = Gen.Select(
        Settings, Herd.Array[1, 12], Shares,
        (settings, herds, manure) =>
            Request(settings, string.Join(';', herds.Select((herd, i) => $"{herd} name=h{i}")), manure));

    [Fact]
    public void Nitrogen_is_conserved_from_excretion_to_soils() => ForAll(request =>
    {
        var response = Estimate(request);

        var balance = Assert.Single(response.NitrogenBalances);
        var handed = response.ManureNitrogen.Sum(herd => (herd.ManagedKg?.Value ?? 0) + (herd.PastureKg?.Value ?? 0));
        Near.Equal(
            balance.ExcretedKg + balance.BeddingKg + balance.CodigestateKg,
            handed + balance.BurnedDungKg + balance.LostKg + balance.UnallocatedKg);
        Near.Equal(balance.PastureKg + balance.AvailableKg, handed);
        Near.Equal(balance.DirectN2ONKg * N2OPerN / 1000,
            response.In(Manure, "N2O").Sum(estimate => estimate.EmissionsT));
    });

    [Fact]
    public void The_order_of_rows_changes_no_bit() => ForAll(request =>
    {
        var reversed = new LivestockServiceEstimateRequest
        {
            Settings = request.Settings,
            Livestock = { request.Livestock.Reverse() },
            Manure = { request.Manure.Reverse() },
            Options = request.Options,
        };

        var (before, after) = (Estimate(request), Estimate(reversed));

        Assert.Equal(before.Result.Estimates.Select(Unplaced), after.Result.Estimates.Select(Unplaced));
        Assert.Equal(before.NitrogenBalances, after.NitrogenBalances);
    });

    [Fact]
    public void Splitting_a_herd_changes_no_total() => ForAll(request =>
    {
        var split = request.Clone();
        var twin = split.Livestock[0].Clone();
        (twin.Name, twin.Head) = ("twin", twin.Head * 0.3);
        split.Livestock[0].Head *= 0.7;
        split.Livestock.Add(twin);

        var (whole, parts) = (Estimate(request), Estimate(split));

        Assert.All(whole.Result.Estimates.Select(estimate => (estimate.Category, estimate.Gas)).Distinct(),
            key => Near.Equal(
            whole.In(key.Category, key.Gas).Sum(estimate => estimate.EmissionsT), parts.In(key.Category, key.Gas)
                .Sum(estimate => estimate.EmissionsT)));
        Near.Equal(whole.NitrogenBalances[0].AvailableKg, parts.NitrogenBalances[0].AvailableKg);
    });

    [Fact]
    public void Each_derivation_evaluates_to_its_estimate_and_changes_nothing() => ForAll(request =>
    {
        var plain = Estimate(request);
        request.Options.DerivationYears.Add(2020);

        var derived = Estimate(request);

        Assert.Equal(plain.Result.Estimates.Select(Unplaced), derived.Result.Estimates.Select(Unplaced));
        Assert.Equal(plain.Result.Problems, derived.Result.Problems);
        var values = Derivations.Evaluate(derived.Result.Derivation);
        Assert.All(derived.Result.Estimates.Where(estimate => estimate.HasEmissionsT), estimate =>
            Assert.Equal(estimate.EmissionsT, values[estimate.Node]));
    });

    [Fact]
    public void No_source_is_missing_without_a_warning_or_the_want_of_a_method() => ForAll(request =>
    {
        var result = Estimate(request).Result;

        Assert.All(result.Estimates.Where(estimate => !estimate.HasEmissionsT && !estimate.NoMethod),
            estimate => Assert.Contains(
            result.Problems, problem =>
                problem.Severity == Severity.Warning && Sources.Within(estimate.Source, problem.Subject)));
        Assert.All(result.Estimates, estimate => Assert.InRange(estimate.EmissionsT, 0, double.MaxValue));
    });

    private static Gen<string> Key(string selector) => Gen.OneOf(Catalogue.Selectors[selector].Keys.ToArray());

    // CsCheck's own seed fixes only the first sample, so the whole stream is drawn from one seeded generator.
    private static void ForAll(Action<LivestockServiceEstimateRequest> holds)
    {
        var random = new PCG(1, 2006);
        for (var i = 0; i < Runs; i++)
        {
            holds(Inventory.Generate(random, null, out _));
        }
    }

    private static Estimate Unplaced(Estimate estimate)
    {
        var copy = estimate.Clone();
        copy.Place = null;
        copy.ClearNode();
        return copy;
    }
}
