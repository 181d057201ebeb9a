using Railgap.Dispatching.Paths;
using Railgap.Dispatching.Plans;

namespace Railgap.Dispatching.Search;

/// <summary>
/// The search's one move, a ruin and recreate: it takes a few trains out and routes them again, one after another.
/// The caller commits or undoes the edits.
/// </summary>
internal sealed class RerouteMove(
    DispatchContext context,
    DispatchPlan plan,
    DispatchPlanEditor editor,
    QueuedPathSearch search,
    Random random
)
{
    private readonly OperationGraph _graph = context.Graph;
    private readonly DispatchParameters _parameters = context.Parameters;
    private readonly bool[] _wasOnPath = new bool[context.Graph.Operations.Length];
    private readonly QueuedPath[] _paths =
    [
        .. Enumerable.Range(0, context.Parameters.MostTrainsPerMove).Select(_ => new QueuedPath()),
    ];

    /// <param name="trains">In the order in which they go back in.</param>
    /// <param name="mostCost">The move fails if the plan would cost more.</param>
    /// <param name="isPerturbation">Lets the first train force its way through.</param>
    public bool TryApply(List<int> trains, long mostCost, bool isPerturbation = false)
    {
        long leastCostToCome = 0;
        foreach (int train in trains)
        {
            for (int operation = _graph.Entry(train); operation <= _graph.Exit(train); operation++)
                _wasOnPath[operation] = plan.Contains(operation);
            editor.Remove(train);
            leastCostToCome += context.FreeRunning.LeastCost(train);
        }

        // If the others close up first, a train sees what it costs them to wait for it. If not, its old path is still
        // free, but their gains show only at the end, so the cost may overshoot meanwhile.
        bool closesUp = random.NextDouble() < _parameters.ShareClosingUp;
        if (closesUp)
            editor.CloseUp();
        long overshoot = closesUp ? 0 : (long)(_parameters.Overshoot * _graph.BlockingCost);

        PushPolicy usual = DrawPolicy();
        PushPolicy first = isPerturbation ? MakeForceful(usual) : usual;
        for (int i = 0; i < trains.Count; i++)
        {
            editor.UpdateDeadlines();
            leastCostToCome -= context.FreeRunning.LeastCost(trains[i]);
            long limit = mostCost + overshoot - leastCostToCome;

            PushPolicy policy = i == 0 ? first : usual;
            // The path search multiplies the other trains' costs by the push weight.
            double costScale = closesUp ? Math.Max(1, policy.PushWeight) : 1;
            double budget = (limit - plan.Cost) * costScale;
            if (!search.TryFind(trains[i], policy with { MostCost = budget }, _paths[i]))
                return false;
            if (!editor.TryInsert(_paths[i], limit))
                return false;
        }
        editor.CloseUp();
        return plan.Cost <= mostCost;
    }

    /// <summary>Gives the trains of the last move the same paths again, in a plan that has changed since.</summary>
    public bool TryRepeat(List<int> trains, long mostCost)
    {
        foreach (int train in trains)
            editor.Remove(train);
        editor.CloseUp();
        return _paths.Take(trains.Count).All(path => editor.TryInsert(path, mostCost));
    }

    private PushPolicy DrawPolicy()
    {
        bool pushes = random.NextDouble() >= _parameters.ShareNotPushing;
        long longestPush = pushes ? DrawTime(_parameters.LongestPush) : 0;
        double weight = _parameters.PushWeight.Draw(random);
        bool keepsPaths = random.NextDouble() < _parameters.ShareKeepingPaths;
        return new PushPolicy(longestPush, weight, Preferred: keepsPaths ? _wasOnPath : null);
    }

    private PushPolicy MakeForceful(PushPolicy policy) =>
        policy with
        {
            PushWeight = _parameters.PerturbationPushWeight.Draw(random),
            LongestPush = DrawTime(_parameters.PerturbationPush),
        };

    private long DrawTime(LogUniform blockingTimes) => (long)(_graph.BlockingTime * blockingTimes.Draw(random));
}
