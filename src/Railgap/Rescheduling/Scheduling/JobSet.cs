using System.Collections;
using Railgap.Rescheduling.Graph;

namespace Railgap.Rescheduling.Scheduling;

/// <summary>A set of jobs that keeps the order in which they were added, so that searches repeat exactly.</summary>
internal sealed class JobSet : IReadOnlyList<Job>
{
    private readonly List<Job> _jobs = [];
    private readonly HashSet<int> _indexes = [];

    public int Count => _jobs.Count;

    public Job this[int position] => _jobs[position];

    public bool Contains(Job job) => _indexes.Contains(job.Index);

    /// <summary>False if it was there already.</summary>
    public bool Add(Job job)
    {
        if (!_indexes.Add(job.Index))
            return false;
        _jobs.Add(job);
        return true;
    }

    public void AddRange(IEnumerable<Job> jobs)
    {
        foreach (Job job in jobs)
            Add(job);
    }

    public void Clear()
    {
        _jobs.Clear();
        _indexes.Clear();
    }

    public IEnumerator<Job> GetEnumerator() => _jobs.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
