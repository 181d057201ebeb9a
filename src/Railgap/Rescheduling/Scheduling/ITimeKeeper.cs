using Railgap.Rescheduling.Graph;

namespace Railgap.Rescheduling.Scheduling;

/// <summary>Keeps a schedule's times the cheapest that fit the arcs decided so far.</summary>
internal interface ITimeKeeper
{
    /// <summary>The times at which a job starts out on a route.</summary>
    ReadOnlySpan<long> StartingTimes(Route route);

    /// <summary>Called once a job has those times. False if its limits cannot be kept.</summary>
    bool Settle(Route route);

    /// <summary>Makes an arc hold from now on. False if it cannot, or if the delay has passed the limit.</summary>
    bool Enforce(Arc arc, long delayLimit);

    /// <summary>The arcs enforced since a mark.</summary>
    Arc[] ArcsSince(TimeKeeperMark mark);

    TimeKeeperMark Mark();

    void Rewind(TimeKeeperMark mark);
}

/// <summary>How much an <see cref="ITimeKeeper"/> had on record.</summary>
internal readonly record struct TimeKeeperMark(int Arcs, int Forces = 0);
