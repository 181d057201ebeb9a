using Railgap.Insertion.Routing;
using Railgap.Insertion.Timing;
using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>What the planners of all trains at one station have in common, worked out once.</summary>
internal sealed class StationPlanner(StationLayout layout, InsertionOptions options, CancellationToken cancellation)
{
    private readonly Dictionary<(decimal, Speed), Vehicle> _vehicles = [];
    private readonly Dictionary<StopOptionsKey, List<StopOption>> _stopOptions = [];

    public StationLayout Layout => layout;

    public InsertionOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public DirectedLayout Graph => field ??= new DirectedLayout(layout);

    public TrainPlanner For(ExtraTrain train) => new(this, train);

    public EdgeCalendar Calendar(IEnumerable<Occupation> occupations) => new(layout, options.Until, occupations);

    public Vehicle Vehicle(decimal length, Speed speed)
    {
        if (!_vehicles.TryGetValue((length, speed), out Vehicle? vehicle))
            _vehicles[(length, speed)] = vehicle = new Vehicle(layout, length, speed, options.ReleaseRule);
        return vehicle;
    }

    public List<StopOption> StopOptions(ExtraTrain train)
    {
        string nodes = string.Join('\0', [.. train.Entries, "", .. train.Exits, "", .. train.Depots]);
        decimal? locomotive = train.ChangesLocomotive ? train.LocomotiveLength : null;
        var key = new StopOptionsKey(nodes, train.Length, locomotive, train.IsShunting, train.IsReversible);
        if (!_stopOptions.TryGetValue(key, out List<StopOption>? found))
            _stopOptions[key] = found = StopOption.All(Graph, train);
        return found;
    }

    /// <summary>All that a train's stop options depend on.</summary>
    private sealed record StopOptionsKey(
        string Nodes,
        decimal Length,
        decimal? Locomotive,
        bool IsShunting,
        bool IsReversible
    );
}
