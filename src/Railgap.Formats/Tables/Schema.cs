namespace Railgap.Formats.Tables;

/// <summary>A table's name and the columns that Railgap knows in it, all in lower case with underscores.</summary>
internal sealed record Schema(string Name, IReadOnlyList<string> Required, IReadOnlyList<string> Optional)
{
    /// <summary>Required columns whose value no two rows may share.</summary>
    public IReadOnlyList<string> Key { get; init; } = [];
}
