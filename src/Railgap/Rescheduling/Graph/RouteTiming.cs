using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Graph;

/// <summary>What holds for a job on one of its routes, whatever the other jobs do.</summary>
internal sealed class RouteTiming
{
    public required int FirstEvent { get; init; }

    /// <summary>One for each of the job's events, those off the route included.</summary>
    public required EventTiming[] Events { get; init; }

    /// <summary>The earliest times that fit its own limits; null if none do.</summary>
    public required long[]? EarliestTimes { get; init; }

    /// <summary>Whether the timetable's own times fit its limits.</summary>
    public required bool FitsPlannedTimes { get; init; }

    /// <summary>The track on which each of the job's uses starts out.</summary>
    public required byte[] Tracks { get; init; }

    /// <summary>The rules to look at when the job has changed, in running order.</summary>
    public required Watch[] Watches { get; init; }

    /// <summary>The cost of what the route cancels or leaves out.</summary>
    public required long Penalty { get; init; }

    public ref readonly EventTiming this[int @event] => ref Events[@event - FirstEvent];
}

/// <summary>What holds for one event on one route.</summary>
internal struct EventTiming()
{
    public const int None = -1;

    public bool IsOnRoute { get; set; }

    public long Earliest { get; set; }

    public long Latest { get; set; }

    /// <summary>The cost of shifting it by a millisecond.</summary>
    public long Weight { get; set; }

    /// <summary>The event before it in its train's run; <see cref="None"/> where a part starts.</summary>
    public int Previous { get; set; } = None;

    /// <summary>The event after it; <see cref="None"/> where a part ends.</summary>
    public int Next { get; set; } = None;

    /// <summary>The first event of its part. Uses within one part never conflict.</summary>
    public int Part { get; set; } = None;

    /// <summary>The first of <see cref="RouteTiming.Watches"/> that its time or track can break.</summary>
    public int FirstWatch { get; set; }

    /// <summary>The job's own arcs that start here.</summary>
    public Arc[] Arcs { get; set; } = [];
}
