using System.Runtime.InteropServices;
using Google.OrTools.LinearSolver;
using Railgap.Solving;

namespace Railgap.Freight.Routing;

/// <summary>
/// The linear programme in which a train may be split over several of the chains found so far, and a closure over its starts.
/// A resource gets a row only once it has been overbooked, so the programme grows only where trains compete.
/// </summary>
internal sealed class ChainMix : IDisposable
{
    public const double Negligible = 1e-6;

    private readonly Contest _contest;
    private readonly Solver _solver = new("freight", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private readonly Objective _objective;
    private readonly Constraint[] _trainRows;
    private readonly Constraint _leftOutRow;
    private readonly Variable _tooManyLeftOut;
    private readonly List<Column>[] _byTrain;
    private readonly Dictionary<int, Resource> _resources = [];
    private readonly Variable[][] _choices;
    private readonly double _costScale;
    private int[][]? _allowed;
    private Goal _goal;
    private bool _isAimed,
        _needsDualSimplex;

    public ChainMix(Contest contest)
    {
        _contest = contest;
        _objective = _solver.Objective();
        _costScale = contest.Alone.Select(chain => chain.Cost).Append(1).Max();
        _byTrain = Array.ConvertAll(contest.Alone, _ => new List<Column>());
        _leftOutRow = _solver.MakeConstraint(double.NegativeInfinity, 0);
        _leftOutRow.SetCoefficient(_tooManyLeftOut = NewVariable(), -1);
        _trainRows = Array.ConvertAll(contest.Alone, _ =>
        {
            Variable leftOut = NewVariable();
            _leftOutRow.SetCoefficient(leftOut, 1);
            return OneOf([leftOut]);
        });
        _choices = Array.ConvertAll(contest.Movable, closure => Array.ConvertAll(closure.Choices, _ => NewVariable()));
        foreach (Variable[] choices in _choices)
            OneOf(choices);
        ChoiceShares = Array.ConvertAll(_choices, choices => new double[choices.Length]);
        foreach (var (train, tried) in contest.Tried.Index())
            tried.ForEach(chain => Add(train, chain));
    }

    public IEnumerable<Column> Columns => _byTrain.SelectMany(columns => columns);

    /// <summary>By closure and choice, in the last solution.</summary>
    public double[][] ChoiceShares { get; }

    /// <summary>The last solution's value, in the goal's units.</summary>
    public double Value { get; private set; }

    private double Scale => _goal.CountsCost ? _costScale : 1;

    public void Aim(Goal goal)
    {
        // This only steers the search towards running every train. No bound or proof depends on it being large enough.
        const double PenaltyInDearestChains = 50;
        if (_goal == goal && _isAimed)
            return;
        (_goal, _isAimed) = (goal, true);
        _leftOutRow.SetUb(goal.MostLeftOut);
        _objective.SetCoefficient(_tooManyLeftOut, goal.CountsCost ? PenaltyInDearestChains : 1);
        foreach (Column column in Columns)
            SetCost(column);
    }

    /// <summary>False when the chain is already there.</summary>
    public bool Add(int train, Chain chain)
    {
        if (_byTrain[train].Exists(known => known.Chain.Slots.AsSpan().SequenceEqual(chain.Slots)))
            return false;
        var column = new Column(train, chain, Array.ConvertAll(chain.Resources, ResourceOf), NewVariable());
        _byTrain[train].Add(column);
        _trainRows[train].SetCoefficient(column.Variable, 1);
        SetCost(column);
        foreach (Resource resource in column.Resources)
        {
            resource.Users.Add(column);
            foreach (Row row in resource.Rows)
                row.Constraint.SetCoefficient(column.Variable, 1);
        }
        return true;
    }

    /// <summary>Holds each closure to some of its choices; null frees them all.</summary>
    public void Allow(int[][]? choices)
    {
        _allowed = choices;
        _needsDualSimplex = true;
        foreach (var (closure, variables) in _choices.Index())
        {
            foreach (var (choice, variable) in variables.Index())
                variable.SetUb(choices?[closure].Contains(choice) == false ? 0 : double.PositiveInfinity);
        }
    }

    public void UnpinAll()
    {
        foreach (Column column in Columns)
            column.Variable.SetLb(0);
    }

    /// <summary>Solves until nothing is overbooked. Null when time ran out or the solver gave up.</summary>
    public Duals? Solve(Deadline deadline)
    {
        using var registration = deadline.Token.Register(() => _solver.InterruptSolve());
        do
        {
            if (deadline.HasPassed)
                return null;
            // With presolve off, GLOP starts from its last basis: dual feasible after new rows or bounds, primal feasible after new columns.
            _solver.SetSolverSpecificParametersAsString(
                $"use_preprocessing:false use_scaling:false use_dual_simplex:{(_needsDualSimplex ? "true" : "false")}"
            );
            _solver.SetTimeLimit(Math.Max(1, (long)deadline.Left.TotalMilliseconds));
            if (_solver.Solve() != Solver.ResultStatus.OPTIMAL)
                return null;
            Value = _objective.Value() * Scale;
            foreach (Column column in Columns)
                column.Share = column.Variable.SolutionValue();
            foreach (var (closure, choices) in _choices.Index())
                ChoiceShares[closure] = Array.ConvertAll(choices, choice => choice.SolutionValue());
        } while (_needsDualSimplex = AddOverbookedRows());
        return ReadDuals();
    }

    public void Dispose() => _solver.Dispose();

    private Duals ReadDuals()
    {
        var movable = _contest.Movable;
        var tolls = new Dictionary<int, double>();
        var closureTolls = Array.ConvertAll(movable, _ => new Dictionary<int, double>());
        double roomIsWorth = 0;
        foreach (var (resource, use) in _resources)
        {
            foreach (Row row in use.Rows)
            {
                if (Toll(row.Constraint) is not (> 0 and var toll))
                    continue;
                tolls[resource] = tolls.GetValueOrDefault(resource) + toll;
                roomIsWorth += toll * _contest.Room[resource];
                if (row.Closure is { } closure)
                    closureTolls[closure][resource] = toll * movable[closure].Takes[resource];
            }
        }
        double closuresPay = movable
            .Select(
                (works, closure) =>
                    (_allowed is null ? works : works.Within(_allowed[closure])).Choices.Min(choice =>
                        choice.Resources.Sum(closureTolls[closure].GetValueOrDefault)
                    )
            )
            .Sum();
        return new Duals(
            new Prices(_goal.CountsCost, _contest.Catalogue, tolls),
            Array.ConvertAll(_trainRows, row => row.DualValue() * Scale),
            Toll(_leftOutRow),
            closuresPay,
            roomIsWorth
        );

        double Toll(Constraint row) => Math.Max(0, -row.DualValue() * Scale);
    }

    /// <summary>Each closure has its own row for a resource, since two closures may overlap one slot without overlapping each other.</summary>
    private bool AddOverbookedRows()
    {
        int before = _solver.NumConstraints();
        foreach (Resource resource in _resources.Values)
            resource.Load = 0;
        foreach (Column column in Columns.Where(column => column.Share > 0))
        {
            foreach (Resource resource in column.Resources)
                resource.Load += column.Share;
        }
        foreach (var (index, closure) in _contest.Movable.Index())
        {
            var shares = closure
                .Choices.Zip(ChoiceShares[index])
                .Where(choice => choice.Second > 0)
                .SelectMany(choice =>
                    choice.First.Resources.Select(resource => (Resource: resource, Share: choice.Second))
                );
            foreach (var taken in shares.GroupBy(use => use.Resource, use => use.Share))
                Guard(taken.Key, index, ResourceOf(taken.Key).Load + taken.Sum() * closure.Takes[taken.Key]);
        }
        foreach (var (resource, use) in _resources)
        {
            // A stop spans many periods. A row for the first of a run with one load usually does for them all.
            bool repeats =
                resource > _contest.Catalogue.Slots.Length
                && use.Load > _contest.Room[resource]
                && use.Load == _resources.GetValueOrDefault(resource - 1)?.Load
                && _contest.Room[resource] == _contest.Room[resource - 1];
            if (!repeats)
                Guard(resource, null, use.Load);
        }
        return _solver.NumConstraints() > before;
    }

    private void Guard(int resource, int? closure, double load)
    {
        if (load > _contest.Room[resource] + Negligible)
            AddRow(resource, _resources[resource], closure);
    }

    private void AddRow(int resource, Resource use, int? closure)
    {
        if (use.Rows.Exists(row => closure is null || row.Closure == closure))
            return;
        Constraint constraint = _solver.MakeConstraint(double.NegativeInfinity, _contest.Room[resource]);
        use.Rows.Add(new Row(constraint, closure));
        foreach (Column column in use.Users)
            constraint.SetCoefficient(column.Variable, 1);
        if (closure is not { } index)
            return;
        MovableClosure works = _contest.Movable[index];
        foreach (var (choice, variable) in works.Choices.Zip(_choices[index]))
        {
            if (choice.Resources.Contains(resource))
                constraint.SetCoefficient(variable, works.Takes[resource]);
        }
    }

    private void SetCost(Column column) =>
        _objective.SetCoefficient(column.Variable, _goal.CountsCost ? column.Chain.Cost / _costScale : 0);

    private Resource ResourceOf(int resource) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_resources, resource, out _) ??= new Resource();

    private Variable NewVariable() => _solver.MakeNumVar(0, double.PositiveInfinity, "");

    private Constraint OneOf(Variable[] variables)
    {
        Constraint row = _solver.MakeConstraint(1, 1);
        foreach (Variable variable in variables)
            row.SetCoefficient(variable, 1);
        return row;
    }

    internal sealed record Row(Constraint Constraint, int? Closure);

    /// <summary>A resource that some chain or closure takes.</summary>
    internal sealed class Resource
    {
        public List<Column> Users { get; } = [];

        public List<Row> Rows { get; } = [];

        /// <summary>What the trains take of it in the last solution.</summary>
        public double Load { get; set; }
    }

    /// <summary>One train on one chain.</summary>
    internal sealed record Column(int Train, Chain Chain, Resource[] Resources, Variable Variable)
    {
        /// <summary>How much of the train takes it in the last solution.</summary>
        public double Share { get; set; }

        public void Pin() => Variable.SetLb(1);
    }

    /// <summary>The tolls of a solution. A chain improves it if it is cheaper than what its train pays now.</summary>
    internal sealed record Duals(
        Prices Prices,
        double[] TrainsPay,
        double LeavingOut,
        double ClosuresPay,
        double RoomIsWorth
    );
}
