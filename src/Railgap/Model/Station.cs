namespace Railgap.Model;

/// <summary>A place where trains may stop, wait and change track.</summary>
/// <param name="Id">How sections, trains and closures refer to it.</param>
public sealed record Station(string Id)
{
    /// <summary>What people call it.</summary>
    public string? Name { get; init; }

    /// <summary>How many trains it holds at once; null for no limit.</summary>
    public int? Capacity { get; init; }

    /// <summary>Where it lies.</summary>
    public Position? Position { get; init; }

    /// <summary>Whether a train that is cut short may end or start here.</summary>
    public bool AllowsTurning { get; init; }

    internal string Label => Name ?? Id;
}
