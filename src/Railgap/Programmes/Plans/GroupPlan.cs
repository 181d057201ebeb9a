using Railgap.Model;
using Railgap.Programmes.Traffic;
using Railgap.Rescheduling;

namespace Railgap.Programmes.Plans;

/// <summary>What the search found for one group of works.</summary>
/// <param name="Group">The works.</param>
/// <param name="Record">The answer.</param>
/// <param name="Problem">Builds the problem again, which is too large to keep.</param>
internal sealed record GroupPlan(WorkGroup Group, PlanRecord Record, Func<LocalProblem> Problem)
{
    /// <summary>What the works add to the cost of the timetable's own conflicts; null with no plan.</summary>
    public decimal? Cost => Record.Objective is { } cost ? Math.Max(0, cost - (Record.CostWithoutClosures ?? 0)) : null;

    /// <summary>The plan in the programme's own time. There must be one.</summary>
    public AppliedPlan Apply(Network network)
    {
        LocalProblem local = Problem();
        RescheduleResult result = Record.ToResult(local.Problem);
        Timetable planned = local.Problem.Timetable;

        // The parts of each train follow each other, in the order of the planned trains.
        var running = new Queue<Train>(result.Timetable!.ToTimetable().Trains);
        List<Train[]> parts = [];
        for (int index = 0; index < planned.Trains.Count; index++)
            parts.Add([.. result.Timetable.Parts(index).Select(_ => running.Dequeue())]);
        var changes = Record.Trains.Zip(result.Effects, (train, effect) =>
            new ChangedTrain(
                local.Trains[train.Index],
                [.. parts[train.Index].Select(part => part.Shifted(local.Origin - Time.Zero))],
                effect
            )
        );
        return new AppliedPlan(this, [.. local.Trains], [.. changes], Group.Closures(network));
    }
}

/// <summary>A plan, as far as other plans need to know it.</summary>
/// <param name="Plan">The works and the answer.</param>
/// <param name="Trains">The trains that it was made from.</param>
/// <param name="Changes">Those that it changes.</param>
/// <param name="Closures">Its closures, with the work of each.</param>
internal sealed record AppliedPlan(
    GroupPlan Plan,
    HashSet<DatedTrain> Trains,
    IReadOnlyList<ChangedTrain> Changes,
    IReadOnlyList<(Closure Closure, Work Work)> Closures
)
{
    /// <summary>When its last closure ends or its last delayed train arrives.</summary>
    public Time End
    {
        get
        {
            var delayed = Changes.Where(change => change.Effect.Delay > Duration.Zero).SelectMany(c => c.Running);
            var arrivals = delayed.Select(train => train.Calls[^1].Arrival);
            return Plan.Group.Placements.Select(placement => placement.Extent.End).Concat(arrivals).Max();
        }
    }
}

/// <summary>A train that a plan changes.</summary>
/// <param name="Planned">The train in the timetable.</param>
/// <param name="Running">What runs of it: nothing if it is cancelled, and several parts if it is cut.</param>
/// <param name="Effect">What is done to it.</param>
internal sealed record ChangedTrain(DatedTrain Planned, IReadOnlyList<Train> Running, TrainEffect Effect);
