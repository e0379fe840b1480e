namespace Mizan.Reports.Word.Nid;

/// <summary>The equations, inputs and factors behind a category's figures, as the derivation has them.</summary>
internal sealed class Workings
{
    // These hand figures on, so they are read first: a step belongs to the first category that reaches it.
    private static readonly string[] Upstream = ["3.A", "3.B", Draft.Cropland];

    /// <summary>Each as its edition cites it: "2006 Eq 10.21".</summary>
    public HashSet<string> Equations { get; } = [];

    /// <summary>Each with the year of the figure that it fed.</summary>
    public List<(int Year, Leaf Leaf)> Leaves { get; } = [];

    /// <summary>The categories that work out a figure that this one takes up.</summary>
    public HashSet<NidCategory> TakesFrom { get; } = [];

    public static Dictionary<NidCategory, Workings> Of(Draft draft)
    {
        var all = draft.Sections.ToDictionary(section => section, _ => new Workings());
        var owners = new Dictionary<int, NidCategory>();
        foreach (var section in draft.Sections.OrderBy(section => !Upstream.Contains(section.Code)))
        {
            foreach (var year in section.Estimates.Where(estimate => estimate.HasNode)
                .GroupBy(estimate => estimate.Year))
            {
                all[section].Read(draft.Result.Derivation, section, year, owners);
            }
        }

        return all;
    }

    private void Read(
        Derivation derivation, NidCategory section, IGrouping<int, Estimate> year, Dictionary<int, NidCategory> owners)
    {
        var (open, seen) = (new Stack<int>(year.Select(estimate => estimate.Node).Reverse()), new HashSet<int>());
        while (open.TryPop(out var node))
        {
            if (!seen.Add(node))
            {
                continue;
            }

            if (derivation.LeafAt(node) is { } leaf)
            {
                Leaves.Add((year.Key, leaf));
            }
            else if (derivation.StepAt(node) is { Equation.Length: > 0 } step)
            {
                if (!owners.TryAdd(node, section) && owners[node] != section)
                {
                    TakesFrom.Add(owners[node]);
                    continue;
                }

                Equations.Add(step.Equation);
            }

            derivation.Operands(node).Reverse().ToList().ForEach(open.Push);
        }
    }
}
