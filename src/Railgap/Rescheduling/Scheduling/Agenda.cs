using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Scheduling;

/// <summary>The jobs that have changed since their rules were last looked at, and from where on each has.</summary>
internal sealed class Agenda(Schedule schedule)
{
    private const int Checked = int.MaxValue;

    /// <summary>For each job, its first watch that could be broken.</summary>
    private readonly Reversible<int> _firstWatch = new([.. Enumerable.Repeat(Checked, schedule.Graph.Jobs.Length)]);

    /// <summary>The jobs that are not checked, in the first <see cref="_count"/> places.</summary>
    private readonly Reversible<int> _jobs = new(new int[schedule.Graph.Jobs.Length]);
    private int _count;

    public IEnumerable<Job> Jobs => Enumerable.Range(0, _count).Select(place => schedule.Graph.Jobs[_jobs[place]]);

    public void Add(Job job, int firstWatch = 0)
    {
        int known = _firstWatch[job.Index];
        if (known <= firstWatch)
            return;
        if (known == Checked)
            _jobs[_count++] = job.Index;
        _firstWatch[job.Index] = firstWatch;
    }

    /// <summary>The schedule's earliest violation, or one nearly as early; null if it keeps every rule.</summary>
    public Violation? NextViolation()
    {
        Violation? earliest = null;
        long earliestTime = long.MaxValue;
        for (int place = _count - 1; place >= 0; place--)
        {
            Job job = schedule.Graph.Jobs[_jobs[place]];
            Watch[] watches = schedule.IsPresent(job) ? schedule.TimingOf(job).Watches : [];
            int first = _firstWatch[job.Index];
            int position = first;
            for (; position < watches.Length; position++)
            {
                Watch watch = watches[position];
                if (earliestTime <= schedule[watch.Event])
                    break;
                if (watch.Rule.Find(schedule, watch.Item) is not { } violation)
                    continue;
                long time = watch.Event == EventGraph.Origin ? 0 : violation.Time;
                if (time < earliestTime)
                    (earliest, earliestTime) = (violation, time);
                break;
            }
            schedule.Work.Add(1 + 2 * (position - first));
            if (position >= watches.Length)
                Remove(place);
            else if (position > first)
                _firstWatch[job.Index] = position;
        }
        return earliest;
    }

    /// <summary>Adds further violations to a list, up to a number. Each job's are in running order.</summary>
    public void AddViolations(List<Violation> violations, int most)
    {
        for (int place = _count - 1; place >= 0; place--)
        {
            Job job = schedule.Graph.Jobs[_jobs[place]];
            Watch[] watches = schedule.IsPresent(job) ? schedule.TimingOf(job).Watches : [];
            for (
                int position = _firstWatch[job.Index];
                position < watches.Length && violations.Count < most;
                position++
            )
            {
                schedule.Work.Add(2);
                Watch watch = watches[position];
                if (watch.Rule.Find(schedule, watch.Item) is { } found && !IsListed(found, violations))
                    violations.Add(found);
            }
        }
    }

    /// <summary>Both trains of a conflict find it.</summary>
    private static bool IsListed(Violation violation, List<Violation> violations)
    {
        foreach (Violation other in violations)
        {
            if (other.Rule == violation.Rule && other.Time == violation.Time)
                return true;
        }
        return false;
    }

    /// <summary>The jobs that were added or looked at since a mark, some perhaps several times.</summary>
    public IEnumerable<int> JobsSince(AgendaMark mark)
    {
        for (int change = mark.Watches; change < _firstWatch.Mark; change++)
            yield return _firstWatch.ChangedAt(change);
    }

    public void Clear()
    {
        while (_count > 0)
            Remove(_count - 1);
    }

    public AgendaMark Mark() => new(_firstWatch.Mark, _jobs.Mark, _count);

    public void Rewind(AgendaMark mark)
    {
        _firstWatch.Rewind(mark.Watches);
        _jobs.Rewind(mark.Jobs);
        _count = mark.Count;
    }

    private void Remove(int place)
    {
        _firstWatch[_jobs[place]] = Checked;
        _jobs[place] = _jobs[--_count];
    }
}

/// <summary>How much an <see cref="Agenda"/> had on record.</summary>
internal readonly record struct AgendaMark(int Watches, int Jobs, int Count);
