using System.Collections.Immutable;
using Railgap.Rescheduling.Graph;

namespace Railgap.Rescheduling.Scheduling;

/// <summary>The paths of the jobs that do not run as planned. It never changes, so threads may share it.</summary>
internal sealed class Plan
{
    public static readonly Plan AsPlanned = new(ImmutableSortedDictionary<int, JobPath>.Empty, default);

    private readonly ImmutableSortedDictionary<int, JobPath> _paths;

    private Plan(ImmutableSortedDictionary<int, JobPath> paths, Cost cost) => (_paths, Cost) = (paths, cost);

    public Cost Cost { get; }

    public IEnumerable<JobPath> Paths => _paths.Values;

    /// <summary>The jobs that it changes, in their order.</summary>
    public IEnumerable<Job> Jobs => Paths.Select(path => path.Route!.Job);

    public JobPath this[Job job] => _paths.GetValueOrDefault(job.Index, JobPath.AsPlanned);

    /// <summary>The mean delay of those of the jobs that have any; null if none has.</summary>
    public long? TypicalCost(IEnumerable<Job> jobs)
    {
        List<long> delays = [.. jobs.Select(job => this[job].Cost.Delay).Where(delay => delay > 0)];
        return delays.Count == 0 ? null : delays.Sum() / delays.Count;
    }

    public Plan With(Job job, JobPath path)
    {
        var paths = path.Route is null ? _paths.Remove(job.Index) : _paths.SetItem(job.Index, path);
        return new Plan(paths, Cost - this[job].Cost + path.Cost);
    }

    public Plan With(IEnumerable<(Job Job, JobPath Path)> changes) =>
        changes.Aggregate(this, (plan, change) => plan.With(change.Job, change.Path));
}
