using Railgap.Dispatching.Plans;
using static Railgap.Dispatching.Plans.OperationGraph;

namespace Railgap.Dispatching.Paths;

/// <summary>
/// Tells whether a partial path closes a cycle: it holds an event back, and that event leads through the plan to one
/// that the path itself waits for.
/// </summary>
internal sealed class DeadlockDetector(DispatchPlan plan, LabelTree labels)
{
    private readonly OperationUse[] _uses = plan.Graph.Uses;
    private readonly Stack<int> _heldBack = new();

    // An event is marked by the number of the current test, so that the marks need no clearing.
    private readonly long[] _seenInTest = new long[plan.Events.Length];
    private readonly long[] _awaitedInTest = new long[plan.Events.Length];
    private long _test;

    /// <summary>Looks only at the label's last step, since its parent has passed this test.</summary>
    public bool Deadlocks(int label)
    {
        // Ranked times rise along every precedence, so nothing later than this can lead to an awaited event.
        long lastAwaited = labels[label].LastAwaited;
        _heldBack.Clear();
        long firstHeld = AddHeldBack(label, lastAwaited);
        if (labels[label].Parent is not None and var parent)
            firstHeld = Math.Min(firstHeld, AddHeldBack(parent, lastAwaited));
        if (_heldBack.Count == 0)
            return false;

        _test++;
        MarkAwaited(label, firstHeld);
        return ReachesAwaited(lastAwaited);
    }

    /// <summary>Adds the events that are queued directly behind the label.</summary>
    /// <returns>The ranked start of the first of them.</returns>
    private long AddHeldBack(int label, long latest)
    {
        long first = long.MaxValue;
        foreach (int place in labels.Places(label))
        {
            int follower = _uses[place].Operation;
            if (follower == None || plan[follower].RankedStart > latest)
                continue;
            first = Math.Min(first, plan[follower].RankedStart);
            _heldBack.Push(follower);
        }
        return first;
    }

    /// <summary>Marks the events that the path waits for, as far back as they can matter.</summary>
    private void MarkAwaited(int last, long earliest)
    {
        for (int label = last; label != None && labels[label].LastAwaited >= earliest; label = labels[label].Parent)
        {
            foreach (int place in labels.Places(label))
            {
                int leader = _uses[plan.Ahead(place)].Operation;
                if (leader != None)
                    _awaitedInTest[plan[leader].Next] = _test;
            }
        }
    }

    private bool ReachesAwaited(long latest)
    {
        while (_heldBack.TryPop(out int operation))
        {
            if (_awaitedInTest[operation] == _test)
                return true;
            foreach (var (follower, _) in plan.Followers(operation))
            {
                if (plan[follower].RankedStart > latest || _seenInTest[follower] == _test)
                    continue;
                _seenInTest[follower] = _test;
                _heldBack.Push(follower);
            }
        }
        return false;
    }
}
