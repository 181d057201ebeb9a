using Railgap.Insertion.Timing;
using Railgap.Model;

namespace Railgap.Insertion.Routing;

/// <summary>Finds the routes worth timing for a train that lists none.</summary>
internal sealed class RouteFinder(
    StationLayout layout,
    IReadOnlyList<Berth> berths,
    ExtraTrain train,
    Mover mover,
    Mover locomotive
)
{
    /// <summary>Combinations timed before the remaining routes are given up. A count, so that the answer does not depend on the machine.</summary>
    private const int MostEffort = 20_000;

    /// <summary>How long before the train the search for a way around other traffic lets the new locomotive start.</summary>
    private static readonly Duration LocomotiveLead = Duration.FromHours(1);

    private readonly ExitTimes _exits = new(train.ExitWindows);

    public IReadOnlyList<Berth> Berths => berths;

    /// <summary>Puts routes to the contest. Returns whether no route left out could have beaten its leaders.</summary>
    public bool Propose(RouteContest contest, EdgeCalendar calendar, Interval arrival)
    {
        List<(Berth Berth, Way Way, long Exit)> bounds = [];
        foreach (Berth berth in berths)
        {
            if (contest.ExitToBeat < 0)
                return true;
            long stopExtra = berth.Stop is { } stop
                ? Candidate.LeastStop(train, stop.Edge.Length!.Value).Milliseconds - mover.RunningTime(stop.EdgeIndex)
                : 0;
            if (
                new GapSearch(berth.Train, mover, calendar, _exits, stopExtra).Run(arrival, contest.ExitToBeat)
                is not var (way, exit)
            )
                continue;
            if (train.ChangesLocomotive)
                bounds.Add((berth, way, exit));
            else
                contest.Enter(Route(berth, way, [], []));
        }
        return bounds.Count == 0
            || ProposeWithLocomotives(contest, calendar, arrival, [.. bounds.OrderBy(bound => bound.Exit)]);
    }

    /// <summary>The best route for the train alone need not suit its locomotives, so the shortest others are tried after it.</summary>
    private bool ProposeWithLocomotives(
        RouteContest contest,
        EdgeCalendar calendar,
        Interval arrival,
        List<(Berth Berth, Way Way, long Exit)> bounds
    )
    {
        List<(Berth Berth, long Exit, List<Passage> Detach, List<Passage> Attach)> tried = [];
        foreach (var (berth, way, exit) in bounds.TakeWhile(bound => bound.Exit <= contest.ExitToBeat))
        {
            var (detach, attach) = LocomotivePassages(berth, Route(berth, way, [], []), calendar, arrival);
            tried.Add((berth, exit, detach, attach));
            contest.Enter(Route(berth, way, detach, attach));
        }

        long leastLeftOut = long.MaxValue;
        foreach (var (berth, exit, detach, attach) in tried)
        {
            bool isComplete = berth.TrainWays.IsComplete && berth.Detach!.IsComplete && berth.Attach!.IsComplete;
            foreach (
                Way way in berth.TrainWays.Ways.TakeWhile(_ =>
                    exit <= contest.ExitToBeat && detach.Count > 0 && attach.Count > 0
                )
            )
            {
                if (contest.Effort < MostEffort)
                    contest.Enter(Route(berth, way, detach, attach));
                else
                    isComplete = false;
            }
            if (!isComplete && !HasNoWay(berth.Detach!) && !HasNoWay(berth.Attach!))
                leastLeftOut = Math.Min(leastLeftOut, exit);
        }
        return leastLeftOut >= (contest.Leaders.Count == 0 ? long.MaxValue : contest.Leaders[0].Exit);

        static bool HasNoWay(LocomotiveWays ways) => ways.IsComplete && ways.Ways.Count == 0;
    }

    /// <summary>Where there are too many ways to list, the shortest may all be blocked, so one that avoids the traffic goes first.</summary>
    private (List<Passage> Detach, List<Passage> Attach) LocomotivePassages(
        Berth berth,
        Candidate route,
        EdgeCalendar calendar,
        Interval arrival
    )
    {
        List<Passage> detach = [.. berth.Detach!.Ways.Select(edges => new Passage(locomotive, edges))],
            attach = [.. berth.Attach!.Ways.Select(edges => new Passage(locomotive, edges))];
        var alone = new Schedule(route.Alone, calendar, arrival);
        if ((berth.Detach.IsComplete && berth.Attach.IsComplete) || !alone.FindExit(long.MaxValue))
            return (detach, attach);

        Interval From(Time start) => new(Time.Max(Time.Zero, start), EdgeCalendar.Never);
        Time uncoupled = new(alone.Times[route.Alone.DetachEvent]),
            coupled = new(alone.Times[^1]);
        AddAroundTraffic(detach, berth.Detach, From(uncoupled), ExitTimes.Any);
        AddAroundTraffic(attach, berth.Attach, From(coupled - LocomotiveLead), new ExitTimes([From(coupled)]));
        return (detach, attach);

        void AddAroundTraffic(List<Passage> passages, LocomotiveWays ways, Interval start, ExitTimes end)
        {
            if (
                !ways.IsComplete
                && new GapSearch(ways.Course, locomotive, calendar, end).Run(start, calendar.End.Milliseconds)
                    is var (way, _)
            )
                passages.Insert(0, new Passage(locomotive, way.Unroll().Edges));
        }
    }

    private Candidate Route(Berth berth, Way way, List<Passage> detach, List<Passage> attach)
    {
        var (edges, stop) = way.Unroll();
        return new Candidate(
            train,
            berth.Name(layout.Edges[edges[0]], layout.Edges[edges[^1]]),
            new Passage(mover, edges),
            stop,
            _exits
        )
        {
            Detach = detach,
            Attach = attach,
        };
    }
}
