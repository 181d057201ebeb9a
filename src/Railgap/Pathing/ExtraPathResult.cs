using Railgap.Checking;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Pathing;

/// <summary>The best paths for an extra train. The objective is the shortest journey time, in seconds.</summary>
public sealed record ExtraPathResult : Result
{
    internal ExtraPathResult() { }

    /// <summary>
    /// Shortest journey first, and then earliest. No path leaves as late as one of them and arrives sooner.
    /// </summary>
    public IReadOnlyList<ExtraPath> Paths { get; internal init; } = [];

    /// <summary>
    /// With no path: the train as it would run at the earliest time asked, if nothing were in its way.
    /// </summary>
    public Train? Unhindered { get; internal init; }

    /// <summary>What that run would meet.</summary>
    public IReadOnlyList<Conflict> Obstacles { get; internal init; } = [];
}

/// <summary>One way for an extra train to run.</summary>
/// <param name="Train">Its times, tracks and platforms.</param>
/// <param name="Leeway">How much later it could leave and still take no longer.</param>
public sealed record ExtraPath(Train Train, Duration Leeway)
{
    /// <summary>From its departure to its arrival.</summary>
    public Interval Span => new(Train.Calls[0].Departure, Train.Calls[^1].Arrival);
}
