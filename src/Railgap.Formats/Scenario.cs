using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;

namespace Railgap.Formats;

/// <summary>The tables of one planning case, as text. A table is parsed when a question first needs it.</summary>
public sealed class Scenario
{
    private readonly OrderedDictionary<string, TableSource> _tables = [];
    private readonly List<string> _warnings;

    internal Scenario(string source, IEnumerable<Table> tables)
        : this(source, tables.Select(TableSource.Of), []) { }

    private Scenario(string source, IEnumerable<TableSource> tables, List<string> warnings)
    {
        Source = source;
        _warnings = warnings;
        foreach (TableSource table in tables)
            _tables[Header.Key(table.Name)] = table;
    }

    /// <summary>What looked like a slip in the tables read so far, such as a misspelt column.</summary>
    public IReadOnlyList<string> Warnings
    {
        get
        {
            lock (_warnings)
                return [.. _warnings];
        }
    }

    /// <summary>The folder or file that it came from, for messages.</summary>
    internal string Source { get; }

    /// <summary>Every table. One that Railgap neither knows nor can read is left out, with a warning.</summary>
    internal IEnumerable<Table> Tables => _tables.Values.Select(table => table.ReadUnlessForeign(Warn)).OfType<Table>();

    private ScenarioWriter Writer => new(_tables.Values, Warn);

    /// <summary>Opens a folder of CSV files, an .xlsx workbook, a zip of CSV files, or one CSV file.</summary>
    /// <exception cref="InputException">There is no such scenario.</exception>
    public static Scenario Open(string path)
    {
        List<string> warnings = [];
        WholeFolder.Recover(path, warnings.Add);
        return new Scenario(path, ScenarioFiles.Open(path), warnings);
    }

    /// <summary>A scenario from CSV files, workbooks or zips held in memory, as a browser uploads them.</summary>
    internal static Scenario FromFiles(string source, IEnumerable<(string Name, byte[] Content)> files) =>
        new(source, ScenarioFiles.Open(source, files), []);

    /// <summary>
    /// Writes every table, whole or not at all: as a workbook or a zip if the path ends in <c>.xlsx</c> or <c>.zip</c>,
    /// or else as CSV files in a folder. Other sheets and files there stay. Whatever must be replaced is backed up
    /// first, unless it is Railgap's own untouched result, and <see cref="Warnings"/> then says where.
    /// </summary>
    public void Save(string path)
    {
        if (ScenarioFiles.IsWorkbook(path))
            Writer.ToWorkbook(path);
        else if (ScenarioFiles.IsZip(path))
            Writer.ToZip(path);
        else
            Writer.ToFolder(path);
    }

    /// <summary>Writes an .xlsx workbook, and leaves the stream open.</summary>
    internal void SaveWorkbook(Stream stream) => Writer.ToWorkbook(stream);

    /// <summary>Writes a zip of CSV files, and leaves the stream open.</summary>
    internal void SaveZip(Stream stream) => Writer.ToZip(stream);

    internal bool Has(Schema schema) => Locate(schema) is not null;

    internal Table? Find(Schema schema) => Locate(schema)?.Read(schema, Warn);

    internal Table Get(Schema schema) =>
        Find(schema)
        ?? throw new InputException(
            Source,
            $"The table '{schema.Name}' is missing.",
            $"Add {schema.Name}.csv (or a sheet of that name) with the columns {string.Join(", ", schema.Required)}."
        );

    /// <summary>Turns each row into a value, and throws with all of the table's errors at once.</summary>
    internal List<T> Read<T>(Schema schema, Func<Row, T> read) =>
        new TableReader(Get(schema), schema, Warn) { ReadCalendar = () => CalendarTable.Read(this) }.ReadAll(read);

    /// <summary>As <see cref="Read"/>, but a missing table has no rows.</summary>
    internal List<T> ReadIfPresent<T>(Schema schema, Func<Row, T> read) => Has(schema) ? Read(schema, read) : [];

    /// <summary>A copy with these tables added or replaced.</summary>
    internal Scenario With(params IEnumerable<Table> tables) =>
        new(Source, _tables.Values.Concat(tables.Select(TableSource.Of)), _warnings);

    internal Scenario Without(Schema schema) =>
        new(
            Source,
            _tables.Where(table => table.Key != Header.Key(schema.Name)).Select(table => table.Value),
            _warnings
        );

    internal void Warn(string message)
    {
        lock (_warnings)
        {
            if (!_warnings.Contains(message))
                _warnings.Add(message);
        }
    }

    private TableSource? Locate(Schema schema)
    {
        if (_tables.TryGetValue(Header.Key(schema.Name), out TableSource? table))
            return table;
        foreach (TableSource other in _tables.Values)
        {
            // A browser's second download is "closures (1).csv".
            bool alike =
                Spelling.IsSlipFor(other.Name, schema.Name)
                || other.Name.StartsWith(schema.Name + "_", StringComparison.Ordinal);
            if (alike && !other.IsKnown)
                Warn(
                    $"{other.Source} is ignored, because there is no table of that name. Did you mean '{schema.Name}'?"
                );
        }
        return null;
    }
}
