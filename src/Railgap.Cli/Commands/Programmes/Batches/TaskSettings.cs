using System.Globalization;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Programmes.Plans;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Programmes.Batches;

/// <summary>How each problem of a programme is solved. This machine and a cluster's nodes both go through it.</summary>
/// <param name="Search">Its limit is for each day of each closure in the problem.</param>
/// <param name="KeepTracks">The one permission that no table holds.</param>
internal sealed record TaskSettings(RescheduleOptions Search, bool KeepTracks)
{
    /// <summary>The options of <c>programme-task</c> that give these settings.</summary>
    public IEnumerable<string> Words
    {
        get
        {
            yield return Search.Effort is { } effort
                ? string.Create(CultureInfo.InvariantCulture, $"--effort={effort}")
                : string.Create(CultureInfo.InvariantCulture, $"--time-limit={Search.TimeLimit.TotalSeconds}s");
            yield return string.Create(CultureInfo.InvariantCulture, $"--seed={Search.Seed}");
            if (KeepTracks)
                yield return "--keep-tracks";
        }
    }

    /// <summary>Takes one thread, since many problems are solved side by side.</summary>
    /// <exception cref="OperationCanceledException">
    /// It was cancelled, and its plan so far is not worth keeping.
    /// </exception>
    public PlanRecord Solve(Scenario scenario, CancellationToken cancellation)
    {
        using var display = TimeDisplay.Use(CalendarTable.Read(scenario));
        RescheduleProblem problem = scenario.ReadRescheduleProblem() with { KeepTracks = KeepTracks };
        int size = problem.Closures.Sum(closure => (int)Math.Ceiling(closure.Duration.Seconds / Duration.Day.Seconds));
        RescheduleOptions options = Search with
        {
            Threads = 1,
            Effort = Search.Effort * size,
            TimeLimit = Search.TimeLimit * size,
        };
        RescheduleResult result = RescheduleSolver.Solve(problem, options, progress: null, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return PlanRecord.Of(result);
    }
}
