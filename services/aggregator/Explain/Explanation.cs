namespace Mizan.Aggregator.Explain;

/// <summary>Unfolds a sum of estimates, level by level, down to its cells and factors.</summary>
internal sealed class Explanation
{
    private const string Co2Equivalent = "t CO2-eq";

    private readonly Derivation derivation;
    private readonly Formulas formulas;
    private readonly List<ExplainedStep> steps = [];
    private readonly Queue<(ExplainedStep Step, int Depth, List<Func<int, int>> Operands)> waiting = [];
    private readonly Dictionary<int, int> stepOfNode = [];

    private Explanation(Derivation derivation, Estimate[] estimates)
    {
        this.derivation = derivation;
        formulas = new Formulas(derivation, estimates);
    }

    /// <summary>The steps, with the figure first. Each stands once, however many others use it.</summary>
    public static List<ExplainedStep> Of(Derivation derivation, string symbol, Estimate[] estimates, int? depth)
    {
        var explanation = new Explanation(derivation, estimates);
        explanation.AddSum(symbol, estimates, 0);
        while (explanation.waiting.TryDequeue(out var next))
        {
            next.Step.Folded = next.Operands.Count > 0 && next.Depth >= depth;
            next.Step.Operands.AddRange(next.Step.Folded ? [] : next.Operands.Select(add => add(next.Depth + 1)));
        }

        return explanation.steps;
    }

    /// <summary>The codes that a sum is split by, coarsest first: 3.A.1 before 3.A.1.a.i.</summary>
    private static IEnumerable<Func<Estimate, string>> Splits() =>
    [
        estimate => $"{string.Join('.', estimate.Category.Split('.').Take(3))} {estimate.Gas}",
        estimate => $"{estimate.Category} {estimate.Gas} {estimate.SourceKey}".TrimEnd(),
    ];

    private static string SymbolOf(Estimate estimate) =>
        $"{estimate.Category} {estimate.Gas} {estimate.Source}".TrimEnd();

    /// <summary>
    /// A step with the sum of some estimates: in CO2 equivalent, or in tonnes for a gas that has none.
    /// </summary>
    private static ExplainedStep Summary(string symbol, Estimate[] estimates)
    {
        var keys = estimates.Aggregate(Marks.None, (marks, estimate) => marks | NotationKeys.Parse(estimate.Notation));
        var step = new ExplainedStep { Symbol = symbol, Unit = Co2Equivalent, Notation = NotationKeys.Format(keys) };
        step.Incomplete = estimates.Any(Totals.LeavesTotalIncomplete);
        step.NoMethod = estimates.Any(estimate => estimate.NoMethod);
        var numbers = Array.FindAll(estimates, estimate => estimate.HasCo2ET || estimate.HasEmissionsT);
        if (numbers.Length > 0 && numbers.All(estimate => estimate.HasEmissionsT && estimate.Gas == numbers[0].Gas))
        {
            step.EmissionsT = numbers.Sum(estimate => estimate.EmissionsT);
        }

        if (numbers.Any(estimate => estimate.HasCo2ET))
        {
            step.Value = numbers.Sum(estimate => estimate.Co2ET);
        }
        else if (step.HasEmissionsT)
        {
            (step.Value, step.Unit) = (step.EmissionsT, "t");
        }

        return step;
    }

    private int AddSum(string symbol, Estimate[] estimates, int depth)
    {
        if (estimates is [var only])
        {
            return AddEstimate(only, depth);
        }

        var parts = Splits()
            .Select(split => estimates.GroupBy(split).Select(part => (part.Key, part.ToArray())).ToList())
            .FirstOrDefault(split => split.Count > 1) ?? [.. estimates.Select(estimate => ("", new[] { estimate }))];
        return Add(
            Summary(symbol, estimates), depth,
            [.. parts.Select(part => (Func<int, int>)(below => AddSum(part.Item1, part.Item2, below)))]);
    }

    private int AddEstimate(Estimate estimate, int depth)
    {
        var step = Summary(SymbolOf(estimate), [estimate]);
        return step.HasValue ? AddWithFormula(step, estimate.HasCo2ENode ? estimate.Co2ENode : estimate.Node, depth)
            : Add(step, depth, []);
    }

    private int AddNode(int node, int depth)
    {
        // A sum of one term only repeats the name of that term.
        while (derivation.StepAt(node) is { Equation: "" } outer
            && derivation.StepAt(derivation.Left[node])?.Symbol == outer.Symbol)
        {
            node = derivation.Left[node];
        }

        if (!stepOfNode.TryGetValue(node, out var index))
        {
            var (named, leaf) = (formulas.StepAt(node), derivation.LeafAt(node));
            var step = new ExplainedStep { Value = derivation.Values[node], Leaf = leaf };
            (step.Symbol, step.Unit) = named is null ? (leaf!.Name, leaf.Unit) : (named.Symbol, named.Unit);
            stepOfNode[node] = index = named is null ? Add(step, depth, []) : AddWithFormula(step, node, depth);
        }

        return index;
    }

    private int AddWithFormula(ExplainedStep step, int node, int depth)
    {
        (step.Formula, var operands) = formulas.Of(node);
        step.Equation = formulas.StepAt(node)?.Equation ?? "";
        var labels = new Lazy<Dictionary<int, string>>(() => operands
            .GroupBy(operand => formulas.StepAt(operand)?.Symbol)
            .Where(alike => alike.Key is not null && alike.Count() > 1)
            .SelectMany(alike => alike.Zip(Siblings.TellApart(derivation, [.. alike]))).ToDictionary());
        int AddOperand(int operand, int below)
        {
            var index = AddNode(operand, below);
            steps[index].Selectors = steps[index].Selectors is ""
                ? labels.Value.GetValueOrDefault(operand, "") : steps[index].Selectors;
            return index;
        }

        return Add(step, depth, [.. operands.Select(operand => (Func<int, int>)(below => AddOperand(operand, below)))]);
    }

    /// <param name="operands">Each adds an operand at a depth and returns its index. They run only if the step is
    /// unfolded.</param>
    private int Add(ExplainedStep step, int depth, List<Func<int, int>> operands)
    {
        steps.Add(step);
        waiting.Enqueue((step, depth, operands));
        return steps.Count - 1;
    }
}
