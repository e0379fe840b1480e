using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Mizan.Aggregator.Uncertainty.Folded;

namespace Mizan.Aggregator.Uncertainty.MonteCarlo;

/// <summary>Runs a tape, one block of draws at a time. Any number of threads may, each with slots of its own.</summary>
internal sealed class Evaluator(Tape tape, long seed)
{
    private readonly Sampler[] samplers = Array.ConvertAll(tape.Inputs, input => new Sampler(input, seed));

    /// <summary>For each input of the tape: how many of its draws were cut at a limit.</summary>
    public int[] Cuts { get; } = new int[tape.Inputs.Length];

    /// <param name="count">How many of the block's draws are wanted: fewer than all in the last.</param>
    [MethodImpl(Block.Hot)]
    public void Run(int block, int count, Span<Block> slots, DrawSummary[] summaries)
    {
        Block.Values(ref slots[Tape.Zeros]).Clear();
        Block.Values(ref slots[Tape.Ones]).Fill(1);
        var scratch = MemoryMarshal.Cast<double, Vector512<float>>(
            Block.Values(ref slots[Tape.Scratch]))[..(Block.Draws / Generator.Lanes)];
        foreach (ref readonly var step in tape.Instructions.AsSpan())
        {
            ref var result = ref slots[step.Result];
            if (step.Kind == NodeKind.Linear)
            {
                MultiplyAdd(step, slots[step.Left], slots[step.Right], slots[step.Carried], ref result);
            }
            else if (step.Kind != NodeKind.Input)
            {
                Apply(step.Kind, slots[step.Left], slots[step.Right], ref result);
            }
            else if (samplers[step.Left].Draw(block * Block.Draws, count, scratch, ref result) is > 0 and var cut)
            {
                Interlocked.Add(ref Cuts[step.Left], cut);
            }

            if (step.Output >= 0)
            {
                summaries[step.Output].Add(block, ref result, count);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MultiplyAdd(in Instruction step, in Block left, in Block right, in Block carried,
        ref Block result)
    {
        var (weight, constant) = (Vector512.Create(step.Weight), Vector512.Create(step.Constant));
        for (var at = 0; at < Block.Vectors; at++)
        {
            result[at] = Vector512.MultiplyAddEstimate(left[at] * right[at], weight, carried[at] + constant);
        }
    }

    [MethodImpl(Block.Hot)]
    private static void Apply(NodeKind kind, in Block left, in Block right, ref Block result)
    {
        for (var at = 0; at < Block.Vectors; at++)
        {
            result[at] = kind switch
            {
                NodeKind.Divide => left[at] / right[at],
                NodeKind.Min => Vector512.Min(left[at], right[at]),
                NodeKind.Max => Vector512.Max(left[at], right[at]),

                // Several times as fast as a vectorised pow, and within a few units of the last place.
                _ => Vector512.Exp(right[at] * Vector512.Log(left[at])),
            };
        }
    }
}
