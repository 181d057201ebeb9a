using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>How one train and its locomotives pass through the station.</summary>
/// <param name="Train">The train's identifier.</param>
/// <param name="Route">The listed route's identifier, or a description of a found one.</param>
/// <param name="StopIndex">The position of the stop edge in the train's own movement; null for no stop.</param>
/// <param name="Movements">The train's own movement, then the old and the new locomotive's if it changes them.</param>
public sealed record TrainPlan(string Train, string Route, int? StopIndex, IReadOnlyList<Movement> Movements)
{
    /// <summary>When the head enters the first edge.</summary>
    public Time Arrival => Movements[0].Edges[0].Enter;

    /// <summary>When the head leaves the last edge.</summary>
    public Time Exit => Movements[0].Edges[^1].Leave;

    /// <summary>The train's time on its stop edge, or null.</summary>
    public EdgeVisit? Stop => StopIndex is { } index ? Movements[0].Edges[index] : null;

    /// <summary>
    /// What it holds, all under the train's name. On the stop edge, the train's hold covers the locomotives.
    /// </summary>
    public IEnumerable<Occupation> Occupations() =>
        Movements
            .SelectMany(movement => movement.Holds)
            .Select(visit => new Occupation(visit.Edge, new Interval(visit.Enter, visit.Release), Train));
}

/// <summary>The run of a train, or of a locomotive on its own.</summary>
/// <param name="Role">What moves.</param>
/// <param name="Edges">The edges in running order.</param>
public sealed record Movement(MovementRole Role, IReadOnlyList<EdgeVisit> Edges)
{
    /// <summary>The visits that hold an edge in their own right.</summary>
    internal IEnumerable<EdgeVisit> Holds =>
        Role switch
        {
            MovementRole.Detach => Edges.Skip(1),
            MovementRole.Attach => Edges.SkipLast(1),
            _ => Edges,
        };

    internal string Label =>
        Role switch
        {
            MovementRole.Detach => "old locomotive",
            MovementRole.Attach => "new locomotive",
            _ => "train",
        };
}

/// <summary>What moves in a <see cref="Movement"/>.</summary>
public enum MovementRole
{
    /// <summary>The train.</summary>
    Train,

    /// <summary>The old locomotive, from the stop edge.</summary>
    Detach,

    /// <summary>The new locomotive, to the stop edge.</summary>
    Attach,
}

/// <summary>A movement's time on one edge.</summary>
/// <param name="Edge">The edge's identifier.</param>
/// <param name="Enter">When the head enters it.</param>
/// <param name="Leave">When the head leaves it.</param>
/// <param name="Release">When it is free for others.</param>
public readonly record struct EdgeVisit(string Edge, Time Enter, Time Leave, Time Release);
