using Railgap.Model;

namespace Railgap.Insertion.Timing;

/// <summary>Chooses among plans with the same exit, and fixes every time of the one chosen.</summary>
internal static class TieBreaks
{
    /// <summary>
    /// Enter late if that is open, reach the stop early, leave it late, bring the new locomotive late; then the first.
    /// </summary>
    public static EventSchedule Choose(List<EventSchedule> tied, Interval arrival)
    {
        EventNetwork any = tied[0].Events;
        bool stops = any.Route.StopIndex is not null;
        bool changes = any.Route.Train.ChangesLocomotive;
        if (arrival.Length > Duration.Zero)
            KeepBest(tied, _ => EventNetwork.EntryEvent, late: true);
        if (stops)
        {
            KeepBest(tied, network => network.Route.StopIndex ?? 0, late: false);
            KeepBest(tied, network => network.Route.StopIndex + 1 ?? 0, late: true);
        }
        if (changes)
            KeepBest(tied, network => network.AttachEvent, late: true);

        EventSchedule chosen = tied[0];
        EventNetwork events = chosen.Events;
        int stop = events.Route.StopIndex ?? events.ExitEvent;
        chosen.Settle(stop, late: false, ..stop);
        if (stop < events.ExitEvent)
            chosen.Settle(events.ExitEvent, late: true, (stop + 1)..events.ExitEvent);
        if (changes)
        {
            chosen.Settle(events.CouplingEvent, late: true, events.AttachEvent..);
            chosen.Settle(events.AttachEvent - 1, late: false, ..);
        }
        return chosen;
    }

    private static void KeepBest(List<EventSchedule> tied, Func<EventNetwork, int> eventOf, bool late)
    {
        long best = late ? long.MinValue : long.MaxValue;
        foreach (EventSchedule schedule in tied)
        {
            int key = eventOf(schedule.Events);
            long time = schedule.Settle(key, late, key..(key + 1));
            best = late ? Math.Max(best, time) : Math.Min(best, time);
        }
        if (tied.Count > 1)
            tied.RemoveAll(schedule => schedule.Times[eventOf(schedule.Events)] != best);
    }
}
