using Railgap.Formats.Tables;

namespace Railgap.Formats.Gtfs;

/// <summary>
/// The <c>inferred</c> cell of a row, such as <c>tracks=2|headway=3m</c>. It repeats each inferred value, so that
/// one which the planner has since changed is known to be theirs without their having to touch the mark.
/// </summary>
internal static class InferredMark
{
    public const string Column = "inferred";

    /// <summary>A blank cell is marked too, as in <c>margin=</c>, if the table has its column.</summary>
    public static string Write(Table table, params (string Column, object? Value, bool IsInferred)[] cells)
    {
        var marked = cells.Where(cell =>
            cell.IsInferred && (cell.Value is not null || table.IndexOf(cell.Column) >= 0)
        );
        return string.Join('|', marked.Select(cell => Item(cell.Column, cell.Value)));
    }

    /// <summary>Whether a row's value is the planner's.</summary>
    public static bool IsOwn(Row row, string column, object? value) =>
        row.HasColumn(column) && !Covers(row, column, value) && !MappedMark.Covers(row, column, value);

    /// <summary>
    /// Whether a row's mark says that a value is inferred. The mark may also be <c>yes</c>, or name a column with no
    /// value, to have it inferred anew.
    /// </summary>
    public static bool Covers(Row row, string column, object? value)
    {
        string[] inferred = ["yes", "true", column, Plain(Item(column, value))];
        return row.List(Column).Any(item => inferred.Contains(Plain(item)));
    }

    /// <summary>Whether the row came from an import, and its mark has not been cleared.</summary>
    public static bool IsOn(Row row) =>
        row.OptionalText(MappedMark.Column) is not null
        || row.OptionalText(Column)?.ToLowerInvariant() is not (null or "no" or "false");

    private static string Item(string column, object? value) => $"{column}={Values.Format(value).Replace('|', '_')}";

    private static string Plain(string item) => item.ToLowerInvariant().Replace(" ", "", StringComparison.Ordinal);
}
