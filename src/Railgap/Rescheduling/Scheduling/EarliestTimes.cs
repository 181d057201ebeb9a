using Railgap.Rescheduling.Graph;

namespace Railgap.Rescheduling.Scheduling;

/// <summary>
/// Times for a problem in which no train may leave early: every event is as early as the arcs allow. A new arc pushes
/// events later, and so on along the arcs. Times and costs only ever rise.
/// </summary>
internal sealed class EarliestTimes(Schedule schedule) : ITimeKeeper
{
    private readonly PrecedenceGraph _decided = new(schedule.Graph.Planned.Length, listsIncoming: false);
    private readonly Queue<int> _pushed = [];

    public ReadOnlySpan<long> StartingTimes(Route route) => route.Timing.EarliestTimes;

    public bool Settle(Route route) => true;

    public bool Enforce(Arc arc, long delayLimit)
    {
        _decided.Add(arc);
        _pushed.Clear();
        if (!Push(arc, cause: arc.From))
            return false;
        while (_pushed.TryDequeue(out int @event))
        {
            if (schedule.Cost.Delay > delayLimit)
                return false;
            foreach (ref readonly Arc own in schedule.TimingOf(@event).Arcs.AsSpan())
            {
                if (!Push(own, cause: arc.From))
                    return false;
            }
            for (int next = _decided.FirstFrom(@event); next != PrecedenceGraph.None; next = _decided.NextFrom(next))
            {
                if (!Push(_decided[next], cause: arc.From))
                    return false;
            }
        }
        return true;
    }

    public Arc[] ArcsSince(TimeKeeperMark mark) => _decided.Since(mark.Arcs);

    public TimeKeeperMark Mark() => new(_decided.Count);

    public void Rewind(TimeKeeperMark mark) => _decided.Rewind(mark.Arcs);

    /// <summary>A push that comes round to its own cause is a deadlock: each train waits for the other.</summary>
    private bool Push(in Arc arc, int cause)
    {
        long time = schedule[arc.From] + arc.Gap;
        if (time <= schedule[arc.To])
            return true;
        if (arc.To == cause || arc.To == EventGraph.Origin || !schedule.TryMove(arc.To, time))
            return false;
        _pushed.Enqueue(arc.To);
        return true;
    }
}
