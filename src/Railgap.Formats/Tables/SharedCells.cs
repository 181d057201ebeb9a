using Railgap.Model;

namespace Railgap.Formats.Tables;

/// <summary>Names and times recur down a timetable, and one string for each saves much of its memory.</summary>
internal sealed class SharedCells
{
    private const int MostShared = 1 << 19;

    private readonly Dictionary<string, string> _cleaned = [];
    private readonly Dictionary<object, string> _spelt = [];

    /// <summary>A value as a cell.</summary>
    public string Of(object? value)
    {
        if (value is not (Time or Duration or int))
            return Values.Format(value);
        if (!_spelt.TryGetValue(value, out string? cell))
            _spelt[value] = cell = Values.Format(value);
        return cell;
    }

    /// <summary>The cell as <paramref name="clean"/> makes it.</summary>
    public string Of(ReadOnlySpan<char> raw, Func<string, string> clean)
    {
        if (raw.IsEmpty)
            return "";
        if (_cleaned.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(raw, out string? known))
            return known;
        string text = raw.ToString();
        string cell = clean(text);
        if (_cleaned.Count < MostShared)
            _cleaned.Add(text, cell);
        return cell;
    }
}
