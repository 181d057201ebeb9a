using Railgap.Insertion.Routing;
using Railgap.Model;

namespace Railgap.Insertion.Timetabled;

/// <summary>
/// Lays a timetable's calls on a station's edges, in order of time. A train keeps its published times, and takes the
/// route that overlaps least with the trains before it.
/// </summary>
internal sealed class OccupancyEstimator
{
    public const int TrainMetres = 200;
    public const int KilometresPerHour = 40;

    /// <summary>How long a train stands at its platform before it starts, or after it ends.</summary>
    public static readonly Duration Layover = Duration.FromMinutes(5);

    /// <summary>The routes tried for each platform and direction.</summary>
    private const int MostRoutes = 12;

    private readonly StationLayout _layout;
    private readonly string[] _lineEnds;
    private readonly DirectedLayout _directed;
    private readonly EdgeCalendar _calendar;
    private readonly Dictionary<(string Nodes, string? Platform, bool Passes), List<ThroughRoute>> _routes = [];
    private readonly Dictionary<int, int> _callsAt = [];
    private readonly EstimatedOccupancy _result = new([], [], []);

    private OccupancyEstimator(StationLayout layout, string[] lineEnds)
    {
        (_layout, _lineEnds) = (layout, lineEnds);
        _directed = new DirectedLayout(layout);
        _calendar = new EdgeCalendar(layout, null, []);
    }

    public static EstimatedOccupancy Estimate(StationLayout layout, string[] lineEnds, IEnumerable<StationCall> calls)
    {
        var estimator = new OccupancyEstimator(layout, lineEnds);
        // A train whose platform is known must not find it taken by a guess.
        foreach (StationCall call in calls.OrderBy(call => call.Platform is null).ThenBy(call => call.Stay.Start))
            estimator.Place(call);
        return estimator._result;
    }

    private static Duration TimeFor(double metres) =>
        Duration.FromSeconds((long)Math.Ceiling(metres * 3.6 / KilometresPerHour));

    private static Interval WithLayover(StationCall call)
    {
        var (arrival, departure) = (call.Stay.Start, call.Stay.End);
        Time start = call.Entries.Length == 0 ? Time.Min(arrival, departure - Layover) : arrival;
        Time end = call.Exits.Length == 0 ? Time.Max(departure, arrival + Layover) : departure;
        return new Interval(start, end);
    }

    private void Place(StationCall call)
    {
        List<ThroughRoute> routes = Routes(call);
        // The side on which it comes and goes is only a guess, and may have no way to its platform.
        if (routes.Count == 0)
            routes = Routes(call with { Entries = AnyIfSome(call.Entries), Exits = AnyIfSome(call.Exits) });
        // Guessed platforms are used in turn, so that none seems free all day only because it is further to go.
        var preferred = routes.OrderBy(route => (route.Reverses, _callsAt.GetValueOrDefault(route.StopEdge)));
        Interval stay = WithLayover(call);
        if (preferred.MinBy(route => Overlap(Holds(route, stay))) is not { } chosen)
        {
            _result.Unrouted.Add(call.Train);
            return;
        }
        _callsAt[chosen.StopEdge] = _callsAt.GetValueOrDefault(chosen.StopEdge) + 1;
        List<(int Edge, Interval Span)> holds = Holds(chosen, stay);
        if (Overlap(holds) > 0)
            _result.Clashing.Add(call.Train);
        foreach (var (edge, span) in holds)
        {
            foreach (Interval free in FreeParts(edge, span).ToList())
            {
                _result.Occupations.Add(new Occupation(_layout.Edges[edge].Id, free, call.Train));
                _calendar.Occupy(edge, free);
            }
        }
    }

    private string[] AnyIfSome(string[] nodes) => nodes.Length == 0 ? nodes : _lineEnds;

    /// <summary>Shortest first.</summary>
    private List<ThroughRoute> Routes(StationCall call)
    {
        var key = (string.Join('\0', [.. call.Entries, "", .. call.Exits]), call.Platform, call.Passes);
        if (!_routes.TryGetValue(key, out List<ThroughRoute>? routes))
            _routes[key] = routes = [.. FindRoutes(call).OrderBy(route => Metres(route.Edges))];
        return routes;
    }

    private IEnumerable<ThroughRoute> FindRoutes(StationCall call)
    {
        DirectedEdge[] entries = [.. _directed.From(call.Entries)];
        if (call is { Passes: true, Platform: null, Entries.Length: > 0, Exits.Length: > 0 })
            return Shortest(RouteGraph.ForTrain(entries, null, reverses: false, call.Exits), reverses: false);

        List<ThroughRoute> routes = [];
        foreach (DirectedEdge stop in Platforms(call.Platform))
        {
            DirectedEdge[] starts = call.Entries.Length > 0 ? entries : [stop];
            string[] ends = call.Exits.Length > 0 ? call.Exits : [stop.Far];
            routes.AddRange(Shortest(RouteGraph.ForTrain(starts, stop, reverses: false, ends), reverses: false));
            if (call.Entries.Length > 0 && call.Exits.Length > 0)
                routes.AddRange(Shortest(RouteGraph.ForTrain(starts, stop, reverses: true, ends), reverses: true));
        }
        return routes;
    }

    /// <summary>The given platform or else all of them, in both directions.</summary>
    private IEnumerable<DirectedEdge> Platforms(string? given) =>
        _layout
            .Edges.Where(edge => given is null ? edge.IsPlatform : edge.Id == given)
            .SelectMany(edge => new[] { _directed.Onto(edge, edge.From), _directed.Onto(edge, edge.To) });

    private IEnumerable<ThroughRoute> Shortest(RouteGraph graph, bool reverses)
    {
        foreach (PartialRoute route in ShortestRoutes.In(graph).Routes.Take(MostRoutes))
        {
            var (edges, stop) = route.Unroll();
            yield return new ThroughRoute(edges, stop ?? MiddleOf(edges), reverses);
        }
    }

    private int MiddleOf(int[] edges) =>
        Enumerable.Range(0, edges.Length).First(index => 2 * Metres(edges[..(index + 1)]) >= Metres(edges));

    /// <summary>The head stands at the end of the stop edge for the stay, and runs at one speed otherwise.</summary>
    private List<(int Edge, Interval Span)> Holds(ThroughRoute route, Interval stay)
    {
        List<(int, Interval)> holds = [];
        double head = -Metres(route.Edges[..(route.Stop + 1)]);
        foreach (int edge in route.Edges)
        {
            Time enter = TimeAt(head);
            head += Metres([edge]);
            Time release = TimeAt(head + TrainMetres);
            if (release > Time.Zero)
                holds.Add((edge, new Interval(Time.Max(Time.Zero, enter), release)));
        }
        return holds;

        // Sums of lengths are not exact, and the edge after the stop must not be entered before the departure.
        Time TimeAt(double metres) => metres < -0.001 ? stay.Start - TimeFor(-metres) : stay.End + TimeFor(metres);
    }

    private long Overlap(List<(int Edge, Interval Span)> holds) =>
        holds.Sum(hold =>
            hold.Span.Length.Milliseconds - FreeParts(hold.Edge, hold.Span).Sum(free => free.Length.Milliseconds)
        );

    private IEnumerable<Interval> FreeParts(int edge, Interval span)
    {
        FreeTime free = _calendar[edge];
        for (int i = free.FirstGapReaching(span.Start); i < free.Gaps.Count && free.Gaps[i].Start < span.End; i++)
        {
            Interval gap = free.Gaps[i];
            if (gap.End > span.Start)
                yield return new Interval(Time.Max(gap.Start, span.Start), Time.Min(gap.End, span.End));
        }
    }

    private double Metres(int[] edges) => edges.Sum(edge => (double)(_layout.Edges[edge].Length ?? 0));

    private sealed record ThroughRoute(int[] Edges, int Stop, bool Reverses)
    {
        public int StopEdge => Edges[Stop];
    }
}
