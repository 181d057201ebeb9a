using Railgap.Insertion.Routing;
using Railgap.Insertion.Timing;
using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>Plans one train into any state of the station. Several threads may share it.</summary>
internal sealed class TrainPlanner
{
    private readonly Candidate[] _listed;
    private readonly RouteFinder? _finder;
    private readonly CancellationToken _cancellation;

    public TrainPlanner(StationPlanner station, ExtraTrain train)
    {
        Train = train;
        _cancellation = station.Cancellation;
        StationLayout layout = station.Layout;
        Mover mover = station.Mover(train.Length, train.Speed),
            locomotive = station.Mover(train.LocomotiveLength, train.Speed);
        _listed =
        [
            .. train.Routes.Select(route => new Candidate(
                train,
                route.Id,
                Along(mover, route.Edges),
                route.StopIndex,
                new ExitTimes([.. train.ExitWindows, .. route.ExitWindows])
            )
            {
                Detach = train.ChangesLocomotive ? [.. route.Detach.Select(way => Along(locomotive, way.Skip(1)))] : [],
                Attach = train.ChangesLocomotive
                    ? [.. route.Attach.Select(way => Along(locomotive, way.SkipLast(1)))]
                    : [],
            }),
        ];
        if (_listed.Length == 0)
            _finder = new RouteFinder(layout, station.Berths(train), train, mover, locomotive);

        Passage Along(Mover what, IEnumerable<string> edges) => new(what, [.. edges.Select(layout.EdgeIndex)]);
    }

    public ExtraTrain Train { get; }

    /// <summary>Null for a train with listed routes.</summary>
    public IReadOnlyList<Berth>? Berths => _finder?.Berths;

    /// <summary>When the train may enter if it is so late: at one moment or, for a shunting move, within its limit.</summary>
    public Interval Arrival(Duration delay = default) =>
        new(Train.Arrival + delay, Train.Arrival + delay + (Train.MaxLate ?? Duration.Zero));

    /// <summary>The plan with the earliest exit, or null; and whether that answer is proven.</summary>
    public (Schedule? Plan, bool IsProven) Best(EdgeCalendar calendar, Interval arrival)
    {
        var (contest, isProven) = Hold(
            calendar,
            arrival,
            _finder is null ? ContestMode.FirstRoute : ContestMode.EqualRoutes
        );
        return (contest.Leaders.Count == 0 ? null : TieBreaks.Choose(contest.Leaders, arrival), isProven);
    }

    public bool Fits(EdgeCalendar calendar, Interval arrival) =>
        Hold(calendar, arrival, ContestMode.AnyPlan).Contest.Leaders.Count > 0;

    private (RouteContest Contest, bool IsProven) Hold(EdgeCalendar calendar, Interval arrival, ContestMode mode)
    {
        _cancellation.ThrowIfCancellationRequested();
        var contest = new RouteContest(calendar, arrival, mode, _cancellation);
        foreach (Candidate route in _listed)
            contest.Enter(route);
        return (contest, _finder?.Propose(contest, calendar, arrival) ?? true);
    }
}
