namespace Mizan.Aggregator.Explain;

/// <summary>Finds what tells apart steps that share a symbol, from the cells and factors nearest below each.</summary>
internal static class Siblings
{
    private const int MostNodes = 200;

    /// <returns>For each node, selectors such as "manure_system=liquid_slurry"; empty if none differs.</returns>
    public static string[] TellApart(Derivation derivation, IReadOnlyList<int> nodes)
    {
        var below = nodes.Select(node => KeysBelow(derivation, node)).ToList();
        var common = below.Aggregate((all, next) => [.. all.Intersect(next)]);
        var own = below.ConvertAll(keys => keys.Except(common).GroupBy(pair => pair.Selector, pair => pair.Key)
            .Where(group => group.Count() == 1).ToDictionary(group => group.Key, group => group.First()));
        var labels = nodes.Select(_ => "").ToArray();
        foreach (var selector in own.SelectMany(keys => keys.Keys).Distinct()
            .OrderByDescending(selector => own.Select(keys => keys.GetValueOrDefault(selector)).Distinct().Count()))
        {
            string[] longer =
            [
                .. labels.Zip(own, (label, keys) =>
                    keys.TryGetValue(selector, out var key) ? $"{label}, {selector}={key}".TrimStart(',', ' ') : label),
            ];
            labels = longer.Distinct().Count() > labels.Distinct().Count() ? longer : labels;
        }

        return labels;
    }

    private static HashSet<(string Selector, string Key)> KeysBelow(Derivation derivation, int top)
    {
        var (keys, seen, waiting) = (new HashSet<(string, string)>(), new HashSet<int>(), new Queue<int>([top]));
        while (seen.Count < MostNodes && waiting.TryDequeue(out var node))
        {
            foreach (var operand in derivation.Operands(node).Take(MostNodes).Where(seen.Add))
            {
                waiting.Enqueue(operand);
            }

            // One cell of an IPCC table may list several keys, and then names none of them.
            var leaf = derivation.LeafAt(node);
            keys.UnionWith(
                from pair in $"{leaf?.Selectors}, {(leaf is { HasYear: true } ? $"year={leaf.Year}" : "")}".Split(", ")
                let parts = pair.Split('=', 2)
                where parts.Length == 2 && (leaf!.Origin != Origin.Default || !parts[1].Contains(' '))
                select (parts[0], parts[1]));
        }

        return keys;
    }
}
