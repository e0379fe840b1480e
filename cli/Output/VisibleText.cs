using System.Buffers;
using System.Text;

namespace Mizan.Cli;

/// <summary>
/// Shows a control character as its picture, such as ␛. Names come from other people's files, and a terminal would
/// obey what they hold.
/// </summary>
internal sealed class VisibleText : TextWriter
{
    private const char FirstPicture = '␀';

    private static readonly SearchValues<char> Controls = SearchValues.Create(
        [.. Enumerable.Range(0, 0xA0).Select(code => (char)code).Where(char.IsControl).Except("\t\n")]);

    private readonly TextWriter inner;

    public VisibleText(TextWriter inner) => (this.inner, NewLine) = (inner, inner.NewLine);

    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write([value]);

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(ReadOnlySpan<char> buffer)
    {
        for (int at; (at = buffer.IndexOfAny(Controls)) >= 0; buffer = buffer[(at + 1)..])
        {
            inner.Write(buffer[..at]);
            inner.Write(buffer[at..] switch
            {
                ['\r', '\n', ..] => '\r',
                [< ' ' and var control, ..] => (char)(FirstPicture + control),
                _ => '\uFFFD',
            });
        }

        inner.Write(buffer);
    }

    public override void Flush() => inner.Flush();
}
