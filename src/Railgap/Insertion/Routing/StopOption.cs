using Railgap.Model;

namespace Railgap.Insertion.Routing;

/// <summary>
/// One way to call at a station: a platform, the direction of arrival, and whether the train reverses.
/// </summary>
internal sealed class StopOption
{
    private StopOption(DirectedEdge? stop, bool reverses, RouteGraph train) =>
        (Stop, Reverses, Train) = (stop, reverses, train);

    /// <summary>Null for a shunting move, which does not stop.</summary>
    public DirectedEdge? Stop { get; }

    public bool Reverses { get; }

    public RouteGraph Train { get; }

    public ShortestRoutes TrainRoutes => field ??= ShortestRoutes.In(Train);

    public LocomotiveRoutes? Detach { get; private set; }

    public LocomotiveRoutes? Attach { get; private set; }

    /// <summary>Every option that the layout offers a train between its entries and exits, shortest first.</summary>
    public static List<StopOption> All(DirectedLayout layout, ExtraTrain train)
    {
        DirectedEdge[] entries = [.. layout.From(train.Entries)];
        string[] exits = [.. train.Exits.Where(exit => train.IsShunting || !layout.Layout.DeadEnds.Contains(exit))];
        var platforms = layout.PlatformsFrom(train.Entries).Where(stop => stop.Edge.Length >= train.Length);
        DirectedEdge?[] stops = train.IsShunting ? [null] : [.. platforms];
        bool mayReverse = !train.IsShunting && (train.ChangesLocomotive || train.IsReversible);
        bool[] reversals = mayReverse ? [false, true] : [false];

        List<StopOption> options = [];
        foreach (DirectedEdge? stop in stops)
        {
            foreach (bool reverses in reversals)
            {
                var option = new StopOption(stop, reverses, RouteGraph.ForTrain(entries, stop, reverses, exits));
                if (option.Train.Starts.Count == 0)
                    continue;
                if (train.ChangesLocomotive && stop is not null)
                {
                    option.Detach = LocomotiveRoutes.Away(stop, train);
                    option.Attach = LocomotiveRoutes.Towards(layout, stop, reverses ? stop.Near : stop.Far, train);
                }
                options.Add(option);
            }
        }
        return [.. options.OrderBy(option => option.Train.Starts.Min(start => start.MetresLeft))];
    }

    public string Name(Edge first, Edge last) =>
        Stop is null ? $"{first.Id} to {last.Id}" : $"via {Stop.Edge.Id}{(Reverses ? ", reversing" : "")}";
}
