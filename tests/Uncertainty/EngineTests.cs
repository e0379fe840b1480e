using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CsCheck;
using Mizan.Aggregator.Uncertainty.Folded;
using Mizan.Aggregator.Uncertainty.MonteCarlo;

namespace Mizan.Tests.Uncertainty;

public class EngineTests
{
    // The known answers that come with Random123, the authors' own library.
    [Theory]
    [InlineData(0ul, 0u, 0u, 0x6b200159u, 0x99ba4efeu)]
    [InlineData(ulong.MaxValue, uint.MaxValue, uint.MaxValue, 0x1cb996fcu, 0xbb002be7u)]
    [InlineData(0x03707344_13198a2eul, 0x243f6a88u, 0x85a308d3u, 0xc4923a9cu, 0x483df7a0u)]
    public void The_generator_gives_the_known_answers_of_Threefry(ulong key, uint first, uint second, uint firstOut,
        uint secondOut)
    {
        var words = new Vector512<uint>[Threefry.Vectors];
        for (var before = 0; before < words.Length * 8; before++)
        {
            Threefry.Fill(key, first - (uint)before, second, words);

            Assert.Equal((firstOut, secondOut),
                (words[before / 16 * 2][before % 16], words[(before / 16 * 2) + 1][before % 16]));
        }
    }

    [Theory]
    [InlineData(0.5, 0.6744898)]
    [InlineData(-0.95, -1.959964)]
    [InlineData(0.998, 3.090232)]
    [InlineData(-0.9998, -3.719016)]
    public void Uniform_draws_become_the_tabled_normal_quantiles(double uniform, double normal)
    {
        Vector512<float>[] draws = [Vector512.Create((float)uniform)];

        Generator.ToNormal(draws);

        Near.Equal(normal, draws[0][0], 2e-5);
    }

    [Fact]
    public void A_draw_depends_on_its_number_and_not_on_where_its_block_starts()
    {
        var (whole, end) = (new Vector512<float>[16], new Vector512<float>[8]);

        Generator.Uniform(7, 0, whole);
        Generator.Uniform(7, 8 * Generator.Lanes, end);

        Assert.Equal(whole[8..], end);
        Assert.Equal(256, MemoryMarshal.Cast<Vector512<float>, float>(whole).ToArray().Distinct().Count());
    }

    [Fact]
    public void Keys_that_differ_in_one_letter_give_uncorrelated_draws()
    {
        const int Count = 1 << 16;
        var streams = Enumerable.Range(1990, 12).Select(year =>
        {
            var draws = new Vector512<float>[Count / Generator.Lanes];
            Generator.Uniform(Hashing.Of($"livestock|head|animal=sheep|{year}").With(1ul), 0, draws);
            Generator.ToNormal(draws);
            return MemoryMarshal.Cast<Vector512<float>, float>(draws).ToArray();
        }).ToList();

        foreach (var (i, j) in from i in Enumerable.Range(0, 12) from j in Enumerable.Range(0, i + 1) select (i, j))
        {
            Assert.Equal(i == j ? 1 : 0, streams[i].Zip(streams[j], (a, b) => (double)a * b).Average(),
                5 / Math.Sqrt(Count));
        }
    }

    [Fact]
    public void A_tally_gives_the_percentiles_of_a_full_sort_even_with_many_ties() =>
        Gen.Select(Gen.Int[1, 5000], Gen.Int[0, 2].Select(index => new[] { 2, 30, int.MaxValue }[index]),
            Gen.Int).Sample(
            (count, levels, seed) =>
            {
                var random = new Random(seed);
                var values = Enumerable.Range(0, count).Select(_ => (double)random.Next(levels)).ToArray();
                var summary = new DrawSummary(0, count);
                foreach (var (index, chunk) in values.Chunk(Block.Draws).Index().Reverse())
                {
                    var block = default(Block);
                    chunk.CopyTo(Block.Values(ref block));
                    summary.Add(index, ref block, chunk.Length);
                }

                var drawn = summary.Finish().Simulated!;
                Array.Sort(values);
                Near.Equal(Percentile(values, 0.025), drawn.Low);
                Near.Equal(Percentile(values, 0.975), drawn.High);
                Near.Equal(values.Average(), drawn.Mean);
            },
            seed: "0N0XIzNsQ0O2",
            iter: 200,
            threads: 1);

    private static double Percentile(double[] sorted, double probability)
    {
        var rank = probability * (sorted.Length - 1);
        return double.Lerp(sorted[(int)rank], sorted[(int)Math.Ceiling(rank)], rank % 1);
    }
}
