using System.Runtime.InteropServices;
using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Rules;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Search;

/// <summary>
/// The children of one node of a <see cref="TreeSearch"/>, each with its cost. A way out of a violation often leads
/// straight to another between the same trains: one that gives way on a single line cannot wait at a one-track halt,
/// and so on back to a loop. Such a chain is followed to its end, so that a child shows its true price.
/// </summary>
internal sealed class Branching(Schedule schedule)
{
    /// <summary>Enough to walk back along any real single line. A longer chain goes on at the next node.</summary>
    private const int LongestChain = 40;

    /// <summary>Beyond so many children, chains are left to later nodes, where the limit may prune them.</summary>
    private const int MostChained = 24;

    /// <summary>The cheapest child sets the bound, so it counts this many times as much as the next.</summary>
    private const int WeightOfCheapest = 4;

    private readonly List<Decision> _decisions = [];
    private readonly List<Child> _children = [];
    private int _next;

    /// <summary>The schedule before any child is taken.</summary>
    public Checkpoint Start { get; private set; }

    public bool IsRouteChoice { get; private set; }

    /// <summary>How many children have been taken so far.</summary>
    public int Taken => _next;

    public int Count => _children.Count;

    /// <summary>
    /// How much branching here raises the bound: mostly by its cheapest child, and a little by the next.
    /// </summary>
    public long Urgency => WeightOfCheapest * _children[0].Cost.Delay + _children[Math.Min(1, Count - 1)].Cost.Delay;

    /// <summary>How many times the way here has left the first child of a node.</summary>
    public int Discrepancies { get; set; }

    /// <summary>The least delay among the children not taken yet.</summary>
    public long LeastLeft =>
        _children.Skip(_next).Select(child => child.Cost.Delay).DefaultIfEmpty(EventGraph.Never).Min();

    /// <summary>Tries each alternative, and leaves the schedule as it was.</summary>
    public void Evaluate(Alternatives alternatives, TreeSearch search)
    {
        (Start, IsRouteChoice, _next) = (schedule.Mark(), alternatives.AreRoutes, 0);
        _decisions.Clear();
        _children.Clear();
        Follow(alternatives, alternatives.Parties, search, length: 0);
    }

    /// <summary>The next child by rank; false when none is left.</summary>
    public bool TryNext(out Cost cost, out ReadOnlySpan<Decision> decisions)
    {
        bool hasNext = _next < _children.Count;
        Child child = hasNext ? _children[_next++] : default;
        cost = child.Cost;
        decisions = CollectionsMarshal.AsSpan(_decisions).Slice(child.FirstDecision, child.DecisionCount);
        return hasNext;
    }

    private void Follow(Alternatives alternatives, List<Job> parties, TreeSearch search, int length)
    {
        Checkpoint before = schedule.Mark();
        List<Decision> taken = search.Chain;
        int takenBefore = taken.Count;
        foreach (Job party in length > 0 ? alternatives.Opened : [])
            taken.Add(Decision.Take(party.Routes[Route.Planned]));
        int takenHere = taken.Count;
        for (int alternative = 0; alternative < alternatives.Count; alternative++)
        {
            if (search.Take(alternatives[alternative]))
            {
                taken.AddRange(alternatives[alternative]);
                bool mayChain =
                    !IsRouteChoice
                    && (length > 0 || parties.Exists(party => party is TrainJob))
                    && length < LongestChain
                    && _children.Count < MostChained;
                Alternatives next = search.AlternativesAt(length + 1);
                if (mayChain && (ListSequel(parties, before, next) || ListOnNewTrack(before, next)))
                    Follow(next, next.Parties.Count > 1 ? next.Parties : parties, search, length + 1);
                else
                    AddChild(taken, search);
                CollectionsMarshal.SetCount(taken, takenHere);
            }
            schedule.Rewind(before);
        }
        CollectionsMarshal.SetCount(taken, takenBefore);
    }

    /// <summary>Looks for a violation among the parties alone, where the last decisions have first moved one.</summary>
    private bool ListSequel(List<Job> parties, in Checkpoint before, Alternatives next)
    {
        Checkpoint reached = schedule.Mark();
        schedule.Focus = parties;
        bool isFound = false;
        foreach (Job party in parties)
        {
            int? moved = schedule.FirstMovedSince(before, party);
            if (moved is null || ViolationAt(party, moved.Value) is not { } violation)
                continue;
            next.List(violation);
            isFound = !next.AreRoutes && IsAmong(next.Parties, parties);
            break;
        }
        schedule.Focus = null;
        if (!isFound)
            schedule.Rewind(reached);
        return isFound;
    }

    /// <summary>A change of track is only free if nobody else is there.</summary>
    private bool ListOnNewTrack(in Checkpoint before, Alternatives next)
    {
        if (schedule.LastRetrackedSince(before) is not { } use)
            return false;
        int start = schedule.Graph.Uses[use].StartEvent;
        if (ViolationAt(schedule.Graph.JobOf(start), start) is not { } violation)
            return false;
        next.List(violation);
        return !next.AreRoutes;
    }

    private Violation? ViolationAt(Job job, int moved)
    {
        RouteTiming timing = schedule.TimingOf(job);
        for (int position = timing[moved].FirstWatch; position < timing.Watches.Length; position++)
        {
            Watch watch = timing.Watches[position];
            if (schedule[watch.Event] > schedule[moved] && watch.Event != timing[moved].Next)
                break;
            schedule.Work.Add(2);
            if (watch.Rule.Find(schedule, watch.Item) is { } violation)
                return violation;
        }
        return null;
    }

    private static bool IsAmong(List<Job> jobs, List<Job> parties)
    {
        foreach (Job job in jobs)
        {
            if (job is TrainJob && !parties.Contains(job))
                return false;
        }
        return true;
    }

    /// <summary>Keeps the children by rank; of equal ones, the first offered comes first.</summary>
    private void AddChild(List<Decision> taken, TreeSearch search)
    {
        var child = new Child(_decisions.Count, taken.Count, schedule.Cost, search.Rank(Start));
        _decisions.AddRange(taken);
        int position = _children.Count;
        while (position > 0 && child.Rank < _children[position - 1].Rank)
            position--;
        _children.Insert(position, child);
    }

    private readonly record struct Child(int FirstDecision, int DecisionCount, Cost Cost, Cost Rank);
}
