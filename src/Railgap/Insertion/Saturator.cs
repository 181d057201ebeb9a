using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>Adds copies of one train to a day until no more can arrive within a period.</summary>
internal sealed class Saturator(StationPlanner station, StationDay day, InsertionProblem problem)
{
    private const int MostCopies = 100_000;

    /// <summary>Appends the copies to <paramref name="outcomes"/>, or the pattern's refusal if not one fits.</summary>
    public StationCapacity Fill(ExtraTrain pattern, Interval period, List<TrainOutcome> outcomes)
    {
        TrainPlanner planner = station.For(pattern.WithoutExitWindows() with { Arrival = period.Start });
        EdgeCalendar before = day.Calendar.Copy();
        HashSet<string?> names =
        [
            .. day.Occupancy.Select(held => held.Train),
            .. problem.Trains.Concat(problem.BaseTrains).Select(train => train.Id),
        ];
        var heldUp = new Dictionary<int, int>();
        int count = 0,
            number = 0;
        try
        {
            for (Time from = period.Start; count < MostCopies; count++)
            {
                var (schedule, isProven) = planner.Best(day.Calendar, new Interval(from, period.End));
                if (schedule is null)
                {
                    if (count == 0)
                        outcomes.Add(
                            new TrainOutcome(planner.Train, null, day.Explain(planner, period, isProven), isProven)
                        );
                    break;
                }
                foreach (
                    var edge in schedule.Combination.Holds.GroupBy(
                        hold => hold.Edge,
                        hold => new Time(hold.Enter(schedule.Times))
                    )
                )
                    heldUp[edge.Key] =
                        heldUp.GetValueOrDefault(edge.Key)
                        + (edge.Any(enter => OpensAt(day.Calendar[edge.Key], enter)) ? 1 : 0);
                string name;
                while (!names.Add(name = $"{pattern.Id}-{++number}"))
                    continue;
                TrainPlan plan = day.Add(schedule, name);
                outcomes.Add(
                    new TrainOutcome(planner.Train with { Id = name, Arrival = plan.Arrival }, plan, null, isProven)
                );
                // The next copy leaves no sooner, but may slip in ahead of this one. Looking back by one stay keeps each search short.
                from = Time.Max(from, plan.Arrival - (plan.Exit - plan.Arrival));
            }
            if (count == MostCopies)
                Unfinished($"Counting stops at {Words.Number(MostCopies)} trains; ask for a shorter period.");
        }
        catch (OperationCanceledException)
        {
            Unfinished("The run was stopped before the period was full.");
        }

        var loads = heldUp.Select(edge => new EdgeLoad(
            station.Layout.Edges[edge.Key].Id,
            edge.Value,
            ShareHeld(before[edge.Key], period),
            ShareHeld(day.Calendar[edge.Key], period)
        ));
        return new StationCapacity(
            pattern.Id,
            period,
            count,
            [.. loads.OrderByDescending(load => load.HeldUp).ThenByDescending(load => load.ShareAfter)]
        );

        void Unfinished(string reason) =>
            outcomes.Add(new TrainOutcome(planner.Train, null, new Refusal(reason), false));
    }

    private static bool OpensAt(FreeTime free, Time time) =>
        time > Time.Zero && free.Gaps[free.LastGapOpenBy(time)].Start == time;

    private static double ShareHeld(FreeTime free, Interval period) =>
        period.Length == Duration.Zero
            ? 0
            : 1
                - free.Gaps.Where(period.Overlaps)
                    .Sum(gap =>
                        (double)(Time.Min(gap.End, period.End) - Time.Max(gap.Start, period.Start)).Milliseconds
                    ) / period.Length.Milliseconds;
}
