using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Search;

/// <summary>Takes back, train by train, the changes in a plan that gain nothing.</summary>
internal sealed class Finisher(Schedule schedule)
{
    private const long StepsPerTrain = 20_000;

    private readonly EventGraph _graph = schedule.Graph;
    private readonly TreeSearch _tree = new(schedule);

    public static Plan Finish(EventGraph graph, Plan plan) =>
        plan.Jobs.OfType<TrainJob>().Any() ? new Finisher(new Schedule(graph, new WorkCounter())).Finish(plan) : plan;

    private Plan Finish(Plan plan)
    {
        schedule.Load(plan);
        foreach (var change in (Func<Job, Plan, List<(Job, JobPath)>?>[])[Reinsert, RestoreTracks, RestoreArrivals])
        {
            foreach (TrainJob train in plan.Jobs.OfType<TrainJob>().Where(schedule.IsOpen))
            {
                Checkpoint before = schedule.Mark();
                var changes = change(train, plan) ?? [];
                schedule.Rewind(before);
                foreach (var (job, path) in changes)
                    schedule.Load(job, path);
                plan = plan.With(changes);
            }
        }
        return plan;
    }

    /// <summary>Plans the train afresh among the others.</summary>
    private List<(Job, JobPath)>? Reinsert(Job train, Plan plan)
    {
        Checkpoint start = schedule.Mark();
        schedule.Insert(train);
        return Cheaper(plan, start);
    }

    /// <summary>Keeps the train's times, and moves it off its planned tracks only where it must be.</summary>
    private List<(Job, JobPath)>? RestoreTracks(Job train, Plan plan)
    {
        JobPath path = plan[train];
        byte[] planned = path.Route!.Timing.Tracks;
        if (path.Tracks.SequenceEqual(planned))
            return null;
        Checkpoint start = schedule.Mark();
        schedule.LoadUnpriced(
            new JobPath
            {
                Route = path.Route,
                Times = path.Times,
                Tracks = planned,
            }
        );
        schedule.Agenda.Add(train);
        return Cheaper(plan, start);
    }

    /// <summary>
    /// The search has trains run as fast as they may. This lets them arrive on time where that is free.
    /// </summary>
    private List<(Job, JobPath)> RestoreArrivals(Job train, Plan plan)
    {
        for (int @event = train.FirstEvent; train.Owns(@event); @event++)
        {
            if (schedule[@event] >= _graph.Planned[@event] || !IsPlannedArrival((TrainJob)train, @event))
                continue;
            Checkpoint before = schedule.Mark();
            bool isPossible = schedule.Apply([Decision.Precede(Arc.NotBefore(@event, _graph.Planned[@event]))]);
            if (!isPossible || schedule.Cost != plan.Cost || schedule.Agenda.NextViolation() is not null)
                schedule.Rewind(before);
        }
        return [(train, schedule.PathOf(train))];
    }

    private static bool IsPlannedArrival(TrainJob job, int @event) =>
        job.Trains.Exists(train => train.IsArrival(@event));

    private List<(Job, JobPath)>? Cheaper(Plan plan, Checkpoint start)
    {
        List<(Job, JobPath)>? changes = null;
        long end = schedule.Work.Steps + StepsPerTrain;
        _tree.Start(plan.Cost);
        while (_tree.Continue(end) == TreeState.Found)
        {
            changes = schedule.ChangesSince(start);
            _tree.Limit = schedule.Cost;
        }
        return changes;
    }
}
