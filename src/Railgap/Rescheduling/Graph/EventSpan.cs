namespace Railgap.Rescheduling.Graph;

/// <summary>The time for which something holds a resource: from one event to another, each with an offset.</summary>
internal readonly record struct EventSpan(int StartEvent, long StartOffset, int EndEvent, long EndOffset)
{
    /// <summary>The arc that lets <paramref name="next"/> start only once this has ended.</summary>
    public Arc Before(EventSpan next, long margin = 0) =>
        new(EndEvent, next.StartEvent, EndOffset + margin - next.StartOffset);
}
