using System.Diagnostics;
using Railgap.Checking;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Windows;

/// <summary>Finds when track can be closed, exactly, in O(n log n) for n occupations.</summary>
public static class WindowSolver
{
    /// <summary>The result is optimal or infeasible.</summary>
    /// <exception cref="ArgumentException">An option is negative or empty.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static WindowResult Solve(
        WindowProblem problem,
        WindowOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var clock = Stopwatch.StartNew();
        options ??= new WindowOptions();
        options.Validate();

        List<Window> windows = [];
        for (WindowProblem rest = problem; windows.Count < options.Top && Best(rest, options) is { } window; )
        {
            cancellation.ThrowIfCancellationRequested();
            PlanGuard.Ensure(WindowChecker.Check(rest, options, window));
            windows.Add(window);
            rest = rest with { Barred = [.. rest.Barred, .. window.Span.Repeated(options.Repeats)] };
        }

        Window? best = windows.FirstOrDefault();
        progress?.Report(new SearchProgress(clock.Elapsed, best?.Cost, best?.Cost));
        return new WindowResult(problem, options)
        {
            Status = best is null ? Status.Infeasible : Status.Optimal,
            Objective = best?.Cost,
            Bound = best?.Cost,
            Window = best,
            Alternatives = [.. windows.Skip(1)],
            Frontier = options.Frontier
                ? Frontier(problem, options with { Duration = Duration.Zero }, cancellation)
                : [],
            Reasons = best is null ? [WhyNone(problem, options)] : [],
            SolveTime = clock.Elapsed,
        };
    }

    private static Window? Best(WindowProblem problem, WindowOptions options) =>
        options.Duration is not null ? SweepOf(problem, options, options.Minimize).Best(options.Shortest)
        : SweepOf(problem, options, WindowCost.Occupations).LongestFree() is { } free
        && free.Span.Length >= options.Shortest
            ? free
        : null;

    /// <summary>Each point is the best window that is longer than the one before.</summary>
    private static List<Window> Frontier(WindowProblem problem, WindowOptions options, CancellationToken cancellation)
    {
        Sweep sweep = SweepOf(problem, options, options.Minimize);
        List<Window> points = [];
        for (
            Duration length = options.Shortest;
            points.Count < WindowOptions.FrontierLength && sweep.Best(length) is { } window;
            length = window.Span.Length + new Duration(1)
        )
        {
            cancellation.ThrowIfCancellationRequested();
            PlanGuard.Ensure(WindowChecker.Check(problem, options, window));
            points.Add(window);
        }
        return points;
    }

    private static Sweep SweepOf(WindowProblem problem, WindowOptions options, WindowCost charge) =>
        new(problem, options, new Timeline(problem, options), charge);

    private static string WhyNone(WindowProblem problem, WindowOptions options)
    {
        Duration margins = options.SetUp + options.HandBack;
        string needed =
            options.Duration is not { } work ? $"{margins} of set-up and hand-back and some work"
            : margins == Duration.Zero ? $"{work}"
            : $"{work + margins} with set-up and hand-back";
        if (options.Shortest > options.Longest)
        {
            return options.Longest == options.Period.Length
                ? $"The period, {options.Period}, is too short for {needed}."
                : $"A window of {needed} would run into its own repeat after {options.Longest}.";
        }

        var line = new Timeline(problem, options);
        var sweep = new Sweep(problem, options, line, WindowCost.Occupations);
        if (options.Duration is null)
        {
            return sweep.LongestFree() is { } free
                ? $"The longest free time, {free.Span}, is too short for {needed}."
                : $"The track is never free from {options.Period}.";
        }
        if (sweep.LongestAllowed() is not { } gap)
            return $"Protected trains or other works hold the track all the time from {options.Period}.";
        Window longest = line.Describe(gap, 0);
        string[] bounds =
        [
            .. longest
                .Before.Concat(longest.After)
                .Select(occupation => occupation.Train)
                .OfType<string>()
                .Where(problem.Protected.Contains)
                .Distinct(),
        ];
        string obstacles = problem.Barred.Count == 0 ? "protected trains" : "protected trains and other works";
        string between = bounds.Length > 0 ? $", bounded by {Words.List(bounds)}" : "";
        return $"The longest time clear of {obstacles} is {gap}{between}. That is too short for {needed}.";
    }
}
