using Railgap.Formats.Dates;
using Railgap.Model;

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
    private ScenarioCalendar? _calendar;

    public TableReader(Table table, Schema schema, Action<string> warn)
    {
        (Table, _schema, _warn) = (table, schema, warn);
        if (table.Headers.Count == 0)
        {
            string remedy = $"Give it a header with {string.Join(", ", schema.Required)}, or remove it.";
            throw new InputException(table.Source, "The table is empty.", remedy);
        }
        List<int> unknown = [];
        foreach (var (index, header) in table.Headers.Index())
        {
            if (schema.ColumnFor(header) is not { } column)
                unknown.Add(index);
            else if (!_columns.TryAdd(column, (index, Header.Parse(header).Unit)))
                HeaderFault($"The column '{column}' is there twice.", "Remove or rename one of the two.");
        }
        List<string> absent = [.. schema.Columns.Where(column => !_columns.ContainsKey(column))];
        foreach (string column in absent.Intersect(schema.Required))
            ReportMissing(column, unknown, absent);
        ThrowIfAny();
        foreach (int column in unknown)
            WarnIfMeantForUs(column, absent);
    }

    public Table Table { get; }

    /// <summary>Gives the scenario's calendar, if it has one. It is asked only when a cell names a day.</summary>
    public Func<ScenarioCalendar?> ReadCalendar { get; init; } = () => null;

    /// <summary><see cref="ParseTime"/> as one delegate for all the cells.</summary>
    public Func<string, string?, Time> TimeParser => field ??= ParseTime;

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
                CheckKey(row, keys);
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

    /// <summary>A cell as a time, which may follow a date or a weekday. Throws <see cref="ValueException"/>.</summary>
    private Time ParseTime(string text, string? unit) =>
        DatedTimes.NamesDay(text)
            ? DatedTimes.ParseOption(text, _calendar ??= ReadCalendar())
            : Values.ParseTime(text, unit);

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

    /// <summary>Refuses a workbook's number that could be a time in two ways.</summary>
    public void CheckIsClearAsTime(int row, string column)
    {
        var (index, unit) = _columns[column];
        if (Table.UnclearTimes?.Contains((Table.RowNumber(row), index)) != true || Units.Milliseconds(unit) is not null)
            return;
        throw new ValueException(
            "The cell is a plain number, which could be hours and minutes or a fraction of a day.",
            "Give the cell a time format such as [h]:mm, or type the time with a colon."
        );
    }

    private void ReportMissing(string column, List<int> unknown, List<string> absent)
    {
        string? slip = unknown
            .Select(index => Table.Headers[index])
            .FirstOrDefault(header => Spelling.Meant(UnusedColumns.NameOf(header), absent) == column);
        string remedy = slip is null
            ? $"The header needs {string.Join(", ", _schema.Required)}."
            : $"Is '{slip}' meant to be it?";
        HeaderFault($"The column '{column}' is missing.", remedy);
    }

    private void WarnIfMeantForUs(int column, List<string> absent)
    {
        string header = Table.Headers[column];
        bool isFilled = Table.Rows.Any(row => column < row.Length && row[column].Length > 0);
        if (UnusedColumns.Advice(header, _schema, absent, isFilled) is { } advice)
            Warn($"the column '{header}' is ignored. {advice}");
    }

    /// <param name="row">The row to check.</param>
    /// <param name="keys">The number of the row that has each key so far.</param>
    private void CheckKey(Row row, Dictionary<string, int> keys)
    {
        if (_schema.Key.Count == 0)
            return;
        string key = string.Join('\n', _schema.Key.Select(row.Text));
        if (!row.IsValid || keys.TryAdd(key, row.Number))
            return;
        string problem = $"Row {keys[key]} has the same {string.Join(" and ", _schema.Key)}.";
        row.Fault(_schema.Key[^1], problem, "Rename or remove one of the two.");
    }

    /// <summary>Records cells that have slipped out of their columns, and a spreadsheet's own error values.</summary>
    private bool IsGarbled(Row row)
    {
        string[] cells = Table.Rows[row.Index];
        int width = Table.Headers.Count;
        if (cells.Length > width && cells.Skip(width).FirstOrDefault(cell => cell.Length > 0) is { } extra)
        {
            string problem = $"The row has more cells than the header's {width}.";
            const string Remedy = "Put quotes round a cell that holds the separator, and separate a list's items by |.";
            _errors.Add(new InputError(Table.Source, problem, Remedy) { Row = row.Number, Value = extra });
            return true;
        }
        foreach (var (column, (index, _)) in _columns)
        {
            const string Remedy = "Mend the formula or let the spreadsheet calculate it, and save again.";
            if (index < cells.Length && CellText.IsSpreadsheetError(cells[index]))
                row.Fault(column, "The cell's formula has no result.", Remedy);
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
