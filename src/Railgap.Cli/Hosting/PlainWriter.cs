using System.Text;

namespace Railgap.Cli.Hosting;

/// <summary>
/// Replaces control characters, so that a name in someone else's file cannot recolour or rewrite the terminal.
/// </summary>
internal sealed class PlainWriter(TextWriter inner) : TextWriter
{
    private const char Replacement = '\uFFFD';

    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => inner.Write(IsUnsafe(value) ? Replacement : value);

    public override void Write(string? value) => inner.Write(Plain(value));

    public override void WriteLine(string? value) => inner.WriteLine(Plain(value));

    public override void Flush() => inner.Flush();

    private static string? Plain(string? text) =>
        text?.Any(IsUnsafe) == true
            ? new string([.. text.Select(letter => IsUnsafe(letter) ? Replacement : letter)])
            : text;

    private static bool IsUnsafe(char letter) => char.IsControl(letter) && letter is not ('\n' or '\r' or '\t');
}
