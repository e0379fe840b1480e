namespace Mizan.Tests.Core;

public class FactorTableTests
{
    public static TheoryData<string> Editions => [.. Edition.All.Select(edition => edition.Key)];

    [Theory]
    [MemberData(nameof(Editions))]
    public void Every_row_has_known_keys_a_unit_a_source_and_a_value_within_its_range(string edition) =>
        Assert.All(DataFiles.Read(edition + "/").Select(FactorEntry.Default), entry =>
        {
            Assert.All(entry.Selectors, pair => Assert.All(pair.Keys, key =>
                Assert.True(pair.Selector.Keys.Count == 0 ? pair.Selector.Canonical(
                    key) == key : pair.Selector.Keys.Contains(key), key)));
            Assert.NotEmpty(entry.Unit);
            Assert.NotEmpty(entry.Reference);
            Assert.Contains(entry.Evidence, new[] { "both", "arabic", "public", "recalled" });
            Assert.True(entry.Value is not null || entry.Low is not null, entry.Parameter.Name);
            Assert.False(entry.Low > entry.Value || entry.Value > entry.High || entry.Low > entry.High,
                entry.Describe());
            Assert.Null(entry.Value is { } value ? entry.Parameter.Range.Fault(value) : null);
        });

    [Theory]
    [MemberData(nameof(Editions))]
    public void No_look_up_can_find_two_different_defaults(string edition)
    {
        var ties =
            from parameter in Catalogue.Parameters.Values
            let entries = Edition.Find(edition)!.Tabled(parameter.Name).Where(entry => entry.Value is not null).ToList()
            from a in entries
            from b in entries
            where a.Value < b.Value && Tie(a, b)
            select $"{parameter.Name}: {a.Describe()} | {b.Describe()}";

        Assert.Empty(ties);
    }

    [Theory]
    [MemberData(nameof(Editions))]
    public void Every_rule_of_the_catalogue_names_known_things(string edition)
    {
        var sources = Catalogue.Parameters.Values.SelectMany(Edition.Find(edition)!.SourcesOf).ToList();

        Assert.All(sources.SelectMany(source => source.Aliases),
            alias => Assert.NotNull(alias.Selector.Canonical(alias.As)));
        Assert.All(
            DataFiles.Catalogue("read_as").Concat(DataFiles.Catalogue("borrowed"))
                .SelectMany(rule => rule.List("parameters")),
            parameter => Assert.Contains(parameter, Catalogue.Parameters));
    }

    // Rows with other selectors, such as crust and mixing, belong to different keys of a selector that they share.
    private static bool Tie(FactorEntry a, FactorEntry b) => a.Selectors.Count == b.Selectors.Count
        && a.Selectors.All(mine => b.Selectors.All(
            theirs => theirs.Selector != mine.Selector || theirs.Keys.Intersect(mine.Keys).Any()));
}
