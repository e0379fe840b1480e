namespace Mizan.Reports.Workbooks.Audit;

/// <summary>A cell, factor or step that has a column in the row of an estimate.</summary>
internal sealed class WorksheetCell(int node, string symbol)
{
    public int Node => node;

    public string Symbol => symbol;

    /// <summary>The manure system or amendment that it belongs to, if any.</summary>
    public string Of { get; set; } = "";

    /// <summary>The cells of the row that its formula reads. Null if it only shows a cell from elsewhere.</summary>
    public List<WorksheetCell>? Operands { get; set; }

    /// <summary>The most steps between it and the emission.</summary>
    public int Depth { get; set; }
}

/// <summary>Chooses the symbols of one estimate's row, from the emission back toward the inputs.</summary>
internal static class WorksheetRow
{
    // Past these a row cannot be read, so what lies further back is taken from the sheet of steps.
    private const int MostCells = 60;
    private const int MostOperands = 16;
    private const int MostOperations = 100;

    private static readonly string[] Qualifiers = ["manure_system=", "amendment="];

    /// <param name="isShown">Whether a step has its formula in an earlier row.</param>
    /// <returns>The emission first.</returns>
    public static List<WorksheetCell> Of(Derivation derivation, int emission, Func<int, bool> isShown)
    {
        List<WorksheetCell> cells = [new(emission, "")];
        var byNode = cells.ToDictionary(cell => cell.Node);
        for (var i = 0; i < cells.Count; i++)
        {
            var operands = isShown(cells[i].Node) ? null : NamedOperands(derivation, cells[i].Node);
            if (operands is null || cells.Count + operands.Count(node => !byNode.ContainsKey(node)) > MostCells)
            {
                continue;
            }

            foreach (var node in operands.Where(node => !byNode.ContainsKey(node)))
            {
                cells.Add(byNode[node] = new(node, SymbolOf(derivation, node)!));
            }

            cells[i].Operands = operands.ConvertAll(node => byNode[node]);
        }

        Describe(derivation, [.. cells.OrderBy(cell => cell.Node)]);
        return cells;
    }

    /// <summary>Where the arithmetic of a cell starts. A step that only repeats a name is passed over.</summary>
    public static int BodyOf(Derivation derivation, int node)
    {
        var symbol = derivation.StepAt(node)?.Symbol;
        while (symbol is not null && derivation.StepAt(node)?.Symbol == symbol)
        {
            node = derivation.Left[node];
        }

        return node;
    }

    private static string? SymbolOf(Derivation derivation, int node) =>
        derivation.LeafAt(node)?.Name ?? derivation.StepAt(node)?.Symbol;

    /// <summary>Null for a leaf, and for a formula that is too long for one cell.</summary>
    private static List<int>? NamedOperands(Derivation derivation, int node)
    {
        var (named, waiting, seen) = (new List<int>(), new Stack<int>([BodyOf(derivation, node)]), 0);
        while (derivation.LeafAt(node) is null && waiting.TryPop(out var next))
        {
            if (++seen > MostOperations || named.Count > MostOperands || derivation.OperandCount(next) > MostOperands)
            {
                return null;
            }

            if (SymbolOf(derivation, next) is null)
            {
                derivation.Operands(next).Reverse().ToList().ForEach(waiting.Push);
            }
            else if (!named.Contains(next))
            {
                named.Add(next);
            }
        }

        return seen == 0 ? null : named;
    }

    /// <param name="cells">Operands before their results.</param>
    private static void Describe(Derivation derivation, List<WorksheetCell> cells)
    {
        foreach (var cell in cells)
        {
            var keys = cell.Operands?.Select(operand => operand.Of) ?? KeysAt(derivation, cell.Node);
            cell.Of = keys.Where(key => key.Length > 0).Distinct().ToList() is [var only] ? only : "";
        }

        foreach (var cell in Enumerable.Reverse(cells))
        {
            foreach (var operand in cell.Operands ?? [])
            {
                operand.Depth = Math.Max(operand.Depth, cell.Depth + 1);
                operand.Of = operand.Of.Length > 0 ? operand.Of : cell.Of;
            }
        }
    }

    /// <summary>The qualifying keys of a leaf, or of the leaves that a step reads directly.</summary>
    private static IEnumerable<string> KeysAt(Derivation derivation, int node) =>
        from below in NamedOperands(derivation, node) ?? [node]
        from pair in derivation.LeafAt(below)?.Selectors.Split(", ") ?? []
        where Qualifiers.Any(start => pair.StartsWith(start, StringComparison.Ordinal)) && !pair.Contains(' ')
        select pair.Split('=')[1];
}
