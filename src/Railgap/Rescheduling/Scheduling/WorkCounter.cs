namespace Railgap.Rescheduling.Scheduling;

/// <summary>Counts the small steps of a search. Unlike a clock, it reads the same on every machine.</summary>
internal sealed class WorkCounter
{
    public long Steps { get; private set; }

    public void Add(int steps) => Steps += steps;
}
