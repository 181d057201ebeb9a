using System.Reflection;

namespace Railgap.Formats.Tables;

/// <summary>A table's name and the columns that Railgap knows in it, all in lower case with underscores.</summary>
internal sealed record Schema(string Name, IReadOnlyList<string> Required, IReadOnlyList<string> Optional)
{
    private static readonly Lazy<Schema[]> Declared = new(() =>
        [
            .. typeof(Schema)
                .Assembly.GetTypes()
                .Where(type => type is { IsNested: false, ContainsGenericParameters: false })
                .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
                .Where(field => field.FieldType == typeof(Schema))
                .Select(field => (Schema)field.GetValue(null)!),
        ]
    );

    /// <summary>Required columns whose value no two rows may share.</summary>
    public IReadOnlyList<string> Key { get; init; } = [];

    /// <summary>
    /// Every table that Railgap knows: the static schemas of this assembly, so that adding one takes only its own file.
    /// </summary>
    public static IReadOnlyList<Schema> All => Declared.Value;

    public IEnumerable<string> Columns => Required.Concat(Optional);

    /// <summary>The table that a file or sheet of this name holds, or null.</summary>
    public static Schema? Named(string name) =>
        All.FirstOrDefault(schema => Header.Key(schema.Name) == Header.Key(name));

    /// <summary>The column that a header stands for, or null.</summary>
    public string? ColumnFor(string header)
    {
        string key = Header.Key(Header.Parse(header).Name);
        return Columns.FirstOrDefault(column => Header.Key(column) == key);
    }

    /// <summary>How many of the columns these cells name.</summary>
    public int Recognised(IEnumerable<string> headers) =>
        headers.Take(Limits.Columns).Select(ColumnFor).OfType<string>().Distinct().Count();
}
