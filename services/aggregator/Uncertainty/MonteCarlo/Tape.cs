using Mizan.Aggregator.Uncertainty.Folded;

namespace Mizan.Aggregator.Uncertainty.MonteCarlo;

/// <summary>
/// Writes the slot <paramref name="Result"/> from the slots Left and Right. For an input, Left is its index in the
/// tape's inputs. Sums and products, which are nearly all of an inventory, share one form: Constant + Weight × Left ×
/// Right + Carried.
/// </summary>
/// <param name="Output">The index of the result in the tape's outputs, or -1.</param>
internal readonly record struct Instruction(
    NodeKind Kind, int Result, int Left, int Right, int Carried = Tape.Zeros, int Output = -1, double Weight = 1,
    double Constant = 0);

/// <summary>
/// A graph as straight-line code over numbered slots. A slot is used again as soon as its node is no longer needed.
/// </summary>
internal sealed class Tape
{
    /// <summary>The slots that hold 0 and 1 throughout, and the one that random numbers are made in.</summary>
    public const int Zeros = 0, Ones = 1, Scratch = 2;

    private readonly List<Instruction> instructions = [];
    private readonly List<Input> inputs = [];
    private readonly Stack<int> free = [];
    private readonly int[] usesLeft;
    private readonly int[] slotOf;
    private readonly bool[] fused;

    public Tape(Graph graph, IEnumerable<Node> outputs)
    {
        Outputs = [.. outputs.Distinct()];
        (usesLeft, slotOf, fused) = (new int[graph.Count], new int[graph.Count], new bool[graph.Count]);
        var outputIndex = Outputs.Index().ToDictionary(output => output.Item, output => output.Index);
        var order = new Walk(graph).From(Outputs);
        foreach (var node in order)
        {
            foreach (var (_, operand) in node.Operands)
            {
                // A product that only one sum uses is worked out inside that sum, and never stored.
                var first = usesLeft[operand!.Id]++ == 0;
                fused[operand.Id] = first && node.Kind == NodeKind.Linear && operand.Kind == NodeKind.Multiply
                    && !outputIndex.ContainsKey(operand);
            }
        }

        foreach (var node in order.Where(node => !fused[node.Id]))
        {
            slotOf[node.Id] = free.TryPop(out var reused) ? reused : Slots++;
            Write(node, slotOf[node.Id]);
            instructions[^1] = instructions[^1] with { Output = outputIndex.GetValueOrDefault(node, -1) };
            ReleaseOperands(node);
            ReleaseIfUnused(node);
        }

        (Instructions, Inputs) = ([.. instructions], [.. inputs]);
    }

    public Instruction[] Instructions { get; }

    public Input[] Inputs { get; }

    public Node[] Outputs { get; }

    public int Slots { get; private set; } = Scratch + 1;

    private void Write(Node node, int slot)
    {
        if (node.Input is { } input)
        {
            instructions.Add(new(NodeKind.Input, slot, inputs.Count, Zeros));
            inputs.Add(input);
        }
        else if (node.Kind != NodeKind.Linear)
        {
            instructions.Add(
                new(node.Kind == NodeKind.Multiply ? NodeKind.Linear : node.Kind, slot, slotOf[node.Left.Id],
                    slotOf[node.Right.Id]));
        }
        else if (node.Operands.Length == 0)
        {
            instructions.Add(new(NodeKind.Linear, slot, Ones, Ones, Weight: node.Constant));
        }
        else
        {
            var (carried, constant) = (Zeros, node.Constant);
            foreach (var (weight, term) in node.Operands)
            {
                var (left, right) = fused[term!.Id]
                    ? (slotOf[term.Left.Id], slotOf[term.Right.Id]) : (slotOf[term.Id], Ones);
                instructions.Add(new(NodeKind.Linear, slot, left, right, carried, Weight: weight, Constant: constant));
                (carried, constant) = (slot, 0);
            }
        }
    }

    private void ReleaseOperands(Node node)
    {
        foreach (var (_, operand) in node.Operands)
        {
            if (fused[operand!.Id])
            {
                ReleaseOperands(operand);
                continue;
            }

            usesLeft[operand.Id]--;
            ReleaseIfUnused(operand);
        }
    }

    private void ReleaseIfUnused(Node node)
    {
        if (usesLeft[node.Id] == 0)
        {
            free.Push(slotOf[node.Id]);
        }
    }
}
