using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Mizan.Aggregator.Uncertainty.Folded;

namespace Mizan.Aggregator.Uncertainty.MonteCarlo;

internal readonly record struct Addend(double Weight, int Slot);

/// <summary>
/// Works out one node into the slot <paramref name="Result"/>. Left and Right are slots; but for an input, Left is its index in the
/// inputs, and for a linear node they are the start and count of its addends. Output is its index in the outputs, or -1.
/// </summary>
internal readonly record struct Instruction(NodeKind Kind, int Result, int Left, int Right, int Output, double Constant);

/// <summary>A graph as straight-line code over numbered slots. A slot is used again as soon as its node is no longer needed.</summary>
internal sealed class Tape
{
    public Tape(Graph graph, IEnumerable<Node> outputs)
    {
        Outputs = [.. outputs.Distinct()];
        var outputIndex = Outputs.Index().ToDictionary(output => output.Item, output => output.Index);
        var order = new Walk(graph).From(Outputs);
        var usesLeft = new int[graph.Count];
        foreach (var operand in order.SelectMany(node => node.Operands))
        {
            usesLeft[operand.Node!.Id]++;
        }

        var slotOf = new int[graph.Count];
        var free = new Stack<int>();
        var (instructions, addends, inputs) = (new List<Instruction>(order.Count), new List<Addend>(), new List<Input>());
        foreach (var node in order)
        {
            var slot = slotOf[node.Id] = free.TryPop(out var reused) ? reused : Slots++;
            var (left, right) = node.Kind switch
            {
                NodeKind.Input => (inputs.Count, 0),
                NodeKind.Linear => (addends.Count, node.Operands.Length),
                _ => (slotOf[node.Left.Id], slotOf[node.Right.Id]),
            };
            instructions.Add(new(node.Kind, slot, left, right, outputIndex.GetValueOrDefault(node, -1), node.Constant));
            if (node.Input is { } input)
            {
                inputs.Add(input);
            }

            foreach (var (weight, operand) in node.Operands)
            {
                if (node.Kind == NodeKind.Linear)
                {
                    addends.Add(new(weight, slotOf[operand!.Id]));
                }

                if (--usesLeft[operand!.Id] == 0)
                {
                    free.Push(slotOf[operand.Id]);
                }
            }

            if (usesLeft[node.Id] == 0)
            {
                free.Push(slot);
            }
        }

        (Instructions, Addends, Inputs) = ([.. instructions], [.. addends], [.. inputs]);
    }

    public Instruction[] Instructions { get; }

    public Addend[] Addends { get; }

    public Input[] Inputs { get; }

    public Node[] Outputs { get; }

    public int Slots { get; }

    /// <summary>Runs one block of draws, giving each output to its tally and adding each input's cut draws to <paramref name="cuts"/>.</summary>
    [MethodImpl(Block.Hot)]
    public void Run(long seed, int firstDraw, int count, Span<Block> slots, Tally[] tallies, int[] cuts)
    {
        Span<Vector512<float>> scratch = stackalloc Vector512<float>[Block.Draws / Generator.Lanes];
        foreach (ref readonly var step in Instructions.AsSpan())
        {
            ref var result = ref slots[step.Result];
            switch (step.Kind)
            {
                case NodeKind.Input:
                    var input = Inputs[step.Left];
                    var cut = Sampler.Draw(input.Distribution, input.Variate.Hash.With((ulong)seed), firstDraw, count, scratch, ref result);
                    if (cut > 0)
                    {
                        Interlocked.Add(ref cuts[step.Left], cut);
                    }

                    break;
                case NodeKind.Linear:
                    Arithmetic.Linear(step.Constant, Addends.AsSpan(step.Left, step.Right), slots, ref result);
                    break;
                case NodeKind.Multiply:
                    Arithmetic.Apply<Arithmetic.Multiply>(slots[step.Left], slots[step.Right], ref result);
                    break;
                case NodeKind.Divide:
                    Arithmetic.Apply<Arithmetic.Divide>(slots[step.Left], slots[step.Right], ref result);
                    break;
                case NodeKind.Power:
                    Arithmetic.Apply<Arithmetic.Power>(slots[step.Left], slots[step.Right], ref result);
                    break;
                case NodeKind.Min:
                    Arithmetic.Apply<Arithmetic.Min>(slots[step.Left], slots[step.Right], ref result);
                    break;
                case NodeKind.Max:
                    Arithmetic.Apply<Arithmetic.Max>(slots[step.Left], slots[step.Right], ref result);
                    break;
            }

            if (step.Output >= 0)
            {
                tallies[step.Output].Add(firstDraw / Block.Draws, ref result, count);
            }
        }
    }
}
