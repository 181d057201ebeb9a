using Railgap.Insertion.Timing;
using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>Adds copies of one train to a day until no more can arrive within a period.</summary>
internal sealed class Saturator(StationPlanner station, StationDay day, InsertionProblem problem)
{
    private const int MostCopies = 100_000;

    private readonly HashSet<string?> _names =
    [
        .. day.Occupancy.Select(held => held.Train),
        .. problem.Trains.Concat(problem.BaseTrains).Select(train => train.Id),
    ];

    /// <summary>For each edge that the copies use, how many of them had to wait for it.</summary>
    private readonly Dictionary<int, int> _heldUp = [];
    private int _copies;
    private int _lastNumber;

    /// <summary>Appends the copies to <paramref name="outcomes"/>, or the pattern's refusal if not one fits.</summary>
    public StationCapacity Fill(ExtraTrain pattern, Interval period, List<TrainOutcome> outcomes)
    {
        TrainPlanner planner = station.For(pattern.WithoutExitWindows() with { Arrival = period.Start });
        EdgeCalendar before = day.Calendar.Copy();
        try
        {
            AddCopies(planner, period, outcomes);
            if (_copies == MostCopies)
                Unfinished($"Counting stops at {Words.Number(MostCopies)} trains; ask for a shorter period.");
        }
        catch (OperationCanceledException)
        {
            Unfinished("The run was stopped before the period was full.");
        }

        var loads = _heldUp
            .Select(edge => Load(edge.Key, edge.Value))
            .OrderByDescending(load => load.HeldUp)
            .ThenByDescending(load => load.ShareAfter);
        return new StationCapacity(pattern.Id, period, _copies, [.. loads]);

        EdgeLoad Load(int edge, int heldUp) =>
            new(
                station.Layout.Edges[edge].Id,
                heldUp,
                ShareHeld(before[edge], period),
                ShareHeld(day.Calendar[edge], period)
            );

        void Unfinished(string reason) =>
            outcomes.Add(new TrainOutcome(planner.Train, null, new Refusal(reason), false));
    }

    private void AddCopies(TrainPlanner planner, Interval period, List<TrainOutcome> outcomes)
    {
        for (Time from = period.Start; _copies < MostCopies; _copies++)
        {
            var (schedule, isProven) = planner.Best(day.Calendar, new Interval(from, period.End));
            if (schedule is null)
            {
                if (_copies == 0)
                    outcomes.Add(
                        new TrainOutcome(planner.Train, null, day.Explain(planner, period, isProven), isProven)
                    );
                return;
            }
            CountWaits(schedule);
            string name = NextName(planner.Train.Id);
            TrainPlan plan = day.Add(schedule, name);
            ExtraTrain copy = planner.Train with { Id = name, Arrival = plan.Arrival };
            outcomes.Add(new TrainOutcome(copy, plan, null, isProven));
            // The next copy leaves no sooner, but may slip in ahead of this one.
            // Looking back by one stay keeps each search short.
            from = Time.Max(from, plan.Arrival - (plan.Exit - plan.Arrival));
        }
    }

    private void CountWaits(EventSchedule schedule)
    {
        foreach (var holds in schedule.Events.Holds.GroupBy(hold => hold.Edge))
        {
            bool waited = holds.Any(hold => OpensAt(day.Calendar[holds.Key], new Time(hold.Enter(schedule.Times))));
            _heldUp[holds.Key] = _heldUp.GetValueOrDefault(holds.Key) + (waited ? 1 : 0);
        }
    }

    private string NextName(string pattern)
    {
        string name;
        do name = $"{pattern}-{++_lastNumber}";
        while (!_names.Add(name));
        return name;
    }

    private static bool OpensAt(FreeTime free, Time time) =>
        time > Time.Zero && free.Gaps[free.LastGapOpenBy(time)].Start == time;

    private static double ShareHeld(FreeTime free, Interval period)
    {
        if (period.Length == Duration.Zero)
            return 0;
        long freeMilliseconds = free
            .Gaps.Where(period.Overlaps)
            .Sum(gap => (Time.Min(gap.End, period.End) - Time.Max(gap.Start, period.Start)).Milliseconds);
        return 1 - (double)freeMilliseconds / period.Length.Milliseconds;
    }
}
