using Railgap.Insertion.Timing;
using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>The planned day at a station, as trains are added to it one by one.</summary>
internal sealed class StationDay(StationPlanner station, IReadOnlyList<Occupation> given)
{
    private readonly List<Occupation> _occupancy = [.. given];

    public EdgeCalendar Calendar { get; } = station.Calendar(given);

    public IReadOnlyList<Occupation> Occupancy => _occupancy;

    public TrainOutcome Insert(ExtraTrain train)
    {
        try
        {
            TrainPlanner planner = station.For(train);
            var (schedule, isProven) = planner.Best(Calendar, planner.Arrival());
            return schedule is null
                ? new TrainOutcome(train, null, Explain(planner, planner.Arrival(), isProven), isProven)
                : new TrainOutcome(train, Add(schedule, train.Id), null, isProven);
        }
        catch (OperationCanceledException)
        {
            var stopped = new Refusal("The run was stopped before this train was settled.");
            return new TrainOutcome(train, null, stopped, false);
        }
    }

    public Refusal Explain(TrainPlanner planner, Interval arrival, bool isProven) =>
        new RefusalExplainer(station, planner, arrival).Explain(Calendar, _occupancy, isProven);

    public TrainPlan Add(EventSchedule schedule, string train)
    {
        TrainPlan plan = schedule.ToPlan(station.Layout) with { Train = train };
        Calendar.Occupy(schedule);
        _occupancy.AddRange(plan.Occupations());
        return plan;
    }
}
