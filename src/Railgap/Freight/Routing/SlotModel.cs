using Google.OrTools.Sat;
using Railgap.Solving;

namespace Railgap.Freight.Routing;

/// <summary>
/// The whole problem for CP-SAT, on a shortlist of slots for each train. A train visits a station once,
/// so its stop there is fixed by which slots it takes, and no variable is needed for a pair of slots.
/// </summary>
internal sealed class SlotModel
{
    private readonly CpModel _model = new();
    private readonly Contest _contest;
    private readonly Catalogue _catalogue;
    private readonly Goal _goal;
    private readonly List<Use>[] _uses;
    private readonly Dictionary<int, LinearExpr> _load = [];
    private readonly ClosureModel _closures;

    /// <param name="contest">The trains and the room.</param>
    /// <param name="goal">What to minimise.</param>
    /// <param name="shortlist">The nodes that each train may use, and whether it may be left out.</param>
    /// <param name="known">A plan to start from. None worse is looked for.</param>
    /// <param name="bound">A proven bound, at which the search may stop.</param>
    public SlotModel(
        Contest contest,
        Goal goal,
        (TrainGraph.Node[] Nodes, bool MayStay)[] shortlist,
        Allocation known,
        long bound
    )
    {
        (_contest, _catalogue, _goal) = (contest, contest.Catalogue, goal);
        _uses =
        [
            .. shortlist.Select(
                (train, index) =>
                    train
                        .Nodes.Select(node => NewUse(node, known.Chains[index]?.Slots.Contains(node.Slot) == true))
                        .ToList()
            ),
        ];
        foreach (var (train, uses) in _uses.Index())
            AddChain(contest.Finders[train].Graph.Train, uses, shortlist[train].MayStay);
        List<Use> all = [.. _uses.SelectMany(uses => uses)];
        foreach (var slot in all.GroupBy(use => use.Node.Slot))
        {
            _model.AddAtMostOne(slot.Select(use => use.Taken));
            _load[slot.Key] = Sum(slot);
        }
        AddStations(all);
        _closures = new ClosureModel(_model, _catalogue, contest.Movable, contest.Room, _load.GetValueOrDefault);
        _closures.Hint(known.Starts);

        LinearExpr leftOut = contest.Trains - Sum(all.Where(use => use.Node.IsFirst));
        if (goal.CountsCost)
            _model.Add(leftOut <= goal.MostLeftOut);
        _model.Minimize(
            goal.CountsCost
                ? LinearExpr.WeightedSum(all.Select(use => use.Taken), all.Select(use => use.Node.Cost))
                : leftOut
        );
        long offset = (long)_model.Model.Objective.Offset;
        _model.Model.Objective.Domain.Add([bound - offset, goal.ValueOf(known) - offset]);
    }

    /// <summary>The best plan found, if any, and a bound for the plans within the shortlist.</summary>
    public (Allocation? Plan, long Bound) Solve(Deadline deadline)
    {
        SearchOptions options = _contest.Options;
        string parameters = "linearization_level:2 subsolvers:\"max_lp\"";
        var (status, solver) = CpSat.Solve(
            _model,
            deadline.Left,
            options.Threads,
            options.Seed,
            parameters,
            cancellation: deadline.Token
        );
        if (status == CpSolverStatus.Infeasible)
            return (null, long.MaxValue);
        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
            return (null, 0);
        var plan = new Allocation(
            Array.ConvertAll(_uses, uses =>
                ChainOf([.. uses.Where(use => solver.BooleanValue(use.Taken)).Select(use => use.Node)])
            ),
            _closures.Read(solver)
        );
        return (
            plan,
            status == CpSolverStatus.Optimal
                ? _goal.ValueOf(plan)
                : (long)Math.Ceiling(solver.BestObjectiveBound * (1 - 1e-12) - 1e-6)
        );
    }

    private static LinearExpr Sum(IEnumerable<Use> uses) => LinearExpr.Sum(uses.Select(use => use.Taken));

    private Use NewUse(TrainGraph.Node node, bool isKnown)
    {
        var use = new Use(node, _catalogue.Runs[node.Slot], _model.NewBoolVar(""), isKnown);
        _model.AddHint(use.Taken, isKnown ? 1 : 0);
        return use;
    }

    private Chain? ChainOf(TrainGraph.Node[] nodes)
    {
        int[] slots = Array.ConvertAll(nodes, node => node.Slot);
        return nodes.Length == 0 ? null : new Chain(slots, _catalogue.ResourcesOf(slots), nodes.Sum(node => node.Cost));
    }

    private void AddChain(FreightTrain train, List<Use> uses, bool mayStay)
    {
        List<Use> firsts = uses.FindAll(use => use.Node.IsFirst);
        _model.AddLinearConstraint(Sum(firsts), mayStay ? 0 : 1, 1);
        if (train.MaxLegs is { } legs && legs < uses.Count)
            _model.Add(Sum(uses) <= Sum(firsts) * legs);
        if (train.MaxTravel is { } travel)
            InOrder(
                uses.Where(use => use.Node.IsLast),
                last => last.Run.Arrival,
                firsts,
                first => first.Run.Departure + travel.Milliseconds
            );

        var (reaching, leaving) = (
            uses.Where(use => !use.Node.IsLast).ToLookup(use => use.Node.To),
            uses.Where(use => !use.Node.IsFirst).ToLookup(use => use.Node.From)
        );
        foreach (int station in reaching.Select(group => group.Key).Union(leaving.Select(group => group.Key)))
        {
            _model.Add(Sum(reaching[station]) == Sum(leaving[station]));
            _model.Add(Sum(reaching[station]) <= Sum(firsts));
            InOrder(
                reaching[station],
                use => use.Run.Arrival + (Stop(use).Min?.Milliseconds ?? 0),
                leaving[station],
                use => use.Run.Departure
            );
            InOrder(
                leaving[station],
                use => use.Run.Departure,
                reaching[station],
                use => use.Run.Arrival + (Stop(use).Max?.Milliseconds ?? TrainGraph.Never)
            );
        }

        StopLimit Stop(Use use) => train.StopAfter(_catalogue.Slots[use.Node.Slot]);
    }

    /// <summary>A train takes one slot from each set or none from either. The time of the first must not be after that of the second.</summary>
    private void InOrder(
        IEnumerable<Use> first,
        Func<Use, long> firstTime,
        IEnumerable<Use> second,
        Func<Use, long> secondTime
    )
    {
        const int LongestSum = 12;
        var events = first
            .Select(use => (Use: use, Time: firstTime(use), Sign: 1))
            .Concat(second.Select(use => (Use: use, Time: secondTime(use), Sign: -1)))
            .OrderBy(e => e.Time)
            .ThenByDescending(e => e.Sign)
            .ToList();
        List<(IntVar Variable, int Sign)> balance = [];
        for (int i = 0, known = 0; i + 1 < events.Count; i++)
        {
            balance.Add((events[i].Use.Taken, events[i].Sign));
            known += events[i].Use.IsKnown ? events[i].Sign : 0;
            if (events[i].Sign > 0 || events[i + 1].Sign < 0)
                continue;
            LinearExpr sum = LinearExpr.WeightedSum(
                balance.Select(term => term.Variable),
                balance.Select(term => term.Sign)
            );
            if (balance.Count > LongestSum)
                balance = [(Running(sum, 1, known), 1)];
            else
                _model.Add(sum >= 0);
        }
    }

    /// <summary>The trains in a station are those that were there in the period before, plus those that come, less those that have gone.</summary>
    private void AddStations(List<Use> all)
    {
        var changes = all.SelectMany(use =>
                new (Use Use, int Station, int Period, int Sign)[]
                {
                    (use, use.Run.From, use.Run.AtFrom.First, use.Node.IsFirst ? 1 : 0),
                    (use, use.Run.From, use.Run.AtFrom.End, -1),
                    (use, use.Run.To, use.Run.AtTo.First, 1),
                    (use, use.Run.To, use.Run.AtTo.End, use.Node.IsLast ? -1 : 0),
                }
            )
            .Where(change => change.Period > 0 && change.Sign != 0);
        foreach (var station in changes.GroupBy(change => change.Station))
        {
            var byPeriod = station.ToLookup(change => change.Period);
            IntVar? present = null;
            int known = 0;
            foreach (int period in _catalogue.PeriodsOf(station.Key))
            {
                if (byPeriod[period].ToList() is { Count: > 0 } now)
                {
                    known += now.Sum(change => change.Use.IsKnown ? change.Sign : 0);
                    LinearExpr change = LinearExpr.WeightedSum(now.Select(c => c.Use.Taken), now.Select(c => c.Sign));
                    present = Running(present is null ? change : present + change, _contest.Room[period], known);
                }
                else if (present is not null && _contest.Room[period] < _contest.Room[period - 1])
                {
                    _model.Add(present <= _contest.Room[period]);
                }
                if (present is not null)
                    _load[period] = present;
            }
        }
    }

    private IntVar Running(LinearExpr sum, int most, int known)
    {
        IntVar total = _model.NewIntVar(0, most, "");
        _model.Add(total == sum);
        _model.AddHint(total, known);
        return total;
    }

    /// <summary>One train's choice of one slot, and whether the known plan makes it.</summary>
    private sealed record Use(TrainGraph.Node Node, Catalogue.Run Run, BoolVar Taken, bool IsKnown);
}
