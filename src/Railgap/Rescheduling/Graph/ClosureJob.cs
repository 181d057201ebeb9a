using Railgap.Model;
using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Graph;

/// <summary>A closure. Its one event is its start, and all that it blocks moves with that.</summary>
internal sealed class ClosureJob : Job
{
    private readonly EventGraph _graph;

    public ClosureJob(EventGraph graph, int index, int startEvent, Closure closure)
        : base(index, startEvent)
    {
        (_graph, Closure) = (graph, closure);
        EventCount = 1;
        Routes = [new Route(this, 0)];
        Spans =
        [
            .. closure
                .Spans(closure.EarliestStart)
                .Select(span => new EventSpan(Start, Offset(span.Start), Start, Offset(span.End))),
        ];

        long Offset(Time time) => (time - closure.EarliestStart).Milliseconds;
    }

    public Closure Closure { get; }

    public int Start => FirstEvent;

    public long EarliestStart => Closure.EarliestStart.Milliseconds;

    public long LatestStart => Closure.LatestStart.Milliseconds;

    /// <summary>When it is under way: once for each of its days.</summary>
    public EventSpan[] Spans { get; }

    public List<ClosureBlock> Blocks { get; } = [];

    public override bool IsFixed => Closure.IsFixed;

    public override RouteTiming BuildTiming(Route route)
    {
        var timing = new TimingBuilder(_graph, route);
        timing.AddEvent(Start, EarliestStart, LatestStart, weight: 0);
        // Closures alone can take more tracks than a station has.
        foreach (ClosureBlock block in Blocks.Where(block => block.Resource is CountedTracks))
            timing.AddWatch(new Watch(block.Resource, Occupant.Of(block).Code, Start));
        return timing.Build(penalty: 0);
    }
}
