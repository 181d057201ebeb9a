using Google.OrTools.Sat;
using Railgap.Dispatching.Search;
using Railgap.Solving;
using static Railgap.Dispatching.Search.OperationGraph;

namespace Railgap.Dispatching.Proof;

/// <summary>
/// The exact model of some trains with the railway to themselves. A train's operations with equally many steps left exclude each other,
/// so they share one event, and a delay passes through a station before its track is chosen.
/// </summary>
internal sealed class GroupModel
{
    private const int MostPairs = 100_000;
    private const string Settings =
        "linearization_level:0 cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0";

    private readonly OperationGraph _graph;
    private readonly FreeRun _freeRun;
    private readonly CpModel _model = new();
    private readonly Dictionary<int, Step> _steps = [];
    private readonly List<LinearExpr> _costs = [];
    private readonly long _mostRank;

    /// <param name="graph">The whole problem.</param>
    /// <param name="freeRun">Its limits.</param>
    /// <param name="trains">The trains to model.</param>
    /// <param name="known">A plan that includes them, whose cost narrows the times; without one, any plan will do.</param>
    public GroupModel(OperationGraph graph, FreeRun freeRun, IReadOnlyList<int> trains, Schedule? known)
    {
        (_graph, _freeRun) = (graph, freeRun);
        _mostRank = trains.Sum(train => freeRun.Outlooks[graph.Entry(train)].StepsLeft + 1L);
        long? spare = known?.Cost(graph, trains) - trains.Sum(freeRun.LeastCost);
        foreach (int train in trains)
            AddTrain(train, spare + freeRun.LeastCost(train));
        IsTooLarge = !TryAddQueues();
        if (known is null)
            return;

        foreach (var (operation, step) in _steps)
        {
            AddCosts(operation, step);
            _model.AddHint(step.IsTaken, known.Contains(operation));
            if (known.Contains(operation))
                _model.AddHint(step.Start.Time, known.Start(operation));
        }
        _model.Add(LinearExpr.Sum(_costs) <= known.Cost(graph, trains));
        _model.Minimize(LinearExpr.Sum(_costs));
    }

    public bool IsTooLarge { get; }

    /// <returns>The status; the operations in the order of the best plan found, if any; and a bound on the cost.</returns>
    public (Status Status, int[]? Order, long Bound) Solve(
        TimeSpan timeLimit,
        int workers,
        int seed,
        CancellationToken cancellation
    )
    {
        // Such models have next to no linear relaxation, and most are so small that presolve would take longer than the search.
        var (status, solver) = CpSat.Solve(_model, timeLimit, workers, seed, Settings, cancellation: cancellation);
        using (solver)
        {
            if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
                return (status == CpSolverStatus.Infeasible ? Status.Infeasible : Status.Unknown, null, 0);
            int[] order =
            [
                .. _steps
                    .Where(pair => solver.BooleanValue(pair.Value.IsTaken))
                    .OrderBy(pair => (solver.Value(pair.Value.Start.Time), solver.Value(pair.Value.Start.Rank)))
                    .Select(pair => pair.Key),
            ];
            // The bound comes as a double, which is exact only so far.
            long bound =
                status == CpSolverStatus.Optimal
                    ? _costs.Sum(solver.Value)
                    : (long)Math.Min(solver.BestObjectiveBound, 1e15);
            return (status == CpSolverStatus.Optimal ? Status.Optimal : Status.Feasible, order, bound);
        }
    }

    private void AddTrain(int train, long? mostCost)
    {
        FreeRun.Outlook[] outlooks = _freeRun.Outlooks;
        int entry = _graph.Entry(train);
        List<int> usable =
        [
            .. Enumerable
                .Range(entry, _graph.Exit(train) - entry + 1)
                .Where(operation => outlooks[operation].Earliest <= Latest(operation)),
        ];
        var events = usable
            .GroupBy(operation => outlooks[operation].StepsLeft)
            .ToDictionary(
                level => level.Key,
                level => NewEvent(level.Min(operation => outlooks[operation].Earliest), level.Max(Latest))
            );
        foreach (int operation in usable)
            _steps[operation] = new Step(_model.NewBoolVar(""), events[outlooks[operation].StepsLeft]);

        var ways = usable.ToDictionary(operation => operation, _ => new List<ILiteral>());
        foreach (int operation in usable)
        {
            Step step = _steps[operation];
            _model
                .AddLinearConstraint(step.Start.Time, outlooks[operation].Earliest, Latest(operation))
                .OnlyEnforceIf(step.IsTaken);
            if (operation == entry)
                _model.AddBoolOr([step.IsTaken]);
            else
                _model.AddExactlyOne([.. ways[operation], step.IsTaken.Not()]);
            if (!_graph.Operations[operation].IsExit)
                AddWaysOut(operation, ways);
        }
        AddRunningTimes(usable);

        long Latest(int operation) =>
            outlooks[operation] is { PerSecond: > 0, IsUsable: true } outlook && mostCost is { } most
                ? outlook.LeastCost > most
                    ? -1
                    : Math.Min(outlook.Latest, outlook.Deadline + ((most - outlook.LeastCost) / outlook.PerSecond))
                : outlooks[operation].Latest;
    }

    private void AddWaysOut(int operation, Dictionary<int, List<ILiteral>> waysIn)
    {
        Step step = _steps[operation];
        List<int> successors = [.. _graph.Successors(operation).ToArray().Where(_steps.ContainsKey)];
        List<(int Next, BoolVar IsTaken)> ways = successors.ConvertAll(next =>
            (next, successors.Count == 1 ? step.IsTaken : _model.NewBoolVar(""))
        );
        if (ways.Count != 1)
            _model.AddExactlyOne([.. ways.Select(way => way.IsTaken), step.IsTaken.Not()]);
        foreach (var (next, isTaken) in ways)
            waysIn[next].Add(isTaken);

        List<Event> endings = [.. ways.Select(way => _steps[way.Next].Start).Distinct()];
        if (endings.Count == 0)
            return;
        step.End = endings.Count == 1 ? endings[0] : NewEvent(endings.Min(e => e.Earliest), endings.Max(e => e.Latest));
        Precede(step.Start, step.End, _graph.Operations[operation].Duration, [step.IsTaken]);
        foreach (var (next, isTaken) in endings.Count == 1 ? [] : ways)
        {
            _model.Add(step.End.Time == _steps[next].Start.Time).OnlyEnforceIf(isTaken);
            _model.Add(step.End.Rank == _steps[next].Start.Rank).OnlyEnforceIf(isTaken);
        }
    }

    /// <summary>Redundant, but they pass a delay on to the train's end before any of its path is chosen.</summary>
    private void AddRunningTimes(List<int> usable)
    {
        // An event is on every path if no way leads past it.
        Dictionary<int, long> sinceLastSure = [];
        Event? lastSure = null;
        int farthest = int.MaxValue;
        foreach (
            var level in usable
                .GroupBy(operation => _freeRun.Outlooks[operation].StepsLeft)
                .OrderByDescending(level => level.Key)
        )
        {
            bool isSure = farthest >= level.Key;
            if (isSure)
            {
                Event next = _steps[level.First()].Start;
                if (lastSure is not null)
                    _model.Add(
                        next.Time >= lastSure.Time + level.Min(operation => sinceLastSure.GetValueOrDefault(operation))
                    );
                lastSure = next;
            }
            foreach (int operation in level)
            {
                long end =
                    (isSure ? 0 : sinceLastSure.GetValueOrDefault(operation)) + _graph.Operations[operation].Duration;
                foreach (int next in _graph.Successors(operation))
                {
                    if (!_steps.ContainsKey(next))
                        continue;
                    sinceLastSure[next] = Math.Min(end, sinceLastSure.GetValueOrDefault(next, Never));
                    farthest = Math.Min(farthest, _freeRun.Outlooks[next].StepsLeft);
                }
            }
        }
    }

    private bool TryAddQueues()
    {
        int pairs = 0;
        foreach (var queue in _graph.Uses.Where(use => _steps.ContainsKey(use.Operation)).GroupBy(use => use.Resource))
        {
            List<Stay> stays = [.. queue.GroupBy(use => use.Train).SelectMany(uses => Stay.Of(_graph, [.. uses]))];
            foreach (
                var (a, b) in stays.SelectMany(a =>
                    stays.Where(b => a.Train < b.Train && !IsLongGone(a, b) && !IsLongGone(b, a)).Select(b => (a, b))
                )
            )
            {
                pairs += (a.Lasts.Count * b.Firsts.Count) + (b.Lasts.Count * a.Firsts.Count);
                if (pairs > MostPairs)
                    return false;
                BoolVar inOrder = _model.NewBoolVar("");
                Queue(a, b, inOrder);
                Queue(b, a, inOrder.Not());
            }
        }
        return true;

        bool IsLongGone(Stay a, Stay b) =>
            a.Lasts.TrueForAll(last =>
                b.Firsts.TrueForAll(first =>
                    _steps[last.Operation].End?.Latest + last.Release < _freeRun.Outlooks[first.Operation].Earliest
                )
            );
    }

    private void Queue(Stay ahead, Stay behind, ILiteral isSo)
    {
        foreach (Use last in ahead.Lasts)
        {
            Step leaving = _steps[last.Operation];
            foreach (Step entering in behind.Firsts.Select(first => _steps[first.Operation]))
            {
                if (leaving.End is null)
                    _model.AddBoolOr([leaving.IsTaken.Not(), entering.IsTaken.Not(), isSo.Not()]);
                else
                    Precede(leaving.End, entering.Start, last.Release, [leaving.IsTaken, entering.IsTaken, isSo]);
            }
        }
    }

    private void Precede(Event first, Event second, long wait, ILiteral[] conditions)
    {
        _model.Add(second.Time >= first.Time + wait).OnlyEnforceIf(conditions);
        if (wait == 0)
            _model.Add(second.Rank > first.Rank).OnlyEnforceIf(conditions);
    }

    private void AddCosts(int operation, Step step)
    {
        foreach (DelayCost cost in _graph.Costs(operation))
        {
            if (cost.PerSecond > 0)
            {
                IntVar delay = _model.NewIntVar(0, Math.Max(0, step.Start.Latest - cost.Threshold), "");
                _model.Add(delay >= step.Start.Time - cost.Threshold).OnlyEnforceIf(step.IsTaken);
                _costs.Add(delay * cost.PerSecond);
            }
            if (cost.Increment > 0)
            {
                BoolVar isLate = _model.NewBoolVar("");
                _model.Add(step.Start.Time < cost.Threshold).OnlyEnforceIf([step.IsTaken, isLate.Not()]);
                _costs.Add(isLate * cost.Increment);
            }
        }
    }

    private Event NewEvent(long earliest, long latest) =>
        new(_model.NewIntVar(earliest, latest, ""), _model.NewIntVar(0, _mostRank, ""), earliest, latest);

    /// <summary>The rank orders events that no time separates, which rules out swaps.</summary>
    private sealed class Event(IntVar time, IntVar rank, long earliest, long latest)
    {
        public IntVar Time => time;

        public IntVar Rank => rank;

        public long Earliest => earliest;

        public long Latest => latest;
    }

    private sealed record Step(BoolVar IsTaken, Event Start)
    {
        /// <summary>Null for an operation that never ends.</summary>
        public Event? End { get; set; }
    }
}
