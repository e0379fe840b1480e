namespace Mizan.Core;

/// <summary>Reads the packed arrays of a joined derivation as a graph.</summary>
internal static class DerivationReading
{
    public static Leaf? LeafAt(this Derivation derivation, int node) =>
        derivation.Operations[node] == Operation.Leaf ? derivation.Leaves[derivation.Left[node]] : null;

    public static Step? StepAt(this Derivation derivation, int node) =>
        derivation.Operations[node] == Operation.Step ? derivation.Steps[derivation.Right[node]] : null;

    public static int OperandCount(this Derivation derivation, int node) => derivation.Operations[node] switch
    {
        Operation.Constant or Operation.Leaf => 0,
        Operation.Step => 1,
        Operation.Sum => derivation.Right[node],
        _ => 2,
    };

    public static int Operand(this Derivation derivation, int node, int index) =>
        derivation.Operations[node] == Operation.Sum ? derivation.Terms[derivation.Left[node] + index]
        : index == 0 ? derivation.Left[node]
        : derivation.Right[node];

    public static IEnumerable<int> Operands(this Derivation derivation, int node) =>
        Enumerable.Range(0, derivation.OperandCount(node)).Select(index => derivation.Operand(node, index));
}
