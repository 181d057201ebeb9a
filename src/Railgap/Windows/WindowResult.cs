using Railgap.Solving;

namespace Railgap.Windows;

/// <summary>The best window, and the choices around it. The objective is its cost.</summary>
public sealed record WindowResult : Result
{
    internal WindowResult(WindowProblem problem, WindowOptions options) => (Problem, Options) = (problem, options);

    /// <summary>The cheapest window, then the longest, then the earliest; null if there is none.</summary>
    public Window? Window { get; internal init; }

    /// <summary>The next best windows in order, each overlapping none before it.</summary>
    public IReadOnlyList<Window> Alternatives { get; internal init; } = [];

    /// <summary>
    /// If asked for: the longest window at each cost that buys more time, cheapest first, and at most 1,000.
    /// </summary>
    public IReadOnlyList<Window> Frontier { get; internal init; } = [];

    internal WindowProblem Problem { get; }

    internal WindowOptions Options { get; }
}
