using System.Runtime.InteropServices;
using Google.OrTools.LinearSolver;
using Railgap.Freight.Chains;
using Railgap.Freight.Closures;
using Railgap.Solving;

namespace Railgap.Freight.Search;

/// <summary>
/// The restricted master problem: a linear programme in which a train may be split over the chains found so far, and a
/// closure over its starts. A resource gets a row only once it has been overbooked, so the programme grows only where
/// trains compete.
/// </summary>
internal sealed class MasterProblem : IDisposable
{
    public const double Negligible = 1e-6;

    // With presolve and scaling off, GLOP starts from its last basis.
    private const string WarmStart = "use_preprocessing:false use_scaling:false";

    private readonly AllocationProblem _problem;
    private readonly Solver _solver = new("freight", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private readonly Objective _objective;
    private readonly Constraint[] _trainRows;
    private readonly Constraint _leftOutRow;
    private readonly Variable _tooManyLeftOut;
    private readonly List<MasterColumn>[] _columnsByTrain;
    private readonly Dictionary<int, MasterResource> _resources = [];

    /// <summary>By closure and choice.</summary>
    private readonly Variable[][] _choices;

    /// <summary>The costliest chain alone. Costs are divided by it, since the solver's own scaling is off.</summary>
    private readonly double _costScale;
    private int[][]? _allowedChoices;
    private FreightStage? _stage;

    /// <summary>
    /// The last basis stays dual feasible after new rows or bounds, and primal feasible after new columns.
    /// </summary>
    private bool _needsDualSimplex;

    public MasterProblem(AllocationProblem problem)
    {
        _problem = problem;
        _objective = _solver.Objective();
        _costScale = problem.Alone.Select(chain => chain.Cost).Append(1).Max();
        _columnsByTrain = [.. problem.Trains.Select(_ => new List<MasterColumn>())];

        _leftOutRow = _solver.MakeConstraint(double.NegativeInfinity, 0);
        _tooManyLeftOut = NewVariable();
        _leftOutRow.SetCoefficient(_tooManyLeftOut, -1);
        _trainRows = [.. problem.Trains.Select(_ => NewTrainRow())];

        _choices = Array.ConvertAll(problem.Movable, closure => Array.ConvertAll(closure.Choices, _ => NewVariable()));
        foreach (Variable[] choices in _choices)
            AddExactlyOne(choices);
        ChoiceShares = Array.ConvertAll(_choices, choices => new double[choices.Length]);

        foreach (var (train, tried) in problem.Tried.Index())
            tried.ForEach(chain => TryAdd(train, chain));
    }

    public IEnumerable<MasterColumn> Columns => _columnsByTrain.SelectMany(columns => columns);

    /// <summary>By closure and choice, in the last solution.</summary>
    public double[][] ChoiceShares { get; }

    private bool CountsCost => _stage?.CountsCost == true;

    public void SetStage(FreightStage stage)
    {
        if (_stage == stage)
            return;
        _stage = stage;
        _leftOutRow.SetUb(stage.MostLeftOut);
        _objective.SetCoefficient(_tooManyLeftOut, CountsCost ? FreightParameters.Default.LeftOutPenalty : 1);
        foreach (MasterColumn column in Columns)
            SetCost(column);
    }

    /// <summary>False when the chain is already there.</summary>
    public bool TryAdd(int train, SlotChain chain)
    {
        if (_columnsByTrain[train].Exists(known => known.Chain.Slots.AsSpan().SequenceEqual(chain.Slots)))
            return false;
        var column = new MasterColumn(train, chain, Array.ConvertAll(chain.Resources, ResourceOf), NewVariable());
        _columnsByTrain[train].Add(column);
        _trainRows[train].SetCoefficient(column.Variable, 1);
        SetCost(column);
        foreach (MasterResource resource in column.Resources)
        {
            resource.Users.Add(column);
            foreach (var (limit, _) in resource.Rows)
                limit.SetCoefficient(column.Variable, 1);
        }
        return true;
    }

    /// <summary>Holds each closure to some of its choices; null frees them all.</summary>
    public void Allow(int[][]? choices)
    {
        _allowedChoices = choices;
        _needsDualSimplex = true;
        foreach (var (closure, variables) in _choices.Index())
        {
            foreach (var (choice, variable) in variables.Index())
                variable.SetUb(choices?[closure].Contains(choice) == false ? 0 : double.PositiveInfinity);
        }
    }

    public void UnfixAll()
    {
        foreach (MasterColumn column in Columns)
            column.Variable.SetLb(0);
    }

    /// <summary>Solves until nothing is overbooked. Null when time ran out or the solver gave up.</summary>
    public MasterDuals? Solve(Deadline deadline)
    {
        using var registration = deadline.Token.Register(() => _solver.InterruptSolve());
        do
        {
            if (deadline.HasPassed || !TrySolveOnce(deadline.Left))
                return null;
            _needsDualSimplex = AddOverbookedRows();
        } while (_needsDualSimplex);
        return ReadDuals();
    }

    public void Dispose() => _solver.Dispose();

    private bool TrySolveOnce(TimeSpan timeLimit)
    {
        string dual = _needsDualSimplex ? "true" : "false";
        _solver.SetSolverSpecificParametersAsString($"{WarmStart} use_dual_simplex:{dual}");
        _solver.SetTimeLimit(Math.Max(1, (long)timeLimit.TotalMilliseconds));
        if (_solver.Solve() != Solver.ResultStatus.OPTIMAL)
            return false;

        foreach (MasterColumn column in Columns)
            column.Share = column.Variable.SolutionValue();
        foreach (var (closure, choices) in _choices.Index())
            ChoiceShares[closure] = Array.ConvertAll(choices, choice => choice.SolutionValue());
        return true;
    }

    private MasterDuals ReadDuals()
    {
        double scale = CountsCost ? _costScale : 1;
        var prices = new Dictionary<int, double>();
        var closurePrices = Array.ConvertAll(_problem.Movable, _ => new Dictionary<int, double>());
        double priceOfAllRoom = 0;
        foreach (var (resource, use) in _resources)
        {
            foreach (var (limit, closure) in use.Rows)
            {
                double price = PriceOf(limit);
                if (price == 0)
                    continue;
                prices[resource] = prices.GetValueOrDefault(resource) + price;
                priceOfAllRoom += price * _problem.Room[resource];
                if (closure is { } payer)
                    closurePrices[payer][resource] = price * _problem.Movable[payer].Takes[resource];
            }
        }
        return new MasterDuals(new ResourcePrices(CountsCost, _problem.Catalogue, prices), PriceOf(_leftOutRow))
        {
            TrainsPay = Array.ConvertAll(_trainRows, row => row.DualValue() * scale),
            ClosuresPay = closurePrices.Select(CheapestStart).Sum(),
            PriceOfAllRoom = priceOfAllRoom,
        };

        double PriceOf(Constraint limit) => Math.Max(0, -limit.DualValue() * scale);
    }

    private double CheapestStart(Dictionary<int, double> prices, int closure)
    {
        MovableClosure works = _problem.Movable[closure];
        MovableClosure allowed = _allowedChoices is null ? works : works.Within(_allowedChoices[closure]);
        return allowed.Choices.Min(choice => choice.Resources.Sum(prices.GetValueOrDefault));
    }

    /// <returns>False if nothing is overbooked.</returns>
    private bool AddOverbookedRows()
    {
        int rowsBefore = _solver.NumConstraints();
        MeasureLoads();
        // Each closure has its own row for a resource: two closures may overlap one slot but not each other.
        foreach (var (closure, works) in _problem.Movable.Index())
        {
            var sharesByResource =
                from choice in works.Choices.Index()
                let share = ChoiceShares[closure][choice.Index]
                where share > 0
                from resource in choice.Item.Resources
                group share by resource;
            foreach (var shares in sharesByResource)
            {
                double load = ResourceOf(shares.Key).Load + (shares.Sum() * works.Takes[shares.Key]);
                AddRowIfOverbooked(shares.Key, closure, load);
            }
        }
        foreach (var (resource, use) in _resources)
        {
            if (!IsLikePeriodBefore(resource))
                AddRowIfOverbooked(resource, closure: null, use.Load);
        }
        return _solver.NumConstraints() > rowsBefore;
    }

    private void MeasureLoads()
    {
        foreach (MasterResource resource in _resources.Values)
            resource.Load = 0;
        foreach (MasterColumn column in Columns.Where(column => column.Share > 0))
        {
            foreach (MasterResource resource in column.Resources)
                resource.Load += column.Share;
        }
    }

    /// <summary>
    /// A stop spans many periods. A row for the first of those with one load usually does for them all.
    /// </summary>
    private bool IsLikePeriodBefore(int resource) =>
        _problem.Catalogue.IsPeriod(resource - 1)
        && _resources[resource].Load == _resources.GetValueOrDefault(resource - 1)?.Load
        && _problem.Room[resource] == _problem.Room[resource - 1];

    private void AddRowIfOverbooked(int resource, int? closure, double load)
    {
        MasterResource use = _resources[resource];
        // A row with a closure limits the trains alone too.
        bool hasRow = use.Rows.Exists(row => closure is null || row.Closure == closure);
        if (hasRow || load <= _problem.Room[resource] + Negligible)
            return;

        Constraint limit = _solver.MakeConstraint(double.NegativeInfinity, _problem.Room[resource]);
        use.Rows.Add((limit, closure));
        foreach (MasterColumn column in use.Users)
            limit.SetCoefficient(column.Variable, 1);
        if (closure is not { } index)
            return;
        MovableClosure works = _problem.Movable[index];
        foreach (var (choice, variable) in works.Choices.Zip(_choices[index]))
        {
            if (choice.Resources.Contains(resource))
                limit.SetCoefficient(variable, works.Takes[resource]);
        }
    }

    private void SetCost(MasterColumn column) =>
        _objective.SetCoefficient(column.Variable, CountsCost ? column.Chain.Cost / _costScale : 0);

    private MasterResource ResourceOf(int resource) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_resources, resource, out _) ??= new MasterResource();

    private Variable NewVariable() => _solver.MakeNumVar(0, double.PositiveInfinity, "");

    /// <summary>The train is left out or takes a chain. Its chains join the row as they are found.</summary>
    private Constraint NewTrainRow()
    {
        Variable leftOut = NewVariable();
        _leftOutRow.SetCoefficient(leftOut, 1);
        return AddExactlyOne([leftOut]);
    }

    private Constraint AddExactlyOne(Variable[] variables)
    {
        Constraint row = _solver.MakeConstraint(1, 1);
        foreach (Variable variable in variables)
            row.SetCoefficient(variable, 1);
        return row;
    }
}
