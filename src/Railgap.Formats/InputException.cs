namespace Railgap.Formats;

/// <summary>Input that cannot be used. Nothing has been written when this is thrown.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<InputError> errors)
        : base(string.Join('\n', errors.Take(100))) => Errors = errors;

    internal InputException(string source, string problem, string remedy, string? value = null)
        : this([new InputError(source, problem, remedy) { Value = value }]) { }

    /// <summary>Everything found wrong with the file.</summary>
    public IReadOnlyList<InputError> Errors { get; }
}
