using Railgap.Dispatching.Paths;
using Railgap.Dispatching.Plans;

namespace Railgap.Dispatching.Search;

/// <summary>One thread of the search, with its own copy of the plan. It decides which moves are kept.</summary>
internal sealed class AnnealingWorker
{
    /// <summary>Keeps a cost with its allowance within 64 bits.</summary>
    private const double HighestAllowance = 1e18;

    private readonly DispatchParameters _parameters;
    private readonly double _costUnit;
    private readonly Random _random;
    private readonly DispatchPlanEditor _editor;
    private readonly RelatedTrainSelector _selector;
    private readonly RerouteMove _move;

    /// <summary>The last move of the shared plan that this copy has. Null while the worker is on its own.</summary>
    private PlanDelta? _lastShared;
    private DispatchPlan? _unperturbed;

    public AnnealingWorker(DispatchContext context, int seed)
    {
        _parameters = context.Parameters;
        _costUnit = context.Graph.BlockingCost;
        _random = new Random(seed);
        Plan = new DispatchPlan(context.Graph);
        _editor = new DispatchPlanEditor(Plan);
        _selector = new RelatedTrainSelector(context, Plan, _random);

        var paths = new QueuedPathSearch(context, Plan, _random);
        _move = new RerouteMove(context, Plan, _editor, paths, _random);
        Construction = new GreedyConstruction(context, Plan, _editor, paths, _random);
    }

    public DispatchPlan Plan { get; }

    public GreedyConstruction Construction { get; }

    /// <summary>Gives all workers the first one's plan. From then on, each move that one keeps reaches all.</summary>
    public static void SharePlan(List<AnnealingWorker> workers)
    {
        PlanDelta? start = workers.Count > 1 ? new PlanDelta([], [], 0) : null;
        foreach (AnnealingWorker worker in workers)
        {
            worker.Plan.CopyFrom(workers[0].Plan);
            worker._lastShared = start;
        }
    }

    /// <inheritdoc cref="DispatchPlanEditor.Load"/>
    public void Load(IReadOnlyList<int> operations) => _editor.Load(operations);

    /// <summary>Takes over the moves that other threads have kept.</summary>
    public void CatchUp()
    {
        while (_lastShared?.Next is { } delta)
        {
            Plan.Apply(delta);
            _lastShared = delta;
        }
    }

    /// <summary>One step of simulated annealing.</summary>
    /// <param name="progress">How far the round has got, from 0 to 1.</param>
    public void Anneal(double progress)
    {
        double cooling = Math.Pow(_parameters.LastTemperature / _parameters.FirstTemperature, progress);
        double quench = Math.Min(1, (1 - progress) / _parameters.QuenchShare);
        MoveAt(_costUnit * _parameters.FirstTemperature * cooling * quench);
    }

    /// <summary>
    /// One step of iterated local search. It forces a move far worse than annealing would accept, repairs the plan
    /// around it, and only then judges the result. The worker leaves the shared plan, since the other threads must
    /// not see the steps between.
    /// </summary>
    /// <returns>The number of moves made.</returns>
    public int Perturb(Func<bool> isOver)
    {
        _lastShared = null;
        _unperturbed ??= new DispatchPlan(Plan.Graph);
        _unperturbed.CopyFrom(Plan);

        long before = Plan.Cost;
        long mostCost = before + (long)(_parameters.WorstPerturbation * _costUnit);
        if (!_move.TryApply(_selector.Select(fewest: 2), mostCost, isPerturbation: true) || Plan.Cost == before)
        {
            _editor.Undo();
            return 1;
        }
        _editor.Commit();

        int repairMoves = Repair(_unperturbed, isOver);
        if (Plan.Cost > before + DrawAllowance(_parameters.PerturbationTemperature * _costUnit))
            Plan.CopyFrom(_unperturbed);
        return 1 + repairMoves;
    }

    /// <summary>Makes moves near a perturbation until they stop paying, or have undone it.</summary>
    /// <returns>The number of moves made.</returns>
    private int Repair(DispatchPlan unperturbed, Func<bool> isOver)
    {
        _selector.FocusOnChangesFrom(unperturbed);
        long lowest = Plan.Cost;
        int moves = 0;
        int movesBeforeLastGain = 0;
        while (moves - movesBeforeLastGain < _parameters.RepairPatience && Plan.Cost != unperturbed.Cost && !isOver())
        {
            MoveAt(_parameters.LastTemperature * _costUnit);
            if (Plan.Cost < lowest)
            {
                lowest = Plan.Cost;
                movesBeforeLastGain = moves;
            }
            moves++;
        }
        _selector.EndFocus();
        return moves;
    }

    private void MoveAt(double temperature)
    {
        CatchUp();
        long before = Plan.Cost;
        long allowance = DrawAllowance(temperature);
        List<int> trains = _selector.Select();
        bool isAccepted = _move.TryApply(trains, before + allowance) && Plan.IsRearranged();
        while (isAccepted && !TryCommit())
        {
            // Another thread moved first. Most moves are far apart, so the same paths should gain as much on its plan.
            bool isWorthRepeating = Plan.Cost != before;
            _editor.Undo();
            CatchUp();
            before = Plan.Cost;
            isAccepted = isWorthRepeating && _move.TryRepeat(trains, before + allowance);
        }
        if (!isAccepted)
            _editor.Undo();
    }

    /// <returns>False if another thread has changed the shared plan meanwhile.</returns>
    private bool TryCommit()
    {
        if (_lastShared is not null)
        {
            if (_lastShared.Next is not null)
                return false;
            _editor.UpdateDeadlines();
            PlanDelta delta = Plan.Delta();
            if (!_lastShared.TryAppend(delta))
                return false;
            _lastShared = delta;
        }
        _editor.Commit();
        return true;
    }

    /// <summary>
    /// The rise in cost that the Metropolis rule accepts. It is drawn before the move, so that the move can give up as
    /// soon as it is too costly.
    /// </summary>
    private long DrawAllowance(double temperature) =>
        (long)Math.Min(-temperature * Math.Log(1 - _random.NextDouble()), HighestAllowance);
}
