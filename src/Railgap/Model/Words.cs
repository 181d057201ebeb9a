using System.Globalization;

namespace Railgap.Model;

/// <summary>Small pieces of the sentences that planners read.</summary>
internal static class Words
{
    /// <summary>"1 train", "2,225 trains".</summary>
    public static string Count(long count, string noun, string? plural = null) =>
        $"{Number(count)} {(count == 1 ? noun : plural ?? noun + "s")}";

    /// <summary>"16,629,758" or "0.5", under any locale.</summary>
    public static string Number(decimal value) => value.ToString("#,0.###", CultureInfo.InvariantCulture);

    /// <summary>"12.5%" for a share of 0.125. Only none and all read as 0% and 100%.</summary>
    public static string Percent(double share, int decimals = 1)
    {
        const double Noise = 1e-9;
        double step = Math.Pow(10, -decimals),
            percent = 100 * share;
        var (sign, shown) =
            percent > Noise && percent <= step / 2 ? ("<", step)
            : percent < 100 - Noise && percent >= 100 - step / 2 ? (">", 100 - step)
            : ("", percent);
        return $"{sign}{shown.ToString($"F{decimals}", CultureInfo.InvariantCulture)}%";
    }

    /// <summary>"works", or the first of "works-2", "works-3", ... that is free.</summary>
    public static string Unused(string stem, Func<string, bool> isFree) =>
        Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? stem : $"{stem}-{n}").First(isFree);

    /// <summary>"A", "A and B", "A, B and C", or "A, B and 7 more" beyond <paramref name="most"/>.</summary>
    public static string List(IEnumerable<string> items, int most = 8, string last = "and")
    {
        List<string> all = [.. items];
        if (all.Count > most)
            all = [.. all.Take(most - 1), $"{Number(all.Count - most + 1)} more"];
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {last} {all[^1]}";
    }
}
