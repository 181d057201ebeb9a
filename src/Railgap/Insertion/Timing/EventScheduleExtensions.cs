using Railgap.Model;

namespace Railgap.Insertion.Timing;

/// <summary>Turns a settled schedule into what the rest of the library uses.</summary>
internal static class EventScheduleExtensions
{
    public static void Occupy(this EdgeCalendar calendar, EventSchedule schedule)
    {
        foreach (BlockingTime hold in schedule.Events.Holds)
        {
            var span = new Interval(new Time(hold.Enter(schedule.Times)), new Time(hold.Release(schedule.Times)));
            calendar.Occupy(hold.Edge, span);
        }
    }

    public static TrainPlan ToPlan(this EventSchedule schedule, StationLayout layout)
    {
        EventNetwork events = schedule.Events;
        CandidateRoute route = events.Route;
        long[] times = schedule.Times;
        EdgeVisit[] train = Visits(layout, route.Path, times[..events.DetachEvent]);
        List<Movement> movements = [new(MovementRole.Train, train)];
        if (events is { Detach: { } detach, Attach: { } attach } && route.StopIndex is { } stop)
        {
            // The old locomotive comes onto the stop edge with the train, and the new one leaves with it.
            var fromStop = new MovementPath(detach.Vehicle, [route.Path.Edges[stop], .. detach.Edges]);
            EdgeVisit[] away = Visits(
                layout,
                fromStop,
                [times[stop], .. times[events.DetachEvent..events.AttachEvent]]
            );
            EdgeVisit[] towards = Visits(layout, attach, times[events.AttachEvent..]);
            EdgeVisit coupled = train[stop] with { Enter = new Time(times[events.CouplingEvent]) };
            movements.Add(new Movement(MovementRole.Detach, away));
            movements.Add(new Movement(MovementRole.Attach, [.. towards, coupled]));
        }
        return new TrainPlan(route.Train.Id, route.Name, route.StopIndex, movements);
    }

    private static EdgeVisit[] Visits(StationLayout layout, MovementPath path, long[] headTimes)
    {
        var visits = new EdgeVisit[path.Edges.Length];
        for (int i = 0; i < visits.Length; i++)
        {
            var (edgesPassed, after) = path.Releases[i];
            var (enter, leave) = (new Time(headTimes[i]), new Time(headTimes[i + 1]));
            var release = new Time(headTimes[edgesPassed] + after);
            visits[i] = new EdgeVisit(layout.Edges[path.Edges[i]].Id, enter, leave, release);
        }
        return visits;
    }
}
