namespace Railgap.Formats;

/// <summary>How alike two names are, for suggesting the one that was meant.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;

    /// <summary>The number of letters to add, drop, change or swap with their neighbour.</summary>
    public static int Distance(ReadOnlySpan<char> a, ReadOnlySpan<char> b)
    {
        a = a[..Math.Min(a.Length, LongestCompared)];
        b = b[..Math.Min(b.Length, LongestCompared)];
        Span<int> older = stackalloc int[b.Length + 1],
            above = stackalloc int[b.Length + 1],
            row = stackalloc int[b.Length + 1];
        for (int j = 0; j <= b.Length; j++)
            row[j] = j;
        for (int i = 1; i <= a.Length; i++)
        {
            above.CopyTo(older);
            row.CopyTo(above);
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(above[j], row[j - 1]) + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
            }
        }
        return row[b.Length];
    }

    /// <summary>The nearest of the names that <paramref name="typed"/> is a slip for, or null.</summary>
    public static string? Meant(string typed, IEnumerable<string> known) =>
        known.Where(name => IsSlipFor(typed, name)).MinBy(name => Distance(typed, name));

    /// <summary>
    /// Whether a name is close enough to be a slip for another: a letter or two off, cut short, or run on.
    /// </summary>
    public static bool IsSlipFor(string typed, string meant) =>
        Distance(typed, meant)
            <= (
                meant.Length >= 7 ? 2
                : meant.Length >= 3 ? 1
                : 0
            )
        || (typed.Length >= 5 && meant.StartsWith(typed, StringComparison.Ordinal))
        || (
            meant.Length >= 3
            && typed.StartsWith(meant, StringComparison.Ordinal)
            && !typed.AsSpan(meant.Length).Contains('_')
        );
}
