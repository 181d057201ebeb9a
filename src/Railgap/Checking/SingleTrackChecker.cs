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
        List<Conflict> misfits = [.. runs.Where(run => !FitsTheLine(problem, run)).Select(ReportMisfit)];
        if (misfits.Count > 0)
            return misfits;
        var atStations = problem.Stations.SelectMany(station => AtStation(problem, runs, station));
        return TimetableChecker.InOrder([.. atStations, .. OnLine(problem, runs)]);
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
        string message = $"The schedule costs {Words.Number(cost)}, not {Words.Number(stated)}.";
        return cost == stated ? [] : [new Conflict("cost", "", [], default, message)];

        static decimal Lateness(TrainRun run) => (run.Arrival - run.Train.Due!.Value).Seconds;
    }

    private static bool FitsTheLine(SingleTrackProblem problem, TrainRun run) =>
        run.Departure >= Time.Zero
        && run.SidingWait >= Duration.Zero
        && (problem.SidingAt is not null || run.SidingWait == Duration.Zero)
        && run.Arrival == run.Departure + problem.Run + run.SidingWait;

    private static Conflict ReportMisfit(TrainRun run)
    {
        var departure = new Interval(run.Departure, run.Departure);
        string message = $"The times of {run.Train.Id} do not fit the line.";
        return new Conflict("running-time", run.Train.From, [run.Train.Id], departure, message);
    }

    /// <summary>
    /// Two arrivals may be as close as they like. If any other two events are too close, so are two neighbours.
    /// </summary>
    private static IEnumerable<Conflict> AtStation(
        SingleTrackProblem problem,
        IReadOnlyList<TrainRun> runs,
        string station
    )
    {
        var counted = runs.Where(run => Departs(run) || problem.HeadwayAfterArrival);
        var pairs = Neighbours(counted, TimeHere).Where(pair => Departs(pair.First) || Departs(pair.Second));
        return TooClose(pairs, TimeHere, problem.Headway, station);

        bool Departs(TrainRun run) => run.Train.From == station;

        Time TimeHere(TrainRun run) => Departs(run) ? run.Departure : run.Arrival;
    }

    private static IEnumerable<Conflict> OnLine(SingleTrackProblem problem, IReadOnlyList<TrainRun> runs)
    {
        if (problem.SidingAt is not { } sidingAt)
            return HeadOn(runs, run => new Interval(run.Departure, run.Arrival), "line");
        return
        [
            .. HeadOn(runs, run => IsOutbound(run) ? Approach(run) : Onward(run), "first part"),
            .. HeadOn(runs, run => IsOutbound(run) ? Onward(run) : Approach(run), "second part"),
            .. TooClose(Neighbours(runs, AtSiding), AtSiding, problem.Headway, Siding),
            .. InSidingTogether(runs, AtSiding),
        ];

        bool IsOutbound(TrainRun run) => run.Train.From == problem.Trains[0].From;

        Time AtSiding(TrainRun run) => run.Departure + (IsOutbound(run) ? sidingAt : problem.Run - sidingAt);

        Interval Approach(TrainRun run) => new(run.Departure, AtSiding(run));

        Interval Onward(TrainRun run) => new(AtSiding(run) + run.SidingWait, run.Arrival);
    }

    private static IEnumerable<Conflict> InSidingTogether(IEnumerable<TrainRun> runs, Func<TrainRun, Time> atSiding) =>
        from pair in Neighbours(runs.Where(run => run.SidingWait > Duration.Zero), atSiding)
        let firstLeaves = atSiding(pair.First) + pair.First.SidingWait
        where atSiding(pair.Second) <= firstLeaves
        let together = new Interval(atSiding(pair.Second), firstLeaves)
        select Report("capacity", Siding, pair, together, "stand in the siding together");

    /// <summary>
    /// All trains take equally long over a part, so if any two opposing ones overlap there, two neighbours do.
    /// </summary>
    private static IEnumerable<Conflict> HeadOn(
        IEnumerable<TrainRun> runs,
        Func<TrainRun, Interval> span,
        string part
    ) =>
        from pair in Neighbours(runs, run => span(run).Start)
        where pair.First.Train.From != pair.Second.Train.From && span(pair.First).Overlaps(span(pair.Second))
        let together = new Interval(span(pair.Second).Start, span(pair.First).End)
        select Report("opposing", part, pair, together, $"meet head on, on the {part}");

    private static IEnumerable<Conflict> TooClose(
        IEnumerable<(TrainRun First, TrainRun Second)> pairs,
        Func<TrainRun, Time> time,
        Duration headway,
        string place
    ) =>
        from pair in pairs
        let between = new Interval(time(pair.First), time(pair.Second))
        where between.Length < headway
        select Report("headway", place, pair, between, $"are closer than the headway of {headway} at {place}");

    /// <summary>Each run with the next one in time.</summary>
    private static IEnumerable<(TrainRun First, TrainRun Second)> Neighbours(
        IEnumerable<TrainRun> runs,
        Func<TrainRun, Time> time
    )
    {
        List<TrainRun> inOrder = [.. runs.OrderBy(time)];
        return inOrder.Zip(inOrder.Skip(1));
    }

    private static Conflict Report(
        string rule,
        string place,
        (TrainRun First, TrainRun Second) pair,
        Interval span,
        string fault
    )
    {
        string first = pair.First.Train.Id;
        string second = pair.Second.Train.Id;
        return new Conflict(rule, place, [first, second], span, $"{first} and {second} {fault} ({span}).");
    }
}
