using System.Collections.Concurrent;

namespace Mizan.Core;

/// <summary>
/// The plans of this process. It takes no more once it is full, and the next request starts a new one.
/// </summary>
internal sealed class PlanCache
{
    /// <summary>With its look-ups a plan takes about 2 KB. A national inventory has a few hundred.</summary>
    public const int MostPlans = 8192;

    // An open selector takes any text, and one this long is not worth keeping.
    private const int LongestKey = 200;

    private static PlanCache current = new();

    private readonly ConcurrentDictionary<Step, Plan> plans = new();
    private readonly Plan[] roots;
    private int count;

    private PlanCache() =>
        roots = [.. Edition.All.Select(edition => new Plan(this, edition, null, new KeyLayer(), isKept: true))];

    public Shortfalls Shortfalls { get; } = new();

    /// <summary>The plan in which no selector is set.</summary>
    public static Plan Root(Edition edition)
    {
        var cache = current.count < MostPlans ? current : current = new PlanCache();
        return cache.roots.First(root => root.Edition == edition);
    }

    public Plan Find(Plan outer, KeyLayer keys)
    {
        if (outer.IsKept && plans.TryGetValue(new Step(outer, keys), out var known))
        {
            return known;
        }

        var isKept = outer.IsKept && count < MostPlans
            && Array.TrueForAll(keys.Cells, cell => cell.Key.Length <= LongestKey)
            && Interlocked.Increment(ref count) <= MostPlans;
        var plan = new Plan(this, outer.Edition, outer, keys, isKept);
        return isKept ? plans.GetOrAdd(new Step(outer, keys), plan) : plan;
    }

    private readonly record struct Step(Plan Outer, KeyLayer Keys)
    {
        public bool Equals(Step other) => Outer == other.Outer && Keys.Equals(other.Keys);

        public override int GetHashCode() => Outer.GetHashCode() + Keys.GetHashCode();
    }
}
