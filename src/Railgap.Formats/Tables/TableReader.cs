namespace Railgap.Formats.Tables;

/// <summary>Holds a table against its schema and gathers the errors of all its rows.</summary>
internal sealed class TableReader
{
    private const int MostErrors = 1000;

    private readonly Schema _schema;
    private readonly Dictionary<string, (int Index, string? Unit)> _columns = [];
    private readonly List<InputError> _errors = [];

    public TableReader(Table table, Schema schema, Action<string> warn)
    {
        Table = table;
        _schema = schema;
        for (int i = 0; i < table.Headers.Count; i++)
        {
            var header = Header.Parse(table.Headers[i]);
            if (schema.Required.Contains(header.Name) || schema.Optional.Contains(header.Name)) _columns.TryAdd(header.Name, (i, header.Unit));
            else if (schema.Optional.FirstOrDefault(known => Spelling.Distance(known, header.Name) == 1) is { } meant) warn($"{table.Source}: the column '{table.Headers[i]}' is ignored. Did you mean '{meant}'?");
        }
        foreach (string column in schema.Required.Where(column => !_columns.ContainsKey(column)))
            _errors.Add(new InputError(table.Source, $"The column '{column}' is missing.", $"The header needs {string.Join(", ", schema.Required)}.") { Row = 1 });
        ThrowIfAny();
    }

    public Table Table { get; }

    public int ErrorCount => _errors.Count;

    public List<T> ReadAll<T>(Func<Row, T> read)
    {
        var items = new List<T>(Table.Rows.Count);
        var keys = new Dictionary<string, int>();
        for (int i = 0; i < Table.Rows.Count && _errors.Count < MostErrors; i++)
        {
            var row = new Row(this, i);
            try
            {
                if (_schema.Key.Count > 0 && string.Join('\n', _schema.Key.Select(row.Text)) is var key && row.IsValid && !keys.TryAdd(key, row.Number))
                    row.Fault(_schema.Key[^1], $"Row {keys[key]} has the same {string.Join(" and ", _schema.Key)}.", "Rename or remove one of the two.");
                items.Add(read(row));
            }
            catch (InputException refusal)
            {
                _errors.AddRange(refusal.Errors);
            }
            catch (ArgumentException refusal)
            {
                // After a faulty cell, the model is only objecting to that cell's placeholder.
                if (row.IsValid) _errors.Add(new InputError(Table.Source, refusal.Message, "Correct the row.") { Row = row.Number });
            }
        }
        ThrowIfAny();
        return items;
    }

    public (int Index, string? Unit)? Column(string name) => _columns.TryGetValue(name, out var column) ? column : null;

    public void Add(InputError error) => _errors.Add(error);

    private void ThrowIfAny()
    {
        if (_errors.Count > 0) throw new InputException([.. _errors.Distinct()]);
    }
}
