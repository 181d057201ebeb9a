using Railgap.Insertion.Timing;
using Railgap.Model;

namespace Railgap.Insertion.Delays;

/// <summary>Rebuilds the base timetable for a day on which some of its trains are late.</summary>
internal sealed class DelayedTimetable
{
    private readonly EdgeCalendar _unmovable;
    private readonly TrainPlanner[] _planners;
    private readonly (int Edge, Interval Span)[][] _planned;

    public DelayedTimetable(
        StationPlanner station,
        IReadOnlyList<ExtraTrain> trains,
        IReadOnlyList<Occupation> timetable
    )
    {
        HashSet<string?> movable = [.. trains.Select(train => train.Id)];
        var holds = timetable
            .Where(held => held.Span.Length > Duration.Zero)
            .ToLookup(held => held.Train, held => (station.Layout.EdgeIndex(held.Edge), held.Span));
        _unmovable = station.Calendar(timetable.Where(held => !movable.Contains(held.Train)));
        _planners = [.. trains.Select(station.For)];
        _planned = [.. trains.Select(train => holds[train.Id].ToArray())];
    }

    /// <summary>
    /// Trains on time keep their plans, and late ones go back in the order in which they arrive. Shunting moves
    /// then keep their plans where those are still free, and are timed anew where not.
    /// </summary>
    /// <param name="delays">For each base train.</param>
    /// <param name="failed">Gets the index of each train that cannot enter when it should.</param>
    public EdgeCalendar Run(Duration[] delays, List<int> failed)
    {
        EdgeCalendar calendar = _unmovable.Copy();
        foreach (bool shunting in (ReadOnlySpan<bool>)[false, true])
        {
            List<(Time Arrival, int Train)> displaced = [];
            for (int i = 0; i < _planners.Length; i++)
            {
                if (_planners[i].Train.IsShunting != shunting)
                    continue;
                if (delays[i] > Duration.Zero || _planned[i].Length == 0 || (shunting && !IsStillFree(calendar, i)))
                    displaced.Add((_planners[i].Train.Arrival + delays[i], i));
                else
                    Array.ForEach(_planned[i], hold => calendar.Occupy(hold.Edge, hold.Span));
            }
            displaced.Sort();
            foreach (var (arrival, i) in displaced)
            {
                EventSchedule? plan = _planners[i].Best(calendar, _planners[i].Arrival(delays[i])).Plan;
                if (plan is null)
                    failed.Add(i);
                // It does not vanish: it waits outside, and takes up room when it can come in.
                plan ??= _planners[i].Best(calendar, new Interval(arrival, EdgeCalendar.Never)).Plan;
                if (plan is not null)
                    calendar.Occupy(plan);
            }
        }
        return calendar;
    }

    private bool IsStillFree(EdgeCalendar calendar, int train) =>
        Array.TrueForAll(_planned[train], hold => calendar[hold.Edge].IsFree(hold.Span));
}
