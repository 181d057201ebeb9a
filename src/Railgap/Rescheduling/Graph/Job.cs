using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Graph;

/// <summary>What the search moves as one: a train, trains that run coupled, or a closure.</summary>
internal abstract class Job(int index, int firstEvent)
{
    public int Index => index;

    public int FirstEvent => firstEvent;

    public int EventCount { get; protected init; }

    /// <summary>Where its uses begin in <see cref="EventGraph.Uses"/>.</summary>
    public int FirstUse { get; set; }

    public int UseCount { get; set; }

    /// <summary>The ways in which it may run. The first is the planned one.</summary>
    public Route[] Routes { get; protected init; } = [];

    /// <summary>False if it has too many routes to list, so that a bound must leave it out.</summary>
    public bool HasAllRoutes { get; protected init; } = true;

    /// <summary>The rules that tie it to other jobs, each with the event of this job that it concerns.</summary>
    public List<Watch> Links { get; } = [];

    /// <summary>The jobs that it has a turnaround, a connection or an order of works with.</summary>
    public List<Job> Partners { get; } = [];

    /// <summary>True for a closure with one possible start. It is part of every schedule.</summary>
    public virtual bool IsFixed => false;

    public bool Owns(int @event) => @event >= FirstEvent && @event < FirstEvent + EventCount;

    /// <summary>Works out the limits, gaps and rules of one route. <see cref="Route.Timing"/> keeps them.</summary>
    public abstract RouteTiming BuildTiming(Route route);
}
