using Railgap.Rescheduling.Graph;

namespace Railgap.Rescheduling.Scheduling;

/// <summary>What a plan does with one job: its route, the times of its events and the tracks of its uses.</summary>
internal sealed class JobPath
{
    /// <summary>The job runs as the timetable has it.</summary>
    public static readonly JobPath AsPlanned = new();

    /// <summary>The job is left out of account, which makes the schedule a relaxation.</summary>
    public static readonly JobPath Absent = new();

    /// <summary>Null for the two paths above.</summary>
    public Route? Route { get; init; }

    public long[] Times { get; init; } = [];

    public byte[] Tracks { get; init; } = [];

    public Cost Cost { get; init; }

    public long TimeOf(int @event, EventGraph graph) =>
        Route is null ? graph.Planned[@event] : Times[@event - Route.Job.FirstEvent];

    public int TrackOf(int use, EventGraph graph) =>
        Route is null ? graph.PlannedTracks[use] : Tracks[use - Route.Job.FirstUse];

    public bool IsSameAs(JobPath other) =>
        this == other
        || (
            Route is not null
            && Route == other.Route
            && Times.AsSpan().SequenceEqual(other.Times)
            && Tracks.AsSpan().SequenceEqual(other.Tracks)
        );
}
