using Google.OrTools.Sat;
using Railgap.Dispatching.Plans;
using Railgap.Solving;
using static Railgap.Dispatching.Plans.OperationGraph;

namespace Railgap.Dispatching.Exact;

/// <summary>
/// The CP-SAT model of some trains with the railway to themselves. A train's operations with equally many steps left
/// form a layer. They exclude each other, so they share one event, and a delay passes through a station before its
/// track is chosen.
/// </summary>
internal sealed class TrainGroupModel
{
    // Such models have next to no linear relaxation, and most are so small that presolve would outlast the search.
    private const string SolverSettings =
        "linearization_level:0 cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0";

    /// <summary>CP-SAT gives its bound as a double, which holds whole numbers exactly only so far.</summary>
    private const double HighestExactBound = 1e15;

    private readonly OperationGraph _graph;
    private readonly FreeRunningBounds _freeRunning;
    private readonly CpModel _model = new();
    private readonly Dictionary<int, OperationVariables> _operations = [];
    private readonly List<LinearExpr> _costs = [];
    private readonly long _highestRank;

    /// <param name="context">The whole problem.</param>
    /// <param name="trains">The trains to model.</param>
    /// <param name="known">
    /// A plan that includes them, whose cost narrows the times. With none, any plan will do.
    /// </param>
    public TrainGroupModel(DispatchContext context, IReadOnlyList<int> trains, PlanSnapshot? known)
    {
        _graph = context.Graph;
        _freeRunning = context.FreeRunning;
        _highestRank = trains.Sum(train => _freeRunning[_graph.Entry(train)].StepsLeft + 1L);

        long? costToSpare = known?.Cost(trains) - trains.Sum(_freeRunning.LeastCost);
        foreach (int train in trains)
            AddTrain(train, mostCost: _freeRunning.LeastCost(train) + costToSpare);
        IsTooLarge = !TryAddResourceOrders(context.Parameters.MostModelPairs);
        if (known is not null)
            AddObjective(known, known.Cost(trains));
    }

    public bool IsTooLarge { get; }

    /// <returns>The status, the operations in the order of the best plan found, and a bound on the cost.</returns>
    public (Status Status, int[]? Order, long Bound) Solve(
        TimeSpan timeLimit,
        int workers,
        int seed,
        CancellationToken cancellation
    )
    {
        var answer = CpSat.Solve(_model, timeLimit, workers, seed, SolverSettings, cancellation: cancellation);
        using CpSolver solver = answer.Solver;
        return answer.Status switch
        {
            CpSolverStatus.Optimal => (Status.Optimal, Order(solver), _costs.Sum(solver.Value)),
            CpSolverStatus.Feasible => (Status.Feasible, Order(solver), ProvenBound(solver)),
            CpSolverStatus.Infeasible => (Status.Infeasible, null, 0),
            _ => (Status.Unknown, null, 0),
        };
    }

    private static long ProvenBound(CpSolver solver) => (long)Math.Min(solver.BestObjectiveBound, HighestExactBound);

    private int[] Order(CpSolver solver) =>
        [
            .. from operation in _operations
            where solver.BooleanValue(operation.Value.IsTaken)
            let start = operation.Value.Start
            orderby solver.Value(start.Time), solver.Value(start.Rank)
            select operation.Key,
        ];

    private void AddTrain(int train, long? mostCost)
    {
        List<int> usable = [.. _graph.OperationsOf(train).Where(operation => Earliest(operation) <= Latest(operation))];
        var layers = usable.GroupBy(LayerOf).ToList();
        var starts = layers.ToDictionary(layer => layer.Key, layer => NewEvent(layer.Min(Earliest), layer.Max(Latest)));
        foreach (int operation in usable)
            _operations[operation] = new OperationVariables(_model.NewBoolVar(""), starts[LayerOf(operation)]);

        // A taken operation has one arc in and one arc out, so the taken ones form a path.
        var arcsIn = usable.ToDictionary(operation => operation, _ => new List<ILiteral>());
        foreach (int operation in usable)
        {
            var (isTaken, start) = _operations[operation];
            _model.AddLinearConstraint(start.Time, Earliest(operation), Latest(operation)).OnlyEnforceIf(isTaken);
            if (operation == _graph.Entry(train))
                _model.AddBoolOr([isTaken]);
            else
                _model.AddExactlyOne([.. arcsIn[operation], isTaken.Not()]);
            if (!_graph.Operations[operation].IsExit)
                AddArcsOut(operation, arcsIn);
        }
        AddLeastRunningTimes(layers);

        long Latest(int operation) => LatestWithin(_freeRunning[operation], mostCost);
    }

    private long Earliest(int operation) => _freeRunning[operation].Earliest;

    private int LayerOf(int operation) => _freeRunning[operation].StepsLeft;

    /// <summary>
    /// The latest start at which the train can still cost so little. It is negative if there is none.
    /// </summary>
    private static long LatestWithin(OperationBounds bounds, long? mostCost)
    {
        if (mostCost is not { } most || bounds.PerSecond <= 0 || !bounds.IsUsable)
            return bounds.Latest;
        if (bounds.LeastCost > most)
            return -1;
        long affordableDelay = (most - bounds.LeastCost) / bounds.PerSecond;
        return Math.Min(bounds.Latest, bounds.Deadline + affordableDelay);
    }

    private void AddArcsOut(int operation, Dictionary<int, List<ILiteral>> arcsIn)
    {
        OperationVariables own = _operations[operation];
        List<int> successors = ModelledSuccessors(operation);
        List<BoolVar> arcs = successors.ConvertAll(_ => successors.Count == 1 ? own.IsTaken : _model.NewBoolVar(""));
        if (arcs.Count != 1)
            _model.AddExactlyOne([.. arcs, own.IsTaken.Not()]);
        foreach (var (next, arc) in successors.Zip(arcs))
            arcsIn[next].Add(arc);

        List<EventVariables> endings = [.. successors.Select(next => _operations[next].Start).Distinct()];
        if (endings.Count == 0)
            return;
        own.End = endings.Count == 1 ? endings[0] : NewEventSpanning(endings);
        AddPrecedence(own.Start, own.End, _graph.Operations[operation].Duration, [own.IsTaken]);
        if (endings.Count == 1)
            return;

        foreach (var (next, arc) in successors.Zip(arcs))
        {
            _model.Add(own.End.Time == _operations[next].Start.Time).OnlyEnforceIf(arc);
            _model.Add(own.End.Rank == _operations[next].Start.Rank).OnlyEnforceIf(arc);
        }
    }

    private List<int> ModelledSuccessors(int operation) =>
        [.. _graph.Successors(operation).ToArray().Where(_operations.ContainsKey)];

    /// <summary>
    /// Keeps the least running time between the layers that are on every path. This is redundant, but it passes a
    /// delay on to the train's end before any of its path is chosen.
    /// </summary>
    private void AddLeastRunningTimes(IEnumerable<IGrouping<int, int>> layers)
    {
        Dictionary<int, long> timeSinceSure = [];
        EventVariables? lastSure = null;
        int farthestLayer = int.MaxValue;
        foreach (var layer in layers.OrderByDescending(layer => layer.Key))
        {
            // A layer is on every path if no arc leads past it.
            bool isSure = farthestLayer >= layer.Key;
            if (isSure)
            {
                EventVariables start = _operations[layer.First()].Start;
                long least = layer.Min(operation => timeSinceSure.GetValueOrDefault(operation));
                if (lastSure is not null)
                    _model.Add(start.Time >= lastSure.Time + least);
                lastSure = start;
            }
            foreach (int operation in layer)
            {
                long atStart = isSure ? 0 : timeSinceSure.GetValueOrDefault(operation);
                long atEnd = atStart + _graph.Operations[operation].Duration;
                foreach (int next in ModelledSuccessors(operation))
                {
                    timeSinceSure[next] = Math.Min(atEnd, timeSinceSure.GetValueOrDefault(next, Never));
                    farthestLayer = Math.Min(farthestLayer, LayerOf(next));
                }
            }
        }
    }

    /// <summary>For each two stays on one resource that could overlap, one variable says which is first.</summary>
    private bool TryAddResourceOrders(int mostPairs)
    {
        int pairs = 0;
        var modelledUses = _graph.Uses.Where(use => _operations.ContainsKey(use.Operation));
        foreach (var resource in modelledUses.GroupBy(use => use.Resource))
        {
            var usesByTrain = resource.GroupBy(use => use.Train);
            List<ResourceStay> stays = [.. usesByTrain.SelectMany(uses => ResourceStay.Of(_graph, [.. uses]))];
            var competing =
                from one in stays
                from other in stays
                where one.Train < other.Train && !AlwaysEndsBefore(one, other) && !AlwaysEndsBefore(other, one)
                select (one, other);
            foreach (var (one, other) in competing)
            {
                pairs += (one.Lasts.Count * other.Firsts.Count) + (other.Lasts.Count * one.Firsts.Count);
                if (pairs > mostPairs)
                    return false;
                BoolVar oneIsFirst = _model.NewBoolVar("");
                AddOrder(one, other, oneIsFirst);
                AddOrder(other, one, oneIsFirst.Not());
            }
        }
        return true;
    }

    private bool AlwaysEndsBefore(ResourceStay stay, ResourceStay other)
    {
        long otherStart = other.Firsts.Min(first => Earliest(first.Operation));
        return stay.Lasts.TrueForAll(last => _operations[last.Operation].End?.Latest + last.Release < otherStart);
    }

    private void AddOrder(ResourceStay ahead, ResourceStay behind, ILiteral condition)
    {
        foreach (OperationUse last in ahead.Lasts)
        {
            OperationVariables leaving = _operations[last.Operation];
            foreach (OperationVariables entering in behind.Firsts.Select(first => _operations[first.Operation]))
            {
                ILiteral[] conditions = [leaving.IsTaken, entering.IsTaken, condition];
                if (leaving.End is null)
                    _model.AddBoolOr(conditions.Select(literal => literal.Not()));
                else
                    AddPrecedence(leaving.End, entering.Start, last.Release, conditions);
            }
        }
    }

    private void AddPrecedence(EventVariables first, EventVariables second, long wait, ILiteral[] conditions)
    {
        _model.Add(second.Time >= first.Time + wait).OnlyEnforceIf(conditions);
        if (wait == 0)
            _model.Add(second.Rank > first.Rank).OnlyEnforceIf(conditions);
    }

    private void AddObjective(PlanSnapshot known, long knownCost)
    {
        foreach (var (operation, variables) in _operations)
        {
            foreach (DelayCost cost in _graph.Costs(operation))
                AddCost(cost, variables);
            _model.AddHint(variables.IsTaken, known.Contains(operation));
            if (known.Contains(operation))
                _model.AddHint(variables.Start.Time, known.Start(operation));
        }
        _model.Add(LinearExpr.Sum(_costs) <= knownCost);
        _model.Minimize(LinearExpr.Sum(_costs));
    }

    private void AddCost(DelayCost cost, OperationVariables operation)
    {
        var (isTaken, start) = operation;
        if (cost.PerSecond > 0)
        {
            IntVar delay = _model.NewIntVar(0, Math.Max(0, start.Latest - cost.Threshold), "");
            _model.Add(delay >= start.Time - cost.Threshold).OnlyEnforceIf(isTaken);
            _costs.Add(delay * cost.PerSecond);
        }
        if (cost.Increment > 0)
        {
            BoolVar isLate = _model.NewBoolVar("");
            _model.Add(start.Time < cost.Threshold).OnlyEnforceIf([isTaken, isLate.Not()]);
            _costs.Add(isLate * cost.Increment);
        }
    }

    private EventVariables NewEvent(long earliest, long latest) =>
        new(_model.NewIntVar(earliest, latest, ""), _model.NewIntVar(0, _highestRank, ""), earliest, latest);

    private EventVariables NewEventSpanning(List<EventVariables> others) =>
        NewEvent(others.Min(other => other.Earliest), others.Max(other => other.Latest));

    /// <summary>The rank orders events that no time separates, which rules out swaps.</summary>
    private sealed class EventVariables(IntVar time, IntVar rank, long earliest, long latest)
    {
        public IntVar Time => time;

        public IntVar Rank => rank;

        public long Earliest => earliest;

        public long Latest => latest;
    }

    private sealed record OperationVariables(BoolVar IsTaken, EventVariables Start)
    {
        /// <summary>Null for an operation that never ends.</summary>
        public EventVariables? End { get; set; }
    }
}
