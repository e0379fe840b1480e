namespace Mizan.Cli;

/// <summary>
/// An explanation as a tree. A step that several others use is unfolded once, so the tree is no larger than the steps.
/// </summary>
internal sealed class ExplanationTree(ExplainResponse explanation, int? depth, LeafText leaves, Language language)
{
    public void Write(TextWriter output)
    {
        var unfolded = new HashSet<int>();
        var waiting = new Stack<(int Step, int Depth, string Branch,
            string Indent)>([(0, 0, $"{explanation.Year} ", "")]);
        while (waiting.TryPop(out var at))
        {
            var step = explanation.Steps[at.Step];
            var folded = step.Folded || (step.Operands.Count > 0 && at.Depth >= depth);
            var repeated = step.Operands.Count > 0 && (folded ? unfolded.Contains(at.Step) : !unfolded.Add(at.Step));
            output.WriteLine(at.Branch + Line(step, repeated) + (folded && !repeated ? " …" : ""));
            for (var i = folded || repeated ? -1 : step.Operands.Count - 1; i >= 0; i--)
            {
                var last = i == step.Operands.Count - 1;
                waiting.Push((step.Operands[i], at.Depth + 1, at.Indent + (last ? "└─ " : "├─ "),
                    at.Indent + (last ? "   " : "│  ")));
            }
        }
    }

    /// <summary>One row for each step, which names its operands by their numbers.</summary>
    public IEnumerable<Datum?[]> CsvRows() => explanation.Steps.Select(Datum?[] (step, index) =>
    [
        index, step.Symbol, step.HasValue ? step.Value : null, step.Unit, step.Equation, step.Formula,
        string.Join(' ', step.Operands),
        step.Notation,
        step.Leaf?.Selectors, leaves.Cell(step.Leaf), step.Leaf?.Reference,
        step.Leaf is { HasLow: true } ? step.Leaf.Low : null, step.Leaf is { HasHigh: true } ? step.Leaf.High : null,
    ]).Prepend(
        ["step", "symbol", "value", "unit", "equation", "formula", "operands", "notation", "selectors", "cell",
            "reference", "low", "high"]);

    private string Amount(ExplainedStep step)
    {
        if (!step.HasValue)
        {
            return step.Notation.Length > 0 ? step.Notation + Completeness(step) : language.Text(Messages.NoCommonUnit);
        }

        var mass = step.HasEmissionsT && step.Formula.Length == 0 && step.EmissionsT != step.Value
            ? " " + language.Text(Messages.TonnesOfTheGas(LeafText.Number(step.EmissionsT)))
            : "";
        var keys = step.Notation.Length > 0 ? ", " + language.Text(Messages.WithSome(step.Notation)) : "";
        return $"{LeafText.Number(step.Value)} {language.Unit(step.Unit)}".TrimEnd() + mass + keys + Completeness(step);
    }

    private string Completeness(ExplainedStep step) =>
        step is { Incomplete: true, HasValue: true } ? $" ({language.Text(Messages.Incomplete)})"
        : step is { Incomplete: false, NoMethod: true } ? $" ({language.Text(Messages.NoIpccMethod)})"
        : "";

    private string Line(ExplainedStep step, bool repeated)
    {
        if (step.Leaf is { } leaf)
        {
            return $"{leaves.Name(leaf)} = {Amount(step)}  [{leaves.Where(leaf)}]";
        }

        var formula = step.Formula.Length == 0 || repeated || step.Formula == LeafText.Number(step.Value)
            ? "" : $" = {language.Formula(step.Formula)}";
        var note = repeated ? "  " + language.Text(Messages.AsAbove) : step.Equation.Length > 0
            ? $"  [{language.Citation(step.Equation)}]" : "";
        var meaning = language == Language.English ? "" : language.Meaning(step.Symbol);
        var name = meaning.Length > 0 ? $"{step.Symbol} «{meaning}»" : language.Step(step.Symbol);
        return $"{name} = {Amount(step)}{formula}{note}";
    }
}
