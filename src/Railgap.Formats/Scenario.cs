using Railgap.Formats.Tables;

namespace Railgap.Formats;

/// <summary>The tables of one planning case, as text. A table is parsed when a question first needs it.</summary>
public sealed class Scenario
{
    private readonly OrderedDictionary<string, Lazy<Table>> _tables = [];
    private readonly List<string> _warnings;

    internal Scenario(string source, IEnumerable<Table> tables)
        : this(source, tables.Select(table => KeyValuePair.Create(table.Name, new Lazy<Table>(table))), [])
    {
    }

    private Scenario(string source, IEnumerable<KeyValuePair<string, Lazy<Table>>> tables, List<string> warnings)
    {
        Source = source;
        _warnings = warnings;
        foreach (var (name, table) in tables) _tables[Header.Normalise(name)] = table;
    }

    /// <summary>What looked like a slip in the tables read so far, such as a misspelt column.</summary>
    public IReadOnlyList<string> Warnings
    {
        get { lock (_warnings) return [.. _warnings]; }
    }

    /// <summary>The folder or file that it came from, for messages.</summary>
    internal string Source { get; }

    internal IEnumerable<Table> Tables => _tables.Values.Select(table => table.Value);

    /// <summary>Opens a folder of CSV files or an .xlsx workbook.</summary>
    /// <exception cref="InputException">There is no such scenario.</exception>
    public static Scenario Open(string path)
    {
        if (!Directory.Exists(path)) throw new InputException(path, "There is no such folder.", "Name a folder of CSV files.");
        return new Scenario(path, Directory.EnumerateFiles(path, "*.csv").Order(StringComparer.Ordinal).Select(file =>
            KeyValuePair.Create(Path.GetFileNameWithoutExtension(file), new Lazy<Table>(() => CsvFile.Read(file, File.ReadAllBytes(file))))), []);
    }

    /// <summary>A scenario from CSV files held in memory, as a browser uploads them.</summary>
    internal static Scenario FromFiles(string source, IEnumerable<(string Name, byte[] Content)> files) =>
        new(source, files.Select(file => CsvFile.Read(file.Name, file.Content)));

    /// <summary>Writes every table as CSV into a folder.</summary>
    public void Save(string path)
    {
        Directory.CreateDirectory(path);
        foreach (Table table in Tables) WholeFile.Write(Path.Combine(path, table.Name + ".csv"), stream => CsvFile.Write(table, stream));
    }

    internal bool Has(Schema schema) => _tables.ContainsKey(schema.Name);

    internal Table? Find(Schema schema) => _tables.GetValueOrDefault(schema.Name)?.Value;

    internal Table Get(Schema schema) => Find(schema)
        ?? throw new InputException(Source, $"The table '{schema.Name}' is missing.", $"Add {schema.Name}.csv (or a sheet of that name) with the columns {string.Join(", ", schema.Required)}.");

    /// <summary>Turns each row into a value, and throws with all of the table's errors at once.</summary>
    internal List<T> Read<T>(Schema schema, Func<Row, T> read) => new TableReader(Get(schema), schema, Warn).ReadAll(read);

    /// <summary>As <see cref="Read"/>, but a missing table has no rows.</summary>
    internal List<T> ReadIfPresent<T>(Schema schema, Func<Row, T> read) => Has(schema) ? Read(schema, read) : [];

    /// <summary>A copy with these tables added or replaced.</summary>
    internal Scenario With(params IEnumerable<Table> tables) =>
        new(Source, _tables.Concat(tables.Select(table => KeyValuePair.Create(table.Name, new Lazy<Table>(table)))), _warnings);

    internal Scenario Without(Schema schema) => new(Source, _tables.Where(table => table.Key != schema.Name), _warnings);

    internal void Warn(string message)
    {
        lock (_warnings)
        {
            if (!_warnings.Contains(message)) _warnings.Add(message);
        }
    }
}
