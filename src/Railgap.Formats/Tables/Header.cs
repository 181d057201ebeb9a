namespace Railgap.Formats.Tables;

/// <summary>
/// A column's header taken apart: <c>Min dwell (s)</c> is the column <c>min_dwell</c> in the unit <c>s</c>.
/// </summary>
internal readonly record struct Header(string Name, string? Unit)
{
    public static Header Parse(string text)
    {
        text = text.Trim();
        int open = text.AsSpan().IndexOfAny("([\uff08");
        return open >= 0 && text[^1] is ')' or ']' or '\uff09'
            ? new Header(
                Normalise(text[..open]),
                text[(open + 1)..^1].Trim().ToLowerInvariant() is { Length: > 0 } unit ? unit : null
            )
            : new Header(Normalise(text), null);
    }

    public static string Normalise(string name) =>
        string.Join(
            '_',
            name.ToLowerInvariant()
                .Split([' ', '_', '-', '\t', '\r', '\n', '\u00a0'], StringSplitOptions.RemoveEmptyEntries)
        );

    /// <summary>
    /// What names of tables and columns are compared by: <c>ExtraTrains</c>, <c>extra trains</c> and
    /// <c>extra_trains</c> are one.
    /// </summary>
    public static string Key(string name) => Normalise(name).Replace("_", "", StringComparison.Ordinal);
}
