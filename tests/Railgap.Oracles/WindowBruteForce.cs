using Railgap.Model;
using Railgap.Windows;

namespace Railgap.Oracles;

/// <summary>Tries every window from one whole hour to another, hour by hour. All times must be whole hours.</summary>
internal static class WindowBruteForce
{
    /// <summary>The separate best windows, in order.</summary>
    public static List<(Interval Span, decimal Cost)> Top(WindowProblem problem, WindowOptions options)
    {
        List<(Interval Span, decimal Cost)> best = [];
        HashSet<int> taken = [];
        var longEnough = All(problem, options)
            .Where(window =>
                options.Duration is { } work
                    ? window.Span.Length >= options.SetUp + work + options.HandBack
                    : window.IsFree
            );
        foreach (var window in longEnough)
        {
            if (best.Count == options.Top || taken.Overlaps(window.Hours))
                continue;
            best.Add((window.Span, window.Cost));
            taken.UnionWith(window.Hours);
        }
        return best;
    }

    public static List<(Interval Span, decimal Cost)> Frontier(WindowProblem problem, WindowOptions options)
    {
        List<(Interval Span, decimal Cost)> points = [];
        foreach (var window in All(problem, options))
        {
            if (points.Count == 0 || window.Span.Length > points[^1].Span.Length)
                points.Add((window.Span, window.Cost));
        }
        return points;
    }

    private static IEnumerable<(Interval Span, decimal Cost, bool IsFree, HashSet<int> Hours)> All(
        WindowProblem problem,
        WindowOptions options
    )
    {
        int from = Hour(options.Period.Start),
            to = Hour(options.Period.End);
        int? cycle = options.Cycle is { } length ? Hour(Time.Zero + length) : null;
        bool wraps = to - from >= cycle;
        var windows =
            from start in Enumerable.Range(@from, wraps ? cycle!.Value : to - @from)
            from hours in Enumerable.Range(1, wraps ? cycle!.Value : to - start)
            let span = new Interval(Time.At(start), Time.At(start + hours))
            let nights = options.Days.SelectMany(day => Enumerable.Range(start + 24 * day, hours)).ToList()
            where span.Length > options.SetUp + options.HandBack && nights.Distinct().Count() == nights.Count
            let closed = nights.Select(Fold).ToHashSet()
            let hit = problem.Occupations.Where(occupation => closed.Overlaps(Hours(occupation.Span))).ToList()
            let trains = hit.Select(occupation => occupation.Train).OfType<string>().Distinct().ToList()
            where !problem.Protected.Overlaps(trains) && !closed.Overlaps(problem.Barred.SelectMany(Hours))
            let cost = options.Minimize == WindowCost.Occupations
                ? hit.Count
                : trains.Sum(train =>
                    options.Minimize == WindowCost.Weight ? problem.Weights.GetValueOrDefault(train, 1) : 1
                )
            orderby cost, hours descending, start
            select (span, cost, hit.Count == 0, closed);
        return windows;

        int Fold(int hour) => hour % cycle ?? hour;

        IEnumerable<int> Hours(Interval span) =>
            Enumerable.Range(Hour(span.Start), Hour(span.End) - Hour(span.Start)).Select(Fold);
    }

    private static int Hour(Time time) => (int)(time.Seconds / 3600);
}
