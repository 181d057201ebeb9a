namespace Railgap.Model;

/// <summary>A place where trains may stop, wait and change track.</summary>
/// <param name="Id">How sections, trains and closures refer to it.</param>
public sealed record Station(string Id)
{
    /// <summary>A train keeps its station track this long after it departs.</summary>
    internal static readonly Duration Clearance = Duration.FromSeconds(1);

    /// <summary>What people call it.</summary>
    public string? Name { get; init; }

    /// <summary>How many trains it holds at once; null for no limit.</summary>
    public int? Capacity { get; init; }

    /// <summary>Where it lies.</summary>
    public Position? Position { get; init; }

    /// <summary>Whether a train that is cut short may end or start here.</summary>
    public bool AllowsTurning { get; init; }

    /// <summary>
    /// False where the line tracks only run through: a train keeps to one of them, each holds one train, and
    /// <see cref="Capacity"/> is not used. Such a station has two sections, with equally many tracks.
    /// </summary>
    public bool HasCrossover { get; init; } = true;

    /// <summary>The units that stand ready here before the first train; null where units are not counted.</summary>
    public int? SpareUnits { get; init; }

    /// <summary>The time that passengers need here to change between a train and a replacement bus.</summary>
    public Duration BusChange { get; init; }

    /// <summary>The names of its platforms. Where there are any, every train takes one, even to pass.</summary>
    public IReadOnlyList<string> Platforms
    {
        get;
        init => field = value.ToArray();
    } = Array.Empty<string>();

    internal string Label => Name ?? Id;
}
