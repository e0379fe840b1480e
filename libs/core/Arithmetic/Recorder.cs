namespace Mizan.Core;

/// <summary>
/// Writes a <see cref="V1.Derivation"/> as quantities are combined, and joins the derivations of others to it.
/// </summary>
internal sealed class Recorder(Edition edition)
{
    private readonly Dictionary<double, int> constants = [];
    private readonly Dictionary<(string Symbol, string Unit, string Equation), int> steps = [];
    private readonly Dictionary<(object Owner, string Name), int> leaves = [];

    public Derivation Derivation { get; } = new();

    /// <summary>The quantity at a node, to compute on with.</summary>
    public Quantity At(int node, Marks marks = Marks.None) => new(Derivation.Values[node], marks, this, node);

    /// <summary>The node of a quantity. One that no input fed becomes a constant.</summary>
    public int NodeOf(Quantity quantity)
    {
        if (quantity.Node is { } node || constants.TryGetValue(quantity.Value, out node))
        {
            return node;
        }

        return constants[quantity.Value] = Add(Operation.Constant, 0, 0, quantity.Value);
    }

    public int AddLeaf(Leaf leaf)
    {
        Derivation.Leaves.Add(leaf);
        return Add(Operation.Leaf, Derivation.Leaves.Count - 1, 0, leaf.Value);
    }

    /// <summary>
    /// Copies a sector's derivation into this one, and ties its hand-overs to the nodes that they name.
    /// </summary>
    /// <param name="substitute">May give the node that stands for a leaf.</param>
    /// <returns>The new place of each of its nodes.</returns>
    public int[] Append(Derivation part, Func<Leaf, int?>? substitute = null)
    {
        var moved = new int[part.Operations.Count];
        var firstStep = Derivation.Steps.Count;
        // Growing by steps would copy these long lists many times. The half to spare is for what comes next.
        if (Derivation.Values.Count + moved.Length is var needed && needed > Derivation.Values.Capacity)
        {
            Derivation.Operations.Capacity = Derivation.Left.Capacity = Derivation.Right.Capacity =
                Derivation.Values.Capacity = needed + (needed / 2);
        }

        Derivation.Steps.AddRange(part.Steps);
        for (var i = 0; i < moved.Length; i++)
        {
            var (operation, left, right, value) = (part.Operations[i], part.Left[i], part.Right[i], part.Values[i]);
            moved[i] = operation switch
            {
                Operation.Constant => NodeOf(value),
                Operation.Leaf => substitute?.Invoke(part.Leaves[left]) ?? AddLeaf(part.Leaves[left]),
                Operation.Step => Add(operation, moved[left], firstStep + right, value),
                Operation.HandOver => left,
                Operation.Sum =>
                    AddSum([.. Enumerable.Range(left, right).Select(term => At(moved[part.Terms[term]]))], value),
                _ => Add(operation, moved[left], moved[right], value),
            };
        }

        return moved;
    }

    /// <summary>The one leaf of a cell or a factor, which is described when it is first read.</summary>
    internal int LeafOf(object owner, string name, Func<Leaf> describe) =>
        leaves.TryGetValue((owner, name), out var node) ? node : leaves[(owner, name)] = AddLeaf(describe());

    internal int AddHandOver(int callersNode, double value) => Add(Operation.HandOver, callersNode, 0, value);

    internal int AddOperation(Operation operation, Quantity a, Quantity b, double value) =>
        Add(operation, NodeOf(a), NodeOf(b), value);

    internal int AddSum(ReadOnlySpan<Quantity> terms, double value)
    {
        var first = Derivation.Terms.Count;
        foreach (var term in terms)
        {
            Derivation.Terms.Add(NodeOf(term));
        }

        return Add(Operation.Sum, first, terms.Length, value);
    }

    internal int AddStep(int node, string symbol, string unit, string equation)
    {
        if (!steps.TryGetValue((symbol, unit, equation), out var step))
        {
            steps[(symbol, unit, equation)] = step = Derivation.Steps.Count;
            Derivation.Steps.Add(new Step { Symbol = symbol, Unit = unit, Equation = edition.Cite(equation) });
        }

        return Add(Operation.Step, node, step, Derivation.Values[node]);
    }

    private int Add(Operation operation, int left, int right, double value)
    {
        Derivation.Operations.Add(operation);
        Derivation.Left.Add(left);
        Derivation.Right.Add(right);
        Derivation.Values.Add(value);
        return Derivation.Values.Count - 1;
    }
}
