using Railgap.Model;

namespace Railgap.Programmes.Traffic;

/// <summary>
/// One train on one date. Its calls are shared with all trains that run alike, so a year fits in memory.
/// </summary>
/// <param name="shape">The train, with its times counted from its first arrival.</param>
/// <param name="start">That first arrival.</param>
internal sealed class DatedTrain(Train shape, Time start)
{
    public Train Shape => shape;

    public string Id => shape.Id;

    public Time Start => start;

    /// <summary>The trains that share a unit, a coupling or a connection with it.</summary>
    public IReadOnlyList<DatedTrain> Linked { get; private set; } = [];

    public Time Arrival(int call) => start + (shape.Calls[call].Arrival - Time.Zero);

    public Time Departure(int call) => start + (shape.Calls[call].Departure - Time.Zero);

    /// <summary>
    /// From its arrival at a call until it reaches the next. At the last call, until its unit leaves again.
    /// </summary>
    public Interval TimeAt(int call)
    {
        if (call + 1 < shape.Calls.Count)
            return new Interval(Arrival(call), Arrival(call + 1));
        Time end = Departure(call) + shape.TerminusDwell;
        DatedTrain? next = Linked.FirstOrDefault(other => other.Id == shape.NextTrain);
        return new Interval(Arrival(call), next is null ? end : Time.Max(end, next.Departure(0)));
    }

    /// <summary>The train with its times counted from <paramref name="origin"/>.</summary>
    public Train ToTrain(Time origin) => shape.Shifted(start - origin);

    public void LinkWith(DatedTrain other)
    {
        if (Linked.Contains(other))
            return;
        Linked = [.. Linked, other];
        other.Linked = [.. other.Linked, this];
    }
}
