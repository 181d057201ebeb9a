namespace Railgap.Dispatching.Search;

/// <summary>Builds a plan train by train. Trains that cannot wait outside the network go first, and one that finds no way goes earlier next time.</summary>
internal sealed class FirstPlan
{
    private readonly OperationGraph _graph;
    private readonly Plan _plan;
    private readonly PlanEditor _editor;
    private readonly PathSearch _paths;
    private readonly Random _random;
    private readonly List<int> _order;
    private readonly Route _route = new();
    private int _attempts;

    public FirstPlan(
        OperationGraph graph,
        FreeRun freeRun,
        Plan plan,
        PlanEditor editor,
        PathSearch paths,
        Random random
    )
    {
        (_graph, _plan, _editor, _paths, _random) = (graph, plan, editor, paths, random);
        _order =
        [
            .. Enumerable
                .Range(0, graph.TrainCount)
                .OrderBy(CanWait)
                .ThenBy(train => freeRun.Outlooks[graph.Entry(train)].EarliestEnd),
        ];
    }

    /// <summary>If these trains have a plan, all have: the others can wait until they have gone. Those that often got stuck come first.</summary>
    public List<int> Constrained() =>
        _order.Exists(train => _graph.Operations[_graph.Exit(train)].HasResources)
            ? [.. _order]
            : _order.FindAll(train => !CanWait(train));

    /// <summary>Replaces the plan. After false, some trains are missing from it.</summary>
    public bool TryBuild(Func<bool> isOver)
    {
        Follow([]);
        _attempts++;
        int stuck = PlaceTheRest(isOver);
        if (stuck < 0)
        {
            // The next fresh start should differ from this one.
            _random.Shuffle(
                System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_order)[
                    .._order.Count(train => !CanWait(train))
                ]
            );
            return true;
        }

        // Moving it to the very front each time could cycle through the same few orders.
        int place = _order.IndexOf(stuck);
        _order.RemoveAt(place);
        _order.Insert(_attempts % 2 == 1 ? 0 : _random.Next(place + 1), stuck);
        return false;
    }

    /// <summary>Replaces the plan by one that starts from these events of some of the trains.</summary>
    public bool TryComplete(IReadOnlyList<int> events, Func<bool> isOver)
    {
        Follow(events);
        return PlaceTheRest(isOver) < 0;
    }

    /// <summary>Replaces the plan by the one in which operations start in this order.</summary>
    public void Follow(IReadOnlyList<int> events)
    {
        _editor.Replace(events);
        _editor.Commit();
    }

    /// <returns>The first train that finds no way, or -1.</returns>
    private int PlaceTheRest(Func<bool> isOver) =>
        _order.FirstOrDefault(train => !_plan.Contains(_graph.Entry(train)) && (isOver() || !TryPlace(train)), -1);

    private bool TryPlace(int train)
    {
        foreach (long longestPush in (ReadOnlySpan<long>)[2 * _graph.BlockingTime, 0, _graph.Horizon])
        {
            double pushWeight = _attempts == 1 ? 2 : Math.Pow(10, (2 * _random.NextDouble()) - 1);
            if (
                _paths.TryFind(train, new Manners(longestPush, pushWeight, double.MaxValue), _route)
                && _editor.Insert(_route, long.MaxValue)
            )
            {
                _editor.Commit();
                return true;
            }
            _editor.Undo();
        }
        return false;
    }

    private bool CanWait(int train)
    {
        int entry = _graph.Entry(train);
        return _graph.Operations[entry] is { Latest: OperationGraph.Never } or { HasResources: false }
            && Enumerable
                .Range(entry + 1, _graph.Exit(train) - entry)
                .All(operation => _graph.Operations[operation].Latest == OperationGraph.Never);
    }
}
