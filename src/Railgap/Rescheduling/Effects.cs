using Railgap.Model;
using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Rules;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling;

/// <summary>Works out what a plan does to each train, and because of which closure.</summary>
internal static class Effects
{
    public static IReadOnlyList<TrainEffect> Of(EventGraph graph, Plan plan, RevisedTimetable revised)
    {
        var causes = Causes(graph, plan);
        return
        [
            .. from job in plan.Jobs.OfType<TrainJob>()
            from train in job.Trains
            let effect = TrainEffect.Of(revised, train.Index, paysPenalty: plan[job].Route!.IsCancelled)
            where effect.IsChanged
            orderby train.Index
            select effect with
            {
                Closures = [.. causes[job].OrderBy(closure => closure.Index).Select(closure => closure.Closure.Id)],
            },
        ];
    }

    /// <summary>
    /// For each changed job, the closures that it meets, or else those of the nearest trains in its way.
    /// </summary>
    private static Dictionary<Job, HashSet<ClosureJob>> Causes(EventGraph graph, Plan plan)
    {
        var inTheWay = InTheWay(graph, plan);
        var causes = inTheWay.ToDictionary(entry => entry.Key, entry => entry.Value.OfType<ClosureJob>().ToHashSet());
        while (true)
        {
            var inherited = (
                from job in causes.Keys
                where causes[job].Count == 0
                let closures = inTheWay[job].Where(causes.ContainsKey).SelectMany(other => causes[other]).ToHashSet()
                where closures.Count > 0
                select (job, closures)
            ).ToList();
            if (inherited.Count == 0)
                return causes;
            foreach (var (job, closures) in inherited)
                causes[job] = closures;
        }
    }

    /// <summary>
    /// Both at its planned times and a moment before its new ones, a train runs into what holds it back.
    /// </summary>
    private static Dictionary<Job, HashSet<Job>> InTheWay(EventGraph graph, Plan plan)
    {
        Dictionary<Job, HashSet<Job>> inTheWay = [];
        if (!plan.Jobs.OfType<TrainJob>().Any())
            return inTheWay;
        var schedule = new Schedule(graph, new WorkCounter());
        var alternatives = new Alternatives(schedule);
        schedule.Load(plan);
        Checkpoint loaded = schedule.Mark();
        foreach (TrainJob train in plan.Jobs.OfType<TrainJob>())
        {
            HashSet<Job> others = inTheWay[train] = [];
            schedule.Load(train, JobPath.AsPlanned);
            AddParties(train, others);
            schedule.LoadUnpriced(NearerToPlan(graph, plan[train]));
            AddParties(train, others);
            schedule.Rewind(loaded);
        }
        return inTheWay;

        void AddParties(Job train, HashSet<Job> others)
        {
            foreach (Watch watch in schedule.TimingOf(train).Watches)
            {
                if (watch.Rule.Find(schedule, watch.Item) is not { } violation)
                    continue;
                alternatives.List(violation);
                others.UnionWith(alternatives.Parties.Concat(alternatives.Closures));
            }
        }
    }

    private static JobPath NearerToPlan(EventGraph graph, JobPath path)
    {
        int first = path.Route!.Job.FirstEvent;
        var times = path.Times.Select((time, local) => time - Math.Sign(time - graph.Planned[first + local]));
        return new JobPath
        {
            Route = path.Route,
            Times = [.. times],
            Tracks = path.Tracks,
        };
    }
}
