using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Insertion;

/// <summary>
/// The rules of an insertion, and what to study besides it. There is no time limit unless one is set.
/// </summary>
public sealed record InsertionOptions : SearchOptions
{
    /// <summary>The tail rule, no end of the day and no study.</summary>
    public InsertionOptions() => TimeLimit = Timeout.InfiniteTimeSpan;

    /// <summary>When a movement gives up an edge.</summary>
    public ReleaseRule ReleaseRule { get; init; }

    /// <summary>When every inserted movement must have released its last edge.</summary>
    public Time? Until { get; init; }

    /// <summary>Whether to try the extra trains on each recorded day too.</summary>
    public bool TriesRecordedDays { get; init; }

    /// <summary>How many days of random delays to simulate.</summary>
    public int Runs { get; init; }

    /// <summary>Fills a period with copies of one extra train, in place of that train.</summary>
    public Saturation? Saturation { get; init; }
}

/// <summary>A question of capacity.</summary>
/// <param name="Like">The extra train to copy. Its arrival and exit windows are not used.</param>
/// <param name="Period">When the copies may arrive.</param>
public sealed record Saturation(string Like, Interval Period);
