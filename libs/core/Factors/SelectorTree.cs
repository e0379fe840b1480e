namespace Mizan.Core;

/// <summary>
/// An index of things that hold under conditions. A search finds those whose selectors all match, and of them the most
/// specific.
/// </summary>
internal sealed class SelectorTree<T>
{
    private readonly Node root = new();

    public void Add(T item, IEnumerable<(Selector Selector, string[] Keys)> conditions)
    {
        IEnumerable<Node> nodes = [root];
        foreach (var (selector, keys) in conditions)
        {
            nodes = [.. nodes.SelectMany(node => keys.Distinct().Select(key => node.Child(selector, key)))];
        }

        foreach (var node in nodes)
        {
            node.Items.Add(item);
        }
    }

    /// <param name="aliases">Keys that may be read as others. A match that needs none beats an equally specific one
    /// that does.</param>
    public Match Find(Func<Selector, string?> keyOf, ReadAs[] aliases)
    {
        var best = new Match { Depth = -1 };
        Search(root, keyOf, aliases, 0, null, ref best);
        return best;
    }

    private static void Search(Node node, Func<Selector, string?> keyOf, ReadAs[] aliases, int depth, Reading? readings,
        ref Match best)
    {
        if (node.Items.Count > 0)
        {
            var cost = readings?.Cost ?? 0;
            var order = depth != best.Depth ? depth - best.Depth : (best.Readings?.Cost ?? 0) - cost;
            if (order > 0)
            {
                best = new Match { Items = node.Items, Depth = depth, Readings = readings };
            }
            else if (order == 0)
            {
                (best.Rivals ??= []).AddRange(node.Items);
            }
        }

        foreach (var (selector, children) in node.Branches)
        {
            if ((keyOf(selector) ?? selector.Assumed) is not { } key)
            {
                continue;
            }

            if (children.TryGetValue(key, out var child))
            {
                Search(child, keyOf, aliases, depth + 1, readings, ref best);
            }

            for (var i = 0; i < aliases.Length; i++)
            {
                if (aliases[i].Applies(selector, key, keyOf) && children.TryGetValue(aliases[i].As, out child))
                {
                    Search(child, keyOf, aliases, depth + 1,
                        new Reading(aliases[i], key, (readings?.Cost ?? 0) + aliases.Length + i, readings), ref best);
                }
            }
        }
    }

    public struct Match
    {
        /// <summary>What holds under the most specific conditions; null if nothing does.</summary>
        public List<T>? Items;

        /// <summary>What holds under other conditions that are as specific.</summary>
        public List<T>? Rivals;
        public Reading? Readings;
        public int Depth;
    }

    private sealed class Node
    {
        public List<T> Items { get; } = [];

        public List<(Selector Selector, Dictionary<string, Node> Children)> Branches { get; } = [];

        public Node Child(Selector selector, string key)
        {
            var children = Branches.Find(branch => branch.Selector == selector).Children;
            if (children is null)
            {
                Branches.Add((selector, children = []));
            }

            return children.TryGetValue(key, out var child) ? child : children[key] = new Node();
        }
    }
}

/// <summary>A key that a match read as another, and the readings before it.</summary>
internal sealed record Reading(ReadAs Rule, string Key, int Cost, Reading? Before);
