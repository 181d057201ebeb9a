namespace Railgap.Formats.Tables;

/// <summary>Holds a table against its schema and gathers the errors of all its rows.</summary>
internal sealed class TableReader
{
    private const int MostErrors = 1000;

    private readonly Schema _schema;
    private readonly Action<string> _warn;
    private readonly Dictionary<string, (int Index, string? Unit)> _columns = [];
    private readonly Dictionary<string, char> _decimalMarks = [];
    private readonly List<InputError> _errors = [];

    public TableReader(Table table, Schema schema, Action<string> warn)
    {
        (Table, _schema, _warn) = (table, schema, warn);
        if (table.Headers.Count == 0)
            throw new InputException(
                table.Source,
                "The table is empty.",
                $"Give it a header with {string.Join(", ", schema.Required)}, or remove it."
            );
        List<string> unknown = [];
        for (int i = 0; i < table.Headers.Count; i++)
        {
            if (schema.ColumnFor(table.Headers[i]) is not { } column)
                unknown.Add(table.Headers[i]);
            else if (!_columns.TryAdd(column, (i, Header.Parse(table.Headers[i]).Unit)))
                HeaderFault($"The column '{column}' is there twice.", "Remove or rename one of the two.");
        }
        foreach (string column in schema.Columns.Where(column => !_columns.ContainsKey(column)))
        {
            string? slip = unknown.Find(header => Meant(header) == column);
            if (schema.Required.Contains(column))
                HeaderFault(
                    $"The column '{column}' is missing.",
                    slip is null
                        ? $"The header needs {string.Join(", ", schema.Required)}."
                        : $"Is '{slip}' meant to be it?"
                );
            else if (slip is not null)
                Warn($"the column '{slip}' is ignored. Did you mean '{column}'?");
        }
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
            if (IsGarbled(row))
                continue;
            try
            {
                if (
                    _schema.Key.Count > 0
                    && string.Join('\n', _schema.Key.Select(row.Text)) is var key
                    && row.IsValid
                    && !keys.TryAdd(key, row.Number)
                )
                    row.Fault(
                        _schema.Key[^1],
                        $"Row {keys[key]} has the same {string.Join(" and ", _schema.Key)}.",
                        "Rename or remove one of the two."
                    );
                items.Add(read(row));
            }
            catch (InputException refusal)
            {
                _errors.AddRange(refusal.Errors);
            }
            catch (ArgumentException refusal)
            {
                // After a faulty cell, the model is only objecting to that cell's placeholder.
                if (row.IsValid)
                    _errors.Add(new InputError(Table.Source, refusal.Message, "Correct the row.") { Row = row.Number });
            }
        }
        ThrowIfAny();
        return items;
    }

    public (int Index, string? Unit)? Column(string name) => _columns.TryGetValue(name, out var column) ? column : null;

    public void Add(InputError error) => _errors.Add(error);

    public void Warn(string message) => _warn($"{Table.Source}: {message}");

    /// <summary>Settles a cell such as <c>1,234</c> by its column and file, or refuses it.</summary>
    public string WithDecimalPoint(string column, string text)
    {
        if (DecimalMarks.Doubtful(text) is not { } mark)
            return text;
        if (!_decimalMarks.TryGetValue(column, out char usual))
            _decimalMarks[column] = usual = DecimalMarks.Of(Table, _columns[column].Index);
        return mark == usual ? text.Replace(',', '.') : throw DecimalMarks.Ambiguous(text, mark);
    }

    /// <summary>The absent column that an unknown header is most like, or null. <c>headway_min</c> has its unit in the wrong place.</summary>
    private string? Meant(string header)
    {
        string name = Header.Parse(header).Name;
        if (name.LastIndexOf('_') is > 0 and var last && Units.IsAny(name[(last + 1)..]))
            name = name[..last];
        return Spelling.Meant(name, _schema.Columns.Where(column => !_columns.ContainsKey(column)));
    }

    /// <summary>Records cells that have slipped out of their columns, and a spreadsheet's own error values.</summary>
    private bool IsGarbled(Row row)
    {
        string[] cells = Table.Rows[row.Index];
        if (
            cells.Length > Table.Headers.Count
            && cells.Skip(Table.Headers.Count).FirstOrDefault(cell => cell.Length > 0) is { } extra
        )
        {
            _errors.Add(
                new InputError(
                    Table.Source,
                    $"The row has more cells than the header's {Table.Headers.Count}.",
                    "Put quotes round a cell that holds the separator, and separate a list's items by |."
                )
                {
                    Row = row.Number,
                    Value = extra,
                }
            );
            return true;
        }
        foreach (var (column, (index, _)) in _columns)
        {
            if (index < cells.Length && CellText.IsSpreadsheetError(cells[index]))
                row.Fault(
                    column,
                    "The cell's formula has no result.",
                    "Mend the formula or let the spreadsheet calculate it, and save again."
                );
        }
        return !row.IsValid;
    }

    private void HeaderFault(string problem, string remedy) =>
        _errors.Add(new InputError(Table.Source, problem, remedy) { Row = Table.HeaderRow });

    private void ThrowIfAny()
    {
        if (_errors.Count > 0)
            throw new InputException([.. _errors.Distinct()]);
    }
}
