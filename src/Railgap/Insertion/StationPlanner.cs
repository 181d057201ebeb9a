using Railgap.Insertion.Routing;
using Railgap.Insertion.Timing;
using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>What the planners of all trains at one station have in common, worked out once.</summary>
internal sealed class StationPlanner(StationLayout layout, InsertionOptions options, CancellationToken cancellation)
{
    private readonly Dictionary<(decimal, Speed), Mover> _movers = [];
    private readonly Dictionary<
        (string Nodes, decimal Length, decimal? Locomotive, bool IsShunting),
        List<Berth>
    > _berths = [];

    public StationLayout Layout => layout;

    public InsertionOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public TrackGraph Graph => field ??= new TrackGraph(layout);

    public TrainPlanner For(ExtraTrain train) => new(this, train);

    public EdgeCalendar Calendar(IEnumerable<Occupation> occupations) => new(layout, options.Until, occupations);

    public Mover Mover(decimal length, Speed speed) =>
        _movers.TryGetValue((length, speed), out Mover? mover)
            ? mover
            : _movers[(length, speed)] = new Mover(layout, length, speed, options.ReleaseRule);

    public List<Berth> Berths(ExtraTrain train)
    {
        string nodes = string.Join('\0', [.. train.Entries, "", .. train.Exits, "", .. train.Depots]);
        var key = (
            nodes,
            train.Length,
            train.ChangesLocomotive ? train.LocomotiveLength : (decimal?)null,
            train.IsShunting
        );
        return _berths.TryGetValue(key, out List<Berth>? berths) ? berths : _berths[key] = Berth.All(Graph, train);
    }
}
