using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Rules;
using Railgap.Rescheduling.Scheduling;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Search;

/// <summary>
/// Branch and bound, depth first. It takes a schedule's earliest violation, tries the ways out of it from the cheapest
/// up, and goes on until none is left. It stops at each valid schedule, and can pause and resume.
/// </summary>
internal sealed class TreeSearch(Schedule schedule)
{
    private readonly List<Branching> _nodes = [];
    private readonly List<Alternatives> _alternatives = [];
    private readonly List<Violation> _violations = [];
    private Branching _rival = new(schedule);
    private int _depth;
    private int _discrepancies;
    private bool _mustBacktrack;

    /// <summary>Only schedules that cost less are looked at. It may be lowered at any stop.</summary>
    public Cost Limit { get; set; }

    /// <summary>The least delay of anything that has been cut off.</summary>
    public long LeastCut { get; private set; }

    /// <summary>A plan to imitate: where it shows a way out, no other is tried.</summary>
    public Guide? Guide { get; set; }

    /// <summary>Shuffles alternatives of like cost, so that repeated searches differ.</summary>
    public Random? Noise { get; set; }

    /// <summary>Jobs that give way: children that move any other train are tried last.</summary>
    public JobSet? Yielding { get; set; }

    /// <summary>
    /// Spends more on each node to make the whole tree small, which pays only if all of it is searched.
    /// </summary>
    public bool IsExact { get; init; }

    /// <summary>How often the way to a schedule may leave the cheapest child of a node.</summary>
    public int MostDiscrepancies { get; set; } = int.MaxValue;

    /// <summary>Without a guide, no valid schedule that has not been found yet has less delay.</summary>
    public long Bound =>
        _nodes
            .Take(_depth)
            .Select(node => node.LeastLeft)
            .Append(_mustBacktrack ? LeastCut : Math.Min(LeastCut, schedule.Cost.Delay))
            .Min();

    /// <summary>The decisions of the chain that a <see cref="Branching"/> is following.</summary>
    public List<Decision> Chain { get; } = [];

    public void Start(Cost limit)
    {
        (Limit, LeastCut) = (limit, EventGraph.Never);
        (_depth, _discrepancies) = (0, 0);
        _mustBacktrack = !IsWithinLimit();
    }

    /// <summary>
    /// Goes on to the next valid schedule, until the work counter has reached <paramref name="pauseAt"/>.
    /// </summary>
    public TreeState Continue(long pauseAt)
    {
        while (true)
        {
            if (_mustBacktrack && !Backtrack())
                return TreeState.Exhausted;
            if (schedule.Work.Steps >= pauseAt)
                return TreeState.Paused;
            if (schedule.Agenda.NextViolation() is not { } violation)
            {
                _mustBacktrack = true;
                return TreeState.Found;
            }
            Branch(violation);
        }
    }

    /// <summary>
    /// After a valid schedule, drops the branches that could only have the same times with other tracks, or later ones.
    /// </summary>
    public void SkipDominated()
    {
        Checkpoint now = schedule.Mark();
        while (_depth > 0 && _nodes[_depth - 1] is var node && node.Start.Times == now.Times && !node.IsRouteChoice)
            _depth--;
    }

    /// <summary>Takes decisions. False if they are impossible or cost too much.</summary>
    public bool Take(ReadOnlySpan<Decision> decisions)
    {
        bool isPossible = schedule.Apply(decisions, Limit.Delay);
        // Times may be left half moved, which only proves a cost where they never fall.
        bool provesCost = isPossible || !schedule.Graph.MayRunEarly;
        return provesCost && IsWithinLimit() && isPossible;
    }

    /// <summary>The list for one link of a chain.</summary>
    public Alternatives AlternativesAt(int link)
    {
        if (link == _alternatives.Count)
            _alternatives.Add(new Alternatives(schedule) { MustNotOverlap = IsExact });
        return _alternatives[link];
    }

    /// <summary>What a child is sorted by, which the schedule now holds.</summary>
    public Cost Rank(in Checkpoint parent)
    {
        Cost added = schedule.Cost - parent.Cost;
        if (Yielding is not null && schedule.HasMovedOthersSince(parent, Yielding))
            return added + Cost.Unlimited;
        if (Noise is null)
            return added;
        return added with { Delay = (long)(added.Delay * (1 + Tuning.RankNoise * Noise.NextDouble())) };
    }

    private void Branch(Violation violation)
    {
        Alternatives alternatives = AlternativesAt(0);
        alternatives.List(violation);
        int? forcedChoice = alternatives.Count == 1 ? 0 : Guide?.Choose(alternatives, schedule);
        if (forcedChoice is { } only)
        {
            _mustBacktrack = !Take(alternatives[only]);
            return;
        }
        if (_depth == _nodes.Count)
            _nodes.Add(new Branching(schedule));
        _nodes[_depth].Evaluate(alternatives, this);
        if (IsExact && _nodes[_depth].Count > 1 && !alternatives.AreRoutes)
            PreferCostliest(violation);
        _nodes[_depth++].Discrepancies = _discrepancies;
        _mustBacktrack = true;
    }

    /// <summary>
    /// Replaces the new node with that of the violation whose ways out cost most. Small conflicts then come last, and
    /// their many variants are only listed below the few schedules that get so far.
    /// </summary>
    private void PreferCostliest(Violation earliest)
    {
        _violations.Clear();
        _violations.Add(earliest);
        schedule.Agenda.AddViolations(_violations, Tuning.ViolationsCompared);
        Alternatives alternatives = AlternativesAt(0);
        for (int next = 1; next < _violations.Count && _nodes[_depth].Count > 1; next++)
        {
            // An earlier rival may have opened a job on its route, which leaves every violation as it was.
            alternatives.List(_violations[next]);
            _rival.Evaluate(alternatives, this);
            if (_rival.Count <= 1 || _rival.Urgency > _nodes[_depth].Urgency)
                (_nodes[_depth], _rival) = (_rival, _nodes[_depth]);
        }
    }

    /// <summary>Moves to the next child of the deepest node that has one. False when there is none.</summary>
    private bool Backtrack()
    {
        for (; _depth > 0; _depth--)
        {
            Branching node = _nodes[_depth - 1];
            while (node.TryNext(out Cost cost, out ReadOnlySpan<Decision> decisions))
            {
                _discrepancies = node.Discrepancies + (node.Taken > 1 ? 1 : 0);
                if (cost >= Limit || _discrepancies > MostDiscrepancies)
                {
                    LeastCut = Math.Min(LeastCut, cost.Delay);
                    continue;
                }
                schedule.Rewind(node.Start);
                schedule.Apply(decisions);
                _mustBacktrack = false;
                return true;
            }
        }
        return false;
    }

    private bool IsWithinLimit()
    {
        if (schedule.Cost < Limit)
            return true;
        LeastCut = Math.Min(LeastCut, schedule.Cost.Delay);
        return false;
    }
}

/// <summary>Why a <see cref="TreeSearch"/> has stopped.</summary>
internal enum TreeState
{
    /// <summary>The schedule now keeps every rule.</summary>
    Found,

    /// <summary>The work allowed is used up.</summary>
    Paused,

    /// <summary>Nothing is left below the limit.</summary>
    Exhausted,
}
