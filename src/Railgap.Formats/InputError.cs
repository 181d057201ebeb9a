namespace Railgap.Formats;

/// <summary>One thing wrong with a file or an option, and how to mend it.</summary>
/// <param name="Source">The file, sheet or option.</param>
/// <param name="Problem">What is wrong, as a sentence.</param>
/// <param name="Remedy">What would work, as a sentence.</param>
public sealed record InputError(string Source, string Problem, string Remedy)
{
    /// <summary>The row as a spreadsheet numbers it.</summary>
    public int? Row { get; init; }

    /// <summary>The column's header.</summary>
    public string? Column { get; init; }

    /// <summary>The offending text.</summary>
    public string? Value { get; init; }

    /// <summary>All of it on one line.</summary>
    public override string ToString()
    {
        string? value = Value is { Length: > 80 } ? Value[..77] + "..." : Value;
        return Source
            + (Row is null ? "" : $", row {Row}")
            + (Column is null ? "" : $", column {Column}")
            + (string.IsNullOrEmpty(value) ? "" : $", value '{value.ReplaceLineEndings(" ")}'")
            + $": {Problem} {Remedy}";
    }
}
