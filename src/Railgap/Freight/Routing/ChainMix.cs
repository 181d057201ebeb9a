using Google.OrTools.LinearSolver;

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
    private readonly List<Column>?[] _users;
    private readonly List<Row>?[] _rows;
    private readonly Variable[][] _choices;
    private readonly double _costScale;
    private Goal _goal;
    private bool _hasNewRows;

    public ChainMix(Contest contest)
    {
        _contest = contest;
        _objective = _solver.Objective();
        _costScale = Math.Max(1, contest.Alone.Max(chain => chain.Cost));
        _users = new List<Column>?[contest.Room.Length];
        _rows = new List<Row>?[contest.Room.Length];
        _byTrain = Array.ConvertAll(contest.Alone, _ => new List<Column>());
        _leftOutRow = _solver.MakeConstraint(double.NegativeInfinity, 0);
        _leftOutRow.SetCoefficient(_tooManyLeftOut = NewVariable(), -1);
        _trainRows = Array.ConvertAll(contest.Alone, _ =>
        {
            Variable leftOut = NewVariable();
            _leftOutRow.SetCoefficient(leftOut, 1);
            return OneOf([leftOut]);
        });
        _choices = Array.ConvertAll(contest.Catalogue.Movable, closure => Array.ConvertAll(closure.Choices, _ => NewVariable()));
        foreach (Variable[] choices in _choices) OneOf(choices);
        ChoiceShares = Array.ConvertAll(_choices, choices => new double[choices.Length]);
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
        _goal = goal;
        _leftOutRow.SetUb(goal.MostLeftOut);
        _objective.SetCoefficient(_tooManyLeftOut, goal.CountsCost ? PenaltyInDearestChains : 1);
        foreach (Column column in Columns) SetCost(column);
    }

    /// <summary>False when the chain is already there.</summary>
    public bool Add(int train, Chain chain)
    {
        if (_byTrain[train].Exists(known => known.Chain.Slots.AsSpan().SequenceEqual(chain.Slots))) return false;
        var column = new Column(train, chain, NewVariable());
        _byTrain[train].Add(column);
        _trainRows[train].SetCoefficient(column.Variable, 1);
        SetCost(column);
        foreach (int resource in chain.Resources)
        {
            (_users[resource] ??= []).Add(column);
            foreach (Row row in _rows[resource] ?? []) row.Constraint.SetCoefficient(column.Variable, 1);
        }
        return true;
    }

    public void Pin(int closure, int choice) => _choices[closure][choice].SetLb(1);

    public void UnpinAll()
    {
        foreach (Variable variable in Columns.Select(column => column.Variable).Concat(_choices.SelectMany(choices => choices))) variable.SetLb(0);
    }

    /// <summary>Solves until nothing is overbooked. Null when time ran out or the solver gave up.</summary>
    public Duals? Solve(Deadline deadline)
    {
        using var registration = deadline.Token.Register(() => _solver.InterruptSolve());
        do
        {
            if (deadline.HasPassed) return null;
            // With presolve off, GLOP starts from its last basis: dual feasible after new rows, primal feasible after new columns.
            _solver.SetSolverSpecificParametersAsString($"use_preprocessing:false use_scaling:false use_dual_simplex:{(_hasNewRows ? "true" : "false")}");
            _solver.SetTimeLimit(Math.Max(1, (long)deadline.Left.TotalMilliseconds));
            if (_solver.Solve() != Solver.ResultStatus.OPTIMAL) return null;
            Value = _objective.Value() * Scale;
            foreach (Column column in Columns) column.Share = column.Variable.SolutionValue();
            foreach (var (closure, choices) in _choices.Index()) ChoiceShares[closure] = Array.ConvertAll(choices, choice => choice.SolutionValue());
        }
        while (_hasNewRows = AddOverbookedRows());
        return ReadDuals();
    }

    public void Dispose() => _solver.Dispose();

    private Duals ReadDuals()
    {
        var movable = _contest.Catalogue.Movable;
        double[] tolls = new double[_rows.Length];
        var closureTolls = Array.ConvertAll(movable, _ => new Dictionary<int, double>());
        double roomIsWorth = 0;
        for (int resource = 0; resource < _rows.Length; resource++)
        {
            if (_rows[resource] is not { } rows) continue;
            foreach (Row row in rows)
            {
                double toll = Toll(row.Constraint);
                tolls[resource] += toll;
                roomIsWorth += toll * _contest.Room[resource];
                if (row.Closure is { } closure) closureTolls[closure][resource] = toll * movable[closure].Takes[resource];
            }
        }
        double closuresPay = movable.Zip(closureTolls, (closure, own) => closure.Choices.Min(choice => choice.Resources.Sum(own.GetValueOrDefault))).Sum();
        return new Duals(new Prices(_goal.CountsCost, _contest.Catalogue, tolls), Array.ConvertAll(_trainRows, row => row.DualValue() * Scale), Toll(_leftOutRow), closuresPay, roomIsWorth);

        double Toll(Constraint row) => Math.Max(0, -row.DualValue() * Scale);
    }

    /// <summary>Each closure has its own row for a resource, since two closures may overlap one slot without overlapping each other.</summary>
    private bool AddOverbookedRows()
    {
        int before = _solver.NumConstraints();
        double[] load = new double[_rows.Length];
        foreach (Column column in Columns.Where(column => column.Share > 0))
        {
            foreach (int resource in column.Chain.Resources) load[resource] += column.Share;
        }
        foreach (var (index, closure) in _contest.Catalogue.Movable.Index())
        {
            var shares = closure.Choices.Zip(ChoiceShares[index]).Where(choice => choice.Second > 0).SelectMany(choice => choice.First.Resources.Select(resource => (Resource: resource, Share: choice.Second)));
            foreach (var taken in shares.GroupBy(use => use.Resource, use => use.Share))
                Guard(taken.Key, index, load[taken.Key] + taken.Sum() * closure.Takes[taken.Key]);
        }
        for (int resource = 0; resource < load.Length; resource++)
        {
            // A stop spans many periods. A row for the first of a run with one load usually does for them all.
            bool repeats = resource > _contest.Catalogue.Slots.Length && load[resource] == load[resource - 1] && _contest.Room[resource] == _contest.Room[resource - 1];
            if (!repeats) Guard(resource, null, load[resource]);
        }
        return _solver.NumConstraints() > before;
    }

    private void Guard(int resource, int? closure, double load)
    {
        if (load > _contest.Room[resource] + Negligible) AddRow(resource, closure);
    }

    private void AddRow(int resource, int? closure)
    {
        if ((_rows[resource] ??= []).Exists(row => closure is null || row.Closure == closure)) return;
        Constraint constraint = _solver.MakeConstraint(double.NegativeInfinity, _contest.Room[resource]);
        _rows[resource]!.Add(new Row(constraint, closure));
        foreach (Column column in _users[resource] ?? []) constraint.SetCoefficient(column.Variable, 1);
        if (closure is not { } index) return;
        MovableClosure works = _contest.Catalogue.Movable[index];
        foreach (var (choice, variable) in works.Choices.Zip(_choices[index]))
        {
            if (choice.Resources.Contains(resource)) constraint.SetCoefficient(variable, works.Takes[resource]);
        }
    }

    private void SetCost(Column column) => _objective.SetCoefficient(column.Variable, _goal.CountsCost ? column.Chain.Cost / _costScale : 0);

    private Variable NewVariable() => _solver.MakeNumVar(0, double.PositiveInfinity, "");

    private Constraint OneOf(Variable[] variables)
    {
        Constraint row = _solver.MakeConstraint(1, 1);
        foreach (Variable variable in variables) row.SetCoefficient(variable, 1);
        return row;
    }

    private sealed record Row(Constraint Constraint, int? Closure);

    /// <summary>One train on one chain.</summary>
    internal sealed record Column(int Train, Chain Chain, Variable Variable)
    {
        /// <summary>How much of the train takes it in the last solution.</summary>
        public double Share { get; set; }

        public void Pin() => Variable.SetLb(1);
    }

    /// <summary>The tolls of a solution. A chain improves it if it is cheaper than what its train pays now.</summary>
    internal sealed record Duals(Prices Prices, double[] TrainsPay, double LeavingOut, double ClosuresPay, double RoomIsWorth);
}
