using Railgap.Model;

namespace Railgap.Formats.Tables;

/// <summary>
/// Typed access to one row. A faulty cell is recorded and yields a placeholder, so that one pass finds every error;
/// test <see cref="IsValid"/> before judging cells against each other.
/// </summary>
internal sealed class Row(TableReader reader, int index)
{
    private readonly int _errorsBefore = reader.ErrorCount;

    /// <summary>The position in <see cref="Table.Rows"/>.</summary>
    public int Index => index;

    /// <summary>The row's number in its file.</summary>
    public int Number => reader.Table.RowNumber(index);

    public bool IsValid => reader.ErrorCount == _errorsBefore;

    /// <summary>Another row of the same table, by its position.</summary>
    public Row Sibling(int other) => new(reader, other);

    public bool HasColumn(string column) => reader.Column(column) is not null;

    public string? OptionalText(string column) =>
        reader.Column(column) is { Index: var at }
        && reader.Table.Rows[index] is var cells
        && at < cells.Length
        && cells[at].Trim() is { Length: > 0 } text
            ? text
            : null;

    public string Text(string column)
    {
        string text = OptionalText(column) ?? "";
        if (text.Length == 0)
            reader.Add(Locate(column, Blank(column)));
        else if (CellText.IsShortenedNumber(text))
            reader.Warn(
                $"the column '{column}' has names with E+ in them, as a spreadsheet shortens long numbers. "
                    + "Format it as text, or different ones may become the same."
            );
        return text;
    }

    public Time? OptionalTime(string column) => Optional(column, reader.TimeParser);

    public Time Time(string column) => Required(column, reader.TimeParser);

    public Duration? OptionalDuration(string column) => Optional(column, Values.ParseDuration);

    public Duration Duration(string column) => Required(column, Values.ParseDuration);

    /// <summary>Durations separated by <c>|</c>, at least one.</summary>
    public Duration[] Durations(string column) =>
        IsFilled(column)
            ? Resolve(column, () =>
                Array.ConvertAll(List(column), item => Values.ParseDuration(item, reader.Column(column)?.Unit))
            )
            : [];

    public int? OptionalInteger(string column, int least, int most = int.MaxValue) =>
        HasColumn(column) ? Integer(column, least, most) : null;

    public decimal? OptionalNumber(string column, decimal least, decimal most) =>
        Optional(column, (text, _) => Values.ParseNumber(text, least, most));

    public decimal? OptionalMetres(string column) => Optional(column, Values.ParseMetres);

    /// <summary>How much a train counts: 1 when blank.</summary>
    public decimal Weight(string column) =>
        Optional(column, (text, _) =>
            Values.ParseNumber(text, 0, Train.MostWeight) is var weight && decimal.Round(weight, 3) == weight
                ? weight
                : throw new ValueException("A weight has at most three decimals.", "Round it.")
        ) ?? 1;

    public bool? OptionalFlag(string column) => Optional(column, (text, _) => Values.ParseFlag(text));

    /// <summary>The items of a cell separated by <c>|</c>; none when it is blank.</summary>
    public string[] List(string column) =>
        OptionalText(column)?.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>
    /// A cell read by <paramref name="parse"/>, which gets the text and the header's unit and throws
    /// <see cref="ValueException"/>.
    /// </summary>
    public T? Optional<T>(string column, Func<string, string?, T> parse)
        where T : struct
    {
        if (OptionalText(column) is not { } text)
            return null;
        try
        {
            if (typeof(T) == typeof(Time))
                reader.CheckIsClearAsTime(index, column);
            return parse(reader.WithDecimalPoint(column, text), reader.Column(column)?.Unit);
        }
        catch (ValueException fault)
        {
            reader.Add(Locate(column, fault));
            return null;
        }
    }

    public T Required<T>(string column, Func<string, string?, T> parse)
        where T : struct => IsFilled(column) ? Optional(column, parse) ?? default : default;

    /// <summary>What the cell names. There is no placeholder for that, so a fault ends the row.</summary>
    public T Lookup<T>(string column, NameIndex<T> known)
    {
        try
        {
            return known.Exact(OptionalText(column) ?? throw Blank(column));
        }
        catch (ValueException fault)
        {
            throw new InputException([Locate(column, fault)]);
        }
    }

    /// <summary>
    /// Runs <paramref name="find"/>, and ends the row with its <see cref="ValueException"/> placed at this cell.
    /// </summary>
    public T Resolve<T>(string column, Func<T> find)
    {
        try
        {
            return find();
        }
        catch (ValueException fault)
        {
            throw new InputException([Locate(column, fault)]);
        }
    }

    /// <summary>Records an error and lets the row go on.</summary>
    public void Fault(string column, string problem, string remedy) => reader.Add(Error(column, problem, remedy));

    /// <summary>An error at this cell, for checks that are made once the whole table is read.</summary>
    public InputError Error(string column, string problem, string remedy) =>
        Locate(column, new ValueException(problem, remedy));

    private static ValueException Blank(string column) => new("The cell is blank.", $"Fill in the {column}.");

    /// <summary>Apart, so that an absent column does not pay for the closure.</summary>
    private int? Integer(string column, int least, int most) =>
        Optional(column, (text, _) => Values.ParseInteger(text, least, most));

    private bool IsFilled(string column)
    {
        if (OptionalText(column) is not null)
            return true;
        reader.Add(Locate(column, Blank(column)));
        return false;
    }

    private InputError Locate(string column, ValueException fault) =>
        fault.At(reader.Table.Source, OptionalText(column)) with
        {
            Row = Number,
            Column = column,
        };
}
