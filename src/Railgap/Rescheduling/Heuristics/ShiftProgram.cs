using Google.OrTools.LinearSolver;
using Railgap.Rescheduling.Graph;

namespace Railgap.Rescheduling.Heuristics;

/// <summary>
/// Prices an order locally: the least delay of the departures at one place, as if nothing else existed.
/// </summary>
internal sealed class ShiftProgram(EventGraph graph)
{
    private readonly long[] _times = new long[graph.Planned.Length];
    private readonly int[] _pushedBy = new int[graph.Planned.Length];
    private readonly List<EventSpan> _uses = [];
    private readonly List<Arc> _arcs = [];

    public void Clear()
    {
        _uses.Clear();
        _arcs.Clear();
    }

    /// <summary>
    /// Adds a use's two events, the time between them, and the cost of the first if it is a departure.
    /// </summary>
    public void Add(EventSpan use)
    {
        if (_uses.Contains(use))
            return;
        _uses.Add(use);
        _arcs.AddRange(OwnArcs(use));
    }

    public void Add(IEnumerable<Arc> arcs) => _arcs.AddRange(arcs);

    /// <summary>The least delay with some more arcs and one more use, or null if they admit no times.</summary>
    public long? Solve(IEnumerable<Arc> moreArcs, EventSpan? oneMore = null)
    {
        bool isNew = oneMore is { } added && !_uses.Contains(added);
        List<EventSpan> uses = isNew ? [.. _uses, oneMore!.Value] : _uses;
        List<Arc> arcs = [.. _arcs, .. isNew ? OwnArcs(oneMore!.Value) : [], .. moreArcs];
        if (!MakeEarliest(uses, arcs))
            return null;
        List<int> costed = [.. uses.Select(use => use.StartEvent).Where(start => TimingOf(start).Weight > 0)];
        if (costed.Exists(start => TimingOf(start).Earliest < graph.Planned[start]))
            MakeCheapest(uses, arcs, costed);
        return costed.Sum(start => TimingOf(start).Weight * Math.Abs(_times[start] - graph.Planned[start]));
    }

    private ref readonly EventTiming TimingOf(int @event) =>
        ref graph.JobOf(@event).Routes[Route.Planned].Timing[@event];

    private IEnumerable<Arc> OwnArcs(EventSpan use) =>
        TimingOf(use.StartEvent)
            .Arcs.Where(arc => arc.To == use.EndEvent)
            .Concat(TimingOf(use.EndEvent).Arcs.Where(arc => arc.To == use.StartEvent));

    /// <summary>Bellman and Ford.</summary>
    private bool MakeEarliest(List<EventSpan> uses, List<Arc> arcs)
    {
        List<int> events = [.. uses.Select(use => use.StartEvent), .. uses.Select(use => use.EndEvent)];
        foreach (int @event in events)
            (_times[@event], _pushedBy[@event]) = (TimingOf(@event).Earliest, EventGraph.Origin);
        for (int pass = 0; pass <= events.Count; pass++)
        {
            int? lastMoved = null;
            foreach (var (from, to, gap) in arcs)
            {
                if (_times[from] + gap <= _times[to])
                    continue;
                _times[to] = _times[from] + gap;
                (lastMoved, _pushedBy[to]) = (to, from);
                if (_times[to] > TimingOf(to).Latest)
                    return false;
            }
            if (lastMoved is null)
                return true;
            if (IsPushedInCircle(lastMoved.Value, events.Count))
                return false;
        }
        return false;
    }

    /// <summary>
    /// With early running the earliest times are not the cheapest. The arcs are differences of whole numbers, so the
    /// simplex method's corner is whole too.
    /// </summary>
    private void MakeCheapest(List<EventSpan> uses, List<Arc> arcs, List<int> costed)
    {
        using Solver solver = Solver.CreateSolver("GLOP");
        var events = uses.SelectMany(use => new[] { use.StartEvent, use.EndEvent }).Distinct();
        var shifts = events.ToDictionary(@event => @event, NewShift);
        foreach (var (from, to, gap) in arcs)
            solver.Add(shifts[to] - shifts[from] >= gap + graph.Planned[from] - graph.Planned[to]);
        foreach (int departure in costed)
        {
            Variable size = solver.MakeNumVar(0, double.PositiveInfinity, "");
            solver.Add(size >= shifts[departure]);
            solver.Add(size >= -shifts[departure]);
            solver.Objective().SetCoefficient(size, TimingOf(departure).Weight);
        }
        if (solver.Solve() != Solver.ResultStatus.OPTIMAL)
            return;
        foreach (var (@event, shift) in shifts)
            _times[@event] = graph.Planned[@event] + (long)Math.Round(shift.SolutionValue());

        Variable NewShift(int @event)
        {
            var (limits, planned) = (TimingOf(@event), graph.Planned[@event]);
            double latest = limits.Latest < EventGraph.Never ? limits.Latest - planned : double.PositiveInfinity;
            return solver.MakeNumVar(limits.Earliest - planned, latest, "");
        }
    }

    /// <summary>Most positions are deadlocks, which the passes alone would take very long to show.</summary>
    private bool IsPushedInCircle(int @event, int eventCount)
    {
        for (int step = 0; step <= eventCount && @event != EventGraph.Origin; step++)
            @event = _pushedBy[@event];
        return @event != EventGraph.Origin;
    }
}
