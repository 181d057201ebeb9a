using Railgap.Model;
using Railgap.SingleTrack;

namespace Railgap.Checking;

/// <summary>Holds a single-track schedule against the rules of its line.</summary>
public static class SingleTrackChecker
{
    private const string Siding = "siding";

    /// <summary>The broken rules, in time order; none if the schedule can be run.</summary>
    public static IReadOnlyList<Conflict> Check(SingleTrackProblem problem, IReadOnlyList<TrainRun> runs)
    {
        if (runs.Count != problem.Trains.Count || !runs.Select(run => run.Train).ToHashSet().SetEquals(problem.Trains))
            return [new Conflict("queue", "", [], default, "The schedule does not run each train of the queue once.")];
        List<Conflict> faults =
        [
            .. runs.Where(run =>
                    run.Departure < Time.Zero
                    || run.SidingWait < Duration.Zero
                    || (problem.SidingAt is null && run.SidingWait > Duration.Zero)
                    || run.Arrival != run.Departure + problem.Run + run.SidingWait
                )
                .Select(run => new Conflict(
                    "running-time",
                    run.Train.From,
                    [run.Train.Id],
                    new Interval(run.Departure, run.Departure),
                    $"The times of {run.Train.Id} do not fit the line."
                )),
        ];
        return faults.Count > 0
            ? faults
            : TimetableChecker.InOrder([
                .. problem.Stations.SelectMany(station => AtStation(problem, runs, station)),
                .. OnLine(problem, runs),
            ]);
    }

    internal static IEnumerable<Conflict> CheckCost(IReadOnlyList<TrainRun> runs, QueueCost kind, decimal stated)
    {
        decimal cost = kind switch
        {
            QueueCost.Makespan => runs.Max(run => run.Arrival.Seconds),
            QueueCost.MaxLateness => runs.Max(Lateness),
            QueueCost.WeightedCompletion => runs.Sum(run => run.Train.Weight * run.Arrival.Seconds),
            _ => runs.Sum(run => Math.Max(0, Lateness(run))),
        };
        return cost == stated
            ? []
            :
            [
                new Conflict(
                    "cost",
                    "",
                    [],
                    default,
                    $"The schedule costs {Words.Number(cost)}, not {Words.Number(stated)}."
                ),
            ];

        static decimal Lateness(TrainRun run) => (run.Arrival - run.Train.Due!.Value).Seconds;
    }

    private static IEnumerable<Conflict> AtStation(
        SingleTrackProblem problem,
        IReadOnlyList<TrainRun> runs,
        string station
    )
    {
        // Two arrivals may be as close as they like. If any other two events are too close, so are two neighbours.
        var events = runs.Where(run => run.Train.From == station || problem.HeadwayAfterArrival)
            .Select(run => (run, run.Train.From == station ? run.Departure : run.Arrival));
        return TooClose(events, problem.Headway, station, (a, b) => a.Train.From == station || b.Train.From == station);
    }

    private static IEnumerable<Conflict> OnLine(SingleTrackProblem problem, IReadOnlyList<TrainRun> runs)
    {
        if (problem.SidingAt is not { } at)
            return HeadOn(runs, run => new Interval(run.Departure, run.Arrival), "line");
        return
        [
            .. HeadOn(runs, run => IsOutbound(run) ? Approach(run) : Onward(run), "first part"),
            .. HeadOn(runs, run => IsOutbound(run) ? Onward(run) : Approach(run), "second part"),
            .. TooClose(runs.Select(run => (run, Approach(run).End)), problem.Headway, Siding, (_, _) => true),
            .. Neighbours(runs.Where(run => run.SidingWait > Duration.Zero).OrderBy(run => Approach(run).End))
                .Where(pair => Approach(pair.Second).End <= Onward(pair.First).Start)
                .Select(pair =>
                    Report(
                        "capacity",
                        Siding,
                        pair.First,
                        pair.Second,
                        new Interval(Approach(pair.Second).End, Onward(pair.First).Start),
                        "stand in the siding together"
                    )
                ),
        ];

        bool IsOutbound(TrainRun run) => run.Train.From == problem.Trains[0].From;

        Interval Approach(TrainRun run) =>
            new(run.Departure, run.Departure + (IsOutbound(run) ? at : problem.Run - at));

        Interval Onward(TrainRun run) => new(Approach(run).End + run.SidingWait, run.Arrival);
    }

    /// <summary>All trains take equally long over a part, so if any two opposing ones overlap there, two neighbours do.</summary>
    private static IEnumerable<Conflict> HeadOn(
        IEnumerable<TrainRun> runs,
        Func<TrainRun, Interval> span,
        string part
    ) =>
        Neighbours(runs.OrderBy(run => span(run).Start))
            .Where(pair =>
                pair.First.Train.From != pair.Second.Train.From && span(pair.First).Overlaps(span(pair.Second))
            )
            .Select(pair =>
                Report(
                    "opposing",
                    part,
                    pair.First,
                    pair.Second,
                    new Interval(span(pair.Second).Start, span(pair.First).End),
                    $"meet head on, on the {part}"
                )
            );

    private static IEnumerable<Conflict> TooClose(
        IEnumerable<(TrainRun Run, Time Time)> events,
        Duration headway,
        string place,
        Func<TrainRun, TrainRun, bool> applies
    ) =>
        Neighbours(events.OrderBy(item => item.Time))
            .Where(pair => pair.Second.Time - pair.First.Time < headway && applies(pair.First.Run, pair.Second.Run))
            .Select(pair =>
                Report(
                    "headway",
                    place,
                    pair.First.Run,
                    pair.Second.Run,
                    new Interval(pair.First.Time, pair.Second.Time),
                    $"are closer than the headway of {headway} at {place}"
                )
            );

    private static IEnumerable<(T First, T Second)> Neighbours<T>(IEnumerable<T> items)
    {
        List<T> all = [.. items];
        return all.Zip(all.Skip(1));
    }

    private static Conflict Report(
        string rule,
        string place,
        TrainRun first,
        TrainRun second,
        Interval span,
        string fault
    ) =>
        new(
            rule,
            place,
            [first.Train.Id, second.Train.Id],
            span,
            $"{first.Train.Id} and {second.Train.Id} {fault} ({span})."
        );
}
