using Railgap.Model;

namespace Railgap.Insertion.Timing;

/// <summary>Chooses among plans with the same exit, and fixes every time of the one chosen.</summary>
internal static class TieBreaks
{
    /// <summary>Enter late if that is open, reach the stop early, leave it late, bring the new locomotive late; then the first.</summary>
    public static Schedule Choose(List<Schedule> tied, Interval arrival)
    {
        Combination any = tied[0].Combination;
        bool stops = any.Route.StopIndex is not null,
            changes = any.Route.Train.ChangesLocomotive;
        if (arrival.Length > Duration.Zero)
            KeepBest(tied, _ => 0, late: true);
        if (stops)
        {
            KeepBest(tied, c => c.Route.StopIndex ?? 0, late: false);
            KeepBest(tied, c => c.Route.StopIndex + 1 ?? 0, late: true);
        }
        if (changes)
            KeepBest(tied, c => c.AttachEvent, late: true);

        Schedule chosen = tied[0];
        Combination events = chosen.Combination;
        int stop = events.Route.StopIndex ?? events.ExitEvent;
        chosen.Settle(stop, late: false, ..stop);
        if (stop < events.ExitEvent)
            chosen.Settle(events.ExitEvent, late: true, (stop + 1)..events.ExitEvent);
        if (changes)
        {
            chosen.Settle(events.EventCount - 1, late: true, events.AttachEvent..);
            chosen.Settle(events.AttachEvent - 1, late: false, ..);
        }
        return chosen;
    }

    private static void KeepBest(List<Schedule> tied, Func<Combination, int> eventOf, bool late)
    {
        long best = late ? long.MinValue : long.MaxValue;
        foreach (Schedule schedule in tied)
        {
            int key = eventOf(schedule.Combination);
            long time = schedule.Settle(key, late, key..(key + 1));
            best = late ? Math.Max(best, time) : Math.Min(best, time);
        }
        if (tied.Count > 1)
            tied.RemoveAll(schedule => schedule.Times[eventOf(schedule.Combination)] != best);
    }
}
