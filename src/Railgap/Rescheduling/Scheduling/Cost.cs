using Railgap.Rescheduling.Graph;

namespace Railgap.Rescheduling.Scheduling;

/// <summary>What the search minimises. This is the one place where it prices anything.</summary>
/// <param name="Delay">The objective, in the units of <see cref="Pricing"/>: weighted shifts and penalties.</param>
/// <param name="Changes">
/// Decides between plans of equal delay. Other routes count most, then tracks, platforms and later closures.
/// </param>
internal readonly record struct Cost(long Delay, long Changes) : IComparable<Cost>
{
    public static readonly Cost Unlimited = new(EventGraph.Never, 0);

    private const long PlatformChange = 1L << 24;
    private const long TrackChange = 1L << 36;
    private const long RouteChange = 64 * TrackChange;
    private const long MillisecondsPerStep = 1000;

    /// <summary>The limit that admits every cost with less delay than this.</summary>
    public static Cost Below(long delay) => new(Math.Min(delay, EventGraph.Never), 0);

    public static Cost OfShift(long weight, long shift) => new(weight * Math.Abs(shift), 0);

    public static Cost OfLaterClosure(long shift) => new(0, shift / MillisecondsPerStep);

    public static Cost OfRoute(Route route) =>
        new(route.Timing.Penalty, route.Index == Route.Planned ? 0 : RouteChange);

    public static Cost OfTrack(in Reservation use, int track)
    {
        if (!use.CountsChange || track == use.PlannedTrack || track == Reservation.NoTrack)
            return default;
        return use.Kind switch
        {
            UseKind.Run => new(0, TrackChange),
            UseKind.Layover => new(0, 2 * PlatformChange),
            _ => new(0, PlatformChange),
        };
    }

    public static Cost operator +(Cost a, Cost b) => new(a.Delay + b.Delay, a.Changes + b.Changes);

    public static Cost operator -(Cost a, Cost b) => new(a.Delay - b.Delay, a.Changes - b.Changes);

    public static bool operator <(Cost a, Cost b) => a.Delay < b.Delay || (a.Delay == b.Delay && a.Changes < b.Changes);

    public static bool operator >(Cost a, Cost b) => b < a;

    public static bool operator <=(Cost a, Cost b) => !(b < a);

    public static bool operator >=(Cost a, Cost b) => !(a < b);

    public static Cost Min(Cost a, Cost b) => b < a ? b : a;

    public int CompareTo(Cost other) => (Delay, Changes).CompareTo((other.Delay, other.Changes));
}
