using System.Diagnostics;
using Railgap.Checking;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Windows;

/// <summary>Finds when track can be closed, exactly, in O(n log n) for n occupations.</summary>
/// <remarks>To read the solver, start at <see cref="WindowSweep"/>.</remarks>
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

        List<Window> windows = SeparateWindows(problem, options, cancellation);
        Window? best = windows.FirstOrDefault();
        progress?.Report(new SearchProgress(clock.Elapsed, best?.Cost, best?.Cost));
        return new WindowResult(problem, options)
        {
            Status = best is null ? Status.Infeasible : Status.Optimal,
            Objective = best?.Cost,
            Bound = best?.Cost,
            Window = best,
            Alternatives = [.. windows.Skip(1)],
            Frontier = options.Frontier ? Frontier(problem, options, cancellation) : [],
            Reasons = best is null ? [NoWindowReason.Of(problem, options)] : [],
            SolveTime = clock.Elapsed,
        };
    }

    /// <summary>Each is the best window that overlaps none before it.</summary>
    private static List<Window> SeparateWindows(
        WindowProblem problem,
        WindowOptions options,
        CancellationToken cancellation
    )
    {
        List<Window> windows = [];
        while (windows.Count < options.Top && Best(problem, options) is { } window)
        {
            cancellation.ThrowIfCancellationRequested();
            PlanGuard.Ensure(WindowChecker.Check(problem, options, window));
            windows.Add(window);
            problem = problem with { Barred = [.. problem.Barred, .. window.Span.Repeated(options.Repeats)] };
        }
        return windows;
    }

    private static Window? Best(WindowProblem problem, WindowOptions options)
    {
        if (options.Duration is not null)
            return new WindowSweep(problem, options, options.Minimize).Best(options.Shortest);
        Window? free = new WindowSweep(problem, options, WindowCost.Occupations).LongestFree();
        return free?.Span.Length >= options.Shortest ? free : null;
    }

    /// <summary>
    /// Each point is the best window that is longer than the one before, whatever duration was asked.
    /// </summary>
    private static List<Window> Frontier(WindowProblem problem, WindowOptions options, CancellationToken cancellation)
    {
        options = options with { Duration = Duration.Zero };
        var sweep = new WindowSweep(problem, options, options.Minimize);
        List<Window> points = [];
        Duration length = options.Shortest;
        while (points.Count < WindowOptions.FrontierLength && sweep.Best(length) is { } window)
        {
            cancellation.ThrowIfCancellationRequested();
            PlanGuard.Ensure(WindowChecker.Check(problem, options, window));
            points.Add(window);
            length = window.Span.Length + new Duration(1);
        }
        return points;
    }
}
