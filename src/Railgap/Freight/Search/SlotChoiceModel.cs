using Google.OrTools.Sat;
using Railgap.Freight.Chains;
using Railgap.Freight.Closures;
using Railgap.Solving;

namespace Railgap.Freight.Search;

/// <summary>
/// The whole problem for CP-SAT, on a shortlist of slots for each train. A train visits a station once, so its stop
/// there is fixed by which slots it takes, and no variable is needed for a pair of slots.
/// </summary>
internal sealed class SlotChoiceModel
{
    /// <summary>The model is nearly a network flow, so its linear relaxation does most of the work.</summary>
    private const string SolverSettings = "linearization_level:2 subsolvers:\"max_lp\"";

    private readonly CpModel _model = new();
    private readonly AllocationProblem _problem;
    private readonly FreightStage _stage;
    private readonly List<SlotChoice>[] _choicesByTrain;

    /// <summary>What the trains take of each resource.</summary>
    private readonly Dictionary<int, LinearExpr> _load = [];
    private readonly ClosureStartModel _closures;

    /// <param name="problem">The trains and the room.</param>
    /// <param name="stage">What to minimise.</param>
    /// <param name="shortlists">One for each train.</param>
    /// <param name="known">A plan to start from. None worse is looked for.</param>
    /// <param name="bound">A proven bound, at which the search may stop.</param>
    public SlotChoiceModel(
        AllocationProblem problem,
        FreightStage stage,
        TrainShortlist[] shortlists,
        SlotAllocation known,
        long bound
    )
    {
        _problem = problem;
        _stage = stage;
        _choicesByTrain = [.. shortlists.Zip(known.Chains, NewChoices)];
        foreach (var (train, choices) in _choicesByTrain.Index())
            AddChainRules(problem.Searches[train].Graph.Train, choices, shortlists[train].MayBeLeftOut);

        List<SlotChoice> all = [.. _choicesByTrain.SelectMany(choices => choices)];
        foreach (var slot in all.GroupBy(choice => choice.Node.Slot))
        {
            _model.AddAtMostOne(slot.Select(choice => choice.IsTaken));
            _load[slot.Key] = Count(slot);
        }
        foreach (var station in all.SelectMany(TrackChangesOf).GroupBy(change => change.Station))
            AddStationCapacity(station.Key, station.ToLookup(change => change.Period, change => change.Term));

        _closures = new ClosureStartModel(_model, Catalogue, problem.Movable, problem.Room, _load.GetValueOrDefault);
        _closures.Hint(known.Starts);
        AddObjective(all, bound, stage.ValueOf(known));
    }

    private SlotCatalogue Catalogue => _problem.Catalogue;

    /// <summary>The best plan found, if any, and a bound for the plans within the shortlists.</summary>
    public (SlotAllocation? Plan, long Bound) Solve(Deadline deadline)
    {
        var (threads, seed) = (_problem.Options.Threads, _problem.Options.Seed);
        var answer = CpSat.Solve(_model, deadline.Left, threads, seed, SolverSettings, cancellation: deadline.Token);
        using CpSolver solver = answer.Solver;
        if (answer.Status == CpSolverStatus.Infeasible)
            return (null, long.MaxValue);
        if (answer.Status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
            return (null, 0);

        SlotChain?[] chains = [.. _problem.Trains.Select(train => ReadChain(train, solver))];
        var plan = new SlotAllocation(chains, _closures.Read(solver));
        // The bound comes as a double, so it is lowered by more than its rounding error.
        double safeBound = (solver.BestObjectiveBound * (1 - 1e-12)) - 1e-6;
        return (plan, answer.Status == CpSolverStatus.Optimal ? _stage.ValueOf(plan) : (long)Math.Ceiling(safeBound));
    }

    private static LinearExpr Count(IEnumerable<SlotChoice> choices) =>
        LinearExpr.Sum(choices.Select(choice => choice.IsTaken));

    private static LinearExpr Sum(IEnumerable<SignedTerm> terms) =>
        LinearExpr.WeightedSum(terms.Select(term => term.Variable), terms.Select(term => term.Sign));

    /// <summary>When a train that takes this slot comes to a station with a capacity, and when it has gone.</summary>
    private static IEnumerable<(int Station, int Period, SignedTerm Term)> TrackChangesOf(SlotChoice choice)
    {
        SlotRun run = choice.Run;
        if (run.AtFrom.IsLimited && choice.Node.IsFirst)
            yield return (run.From, run.AtFrom.First, choice.Signed(+1));
        if (run.AtFrom.IsLimited)
            yield return (run.From, run.AtFrom.End, choice.Signed(-1));
        if (run.AtTo.IsLimited)
            yield return (run.To, run.AtTo.First, choice.Signed(+1));
        if (run.AtTo.IsLimited && choice.Node.IsLast)
            yield return (run.To, run.AtTo.End, choice.Signed(-1));
    }

    private List<SlotChoice> NewChoices(TrainShortlist shortlist, SlotChain? known)
    {
        List<SlotChoice> choices = [];
        foreach (SlotNode node in shortlist.Nodes)
        {
            int hint = known?.Slots.Contains(node.Slot) == true ? 1 : 0;
            choices.Add(new SlotChoice(node, Catalogue.Runs[node.Slot], _model.NewBoolVar(""), hint));
            _model.AddHint(choices[^1].IsTaken, hint);
        }
        return choices;
    }

    private SlotChain? ReadChain(int train, CpSolver solver)
    {
        var taken = _choicesByTrain[train].Where(choice => solver.BooleanValue(choice.IsTaken));
        SlotNode[] path = [.. taken.Select(choice => choice.Node)];
        return path.Length == 0 ? null : _problem.Searches[train].Graph.ChainOf(path);
    }

    private void AddObjective(List<SlotChoice> all, long least, long most)
    {
        LinearExpr leftOut = _problem.TrainCount - Count(all.Where(choice => choice.Node.IsFirst));
        if (_stage.CountsCost)
        {
            _model.Add(leftOut <= _stage.MostLeftOut);
            var costs = all.Select(choice => choice.Node.Cost);
            _model.Minimize(LinearExpr.WeightedSum(all.Select(choice => choice.IsTaken), costs));
        }
        else
        {
            _model.Minimize(leftOut);
        }
        long offset = (long)_model.Model.Objective.Offset;
        _model.Model.Objective.Domain.Add([least - offset, most - offset]);
    }

    private void AddChainRules(FreightTrain train, List<SlotChoice> choices, bool mayBeLeftOut)
    {
        List<SlotChoice> firsts = choices.FindAll(choice => choice.Node.IsFirst);
        _model.AddLinearConstraint(Count(firsts), mayBeLeftOut ? 0 : 1, 1);
        if (train.MaxLegs is { } legs && legs < choices.Count)
            _model.Add(Count(choices) <= Count(firsts) * legs);
        if (train.MaxTravel?.Milliseconds is { } travel)
        {
            var arrivals = choices.Where(choice => choice.Node.IsLast).Select(last => (last, last.Run.Arrival));
            AddNotAfter(arrivals, firsts.Select(first => (first, first.Run.Departure + travel)));
        }

        var reaching = choices.Where(choice => !choice.Node.IsLast).ToLookup(choice => choice.Node.To);
        var leaving = choices.Where(choice => !choice.Node.IsFirst).ToLookup(choice => choice.Node.From);
        foreach (int station in reaching.Concat(leaving).Select(group => group.Key).Distinct())
        {
            _model.Add(Count(reaching[station]) == Count(leaving[station]));
            _model.Add(Count(reaching[station]) <= Count(firsts));
            var departures = leaving[station].Select(choice => (choice, choice.Run.Departure));
            AddNotAfter(reaching[station].Select(choice => (choice, EarliestOnward(choice))), departures);
            AddNotAfter(departures, reaching[station].Select(choice => (choice, LatestOnward(choice))));
        }

        long EarliestOnward(SlotChoice choice) => choice.Run.Arrival + (StopAfter(choice).Min?.Milliseconds ?? 0);

        long LatestOnward(SlotChoice choice) =>
            choice.Run.Arrival + (StopAfter(choice).Max?.Milliseconds ?? TrainSlotGraph.Never);

        StopLimit StopAfter(SlotChoice choice) => train.StopAfter(Catalogue.Slots[choice.Node.Slot]);
    }

    /// <summary>
    /// A train takes one choice from each list, or none from either. The time of the first must not be after that of
    /// the second. So, going through all times in order, the firsts taken never fall behind the seconds taken.
    /// </summary>
    private void AddNotAfter(
        IEnumerable<(SlotChoice Choice, long Time)> firsts,
        IEnumerable<(SlotChoice Choice, long Time)> seconds
    )
    {
        var rises = firsts.Select(first => (first.Time, Term: first.Choice.Signed(+1)));
        var falls = seconds.Select(second => (second.Time, Term: second.Choice.Signed(-1)));
        List<SignedTerm> terms = [.. rises.Concat(falls).OrderBy(step => step.Time).Select(step => step.Term)];

        List<SignedTerm> balance = [];
        for (int i = 0; i + 1 < terms.Count; i++)
        {
            balance.Add(terms[i]);
            bool isLowPoint = terms[i].Sign < 0 && terms[i + 1].Sign > 0;
            if (isLowPoint && balance.Count > FreightParameters.Default.LongestSum)
                balance = [NewTotal(balance, most: 1)];
            else if (isLowPoint)
                _model.Add(Sum(balance) >= 0);
        }
    }

    /// <summary>
    /// The trains in a station are those of the period before, plus those that come, less those that have gone.
    /// </summary>
    private void AddStationCapacity(int station, ILookup<int, SignedTerm> changesByPeriod)
    {
        int[] room = _problem.Room;
        SignedTerm? present = null;
        foreach (int period in Catalogue.PeriodsOf(station))
        {
            List<SignedTerm> before = present is null ? [] : [present];
            if (changesByPeriod.Contains(period))
                present = NewTotal([.. before, .. changesByPeriod[period]], most: room[period]);
            else if (present is not null && room[period] < room[period - 1])
                _model.Add(present.Variable <= room[period]);
            if (present is not null)
                _load[period] = present.Variable;
        }
    }

    /// <summary>A variable from 0 to <paramref name="most"/> that equals the sum of the terms.</summary>
    private SignedTerm NewTotal(List<SignedTerm> terms, int most)
    {
        IntVar total = _model.NewIntVar(0, most, "");
        int hint = terms.Sum(term => term.Sign * term.Hint);
        _model.Add(total == Sum(terms));
        _model.AddHint(total, hint);
        return new SignedTerm(total, +1, hint);
    }

    /// <summary>One train's choice of one slot. The hint is 1 if the known plan makes it.</summary>
    private sealed record SlotChoice(SlotNode Node, SlotRun Run, BoolVar IsTaken, int Hint)
    {
        public SignedTerm Signed(int sign) => new(IsTaken, sign, Hint);
    }

    /// <summary>A variable to add or subtract, with its value in the known plan.</summary>
    private sealed record SignedTerm(IntVar Variable, int Sign, int Hint);
}
