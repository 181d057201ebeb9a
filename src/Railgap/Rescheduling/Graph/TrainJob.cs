using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Rescheduling.Graph;

/// <summary>A train, together with every train that it is coupled to anywhere.</summary>
internal sealed class TrainJob : Job
{
    private readonly EventGraph _graph;

    /// <summary>For each event of coupled trains, the one that stands for all that move or stand with it.</summary>
    private readonly int[]? _movements;

    public TrainJob(EventGraph graph, WorksIndex works, int index, int firstEvent, IEnumerable<int> trains)
        : base(index, firstEvent)
    {
        _graph = graph;
        int next = firstEvent;
        foreach (int train in trains)
        {
            Trains.Add(new TrainEvents(graph.Problem.Timetable.Trains[train], train, next));
            next += Trains[^1].EventCount;
        }
        _movements = Trains.Count > 1 ? Couple(next - firstEvent) : null;

        foreach (TrainEvents train in Trains)
        {
            foreach (var (diversion, leavesAt, rejoinsAt) in works.WaysRound(train.Train))
            {
                var detour = new Detour(train, diversion, leavesAt, rejoinsAt, next);
                if (detour.ReplacedLegs.Any(IsCoupled))
                    continue;
                train.Detours.Add(detour);
                next += detour.EventCount;
            }
        }
        EventCount = next - firstEvent;

        var choices = new RouteChoices(this, graph, works);
        Routes = choices.List();
        HasAllRoutes = choices.IsComplete;
    }

    public List<TrainEvents> Trains { get; } = [];

    /// <summary>
    /// For a departure, a number that is equal for legs run coupled.
    /// For an arrival, one that is equal for trains that come or go coupled, and so share a station track.
    /// </summary>
    public int MovementOf(int @event) =>
        _movements is not null && @event - FirstEvent < _movements.Length ? _movements[@event - FirstEvent] : @event;

    public override RouteTiming BuildTiming(Route route) => new TrainTimingBuilder(_graph, this, route).Build();

    private bool IsCoupled(int leg) => _movements?.Count(movement => movement == MovementOf(leg)) > 1;

    private int[] Couple(int eventCount)
    {
        Timetable timetable = _graph.Problem.Timetable;
        var together = new Partition(eventCount);
        foreach (TrainEvents train in Trains)
        {
            foreach (Leg leg in timetable.Legs(train.Train))
            {
                if (timetable.Partner(leg) is not { } partner)
                    continue;
                TrainEvents other = Trains.Find(candidate => candidate.Train.Id == partner.Train.Id)!;
                Join(train.Departure(leg.Index), other.Departure(partner.Index));
                Join(train.Arrival(leg.Index), other.Arrival(partner.Index));
                Join(train.Arrival(leg.Index + 1), other.Arrival(partner.Index + 1));
            }
        }
        return [.. Enumerable.Range(0, eventCount).Select(local => FirstEvent + together.Root(local))];

        void Join(int a, int b) => together.Join(a - FirstEvent, b - FirstEvent);
    }
}
