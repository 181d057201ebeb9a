using Railgap.Insertion.Timing;
using Railgap.Model;

namespace Railgap.Insertion.Routing;

/// <summary>Finds the routes worth timing for a train that lists none.</summary>
internal sealed class RouteFinder(
    StationLayout layout,
    IReadOnlyList<StopOption> options,
    ExtraTrain train,
    Vehicle vehicle,
    Vehicle locomotive
)
{
    private readonly ExitTimes _exits = new(train.ExitWindows);

    public IReadOnlyList<StopOption> StopOptions => options;

    /// <summary>Offers routes to the selection. Returns whether no route left out could have been earlier.</summary>
    public bool Propose(RouteSelection selection, EdgeCalendar calendar, Interval arrival)
    {
        List<BestAlone> bounds = [];
        foreach (StopOption option in options)
        {
            if (selection.IsOver)
                return true;
            var search = new SafeIntervalSearch(option.Train, vehicle, calendar, _exits, StopExtra(option));
            if (search.Run(arrival, selection.ExitToBeat) is not var (route, exit))
                continue;
            if (train.ChangesLocomotive)
                bounds.Add(new BestAlone(option, route, exit));
            else
                selection.Offer(ToCandidate(option, route, LocomotivePaths.None));
        }
        return bounds.Count == 0 || ProposeWithLocomotives(selection, calendar, arrival, bounds);
    }

    private long StopExtra(StopOption option) =>
        option.Stop is { } stop
            ? CandidateRoute.LeastStop(train, stop.Edge.Length!.Value).Milliseconds
                - vehicle.RunningTime(stop.EdgeIndex)
            : 0;

    /// <summary>
    /// The best route for the train alone need not suit its locomotives, so the shortest others follow.
    /// </summary>
    private bool ProposeWithLocomotives(
        RouteSelection selection,
        EdgeCalendar calendar,
        Interval arrival,
        List<BestAlone> bounds
    )
    {
        List<(BestAlone Bound, LocomotivePaths Paths)> tried = [];
        foreach (BestAlone bound in bounds.OrderBy(bound => bound.Exit))
        {
            if (bound.Exit > selection.ExitToBeat)
                break;
            LocomotivePaths paths = FindLocomotivePaths(bound, calendar, arrival);
            tried.Add((bound, paths));
            selection.Offer(ToCandidate(bound.Option, bound.Route, paths));
        }

        long earliestLeftOut = long.MaxValue;
        foreach (var (bound, paths) in tried)
        {
            var (detach, attach) = (bound.Option.Detach!, bound.Option.Attach!);
            bool triedAll = OfferShortestRoutes(selection, bound, paths) && detach.IsComplete && attach.IsComplete;
            if (!triedAll && !detach.IsImpossible && !attach.IsImpossible)
                earliestLeftOut = Math.Min(earliestLeftOut, bound.Exit);
        }
        return earliestLeftOut >= (selection.Earliest is [var best, ..] ? best.Exit : long.MaxValue);
    }

    /// <summary>Returns false if a limit left some of the train's routes untried.</summary>
    private bool OfferShortestRoutes(RouteSelection selection, BestAlone bound, LocomotivePaths paths)
    {
        foreach (PartialRoute route in bound.Option.TrainRoutes.Routes)
        {
            if (bound.Exit > selection.ExitToBeat || paths.Detach.Count == 0 || paths.Attach.Count == 0)
                break;
            if (selection.CombinationsTimed >= RoutingLimits.Combinations)
                return false;
            selection.Offer(ToCandidate(bound.Option, route, paths));
        }
        return bound.Option.TrainRoutes.IsComplete;
    }

    /// <summary>
    /// Where there are too many to list, the shortest may all be blocked, so one that is free goes first.
    /// </summary>
    private LocomotivePaths FindLocomotivePaths(BestAlone bound, EdgeCalendar calendar, Interval arrival)
    {
        var (detach, attach) = (bound.Option.Detach!, bound.Option.Attach!);
        var paths = new LocomotivePaths(PathsOf(detach), PathsOf(attach));
        EventNetwork events = ToCandidate(bound.Option, bound.Route, LocomotivePaths.None).Alone;
        var alone = new EventSchedule(events, calendar, arrival);
        if ((detach.IsComplete && attach.IsComplete) || !alone.FindExit(long.MaxValue))
            return paths;

        var uncoupled = new Time(alone.Times[events.DetachEvent]);
        var coupled = new Time(alone.Times[events.CouplingEvent]);
        AddFreePath(paths.Detach, detach, From(uncoupled), ExitTimes.Any);
        AddFreePath(paths.Attach, attach, From(coupled - RoutingLimits.LocomotiveLead), new ExitTimes([From(coupled)]));
        return paths;

        static Interval From(Time start) => new(Time.Max(Time.Zero, start), EdgeCalendar.Never);

        void AddFreePath(List<MovementPath> listed, LocomotiveRoutes routes, Interval start, ExitTimes end)
        {
            if (routes.IsComplete)
                return;
            var search = new SafeIntervalSearch(routes.Graph, locomotive, calendar, end);
            if (search.Run(start, calendar.End.Milliseconds) is var (route, _))
                listed.Insert(0, new MovementPath(locomotive, route.Unroll().Edges));
        }
    }

    private List<MovementPath> PathsOf(LocomotiveRoutes routes) =>
        [.. routes.Routes.Select(edges => new MovementPath(locomotive, edges))];

    private CandidateRoute ToCandidate(StopOption option, PartialRoute route, LocomotivePaths paths)
    {
        var (edges, stop) = route.Unroll();
        string name = option.Name(layout.Edges[edges[0]], layout.Edges[edges[^1]]);
        return new CandidateRoute(train, name, new MovementPath(vehicle, edges), stop, _exits)
        {
            Detach = paths.Detach,
            Attach = paths.Attach,
        };
    }

    /// <summary>
    /// The earliest route of one stop option for the train alone. No plan with locomotives is earlier.
    /// </summary>
    private sealed record BestAlone(StopOption Option, PartialRoute Route, long Exit);

    private sealed record LocomotivePaths(List<MovementPath> Detach, List<MovementPath> Attach)
    {
        public static LocomotivePaths None { get; } = new([], []);
    }
}
