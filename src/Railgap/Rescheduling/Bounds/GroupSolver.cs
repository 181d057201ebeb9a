using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using Railgap.Rescheduling.Search;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Bounds;

/// <summary>
/// Solves some jobs exactly by branch and bound: first for the least delay, then for the fewest changes.
/// </summary>
/// <param name="schedule">With all jobs absent that must not be charged to this group.</param>
/// <param name="members">The jobs to check. Others join when they get in the way.</param>
/// <param name="knownBound">What parts of the group are known to cost.</param>
internal sealed class GroupSolver(Schedule schedule, JobSet members, long knownBound)
{
    private const int ReachGrowth = 4;

    private readonly TreeSearch _tree = new(schedule) { IsExact = true };
    private List<(Job Job, JobPath Path)>? _best;
    private Cost _cost = Cost.Unlimited;
    private long _end;
    private bool _isExhausted;

    public IReadOnlyList<Job> Jobs => members;

    public long Bound { get; private set; } = knownBound;

    /// <summary>A plan with the least delay; null if the work ran out first.</summary>
    public IReadOnlyList<(Job Job, JobPath Path)>? Paths { get; private set; }

    public bool HasFewestChanges { get; private set; }

    public bool IsImpossible { get; private set; }

    /// <param name="known">A valid plan, whose delay on these jobs is a good guess at theirs.</param>
    /// <param name="steps">The work allowed.</param>
    public IEnumerable<Pause> Run(Plan? known, long steps)
    {
        _end = schedule.Work.Steps + steps;
        schedule.Involved.Clear();
        long guess = known is null ? EventGraph.Never : members.Sum(job => known[job].Cost.Delay);
        for (long reach = Tuning.GuessedCost; ; reach = Math.Min(EventGraph.Never, ReachGrowth * reach))
        {
            long limit = Bound <= guess ? Math.Min(Bound + reach, guess + 1) : Bound + reach;
            foreach (Pause pause in Search(Cost.Below(limit), breaksTies: false))
                yield return pause;
            if (!_isExhausted || _best is not null || Bound >= EventGraph.Never)
                break;
        }
        IsImpossible = Bound >= EventGraph.Never;
        if (_isExhausted && _best is not null)
        {
            foreach (Pause pause in Search(_cost, breaksTies: true))
                yield return pause;
            (Paths, HasFewestChanges) = (_best, _isExhausted);
        }
        members.AddRange(schedule.Involved);
    }

    private IEnumerable<Pause> Search(Cost limit, bool breaksTies)
    {
        Checkpoint start = schedule.Mark();
        foreach (Job job in schedule.Graph.Closures.Where(closure => closure.IsFixed).Concat<Job>(members))
            schedule.Agenda.Add(job);
        _tree.Start(limit);
        _isExhausted = false;
        while (!_isExhausted && schedule.Work.Steps < _end)
        {
            TreeState reached = _tree.Continue(schedule.Work.Steps + Tuning.StepsBetweenPauses);
            _isExhausted = reached == TreeState.Exhausted;
            if (reached == TreeState.Paused)
                yield return default;
            if (reached != TreeState.Found)
                continue;
            (_best, _cost) = (
                schedule.ChangesSince(start).FindAll(change => change.Path.Route is not null),
                schedule.Cost
            );
            _tree.Limit = breaksTies ? _cost : Cost.Below(_cost.Delay);
            _isExhausted = !breaksTies && _cost.Delay <= Bound;
        }
        if (!breaksTies)
            Bound = Math.Max(Bound, Math.Min(_cost.Delay, _tree.Bound));
        schedule.Rewind(start);
    }
}
