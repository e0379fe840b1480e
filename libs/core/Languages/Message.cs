using System.Globalization;

namespace Mizan.Core;

/// <summary>
/// Something to say, not yet put into words: a stable code and its arguments. <c>Messages</c> makes one for each row of
/// languages/en/messages. Keep prose out of the arguments, since they are not translated.
/// </summary>
public sealed class Message : IEquatable<Message>
{
    private const int SignificantDigits = 9;

    private readonly object?[] arguments;
    private int hash;

    internal Message(string code, string english, object?[] arguments)
    {
        (Code, English, this.arguments) = (code, english, arguments);
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = arguments[i] switch
            {
                string text => text,
                Quantity quantity => quantity.IsKnown ? quantity.Value : quantity.ToString(),
                IEnumerable<object> list => string.Join(", ", list),
                var other => other,
            };
        }
    }

    public string Code { get; }

    /// <summary>The English template, with {0}, {1}... for the arguments.</summary>
    public string English { get; }

    public IReadOnlyList<object?> Arguments => arguments;

    /// <summary>The arguments as a problem gives them: a number is cut to nine digits.</summary>
    internal string[] Texts => field ??= Array.ConvertAll(arguments, Text);

    public bool Equals(Message? other) => ReferenceEquals(this, other)
        || (Code == other?.Code && arguments.AsSpan()
            .SequenceEqual(other.arguments, EqualityComparer<object?>.Default));

    public override bool Equals(object? obj) => Equals(obj as Message);

    public override int GetHashCode() => hash != 0 ? hash : hash = arguments.Aggregate(Code.Length, HashCode.Combine);

    public override string ToString() => string.Format(CultureInfo.InvariantCulture, English, (object[])Texts);

    private static string Text(object? argument) => argument is double number && Math.Abs(number) is >= 1e-9 and < 1e21
        ? Plain(number.ToString("G" + SignificantDigits, CultureInfo.InvariantCulture))
        : Convert.ToString(argument, CultureInfo.InvariantCulture) ?? "";

    private static string Plain(string number) =>
        decimal.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture);
}
