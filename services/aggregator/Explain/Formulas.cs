using System.Globalization;

namespace Mizan.Aggregator.Explain;

/// <summary>Writes the arithmetic between one named step and the next ones down.</summary>
internal sealed class Formulas
{
    private const string Unnamed = "part";
    private const int LongestFormula = 60;
    private const int MostTermsWrittenOut = 3;

    private readonly Derivation derivation;
    private readonly Dictionary<int, Step> added = [];

    /// <param name="estimates">Their tonnes are shown as a step, even where no equation names them.</param>
    public Formulas(Derivation derivation, IEnumerable<Estimate> estimates)
    {
        this.derivation = derivation;
        foreach (var estimate in estimates.Where(estimate => estimate is { HasNode: true, HasCo2ENode: true }))
        {
            Name(estimate.Node, new Step { Symbol = estimate.Gas, Unit = "t" });
        }

        // Unnamed arithmetic that grows long becomes a step too. Written in place, a part that is used twice could
        // double at every level.
        var lengths = new int[derivation.Operations.Count];
        for (var node = 0; node < lengths.Length; node++)
        {
            if (IsLongSum(node))
            {
                foreach (var term in derivation.Operands(node))
                {
                    Name(term, new Step { Symbol = Unnamed });
                }
            }

            lengths[node] = 1 + derivation.Operands(node).Sum(operand => StandsAlone(operand) ? 1 : lengths[operand]);
            if (lengths[node] > LongestFormula)
            {
                Name(node, new Step { Symbol = Unnamed });
            }
        }
    }

    private enum Binding
    {
        Sum,
        Product,
        Power,
        Atom,
    }

    /// <summary>The name of a node that is a step.</summary>
    public Step? StepAt(int node) => derivation.StepAt(node) ?? added.GetValueOrDefault(node);

    /// <summary>
    /// The formula of a node, and the steps and leaves that it names. Those that share a symbol are numbered: SOC₁ −
    /// SOC₂.
    /// </summary>
    public (string Formula, List<int> Operands) Of(int node)
    {
        var named = new List<int>();
        var plain = Formula(node, operand =>
        {
            named.Add(operand);
            return SymbolOf(operand)!;
        });
        var operands = named.Distinct().ToList();
        var alike = operands.GroupBy(SymbolOf).Where(group => group.Count() > 1).ToList();
        if (alike is [var all] && all.Count() == named.Count && plain == string.Join(" + ", named.Select(SymbolOf)))
        {
            return ($"Σ {all.Key}", operands);
        }

        var numbers = alike.SelectMany(group => group.Index())
            .ToDictionary(pair => pair.Item, pair => Subscript(pair.Index + 1));
        return (Formula(node, operand => SymbolOf(operand) + numbers.GetValueOrDefault(operand)), operands);
    }

    private static string Subscript(int number) =>
        string.Concat(number.ToString(CultureInfo.InvariantCulture).Select(digit => (char)('₀' + digit - '0')));

    private string Formula(int node, Func<int, string> name) => derivation.Operations[node] switch
    {
        Operation.Leaf => name(node),
        Operation.Step when added.GetValueOrDefault(derivation.Left[node])?.Symbol == Unnamed =>
            Expand(derivation.Left[node], name).Text,
        Operation.Step => Write(derivation.Left[node], Binding.Sum, name),
        _ => Expand(node, name).Text,
    };

    private void Name(int node, Step step)
    {
        if (derivation.Operations[node] is not (Operation.Constant or Operation.Leaf or Operation.Step))
        {
            added.TryAdd(node, step);
        }
    }

    private bool IsLongSum(int node) =>
        derivation.Operations[node] == Operation.Sum && derivation.OperandCount(node) > MostTermsWrittenOut;

    private bool IsZero(int node) => derivation.Operations[node] == Operation.Constant && derivation.Values[node] == 0;

    private bool StandsAlone(int node) => SymbolOf(node) is not null;

    private string? SymbolOf(int node) => derivation.LeafAt(node)?.Name ?? StepAt(node)?.Symbol;

    /// <summary>
    /// An operand: its symbol, or its arithmetic, in brackets if that binds less tightly than its place needs.
    /// </summary>
    private string Write(int node, Binding needed, Func<int, string> name)
    {
        if (StandsAlone(node))
        {
            return name(node);
        }

        var (text, binding) = Expand(node, name);
        return binding < needed ? $"({text})" : text;
    }

    private (string Text, Binding Binding) Expand(int node, Func<int, string> name)
    {
        var value = derivation.Values[node];
        return derivation.Operations[node] switch
        {
            Operation.Constant when value == Units.N2OPerN => ("44/28", Binding.Product),
            Operation.Constant when value == Units.CO2PerC => ("44/12", Binding.Product),
            Operation.Constant when value == -Units.CO2PerC => ("−44/12", Binding.Sum),
            Operation.Add or Operation.Subtract when IsZero(derivation.Right[node]) => Alone(derivation.Left[node]),
            Operation.Add when IsZero(derivation.Left[node]) => Alone(derivation.Right[node]),
            Operation.Constant =>
                (value.ToString("G9", CultureInfo.InvariantCulture), value < 0 ? Binding.Sum : Binding.Atom),
            Operation.Sum =>
                (string.Join(" + ", derivation.Operands(node).Where(term => !IsZero(term))
                    .Select(term => Write(term, Binding.Sum, name)).DefaultIfEmpty("0")),
                    Binding.Sum),
            Operation.Add => (Join(Binding.Sum, " + ", Binding.Sum), Binding.Sum),
            Operation.Subtract when IsZero(derivation.Left[node]) =>
                ("−" + Write(derivation.Right[node], Binding.Product, name), Binding.Sum),
            Operation.Subtract => (Join(Binding.Sum, " − ", Binding.Product), Binding.Sum),
            Operation.Multiply => (Join(Binding.Product, " × ", Binding.Product), Binding.Product),
            Operation.Divide => (Join(Binding.Product, " / ", Binding.Power), Binding.Product),
            Operation.Power => (Join(Binding.Atom, "^", Binding.Atom), Binding.Power),
            Operation.Min => ($"min({Join(Binding.Sum, ", ", Binding.Sum)})", Binding.Atom),
            Operation.Max => ($"max({Join(Binding.Sum, ", ", Binding.Sum)})", Binding.Atom),
            var other => throw new InvalidOperationException($"{other} is not arithmetic."),
        };

        (string, Binding) Alone(int term) => StandsAlone(term) ? (name(term), Binding.Atom) : Expand(term, name);

        string Join(Binding left, string sign, Binding right) =>
            Write(derivation.Left[node], left, name) + sign + Write(derivation.Right[node], right, name);
    }
}
