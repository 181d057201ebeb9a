using Railgap.Formats.Tables;

namespace Railgap.Formats.Gtfs;

/// <summary>
/// The <c>inferred</c> cell of a row, such as <c>tracks=2|headway=3m</c>. It repeats each inferred value, so that
/// one which the planner has since changed is known to be theirs without their having to touch the mark.
/// </summary>
internal static class InferredMark
{
    public const string Column = "inferred";

    public static string Write(params (string Column, object? Value, bool IsInferred)[] cells) =>
        string.Join(
            '|',
            cells
                .Where(cell => cell.IsInferred && cell.Value is not null)
                .Select(cell => $"{cell.Column}={Values.Format(cell.Value)}")
        );

    /// <summary>Whether a row's value is the planner's. The mark may also be <c>yes</c>, or name a column with no value, to have it inferred anew.</summary>
    public static bool IsOwn(Row row, string column, object? value) =>
        row.HasColumn(column)
        && !row.List(Column)
            .Any(item =>
                item.ToLowerInvariant().Replace(" ", "", StringComparison.Ordinal) is var mark
                && (mark is "yes" or "true" || mark == column || mark == $"{column}={Values.Format(value)}")
            );

    /// <summary>Whether the row came from an import, and its mark has not been cleared.</summary>
    public static bool IsOn(Row row) => row.OptionalText(Column)?.ToLowerInvariant() is not (null or "no" or "false");
}
