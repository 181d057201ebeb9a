using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Rules;
using Railgap.Rescheduling.Scheduling;
using Railgap.Rescheduling.Search;

namespace Railgap.Rescheduling.Bounds;

/// <summary>
/// Solves groups of jobs exactly, each as if the other groups were not there, so that their costs add up to a bound.
/// Groups whose plans conflict are joined and solved again; when none do, the plans together are the best plan.
/// A join that is too hard is given up: its parts keep their costs and are set aside.
/// </summary>
/// <param name="context">The problem.</param>
/// <param name="schedule">As planned; it is left so.</param>
/// <param name="stepsPerGroup">The work after which a group counts as too hard.</param>
internal sealed class GroupProof(SearchContext context, Schedule schedule, long stepsPerGroup)
{
    private readonly Dictionary<Job, Group> _groupOf = [];
    private readonly List<Group> _groups = [];
    private readonly Alternatives _alternatives = new(schedule);

    /// <summary>The jobs that could be in a violation from the start. They are absent until their turn.</summary>
    private readonly JobSet _sources = [.. context.MovableClosures, .. context.Episodes([]).SelectMany(e => e.Trains)];
    private readonly JobSet _unchecked = [];
    private bool _hasGivenUp;

    /// <summary>No plan has less delay. It is valid at every pause.</summary>
    public long Bound => _groups.Sum(group => group.Bound);

    /// <summary>The best plan, if the proof has ended without giving anything up.</summary>
    public Plan? Optimum { get; private set; }

    /// <summary>Whether <see cref="Optimum"/> is also known to make the fewest changes.</summary>
    public bool HasFewestChanges { get; private set; } = true;

    /// <summary>Jobs that have no plan even on their own, beside the fixed closures.</summary>
    public IReadOnlyList<Job>? Impossible { get; private set; }

    /// <param name="known">The best plan so far, which may improve meanwhile.</param>
    public IEnumerable<Pause> Run(Func<Plan?> known)
    {
        Checkpoint asPlanned = schedule.Mark();
        _unchecked.AddRange(context.Graph.Closures.Concat<Job>(_sources));
        while (NextParties() is { } parties)
        {
            schedule.Rewind(asPlanned);
            List<Group> parts = [.. parties.Select(_groupOf.GetValueOrDefault).OfType<Group>().Distinct()];
            JobSet members = [.. parts.SelectMany(part => part.Jobs), .. parties];
            foreach (Job job in _sources.Concat(Owned).Concat(context.Unlisted).Where(job => !members.Contains(job)))
                schedule.Load(job, JobPath.Absent);
            var solver = new GroupSolver(schedule, members, parts.Sum(part => part.Bound));
            if (members.All(job => job.HasAllRoutes))
            {
                foreach (Pause pause in solver.Run(known(), stepsPerGroup))
                    yield return pause;
            }
            schedule.Rewind(asPlanned);
            if (solver.IsImpossible)
            {
                Impossible = solver.Jobs;
                yield break;
            }
            Replace(parts, solver);
            yield return default;
        }
        schedule.Rewind(asPlanned);
        if (!_hasGivenUp)
            Optimum = Plan.AsPlanned.With(_groups.SelectMany(group => group.Paths!));
    }

    private IEnumerable<Job> Owned => _groups.SelectMany(group => group.Jobs);

    /// <summary>Puts all groups' plans together, and returns who takes part in the earliest violation.</summary>
    private List<Job>? NextParties()
    {
        foreach (Group group in _groups)
        {
            foreach (var (job, path) in group.Paths ?? group.Jobs.Select(job => (job, JobPath.Absent)))
                schedule.Load(job, path);
        }
        foreach (Job job in _unchecked)
        {
            schedule.Agenda.Add(job);
            if (job is ClosureJob { IsFixed: false } closure)
                schedule.CheckTrainsAt(closure);
        }
        Violation? violation = schedule.Agenda.NextViolation();
        _unchecked.Clear();
        _unchecked.AddRange(schedule.Agenda.Jobs);
        if (violation is null)
            return null;
        _alternatives.List(violation.Value);
        return [.. _alternatives.Parties];
    }

    private void Replace(List<Group> parts, GroupSolver solver)
    {
        var joined = new Group(solver.Jobs, solver.Bound, solver.Paths);
        _groups.RemoveAll(parts.Contains);
        _groups.Add(joined);
        foreach (Job job in joined.Jobs)
            _groupOf[job] = joined;
        _unchecked.AddRange(joined.Jobs);
        _hasGivenUp |= solver.Paths is null;
        HasFewestChanges &= solver.HasFewestChanges;
    }

    /// <summary>Jobs that have been solved together. They have no paths if they were given up.</summary>
    private sealed class Group(IReadOnlyList<Job> jobs, long bound, IReadOnlyList<(Job Job, JobPath Path)>? paths)
    {
        public IReadOnlyList<Job> Jobs => jobs;

        public long Bound => bound;

        public IReadOnlyList<(Job Job, JobPath Path)>? Paths => paths;
    }
}
