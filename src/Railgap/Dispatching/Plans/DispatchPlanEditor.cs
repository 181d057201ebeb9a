using static Railgap.Dispatching.Plans.OperationGraph;

namespace Railgap.Dispatching.Plans;

/// <summary>
/// Takes trains out of a plan and puts them in. It keeps the plan's times, deadlines and cost right by visiting only
/// the events that change.
/// </summary>
internal sealed class DispatchPlanEditor(DispatchPlan plan)
{
    private readonly OperationGraph _graph = plan.Graph;
    private readonly EventWorklist _mayBeEarlier = new(plan, latestFirst: false);
    private readonly EventWorklist _pushed = new(plan, latestFirst: false);
    private readonly EventWorklist _staleDeadlines = new(plan, latestFirst: true);

    /// <summary>For each pushed event, the event of the inserted train that its delay came from.</summary>
    private readonly int[] _pushedBy = new int[plan.Events.Length];

    /// <summary>The other trains keep their times until <see cref="CloseUp"/>.</summary>
    public void Remove(int train)
    {
        int operation = _graph.Entry(train);
        while (operation != None)
        {
            ref readonly OperationNode node = ref _graph.Operations[operation];
            for (int use = node.FirstUse; use < node.EndUse; use++)
                Unqueue(use, train);
            if (node.HasCost)
                plan.Cost -= _graph.Cost(operation, plan.Start(operation));

            int next = plan[operation].Next;
            plan.Events.Edit(operation) = PlannedEvent.Absent;
            operation = next;
        }
    }

    /// <summary>Puts a train in, and delays whatever is queued behind it.</summary>
    /// <returns>
    /// False if the queues deadlock, a latest start is missed or the cost passes <paramref name="mostCost"/>.
    /// The plan is then broken, and must be undone.
    /// </returns>
    public bool TryInsert(QueuedPath path, long mostCost)
    {
        if (!TryAddEvents(path))
            return false;

        int train = _graph.TrainOf(path.Operations[0]);
        foreach (int operation in path.Operations)
        {
            if (!TryPushFollowers(operation, train))
                return false;
        }
        while (plan.Cost <= mostCost && _pushed.TryTake(out int operation))
        {
            if (!TryPushFollowers(operation, train))
                return false;
        }
        return plan.Cost <= mostCost;
    }

    /// <summary>Commits the plan in which these operations start in this order, which must be possible.</summary>
    public void Load(IReadOnlyList<int> operations)
    {
        foreach (int train in _graph.Trains.Where(train => plan.Contains(_graph.Entry(train))))
            Remove(train);
        _mayBeEarlier.Clear();

        int[] lastOfTrain = [.. Enumerable.Repeat(None, _graph.TrainCount)];
        foreach (int operation in operations)
        {
            ref readonly OperationNode node = ref _graph.Operations[operation];
            for (int use = node.FirstUse; use < node.EndUse; use++)
                TryQueue(use, _graph.QueueEnd(_graph.Uses[use].Resource));
            AddEvent(operation, lastOfTrain[node.Train]);
            lastOfTrain[node.Train] = operation;
        }
        Commit();
    }

    /// <summary>Starts every operation as early as its queues allow.</summary>
    public void CloseUp()
    {
        _mayBeEarlier.QueueMarked();
        while (_mayBeEarlier.TryTake(out int operation))
        {
            long earliest = EarliestRankedStart(operation);
            long before = plan[operation].RankedStart;
            if (earliest == before)
                continue;
            Retime(operation, earliest);
            foreach (var (follower, wait) in plan.Followers(operation))
            {
                bool wasWaiting = RankedTime.After(before, wait) >= plan[follower].RankedStart;
                if (wasWaiting)
                    _mayBeEarlier.Add(follower);
            }
        }
    }

    /// <summary>Passes changed deadlines backwards, from each event to those that it waits for.</summary>
    public void UpdateDeadlines()
    {
        _staleDeadlines.QueueMarked();
        while (_staleDeadlines.TryTake(out int operation))
        {
            var (deadline, critical) = DeadlineOf(operation);
            long before = plan[operation].Deadline;
            if (deadline == before && critical == plan[operation].Critical)
                continue;

            ref PlannedEvent edited = ref plan.Events.Edit(operation);
            edited.Deadline = deadline;
            edited.Critical = critical;
            foreach (var (leader, wait) in plan.Leaders(operation))
            {
                if (Math.Min(before, deadline) - wait <= plan[leader].Deadline)
                    _staleDeadlines.Add(leader);
            }
        }
    }

    public void Commit()
    {
        UpdateDeadlines();
        plan.Commit();
    }

    public void Undo()
    {
        _mayBeEarlier.Clear();
        _pushed.Clear();
        _staleDeadlines.Clear();
        plan.Undo();
    }

    private (long Deadline, int Critical) DeadlineOf(int operation)
    {
        long deadline = _graph.Deadline(operation, plan.Start(operation));
        int critical = operation;
        foreach (var (follower, wait) in plan.Followers(operation))
        {
            if (plan[follower].Deadline - wait < deadline)
            {
                deadline = plan[follower].Deadline - wait;
                critical = plan[follower].Critical;
            }
        }
        return (deadline, critical);
    }

    private void Unqueue(int use, int train)
    {
        OperationUse[] uses = _graph.Uses;
        int ahead = plan.Ahead(use);
        int behind = plan.Behind(use);
        plan.Links.Edit(ahead).Behind = behind;
        plan.Links.Edit(behind).Ahead = ahead;
        plan.Links.Edit(use) = QueueLink.Unqueued;
        if (uses[behind].Train == train)
            return;

        // The train behind may now start sooner, and the train ahead may stay longer.
        if (uses[behind].Train != None)
            _mayBeEarlier.Mark(uses[behind].Operation);
        int trainAhead = uses[ahead].Train;
        for (; trainAhead != None && uses[ahead].Train == trainAhead; ahead = plan.Ahead(ahead))
            _staleDeadlines.Mark(plan.EndOf(ahead));
    }

    /// <summary>Puts a use into its queue, directly ahead of another.</summary>
    private bool TryQueue(int use, int behind)
    {
        // A path that was found before another thread's move may name a use that has gone.
        if (!plan.IsQueued(behind))
            return false;
        int ahead = plan.Ahead(behind);
        if (NeverEnds(ahead) || (NeverEnds(use) && !_graph.IsQueueEnd(behind)))
            return false;

        plan.Links.Edit(use) = new QueueLink { Ahead = ahead, Behind = behind };
        plan.Links.Edit(ahead).Behind = use;
        plan.Links.Edit(behind).Ahead = use;
        return true;
    }

    private bool NeverEnds(int use) => !_graph.IsQueueEnd(use) && _graph.Operations[_graph.Uses[use].Operation].IsExit;

    private bool TryAddEvents(QueuedPath path)
    {
        int previous = None;
        int placed = 0;
        foreach (int operation in path.Operations)
        {
            ref readonly OperationNode node = ref _graph.Operations[operation];
            for (int use = node.FirstUse; use < node.EndUse; use++)
            {
                if (!TryQueue(use, path.Places[placed++]))
                    return false;
            }
            AddEvent(operation, previous);
            if (plan.Start(operation) > node.Latest)
                return false;
            _pushedBy[operation] = operation;
            previous = operation;
        }
        return true;
    }

    private void AddEvent(int operation, int previous)
    {
        const long UnknownDeadline = -1;
        if (previous != None)
            plan.Events.Edit(previous).Next = operation;
        ref PlannedEvent added = ref plan.Events.Edit(operation);
        added.Previous = previous;
        added.Deadline = UnknownDeadline;
        added.RankedStart = EarliestRankedStart(operation);
        if (_graph.Operations[operation].HasCost)
            plan.Cost += _graph.Cost(operation, plan.Start(operation));
        _staleDeadlines.Mark(operation);
    }

    private bool TryPushFollowers(int operation, int insertedTrain)
    {
        long start = plan[operation].RankedStart;
        foreach (var (follower, wait) in plan.Followers(operation))
        {
            long earliest = RankedTime.After(start, wait);
            if (earliest <= plan[follower].RankedStart)
                continue;

            // Every cycle runs through the inserted train: one of its events delays itself or an earlier one.
            ref readonly OperationNode node = ref _graph.Operations[follower];
            bool isCycle = node.Train == insertedTrain && _pushedBy[operation] >= follower;
            if (isCycle || RankedTime.TimeOf(earliest) > node.Latest)
                return false;

            if (node.Train != insertedTrain)
                _pushedBy[follower] = _pushedBy[operation];
            _pushed.Add(follower);
            Retime(follower, earliest);
        }
        return true;
    }

    private long EarliestRankedStart(int operation)
    {
        long earliest = RankedTime.FirstAt(_graph.Operations[operation].Earliest);
        foreach (var (leader, wait) in plan.Leaders(operation))
            earliest = Math.Max(earliest, RankedTime.After(plan[leader].RankedStart, wait));
        return earliest;
    }

    private void Retime(int operation, long rankedStart)
    {
        if (_graph.Operations[operation].HasCost)
        {
            plan.Cost -= _graph.Cost(operation, plan.Start(operation));
            plan.Cost += _graph.Cost(operation, RankedTime.TimeOf(rankedStart));
            _staleDeadlines.Mark(operation);
        }
        plan.Events.Edit(operation).RankedStart = rankedStart;
    }
}
