using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Rules;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Search;

/// <summary>Finds the trains that are near each other in a valid schedule.</summary>
internal sealed class Neighbours(Schedule schedule)
{
    private readonly EventGraph _graph = schedule.Graph;

    /// <summary>The changed trains that these hold up, directly or through each other; the nearest first.</summary>
    public JobSet Followers(IEnumerable<Job> leaders, int most, IEnumerable<Job>? except = null)
    {
        JobSet reached = [.. except ?? []];
        List<Job> open = [.. leaders];
        reached.AddRange(open);
        int known = reached.Count;
        for (int next = 0; next < open.Count && reached.Count - known < most; next++)
        {
            int before = reached.Count;
            AddFollowers(open[next], reached);
            open.AddRange(reached.Skip(before));
        }
        return [.. reached.Skip(known).Take(most)];
    }

    /// <summary>The trains that use a resource nearest to a time, as they run or as they were planned to.</summary>
    public List<Job> Around(Resource resource, long time, int count)
    {
        schedule.Work.Add(2 * resource.Uses.Length);
        return
        [
            .. resource
                .Uses.Where(use => !_graph.Uses[use].IsOnDetour || schedule.IsActive(use))
                .OrderBy(use => Math.Abs(schedule[_graph.Uses[use].StartEvent] - time))
                .Select(use => _graph.Jobs[_graph.Uses[use].Job])
                .Distinct()
                .Take(count),
        ];
    }

    /// <summary>Adds the changed trains that one holds up directly.</summary>
    public void AddFollowers(Job leader, JobSet reached)
    {
        reached.AddRange(leader.Partners.Where(partner => partner is TrainJob && schedule.IsOpen(partner)));
        for (int use = leader.FirstUse; use < leader.FirstUse + leader.UseCount; use++)
        {
            if (!schedule.IsActive(use))
                continue;
            Resource resource = _graph.Resources.All[_graph.Uses[use].Resource];
            var (start, end) = schedule.SpanOf(_graph.Uses[use].Time);
            foreach (int other in resource.UsesNear(schedule, start, end + resource.Aftermath))
            {
                ref readonly Reservation next = ref _graph.Uses[other];
                long enters = schedule[next.StartEvent];
                bool isBehind = start <= enters && enters <= end + resource.Aftermath;
                if (isBehind && enters > _graph.Planned[next.StartEvent] && schedule.IsActive(other))
                    reached.Add(_graph.Jobs[next.Job]);
            }
        }
    }
}
