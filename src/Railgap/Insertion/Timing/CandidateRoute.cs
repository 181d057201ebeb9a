using Railgap.Model;

namespace Railgap.Insertion.Timing;

/// <summary>A train on one route, with the ways open to its locomotives.</summary>
internal sealed class CandidateRoute(ExtraTrain train, string name, MovementPath path, int? stopIndex, ExitTimes exits)
{
    public ExtraTrain Train => train;

    public string Name => name;

    public MovementPath Path => path;

    public int? StopIndex => stopIndex;

    public ExitTimes Exits => exits;

    public IReadOnlyList<MovementPath> Detach { get; init; } = [];

    public IReadOnlyList<MovementPath> Attach { get; init; } = [];

    /// <summary>The train without its locomotives' movements, which can only delay it.</summary>
    public EventNetwork Alone => field ??= new EventNetwork(this, null, null);

    /// <summary>
    /// The least time on a stop edge: the dwell, and a change of locomotives that meets no hindrance.
    /// </summary>
    public static Duration LeastStop(ExtraTrain train, decimal metres)
    {
        Duration change = train.ChangesLocomotive
            ? train.Speed.TimeFor(metres) + train.Speed.TimeFor(train.LocomotiveLength)
            : Duration.Zero;
        return train.Speed.TimeFor(2 * metres) + Duration.Max(train.MinDwell, change);
    }
}
