using System.Runtime.InteropServices;
using Railgap.Dispatching.Paths;
using Railgap.Dispatching.Plans;
using static Railgap.Dispatching.Plans.OperationGraph;

namespace Railgap.Dispatching.Search;

/// <summary>
/// Builds a plan train by train. Trains that cannot wait outside the network go first, and a train that finds no path
/// goes earlier in the next attempt.
/// </summary>
internal sealed class GreedyConstruction(
    DispatchContext context,
    DispatchPlan plan,
    DispatchPlanEditor editor,
    QueuedPathSearch paths,
    Random random
)
{
    private readonly OperationGraph _graph = context.Graph;
    private readonly DispatchParameters _parameters = context.Parameters;
    private readonly List<int> _order = FirstOrder(context);
    private readonly QueuedPath _path = new();
    private int _attempts;

    /// <summary>
    /// If these trains have a plan then all have, since the others can wait until they have gone. Those that often
    /// found no path come first.
    /// </summary>
    public List<int> ConstrainedTrains()
    {
        bool someNeverLeave = _order.Exists(train => _graph.Operations[_graph.Exit(train)].HasResources);
        return _order.FindAll(train => someNeverLeave || !CanWait(_graph, train));
    }

    /// <summary>Replaces the plan. After false, some trains are missing from it.</summary>
    public bool TryBuild(Func<bool> isOver)
    {
        editor.Load([]);
        _attempts++;
        int stuck = PlaceMissingTrains(isOver);
        if (stuck == None)
        {
            // The next fresh start should differ from this one.
            int constrained = _order.Count(train => !CanWait(_graph, train));
            random.Shuffle(CollectionsMarshal.AsSpan(_order)[..constrained]);
            return true;
        }

        // Moving it to the very front each time could cycle through the same few orders.
        int place = _order.IndexOf(stuck);
        _order.RemoveAt(place);
        _order.Insert(int.IsOddInteger(_attempts) ? 0 : random.Next(place + 1), stuck);
        return false;
    }

    /// <summary>Replaces the plan by one that has some trains' operations in this order, and adds the others.</summary>
    public bool TryComplete(IReadOnlyList<int> operations, Func<bool> isOver)
    {
        editor.Load(operations);
        return PlaceMissingTrains(isOver) == None;
    }

    private static List<int> FirstOrder(DispatchContext context)
    {
        OperationGraph graph = context.Graph;
        return
        [
            .. from train in graph.Trains
            orderby CanWait(graph, train), context.FreeRunning[graph.Entry(train)].EarliestEnd
            select train,
        ];
    }

    /// <summary>Whether the train can stay outside the network for any time, in nobody's way.</summary>
    private static bool CanWait(OperationGraph graph, int train)
    {
        bool startsOnTrack = graph.Operations[graph.Entry(train)] is { HasLatestStart: true, HasResources: true };
        var later = graph.OperationsOf(train).Skip(1);
        return !startsOnTrack && !later.Any(operation => graph.Operations[operation].HasLatestStart);
    }

    /// <returns>The first train that finds no path, or None.</returns>
    private int PlaceMissingTrains(Func<bool> isOver)
    {
        foreach (int train in _order)
        {
            if (!plan.Contains(_graph.Entry(train)) && (isOver() || !TryPlace(train)))
                return train;
        }
        return None;
    }

    private bool TryPlace(int train)
    {
        ReadOnlySpan<long> pushes = [_parameters.FirstPlanPush * _graph.BlockingTime, 0, _graph.Horizon];
        foreach (long push in pushes)
        {
            double weight =
                _attempts == 1 ? _parameters.FirstPlanPushWeight : _parameters.RestartPushWeight.Draw(random);
            if (paths.TryFind(train, new PushPolicy(push, weight), _path) && editor.TryInsert(_path, long.MaxValue))
            {
                editor.Commit();
                return true;
            }
            editor.Undo();
        }
        return false;
    }
}
