namespace Railgap.Rescheduling.Search;

/// <summary>Which ways out of a clash a <see cref="Descent"/> tries, and for how long.</summary>
internal readonly record struct Policy()
{
    /// <summary>Tries everything, so that a finished descent is a proof.</summary>
    public bool Exhaustive { get; init; }

    /// <summary>After one plan, looks only for less delay.</summary>
    public bool IgnoresTies { get; init; }

    /// <summary>The times of a valid plan. Uses that are not free keep the order they have there.</summary>
    public long[]? Guide { get; init; }

    /// <summary>Each member's first free event.</summary>
    public int[]? FreeFrom { get; init; }

    /// <summary>A use that is now later than in the guide counts as free too.</summary>
    public bool FreesPushed { get; init; }

    /// <summary>The member that gives way in each of its clashes, or -1. That cannot deadlock.</summary>
    public int Yielding { get; init; } = -1;

    /// <summary>How often to backtrack before giving up with no plan.</summary>
    public long Patience { get; init; } = long.MaxValue;

    /// <summary>How often to backtrack in all, once there is a plan.</summary>
    public long Effort { get; init; } = long.MaxValue;

    /// <summary>The share by which a move's cost is blurred when moves are ranked.</summary>
    public double Noise { get; init; }
}
