namespace Mizan.Aggregator.Uncertainty.Folded;

/// <summary>Lists what some nodes depend on, depth first, with operands before their results.</summary>
internal sealed class Walk(Graph graph)
{
    private readonly int[] lastSeen = new int[graph.Count];
    private readonly Stack<(Node Node, int Next)> path = [];
    private int round;

    public List<Node> From(params IEnumerable<Node> roots)
    {
        round++;
        var order = new List<Node>();
        foreach (var root in roots)
        {
            Enter(root);
            while (path.TryPop(out var at))
            {
                if (at.Next == at.Node.Operands.Length)
                {
                    order.Add(at.Node);
                    continue;
                }

                path.Push((at.Node, at.Next + 1));
                Enter(at.Node.Operands[at.Next].Node!);
            }
        }

        return order;
    }

    private void Enter(Node node)
    {
        if (lastSeen[node.Id] != round)
        {
            lastSeen[node.Id] = round;
            path.Push((node, 0));
        }
    }
}
