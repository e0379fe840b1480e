namespace Mizan.Reports.Workbooks.Audit;

/// <summary>What a step was first needed for.</summary>
internal readonly record struct Purpose(int Year, string Category, string Source);

/// <summary>
/// Turns a derivation into formulas. Each named step takes a row, in the order in which results need them.
/// </summary>
internal sealed class StepSheet(Derivation derivation, LeafSheets leaves, Language language)
{
    private const char ValueColumn = 'E';

    // Excel's limit is 8,192 characters and 64 levels. A formula is cut well before, where it is still readable.
    private const int LongestPart = 240;
    private const int LongestSum = 4000;

    private readonly Expression?[] expressions = new Expression?[derivation.Operations.Count];
    private readonly Dictionary<(string Symbol, string Text), Expression> rows = [];
    private Purpose purpose;

    public Sheet Sheet { get; } = Sheet.List(language, Messages.WorkbookSteps, (Messages.Year, 7),
        (Messages.Category, 11), (Messages.WorkbookFirstNeededFor, 44),
        (Messages.WorkbookStep, 22), (Messages.Value, 18),
        (Messages.NidUnit, 26), (Messages.WorkbookEquation, 34));

    /// <summary>The formula of a node, for a cell of another sheet. Any step that it needs is written first.</summary>
    public Formula FormulaOf(int node, Purpose neededFor, Sheet sheet)
    {
        purpose = neededFor;
        foreach (var needed in Unwritten(node))
        {
            expressions[needed] = Express(needed);
        }

        return expressions[node]!.On(sheet, derivation.Values[node]);
    }

    /// <summary>Makes later formulas refer to the cell that now holds a node.</summary>
    public void MoveTo(int node, Expression cell)
    {
        if (derivation.Operations[node] != Operation.Constant)
        {
            expressions[node] = cell;
        }
    }

    /// <summary>In the derivation's order, which puts operands before their results.</summary>
    private SortedSet<int> Unwritten(int root)
    {
        var (found, waiting) = (new SortedSet<int>(), new Stack<int>([root]));
        while (waiting.TryPop(out var node))
        {
            if (expressions[node] is null && found.Add(node))
            {
                foreach (var operand in Operands(node))
                {
                    waiting.Push(operand);
                }
            }
        }

        return found;
    }

    private int[] Operands(int node) => derivation.Operations[node] switch
    {
        Operation.Constant or Operation.Leaf => [],
        Operation.Step => [derivation.Left[node]],
        Operation.Sum =>
            [.. Enumerable.Range(derivation.Left[node], derivation.Right[node]).Select(term => derivation.Terms[term])],
        _ => [derivation.Left[node], derivation.Right[node]],
    };

    private Expression Express(int node)
    {
        var (left, right, value) = (derivation.Left[node], derivation.Right[node], derivation.Values[node]);
        return derivation.Operations[node] switch
        {
            Operation.Constant => Expression.Constant(value),
            Operation.Leaf => leaves.Of(derivation.Leaves[left]),
            Operation.Step when derivation.Steps[right].Symbol.StartsWith("GWP", StringComparison.Ordinal) =>
                leaves.OfWarmingPotential(derivation.Steps[right], value),
            Operation.Step => Row(derivation.Steps[right], expressions[left]!, value),
            Operation.Sum => Sum(Operands(node)),
            var operation => Expression.Of(operation, Part(left), Part(right)),
        };
    }

    private Expression Part(int node) =>
        expressions[node] = expressions[node]!.Text.Length > LongestPart
            ? Subtotal(expressions[node]!, derivation.Values[node])
            : expressions[node]!;

    /// <summary>Cells that lie one below the other are summed as a range.</summary>
    private Expression Sum(int[] terms)
    {
        var (sum, value) = (default(Expression), 0.0);
        for (var i = 0; i < terms.Length; i++)
        {
            sum = sum?.Text.Length > LongestSum ? Subtotal(sum, value) : sum;
            var first = Part(terms[i]);
            value += derivation.Values[terms[i]];
            while (i + 1 < terms.Length && expressions[terms[i + 1]]!.Follows(expressions[terms[i]]!))
            {
                value += derivation.Values[terms[++i]];
            }

            var run = first.DownTo(expressions[terms[i]]!);
            sum = sum is null ? run : Expression.Of(Operation.Add, sum, run);
        }

        return sum ?? Expression.Constant(0);
    }

    private Expression Subtotal(Expression expression, double value) =>
        Row(new Step { Symbol = "subtotal" }, expression, value);

    private Expression Row(Step step, Expression expression, double value)
    {
        if (!rows.TryGetValue((step.Symbol, expression.Text), out var cell))
        {
            var row = Sheet.Add(purpose.Year, purpose.Category, language.Keys(purpose.Source),
                language.Step(step.Symbol), expression.On(Sheet, value), language.Unit(step.Unit),
                language.Citation(step.Equation));
            rows[(step.Symbol, expression.Text)] = cell = Expression.Cell(Sheet, ValueColumn, row);
        }

        return cell;
    }
}
