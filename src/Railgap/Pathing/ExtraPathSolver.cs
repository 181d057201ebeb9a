using System.Diagnostics;
using Railgap.Checking;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Pathing;

/// <summary>Finds paths for one more train, past the closures and with no other train moved.</summary>
public static class ExtraPathSolver
{
    /// <summary>The search is exact, so the result is optimal or infeasible.</summary>
    /// <exception cref="ArgumentException">The train does not fit the network, or an option is negative.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static ExtraPathResult Solve(
        ExtraPathProblem problem,
        ExtraPathOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var clock = Stopwatch.StartNew();
        options ??= new ExtraPathOptions();
        Validate(problem, options);
        ExtraPathResult result = Search(AlongTheWay(problem), options, cancellation);
        progress?.Report(new SearchProgress(clock.Elapsed, result.Objective, result.Bound));
        return result with { SolveTime = clock.Elapsed };
    }

    private static ExtraPathResult Search(
        ExtraPathProblem problem,
        ExtraPathOptions options,
        CancellationToken cancellation
    )
    {
        if (options.Departures(problem.Unhindered) is not { } departures)
        {
            string journey = $"from {problem.Unhindered} to {problem.Unhindered + options.MaxWait}";
            return new ExtraPathResult
            {
                Status = Status.Infeasible,
                Reasons = [$"The journey takes {journey}, so no departure meets the times asked."],
            };
        }

        var search = new ExtraPathSearch(problem, options, departures);
        List<ExtraPath> paths = [.. Distinct(search.Run(cancellation), search).Take(options.Top)];
        var checker = new ExtraPathChecker(problem, options);
        if (paths.Count > 0)
        {
            PlanGuard.Ensure(paths.SelectMany(path => checker.Check(path.Train)));
            decimal shortest = paths[0].Span.Length.Seconds;
            return new ExtraPathResult
            {
                Status = Status.Optimal,
                Objective = shortest,
                Bound = shortest,
                Paths = paths,
            };
        }

        Time firstInTime = (options.Arriving?.Start ?? Time.Zero) - problem.Unhindered;
        Time leaves = Time.Min(departures.End, Time.Max(departures.Start, firstInTime));
        Train unhindered = problem.Train.Shifted(leaves - problem.Train.Calls[0].Departure);
        return new ExtraPathResult
        {
            Status = Status.Infeasible,
            Reasons = [DeadEndReason.Of(search, problem.Train)],
            Unhindered = unhindered,
            Obstacles = checker.Obstacles(unhindered),
        };
    }

    /// <summary>A path that can slide is one path, and none is given that another beats at both ends.</summary>
    private static IEnumerable<ExtraPath> Distinct(List<PathLabel> arrivals, ExtraPathSearch search)
    {
        var ranked = arrivals.OrderBy(label => (label.Elapsed, label.Start, label.Detriment));
        List<(PathLabel Label, Time LastStart)> ranges = [];
        foreach (PathLabel label in ranked)
        {
            Time lastStart = label.StartAt(label.Last);
            bool continuesLast =
                ranges is [.., var last]
                && last.Label.Elapsed == label.Elapsed
                && label.Start <= last.LastStart + Duration.Instant;
            if (continuesLast)
                ranges[^1] = (ranges[^1].Label, Time.Max(ranges[^1].LastStart, lastStart));
            else
                ranges.Add((label, lastStart));
        }

        foreach (var (index, (label, lastStart)) in ranges.Index())
        {
            bool isBeaten = ranges
                .Take(index)
                .Any(other => other.LastStart >= label.Start && other.Label.First <= label.First);
            if (!isBeaten)
                yield return new ExtraPath(search.TrainOf(label), lastStart - label.Start);
        }
    }

    /// <summary>
    /// Only the trains that touch a station of the way can be in it. The train stands at neither end.
    /// </summary>
    private static ExtraPathProblem AlongTheWay(ExtraPathProblem problem)
    {
        List<Call> calls = [.. problem.Train.Calls];
        calls[0] = calls[0] with { Arrival = calls[0].Departure };
        calls[^1] = calls[^1] with { Departure = calls[^1].Arrival };
        HashSet<string> stations = [.. calls.Select(call => call.Station)];
        var near = problem.Timetable.Trains.Where(train => train.Calls.Any(call => stations.Contains(call.Station)));
        return problem with
        {
            Timetable = TimetableParts.Of(problem.Timetable.Network, near),
            Train = problem.Train.WithCalls(problem.Train.Id, calls),
        };
    }

    private static void Validate(ExtraPathProblem problem, ExtraPathOptions options)
    {
        Train train = problem.Train;
        _ = new Timetable(problem.Timetable.Network, [train]);
        Closure.Validate(problem.Closures, problem.Timetable.Network);
        Require.That(train.Calls.Count > 1, $"Train '{train.Id}' needs at least two calls.");
        Require.That(!problem.Timetable.HasTrain(train.Id), $"The timetable already has a train '{train.Id}'.");
        Require.That(
            options.MaxWait >= Duration.Zero
                && options.Buffer >= Duration.Zero
                && !(options.Leaving?.Start < Time.Zero),
            $"Neither the longest wait, the buffer nor the departure may be negative."
        );
        Require.That(options.Top >= 1, $"At least one path must be asked for, not {options.Top}.");
    }
}
