using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Mizan.Tests.Languages;

/// <summary>Finds the text for users in the built assemblies: the format of every interpolated string that becomes a FormattableString.</summary>
internal static class MessageTemplates
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    public static IReadOnlySet<string> All { get; } = Directory.GetFiles(AppContext.BaseDirectory, "*.dll")
        .Select(Path.GetFileNameWithoutExtension)
        .Where(name => name!.StartsWith("mizan", StringComparison.OrdinalIgnoreCase) && name is not ("Mizan.Tests" or "Mizan.Client"))
        .SelectMany(name => Assembly.Load(name!).GetTypes())
        .SelectMany(type => type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)))
        .SelectMany(In)
        .Where(template => template.Any(char.IsLetter))
        .ToHashSet();

    /// <summary>A format is loaded, then its arguments, which may be such strings too, and then the factory is called.</summary>
    private static IEnumerable<string> In(MethodBase method)
    {
        var operands = Operands(method).ToList();
        var formats = new Stack<string>();
        for (var i = 0; i < operands.Count; i++)
        {
            var takesNoArguments = operands.Skip(i + 1).Take(2).ToList() is [MethodBase { Name: nameof(Array.Empty) }, var next] && IsFactory(next);
            if (operands[i] is string text && (takesNoArguments || text.Contains("{0", StringComparison.Ordinal)))
            {
                formats.Push(text);
            }
            else if (IsFactory(operands[i]) && formats.TryPop(out var format)
                && operands.ElementAtOrDefault(i + 1) is not MethodBase { Name: nameof(FormattableString.Invariant) })
            {
                yield return format;
            }
        }
    }

    private static bool IsFactory(object operand) => operand is MethodBase called && called.DeclaringType == typeof(FormattableStringFactory);

    /// <summary>The strings that a method loads and the methods that it calls, in order.</summary>
    private static IEnumerable<object> Operands(MethodBase method)
    {
        var body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        for (var at = 0; at < body.Length;)
        {
            var code = Codes[body[at] == OpCodes.Prefix1.Value ? (short)((body[at] << 8) | body[at + 1]) : body[at]];
            at += code.Size;
            if (code == OpCodes.Ldstr)
            {
                yield return method.Module.ResolveString(BitConverter.ToInt32(body, at));
            }
            else if (code.OperandType == OperandType.InlineMethod)
            {
                yield return method.Module.ResolveMethod(
                    BitConverter.ToInt32(body, at), method.DeclaringType!.GetGenericArguments(), methodArguments)!;
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(body, at)),
                _ => 4,
            };
        }
    }
}
