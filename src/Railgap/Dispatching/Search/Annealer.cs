namespace Railgap.Dispatching.Search;

/// <summary>One thread of the search, with its own copy of the plan. Each move takes a few trains out and routes them again.</summary>
internal sealed class Annealer
{
    // Each move draws its manners at random: no one setting suits every conflict. Times and costs are in the graph's blocking units.
    private const double ShareClosingUp = 0.2,
        ShareNotPushing = 0.05,
        ShareKeepingPaths = 0.7;
    private const double ShortPush = 0.5,
        LongPush = 2.5,
        LowPushWeight = 1,
        HighPushWeight = 4,
        Overshoot = 2;
    private const double FirstTemperature = 0.4,
        LastTemperature = 0.03;
    private const double RudestWeight = 0.05,
        RudestPush = 6,
        WorstKick = 10,
        MendingPatience = 30,
        KickTemperature = 0.05;

    private readonly OperationGraph _graph;
    private readonly FreeRun _freeRun;
    private readonly Random _random;
    private readonly PlanEditor _editor;
    private readonly PathSearch _paths;
    private readonly TrainPicker _picker;
    private readonly Route[] _routes = [.. Enumerable.Range(0, TrainPicker.MostTrains).Select(_ => new Route())];
    private readonly bool[] _wasOnPath;
    private PlanChange? _lastShared;
    private Plan? _beforeKick;

    public Annealer(OperationGraph graph, FreeRun freeRun, int seed)
    {
        (_graph, _freeRun, _random) = (graph, freeRun, new Random(seed));
        Plan = new Plan(graph);
        _editor = new PlanEditor(graph, Plan);
        _paths = new PathSearch(graph, freeRun, Plan, _random);
        _picker = new TrainPicker(graph, freeRun, Plan, _random);
        _wasOnPath = new bool[graph.Operations.Length];
        FirstPlan = new FirstPlan(graph, freeRun, Plan, _editor, _paths, _random);
    }

    public Plan Plan { get; }

    public FirstPlan FirstPlan { get; }

    /// <summary>Gives all the first one's plan; from then on, each move that one keeps reaches all.</summary>
    public static void Share(List<Annealer> annealers)
    {
        PlanChange? start = annealers.Count > 1 ? new PlanChange([], [], 0) : null;
        foreach (Annealer annealer in annealers)
        {
            annealer.Plan.CopyFrom(annealers[0].Plan);
            annealer._lastShared = start;
        }
    }

    /// <summary>Takes over the moves that other threads have kept.</summary>
    public void CatchUp()
    {
        for (; _lastShared?.Next is { } change; _lastShared = change)
            Plan.Apply(change);
    }

    /// <summary>Tries one move, and keeps it if it raises the cost by less than a random amount around the temperature.</summary>
    /// <param name="cooled">How far the round has got, from 0 to 1.</param>
    public void Move(double cooled)
    {
        // It ends at zero, or a large plan would always be a little worse than its best somewhere.
        MoveAt(
            _graph.BlockingCost
                * FirstTemperature
                * Math.Pow(LastTemperature / FirstTemperature, cooled)
                * Math.Min(1, 8 * (1 - cooled))
        );
    }

    /// <summary>
    /// Forces a move far worse than annealing would accept, mends the plan around it until that stops paying, and only then judges the result.
    /// It leaves the shared plan, since the other threads must not see the steps.
    /// </summary>
    /// <returns>The number of moves made.</returns>
    public int Kick(Func<bool> isOver)
    {
        _lastShared = null;
        long before = Plan.Cost;
        (_beforeKick ??= new Plan(_graph)).CopyFrom(Plan);
        if (
            !TryReroute(_picker.Pick(fewest: 2), before + (long)(WorstKick * _graph.BlockingCost), isKick: true)
            || Plan.Cost == before
        )
        {
            _editor.Undo();
            return 1;
        }

        _editor.Commit();
        _picker.FocusOnChangesFrom(_beforeKick);
        int moves = 1;
        for (
            long idle = 0, lowest = Plan.Cost;
            idle < MendingPatience && Plan.Cost != before && !isOver();
            idle++, moves++
        )
        {
            MoveAt(LastTemperature * _graph.BlockingCost);
            if (Plan.Cost < lowest)
                (lowest, idle) = (Plan.Cost, 0);
        }
        _picker.FocusOnChangesFrom(null);
        if (Plan.Cost > before + Allowance(KickTemperature * _graph.BlockingCost))
            Plan.CopyFrom(_beforeKick);
        return moves;
    }

    private void MoveAt(double temperature)
    {
        CatchUp();
        long before = Plan.Cost,
            allowance = Allowance(temperature);
        List<int> trains = _picker.Pick();
        bool isKept = TryReroute(trains, before + allowance) && Plan.IsRearranged();
        while (isKept && !TryCommit())
        {
            // Another thread moved first. Most moves are far apart, so the same routes are likely to gain as much on its plan.
            bool isWorthRepeating = Plan.Cost != before;
            _editor.Undo();
            CatchUp();
            before = Plan.Cost;
            isKept = isWorthRepeating && TryRepeat(trains, before + allowance);
        }
        if (!isKept)
            _editor.Undo();
    }

    private bool TryReroute(List<int> trains, long mostCost, bool isKick = false)
    {
        long stillToPay = 0;
        foreach (int train in trains)
        {
            for (int operation = _graph.Entry(train); operation <= _graph.Exit(train); operation++)
                _wasOnPath[operation] = Plan.Contains(operation);
            _editor.Remove(train);
            stillToPay += _freeRun.LeastCost(train);
        }

        // If the others close up first, a train sees what it costs them to wait for it. If not, its old route is still free,
        // but their gains show only at the end, so the cost may overshoot meanwhile.
        bool closesUp = _random.NextDouble() < ShareClosingUp;
        if (closesUp)
            _editor.Tighten();
        long overshoot = closesUp ? 0 : (long)(Overshoot * _graph.BlockingCost);
        long longestPush =
            _random.NextDouble() < ShareNotPushing ? 0 : (long)(_graph.BlockingTime * Between(ShortPush, LongPush));
        var manners = new Manners(
            longestPush,
            Between(LowPushWeight, HighPushWeight),
            0,
            _random.NextDouble() < ShareKeepingPaths ? _wasOnPath : null
        );
        Manners leading = isKick
            ? manners with
            {
                PushWeight = Between(RudestWeight, LowPushWeight),
                LongestPush = (long)(_graph.BlockingTime * Between(1, RudestPush)),
            }
            : manners;
        for (int i = 0; i < trains.Count; i++)
        {
            Manners own = i == 0 ? leading : manners;
            _editor.UpdateDeadlines();
            stillToPay -= _freeRun.LeastCost(trains[i]);
            long limit = mostCost + overshoot - stillToPay;
            double budget = (limit - Plan.Cost) * (closesUp ? Math.Max(1, own.PushWeight) : 1);
            if (
                !_paths.TryFind(trains[i], own with { MostCost = budget }, _routes[i])
                || !_editor.Insert(_routes[i], limit)
            )
                return false;
        }
        _editor.Tighten();
        return Plan.Cost <= mostCost;
    }

    private bool TryRepeat(List<int> trains, long mostCost)
    {
        foreach (int train in trains)
            _editor.Remove(train);
        _editor.Tighten();
        for (int i = 0; i < trains.Count; i++)
        {
            if (!_editor.Insert(_routes[i], mostCost))
                return false;
        }
        return true;
    }

    private bool TryCommit()
    {
        if (_lastShared is not null)
        {
            if (_lastShared.Next is not null)
                return false;
            _editor.UpdateDeadlines();
            PlanChange change = Plan.Change();
            if (!_lastShared.TryAppend(change))
                return false;
            _lastShared = change;
        }
        _editor.Commit();
        return true;
    }

    private long Allowance(double temperature) =>
        (long)Math.Min(-temperature * Math.Log(1 - _random.NextDouble()), 1e18);

    /// <summary>A random number whose logarithm is spread evenly.</summary>
    private double Between(double low, double high) => low * Math.Pow(high / low, _random.NextDouble());
}
