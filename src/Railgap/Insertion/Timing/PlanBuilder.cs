using Railgap.Model;

namespace Railgap.Insertion.Timing;

/// <summary>Turns a settled schedule into what the rest of the library uses.</summary>
internal static class PlanBuilder
{
    public static void Occupy(this EdgeCalendar calendar, Schedule schedule)
    {
        foreach (Hold hold in schedule.Combination.Holds)
            calendar.Occupy(
                hold.Edge,
                new Interval(new Time(hold.Enter(schedule.Times)), new Time(hold.Release(schedule.Times)))
            );
    }

    public static TrainPlan ToPlan(this Schedule schedule, StationLayout layout)
    {
        Combination events = schedule.Combination;
        Candidate route = events.Route;
        long[] times = schedule.Times;
        EdgeVisit[] train = Visits(route.Passage, times[..events.DetachEvent]);
        List<Movement> movements = [new(MovementRole.Train, train)];
        if (events is { Detach: { } detach, Attach: { } attach } && route.StopIndex is { } stop)
        {
            // The old locomotive comes onto the stop edge with the train, and the new one leaves with it.
            var fromStop = new Passage(detach.Mover, [route.Passage.Edges[stop], .. detach.Edges]);
            movements.Add(
                new Movement(
                    MovementRole.Detach,
                    Visits(fromStop, [times[stop], .. times[events.DetachEvent..events.AttachEvent]])
                )
            );
            movements.Add(
                new Movement(
                    MovementRole.Attach,
                    [.. Visits(attach, times[events.AttachEvent..]), train[stop] with { Enter = new Time(times[^1]) }]
                )
            );
        }
        return new TrainPlan(route.Train.Id, route.Name, route.StopIndex, movements);

        EdgeVisit[] Visits(Passage passage, long[] head) =>
            [
                .. passage.Releases.Select(
                    (release, i) =>
                        new EdgeVisit(
                            layout.Edges[passage.Edges[i]].Id,
                            new Time(head[i]),
                            new Time(head[i + 1]),
                            new Time(head[release.EdgesPassed] + release.After)
                        )
                ),
            ];
    }
}
