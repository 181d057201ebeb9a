using static Railgap.Dispatching.Search.OperationGraph;

namespace Railgap.Dispatching.Search;

/// <summary>Takes trains out of a plan and puts them in, and keeps its times, deadlines and cost right by visiting only the events that change.</summary>
internal sealed class PlanEditor(OperationGraph graph, Plan plan)
{
    private readonly Worklist _mayBeEarlier = new(graph.Operations.Length),
        _pushed = new(graph.Operations.Length),
        _staleDeadlines = new(graph.Operations.Length);

    // The event of the inserted train from which each pushed event's delay came.
    private readonly int[] _pushedBy = new int[graph.Operations.Length];

    /// <summary>The other trains keep their times until <see cref="Tighten"/>.</summary>
    public void Remove(int train)
    {
        for (int operation = graph.Entry(train), next; operation >= 0; operation = next)
        {
            ref readonly Node node = ref graph.Operations[operation];
            for (int use = node.FirstUse; use < node.EndUse; use++)
                Unqueue(use, train);
            if (node.HasCost)
                plan.Cost -= graph.Cost(operation, plan.Start(operation));
            next = plan[operation].Next;
            plan.Visits.Edit(operation) = Plan.Absent;
        }
    }

    /// <summary>Puts a train in and delays whatever is queued behind it. After false the plan is broken and must be undone.</summary>
    /// <returns>False if the queues deadlock, a latest start is missed or the cost passes <paramref name="mostCost"/>.</returns>
    public bool Insert(Route route, long mostCost)
    {
        int previous = -1,
            placed = 0;
        foreach (int operation in route.Operations)
        {
            ref readonly Node node = ref graph.Operations[operation];
            for (int use = node.FirstUse; use < node.EndUse; use++)
            {
                if (!Queue(use, route.Places[placed++]))
                    return false;
            }
            Visit(operation, previous);
            if (plan.Start(operation) > node.Latest)
                return false;
            previous = _pushedBy[operation] = operation;
        }

        int train = graph.Operations[previous].Train;
        foreach (int operation in route.Operations)
        {
            if (!PushFollowers(operation, train))
                return false;
        }
        while (plan.Cost <= mostCost && _pushed.TryTake(out int operation))
        {
            if (!PushFollowers(operation, train))
                return false;
        }
        return plan.Cost <= mostCost;
    }

    /// <summary>Makes the plan the one in which these operations start in this order, which must be possible.</summary>
    public void Replace(IReadOnlyList<int> events)
    {
        int[] latest = new int[graph.TrainCount];
        for (int train = 0; train < graph.TrainCount; train++)
        {
            if (plan.Contains(graph.Entry(train)))
                Remove(train);
            latest[train] = -1;
        }
        _mayBeEarlier.Clear();
        foreach (int operation in events)
        {
            ref readonly Node node = ref graph.Operations[operation];
            for (int use = node.FirstUse; use < node.EndUse; use++)
                Queue(use, graph.QueueEnd(graph.Uses[use].Resource));
            Visit(operation, latest[node.Train]);
            latest[node.Train] = operation;
        }
    }

    /// <summary>Starts every operation as early as its queues allow.</summary>
    public void Tighten()
    {
        _mayBeEarlier.Begin(plan, 1);
        while (_mayBeEarlier.TryTake(out int operation))
        {
            long earliest = EarliestMoment(operation),
                was = plan[operation].Moment;
            if (earliest == was)
                continue;
            Retime(operation, earliest);
            foreach (var (follower, wait) in plan.Followers(operation))
            {
                if (Moment.After(was, wait) >= plan[follower].Moment)
                    _mayBeEarlier.Add(follower, plan[follower].Moment);
            }
        }
    }

    public void Commit()
    {
        UpdateDeadlines();
        plan.Commit();
    }

    public void UpdateDeadlines()
    {
        _staleDeadlines.Begin(plan, -1);
        while (_staleDeadlines.TryTake(out int operation))
        {
            long deadline = graph.Deadline(operation, plan.Start(operation));
            int victim = operation;
            foreach (var (follower, wait) in plan.Followers(operation))
            {
                if (plan[follower].Deadline - wait < deadline)
                    (deadline, victim) = (plan[follower].Deadline - wait, plan[follower].Victim);
            }
            if (deadline == plan[operation].Deadline && victim == plan[operation].Victim)
                continue;
            ref Plan.Visit visit = ref plan.Visits.Edit(operation);
            long was = visit.Deadline;
            (visit.Deadline, visit.Victim) = (deadline, victim);
            foreach (var (leader, wait) in plan.Leaders(operation))
            {
                if (Math.Min(was, deadline) - wait <= plan[leader].Deadline)
                    _staleDeadlines.Add(leader, -plan[leader].Moment);
            }
        }
    }

    public void Undo()
    {
        _mayBeEarlier.Clear();
        _pushed.Clear();
        _staleDeadlines.Clear();
        plan.Undo();
    }

    private void Unqueue(int use, int train)
    {
        Use[] uses = graph.Uses;
        var (ahead, behind) = (plan.Links[use].Ahead, plan.Links[use].Behind);
        plan.Links.Edit(ahead).Behind = behind;
        plan.Links.Edit(behind).Ahead = ahead;
        plan.Links.Edit(use) = Plan.Unqueued;
        if (uses[behind].Train == train)
            return;
        if (uses[behind].Train >= 0)
            _mayBeEarlier.Mark(uses[behind].Operation);
        for (
            int leader = uses[ahead].Train;
            leader >= 0 && uses[ahead].Train == leader;
            ahead = plan.Links[ahead].Ahead
        )
            _staleDeadlines.Mark(plan[uses[ahead].Operation].Next);
    }

    private bool Queue(int use, int behind)
    {
        int ahead = plan.Links[behind].Ahead;
        // A route found before another thread's change may name a use that has gone. And nothing can follow a train's last operation.
        if (ahead < 0 || (ahead < graph.UseCount && graph.Operations[graph.Uses[ahead].Operation].IsExit))
            return false;
        if (behind < graph.UseCount && graph.Operations[graph.Uses[use].Operation].IsExit)
            return false;
        plan.Links.Edit(use) = new Plan.Link { Ahead = ahead, Behind = behind };
        plan.Links.Edit(ahead).Behind = use;
        plan.Links.Edit(behind).Ahead = use;
        return true;
    }

    private void Visit(int operation, int previous)
    {
        if (previous >= 0)
            plan.Visits.Edit(previous).Next = operation;
        ref Plan.Visit visit = ref plan.Visits.Edit(operation);
        (visit.Previous, visit.Deadline) = (previous, -1);
        visit.Moment = EarliestMoment(operation);
        if (graph.Operations[operation].HasCost)
            plan.Cost += graph.Cost(operation, plan.Start(operation));
        _staleDeadlines.Mark(operation);
    }

    private bool PushFollowers(int operation, int train)
    {
        long moment = plan[operation].Moment;
        foreach (var (follower, wait) in plan.Followers(operation))
        {
            long earliest = Moment.After(moment, wait);
            if (earliest <= plan[follower].Moment)
                continue;
            ref readonly Node node = ref graph.Operations[follower];
            // Every cycle runs through the inserted train, and shows as one of its events delaying itself or an earlier one.
            if (node.Train == train && _pushedBy[operation] >= follower)
                return false;
            if (Moment.Time(earliest) > node.Latest)
                return false;
            if (node.Train != train)
                _pushedBy[follower] = _pushedBy[operation];
            _pushed.Add(follower, plan[follower].Moment);
            Retime(follower, earliest);
        }
        return true;
    }

    private long EarliestMoment(int operation)
    {
        long earliest = Moment.At(graph.Operations[operation].Earliest);
        foreach (var (leader, wait) in plan.Leaders(operation))
            earliest = Math.Max(earliest, Moment.After(plan[leader].Moment, wait));
        return earliest;
    }

    private void Retime(int operation, long moment)
    {
        if (graph.Operations[operation].HasCost)
        {
            plan.Cost += graph.Cost(operation, Moment.Time(moment)) - graph.Cost(operation, plan.Start(operation));
            _staleDeadlines.Mark(operation);
        }
        plan.Visits.Edit(operation).Moment = moment;
    }
}
