using Railgap.Insertion.Routing;
using Railgap.Insertion.Timing;
using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>Plans one train into any state of the station. Several threads may share it.</summary>
internal sealed class TrainPlanner
{
    private readonly StationPlanner _station;
    private readonly Vehicle _vehicle;
    private readonly Vehicle _locomotive;
    private readonly CandidateRoute[] _listed;
    private readonly RouteFinder? _finder;

    public TrainPlanner(StationPlanner station, ExtraTrain train)
    {
        (_station, Train) = (station, train);
        _vehicle = station.Vehicle(train.Length, train.Speed);
        _locomotive = station.Vehicle(train.LocomotiveLength, train.Speed);
        _listed = [.. train.Routes.Select(ToCandidate)];
        if (_listed.Length == 0)
            _finder = new RouteFinder(station.Layout, station.StopOptions(train), train, _vehicle, _locomotive);
    }

    public ExtraTrain Train { get; }

    /// <summary>Null for a train with listed routes.</summary>
    public IReadOnlyList<StopOption>? StopOptions => _finder?.StopOptions;

    /// <summary>When the train may enter if it is so late: at one moment or, if shunting, within its limit.</summary>
    public Interval Arrival(Duration delay = default) =>
        new(Train.Arrival + delay, Train.Arrival + delay + (Train.MaxLate ?? Duration.Zero));

    /// <summary>The plan with the earliest exit, or null; and whether that answer is proven.</summary>
    public (EventSchedule? Plan, bool IsProven) Best(EdgeCalendar calendar, Interval arrival)
    {
        SelectionMode mode = _finder is null ? SelectionMode.FirstRoute : SelectionMode.EqualRoutes;
        var (earliest, isProven) = Select(calendar, arrival, mode);
        return (earliest.Count == 0 ? null : TieBreaks.Choose(earliest, arrival), isProven);
    }

    public bool Fits(EdgeCalendar calendar, Interval arrival) =>
        Select(calendar, arrival, SelectionMode.AnyPlan).Earliest.Count > 0;

    private (List<EventSchedule> Earliest, bool IsProven) Select(
        EdgeCalendar calendar,
        Interval arrival,
        SelectionMode mode
    )
    {
        _station.Cancellation.ThrowIfCancellationRequested();
        var selection = new RouteSelection(calendar, arrival, mode, _station.Cancellation);
        foreach (CandidateRoute route in _listed)
            selection.Offer(route);
        bool isProven = _finder?.Propose(selection, calendar, arrival) ?? true;
        return (selection.Earliest, isProven);
    }

    private CandidateRoute ToCandidate(StationRoute route)
    {
        var exits = new ExitTimes([.. Train.ExitWindows, .. route.ExitWindows]);
        var detach = route.Detach.Select(edges => PathOf(_locomotive, edges.Skip(1)));
        var attach = route.Attach.Select(edges => PathOf(_locomotive, edges.SkipLast(1)));
        return new CandidateRoute(Train, route.Id, PathOf(_vehicle, route.Edges), route.StopIndex, exits)
        {
            Detach = Train.ChangesLocomotive ? [.. detach] : [],
            Attach = Train.ChangesLocomotive ? [.. attach] : [],
        };
    }

    private MovementPath PathOf(Vehicle vehicle, IEnumerable<string> edges) =>
        new(vehicle, [.. edges.Select(_station.Layout.EdgeIndex)]);
}
