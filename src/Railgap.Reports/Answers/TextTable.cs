using System.Text;
using Railgap.Model;

namespace Railgap.Reports.Answers;

/// <summary>Aligned columns for a summary.</summary>
internal static class TextTable
{
    /// <summary>
    /// Indented lines, each ending in a line break; rows beyond <paramref name="most"/> are only counted.
    /// </summary>
    public static string Format(string[] header, IEnumerable<string[]> rows, int most = 15)
    {
        List<string[]> all = [.. rows];
        List<string[]> shown = [header, .. all.Take(all.Count == most + 1 ? all.Count : most)];
        int[] widths = [.. header.Select((_, column) => shown.Max(row => row[column].Length))];
        var text = new StringBuilder();
        foreach (string[] row in shown)
            text.Append("  ")
                .Append(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd())
                .Append('\n');
        int left = all.Count - (shown.Count - 1);
        return left > 0 ? $"{text}  ... and {Words.Number(left)} more (--json lists all)\n" : text.ToString();
    }
}
