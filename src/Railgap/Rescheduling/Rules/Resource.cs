using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Rules;

/// <summary>A section or station that trains compete for. Its rule is asked about one occupant at a time.</summary>
internal abstract class Resource(int index) : Rule
{
    private long[] _plannedStarts = [];
    private long _longestPlannedUse;

    public int Index => index;

    /// <summary>The trains' uses, in planned order.</summary>
    public int[] Uses { get; private set; } = [];

    public ClosureBlock[] Blocks { get; set; } = [];

    /// <summary>How long after a use has ended it can still hold up another.</summary>
    public virtual long Aftermath => 0;

    public void SetUses(int[] uses, EventGraph graph)
    {
        _plannedStarts = new long[uses.Length];
        for (int position = 0; position < uses.Length; position++)
        {
            ref readonly Reservation use = ref graph.Uses[uses[position]];
            _plannedStarts[position] = graph.Planned[use.StartEvent];
            long length = graph.Planned[use.EndEvent] + use.Clearance - _plannedStarts[position];
            _longestPlannedUse = Math.Max(_longestPlannedUse, length);
        }
        Array.Sort(_plannedStarts, uses);
        Uses = uses;
    }

    /// <summary>The uses that may now touch this time: those planned near it, however far any has drifted.</summary>
    public ReadOnlySpan<int> UsesNear(Schedule schedule, long start, long end)
    {
        Drift drift = schedule.DriftAt(this);
        int first = FirstPlannedFrom(start - _longestPlannedUse - drift.Later);
        int last = first;
        while (last < _plannedStarts.Length && _plannedStarts[last] - drift.Earlier <= end)
            last++;
        schedule.Work.Add(1 + (last - first) / 2);
        return Uses.AsSpan(first..last);
    }

    /// <summary>How far outside the time that <see cref="UsesNear"/> would expect this use now lies.</summary>
    public Drift DriftOf(long plannedStart, long start, long end) =>
        new(Earlier: plannedStart - start, Later: end - plannedStart - _longestPlannedUse);

    public EventSpan TimeOf(Occupant occupant, EventGraph graph) =>
        occupant.IsClosure ? Blocks[occupant.Block].Time : graph.Uses[occupant.Use].Time;

    /// <summary>
    /// False for two uses by one train, by coupled trains, or by a unit and a train that it goes on with.
    /// </summary>
    protected static bool Compete(Schedule schedule, in Reservation a, in Reservation b)
    {
        if (a.Job == b.Job)
        {
            RouteTiming timing = schedule.TimingOf(schedule.Graph.Jobs[a.Job]);
            if (a.Movement == b.Movement || timing[a.StartEvent].Part == timing[b.StartEvent].Part)
                return false;
        }
        return !LeavesWith(a, b) && !LeavesWith(b, a);

        bool LeavesWith(in Reservation layover, in Reservation stay) =>
            layover.Kind == UseKind.Layover && schedule.Graph.Turnarounds[layover.Turnaround].LeavesWith(stay);
    }

    protected bool IsIgnored(Schedule schedule) => schedule.Detail == Detail.Works && Blocks.Length == 0;

    private int FirstPlannedFrom(long time)
    {
        var (low, high) = (0, _plannedStarts.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (_plannedStarts[middle] < time)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }
}

/// <summary>The most by which any use of a resource has moved out of its planned place, each way.</summary>
internal readonly record struct Drift(long Earlier, long Later);
