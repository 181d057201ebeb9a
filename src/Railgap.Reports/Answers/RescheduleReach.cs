using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Reports.Answers;

/// <summary>How close a revised timetable comes to the two ends of the scenario's time.</summary>
internal static class RescheduleReach
{
    private const int TrainsNamed = 3;

    /// <summary>The latest that a closure could end, or the last changed time of a train if that is later.</summary>
    public static Reach? Of(RescheduleProblem problem, RescheduleResult result)
    {
        var works = problem.Closures.Select(Reach.Of);
        var delays = result.Timetable is { } revised ? LastChanges(revised) : [];
        if (works.Concat(delays).MaxBy(reach => reach.End) is not { } furthest)
            return null;
        return furthest with { LastTrainStart = Reach.LastStartIn(problem.Timetable) };
    }

    /// <summary>
    /// No time lies before 0:00, so near it a train has fewer ways round the works than it really has.
    /// </summary>
    public static IEnumerable<string> StartCaveats(RescheduleProblem problem, RescheduleResult result)
    {
        bool isDated = TimeDisplay.Current?.Calendar is not null;
        string remedy = isDated
            ? "Import the timetable from the day before."
            : "Add 24 hours to every time in the scenario.";
        // With no plan, any train may be the one that would have to move.
        var trains = result.Timetable is null ? problem.Timetable.Trains : result.Effects.Select(e => e.Train);

        if (Named(trains.Where(CouldLeaveBeforeZero)) is { Length: > 0 } early)
        {
            yield return $"{early} may run early, but cannot leave before 0:00 of the first day, where the scenario "
                + $"begins. A better plan may need that. {remedy}";
        }
        var underWay = result.Effects.Select(effect => effect.Train).Where(t => t.Calls[0].Departure == Time.Zero);
        if (isDated && Named(underWay) is { Length: > 0 } cut)
        {
            yield return $"{cut} may be under way already at 0:00, where the scenario begins. "
                + $"The plan does not show where to hold a train before then. {remedy}";
        }
    }

    private static bool CouldLeaveBeforeZero(Train train) =>
        train.Calls[0].Departure - train.Calls[0].MaxEarly < Time.Zero;

    private static string Named(IEnumerable<Train> trains) =>
        Words.List(trains.Select(train => train.Label), TrainsNamed);

    private static IEnumerable<Reach> LastChanges(RevisedTimetable revised)
    {
        for (int index = 0; index < revised.Calls.Count; index++)
        {
            Train train = revised.Planned.Trains[index];
            if (LastChange(revised, index) is { } end)
                yield return new Reach(end, $"the change to {train.Label}");
        }
    }

    private static Time? LastChange(RevisedTimetable revised, int train)
    {
        var planned = revised.Planned.Trains[train].Calls;
        var rows = revised.Calls[train];
        for (int call = rows.Count - 1; call >= 0; call--)
        {
            if (rows[call].Arrival != planned[call].Arrival || rows[call].Departure != planned[call].Departure)
                return rows[call].Departure;
        }
        return null;
    }
}
