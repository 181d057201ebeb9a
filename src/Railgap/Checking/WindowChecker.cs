using Railgap.Model;
using Railgap.Windows;

namespace Railgap.Checking;

/// <summary>Holds a possession window against the traffic, one occupation at a time.</summary>
public static class WindowChecker
{
    /// <summary>
    /// Every way in which the window breaks the options or misstates what it overlaps. It does not judge whether a
    /// better one exists.
    /// </summary>
    public static IReadOnlyList<Conflict> Check(WindowProblem problem, WindowOptions options, Window window)
    {
        Interval span = window.Span,
            period = options.Period;
        List<Conflict> conflicts = [];
        bool endsTooLate =
            period.Length >= options.Cycle
                ? span.Start >= period.Start + options.Cycle!.Value || span.Length > options.Cycle
                : span.End > period.End;
        if (span.Start < period.Start || endsTooLate)
            Report("window-period", $"The window, {span}, is not within the period, {period}.");
        Duration work = span.Length - options.SetUp - options.HandBack;
        if (work <= Duration.Zero || work < options.Duration)
            Report("window-duration", $"The window, {span}, leaves only {work} for the work.");

        Interval[] closed = [.. options.Repeats.Select(later => new Interval(span.Start + later, span.End + later))];
        if (closed.Zip(closed.Skip(1)).Any(pair => pair.First.Overlaps(pair.Second)))
            Report("window-repeat", $"The window, {span}, runs into its own repeat.");
        foreach (Interval barred in problem.Barred.Where(IsHit))
            Report("window-barred", $"The window, {span}, overlaps the barred time {barred}.");

        List<Occupation> hit = [.. problem.Occupations.Where(occupation => IsHit(occupation.Span))];
        var forbidden = hit.Where(occupation =>
            options.Duration is null || (occupation.Train is { } id && problem.Protected.Contains(id))
        );
        foreach (var (edge, time, train) in forbidden)
            conflicts.Add(
                new Conflict(
                    "window-occupied",
                    edge,
                    train is null ? [] : [train],
                    time,
                    $"{train ?? "A movement"} holds {edge} from {time}, and must not be in the window."
                )
            );

        var trains = hit.Select(occupation => occupation.Train).OfType<string>().Distinct();
        decimal cost = options.Minimize switch
        {
            WindowCost.Occupations => hit.Count,
            WindowCost.Weight => trains.Sum(train => problem.Weights.GetValueOrDefault(train, 1)),
            _ => trains.Count(),
        };
        if (cost != window.Cost)
            Report("window-cost", $"The window costs {Words.Number(cost)}, not {Words.Number(window.Cost)}.");
        if (hit.Count != window.Movements.Count || !hit.ToHashSet().SetEquals(window.Movements))
            Report("window-movements", "The window does not list the movements that it overlaps.");
        return conflicts;

        void Report(string rule, string message) => conflicts.Add(new Conflict(rule, "", [], span, message));

        bool IsHit(Interval held)
        {
            if (held.Length == Duration.Zero)
                return false;
            foreach (Interval night in closed)
            {
                bool meets = options.Cycle is { } cycle
                    ? StartsWithin(held, night, cycle) || StartsWithin(night, held, cycle)
                    : night.Overlaps(held);
                if (meets)
                    return true;
            }
            return false;
        }
    }

    /// <summary>Two arcs of a circle overlap when one starts within the other.</summary>
    private static bool StartsWithin(Interval arc, Interval other, Duration cycle)
    {
        long ahead = (arc.Start - other.Start).Milliseconds % cycle.Milliseconds;
        return (ahead < 0 ? ahead + cycle.Milliseconds : ahead) < other.Length.Milliseconds;
    }
}
