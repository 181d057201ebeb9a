using static Railgap.Dispatching.Search.OperationGraph;

namespace Railgap.Dispatching.Search;

/// <summary>Tells whether a partial route makes an event wait that leads, through the plan, to one that the route itself waits for.</summary>
internal sealed class DeadlockTest(OperationGraph graph, Plan plan, LabelTree labels)
{
    private readonly long[] _seen = new long[graph.Operations.Length],
        _awaited = new long[graph.Operations.Length];
    private readonly Stack<int> _reached = new();
    private long _stamp;

    /// <summary>Looks only at the label's last step: its parent has passed this test.</summary>
    public bool Deadlocks(int label)
    {
        Use[] uses = graph.Uses;
        // Moments rise along every precedence, so nothing later than this can lead to an awaited event.
        long lastAwaited = labels[label].LastAwaited,
            firstHeld = long.MaxValue;
        _reached.Clear();
        for (int at = label, step = 0; at >= 0 && step < 2; at = labels[at].Parent, step++)
        {
            foreach (int place in labels.Places(at))
            {
                int follower = uses[place].Operation;
                if (follower < 0 || plan[follower].Moment > lastAwaited)
                    continue;
                firstHeld = Math.Min(firstHeld, plan[follower].Moment);
                _reached.Push(follower);
            }
        }
        if (_reached.Count == 0)
            return false;

        _stamp++;
        for (int at = label; at >= 0 && labels[at].LastAwaited >= firstHeld; at = labels[at].Parent)
        {
            foreach (int place in labels.Places(at))
            {
                int leader = uses[plan.Links[place].Ahead].Operation;
                if (leader >= 0)
                    _awaited[plan[leader].Next] = _stamp;
            }
        }
        while (_reached.TryPop(out int operation))
        {
            if (_awaited[operation] == _stamp)
                return true;
            foreach (var (follower, _) in plan.Followers(operation))
            {
                if (plan[follower].Moment > lastAwaited || _seen[follower] == _stamp)
                    continue;
                _seen[follower] = _stamp;
                _reached.Push(follower);
            }
        }
        return false;
    }
}
