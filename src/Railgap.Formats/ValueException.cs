namespace Railgap.Formats;

/// <summary>
/// A piece of text that cannot be used. Whoever knows its cell or option turns this into an <see cref="InputError"/>.
/// </summary>
internal sealed class ValueException(string problem, string remedy) : Exception($"{problem} {remedy}")
{
    public InputError At(string source, string? value) => new(source, problem, remedy) { Value = value };
}
