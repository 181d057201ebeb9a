namespace Railgap.Formats.Tables;

/// <summary>A table that is read only when needed, so that a faulty one stops only the commands that use it.</summary>
/// <param name="name">The name of the file without its ending, or of the sheet.</param>
/// <param name="source">The file or sheet, for messages.</param>
/// <param name="read">Reads it, given its schema if it has one, and somewhere to send warnings.</param>
internal sealed class TableSource(string name, string source, Func<Schema?, Action<string>, Table> read)
{
    private Table? _table;

    public string Name { get; } = Header.Normalise(name);

    public string Source => source;

    /// <summary>The CSV file that holds it; null for a sheet or a table made in memory.</summary>
    public TextFile? File { get; init; }

    /// <summary>True for a table that a command made, rather than one carried along from the input.</summary>
    public bool IsMadeHere { get; private init; }

    public bool IsKnown => Schema.Named(Name) is not null;

    public static TableSource Of(Table table) => new(table.Name, table.Source, (_, _) => table) { IsMadeHere = true };

    public static bool IsUnreadable(Exception fault) =>
        fault is InputException or IOException or UnauthorizedAccessException;

    public Table Read(Schema? schema, Action<string> warn) => _table ??= read(schema, warn);

    public Table? ReadUnlessForeign(Action<string> warn)
    {
        try
        {
            return Read(Schema.Named(Name), warn);
        }
        catch (Exception fault) when (IsUnreadable(fault) && !IsKnown)
        {
            warn($"{source} is left out, because it cannot be read as a table. {fault.Message}");
            return null;
        }
    }
}
