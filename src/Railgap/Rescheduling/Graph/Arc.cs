namespace Railgap.Rescheduling.Graph;

/// <summary>Event <paramref name="To"/> is at least <paramref name="Gap"/> after <paramref name="From"/>.</summary>
internal readonly record struct Arc(int From, int To, long Gap)
{
    /// <summary>The arc that keeps <paramref name="to"/> at most so long after <paramref name="from"/>.</summary>
    public static Arc AtMost(int from, int to, long gap) => new(to, from, -gap);

    public static Arc NotBefore(int @event, long time) => new(EventGraph.Origin, @event, time);

    public static Arc NotAfter(int @event, long time) => AtMost(EventGraph.Origin, @event, time);

    /// <summary>The arc that holds exactly when this one does not.</summary>
    public Arc Negated(long tick) => AtMost(From, To, Gap - tick);
}
