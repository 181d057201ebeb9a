using Railgap.Checking;
using Railgap.Model;
using Railgap.Rescheduling;
using Railgap.Solving;

namespace Railgap.Programmes.Plans;

/// <summary>
/// The answer to a rescheduling problem in little space: only the trains that change, by their position. It fits every
/// problem that differs in nothing but the names of its trains.
/// </summary>
internal sealed record PlanRecord(
    Status Status,
    decimal? Objective,
    decimal? Bound,
    decimal? CostWithoutClosures,
    IReadOnlyList<string> Reasons,
    IReadOnlyList<RecordedTrain> Trains
)
{
    public static PlanRecord Of(RescheduleResult result)
    {
        List<RecordedTrain> trains = result.Timetable is { } revised ? [.. Changes(revised, result.Effects)] : [];
        return new(result.Status, result.Objective, result.Bound, result.CostWithoutClosures, result.Reasons, trains);
    }

    /// <summary>
    /// The plan on this problem's own trains, once the checker has passed it there. It must have one.
    /// </summary>
    public RescheduleResult ToResult(RescheduleProblem problem)
    {
        Timetable planned = problem.Timetable;
        List<IEnumerable<RevisedCall>> rows = [.. planned.Trains.Select(t => t.Calls.Select(RevisedCall.AsPlanned))];
        foreach (RecordedTrain train in Trains)
            rows[train.Index] = train.Rows;
        var diverted =
            from train in Trains
            from run in train.Diversions
            let diversion = problem.Diversions.Single(listed => listed.Id == run.Diversion)
            select new DivertedRun(train.Index, diversion, run.LeavesAt, run.RejoinsAt, run.Via);
        var revised = new RevisedTimetable(planned, rows, diverted);
        PlanGuard.Ensure(RevisionChecker.Check(revised, problem.Closures, problem.Connections));

        return new RescheduleResult
        {
            Status = Status,
            Objective = Objective,
            Bound = Bound,
            CostWithoutClosures = CostWithoutClosures,
            Timetable = revised,
            Closures = problem.Closures,
            Effects = [.. Trains.Select(Effect)],
        };

        TrainEffect Effect(RecordedTrain train) =>
            TrainEffect.Of(revised, train.Index, paysPenalty: false) with
            {
                Cost = train.Cost,
                Closures = train.Closures,
            };
    }

    private static IEnumerable<RecordedTrain> Changes(RevisedTimetable revised, IReadOnlyList<TrainEffect> effects)
    {
        var effectOf = effects.ToDictionary(effect => effect.Train.Id);
        RevisedTimetable unchanged = RevisedTimetable.Unchanged(revised.Planned);
        foreach (var (index, train) in revised.Planned.Trains.Index())
        {
            if (revised.Calls[index].SequenceEqual(unchanged.Calls[index]) && !revised.DiversionsOf(index).Any())
                continue;
            TrainEffect? effect = effectOf.GetValueOrDefault(train.Id);
            var runs = revised
                .DiversionsOf(index)
                .Select(run => new RecordedDiversion(run.Diversion.Id, run.LeavesAt, run.RejoinsAt, run.Via));
            yield return new RecordedTrain(
                index,
                revised.Calls[index],
                [.. runs],
                effect?.Cost ?? 0,
                effect?.Closures ?? []
            );
        }
    }
}

/// <summary>The new rows of one train, its cost, and the closures that cause it.</summary>
internal sealed record RecordedTrain(
    int Index,
    IReadOnlyList<RevisedCall> Rows,
    IReadOnlyList<RecordedDiversion> Diversions,
    decimal Cost,
    IReadOnlyList<string> Closures
);

/// <summary>A <see cref="DivertedRun"/> with its diversion given by name.</summary>
internal sealed record RecordedDiversion(string Diversion, int LeavesAt, int RejoinsAt, IReadOnlyList<RevisedCall> Via);
