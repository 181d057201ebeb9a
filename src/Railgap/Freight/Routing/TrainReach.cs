namespace Railgap.Freight.Routing;

/// <summary>Finds the slots that one train can both get to and get on from within its limits, by one sweep each way in time.</summary>
internal sealed class TrainReach
{
    private const int NoWay = int.MaxValue / 2;

    private readonly Catalogue _catalogue;
    private readonly FreightTrain _train;
    private readonly int[] _room;
    private readonly HashSet<(string, string)>? _route;
    private readonly long _lastStart,
        _mostTravel,
        _lastEnd;
    private readonly int _mostLegs,
        _first;
    private readonly Step[] _steps;

    public TrainReach(Catalogue catalogue, FreightTrain train, int[] room)
    {
        (_catalogue, _train, _room) = (catalogue, train, room);
        (Origin, Destination) = (
            catalogue.Problem.Network.StationIndex(train.From),
            catalogue.Problem.Network.StationIndex(train.To)
        );
        if (train.FixedRoute is { } route)
            _route = route.Distinct().Count() == route.Count ? [.. route.Zip(route.Skip(1))] : [];
        _lastStart = train.Ready.Milliseconds + (train.MaxWait?.Milliseconds ?? TrainGraph.Never);
        _mostTravel = train.MaxTravel?.Milliseconds ?? TrainGraph.Never;
        _mostLegs = Math.Min(train.MaxLegs ?? NoWay, NoWay - 1);
        _lastEnd = _lastStart + _mostTravel;
        _first = FirstFrom(train.Ready.Milliseconds);
        _steps = new Step[FirstFrom(_lastEnd) - _first];
        Array.Fill(
            _steps,
            new Step
            {
                LegsTo = NoWay,
                LegsOn = NoWay,
                EarliestEnd = TrainGraph.Never,
            }
        );
        for (int slot = _first; slot < _first + _steps.Length; slot++)
            SpreadFrom(slot);
        for (int slot = _first + _steps.Length - 1; slot >= _first; slot--)
            GatherInto(slot);
    }

    public int Origin { get; }

    public int Destination { get; }

    public ref Step this[int slot] => ref _steps[slot - _first];

    public int[] UsableSlots() => [.. Enumerable.Range(_first, _steps.Length).Where(slot => this[slot].LegsOn < NoWay)];

    private int FirstFrom(long time) => ~_catalogue.Runs.AsSpan().BinarySearch(new Departing(time));

    private void SpreadFrom(int slot)
    {
        ref var run = ref _catalogue.Runs[slot];
        ref Step step = ref this[slot];
        if (run.From == Origin)
            (step.LegsTo, step.LatestStart) = (run.Departure <= _lastStart ? 1 : NoWay, run.Departure);
        if (
            step.LegsTo > _mostLegs
            || run.Arrival - step.LatestStart > _mostTravel
            || run.To == Origin
            || !TrainGraph.IsOpen(run, slot, _room)
            || _route?.Contains((_catalogue.Slots[slot].From, _catalogue.Slots[slot].To)) == false
        )
        {
            step.LegsTo = NoWay;
            return;
        }
        if (run.To == Destination)
            return;

        StopLimit stop = _train.StopAfter(_catalogue.Slots[slot]);
        long latest = Math.Min(run.Arrival + (stop.Max?.Milliseconds ?? TrainGraph.Never), _lastEnd - 1);
        int[] onward = _catalogue.Leaving[run.To];
        int period = run.AtTo.End;
        step.Next = _catalogue.FirstDeparting(onward, run.Arrival + (stop.Min?.Milliseconds ?? 0));
        for (step.NextEnd = step.Next; step.NextEnd < onward.Length; step.NextEnd++)
        {
            ref var next = ref _catalogue.Runs[onward[step.NextEnd]];
            while (period < next.AtFrom.End && _room[period] > 0)
                period++;
            if (next.Departure > latest || period < next.AtFrom.End)
                break;
            if (next.To == run.From)
                continue;
            ref Step after = ref this[onward[step.NextEnd]];
            after.LegsTo = Math.Min(after.LegsTo, step.LegsTo + 1);
            after.LatestStart = Math.Max(after.LatestStart, step.LatestStart);
        }
    }

    private void GatherInto(int slot)
    {
        ref var run = ref _catalogue.Runs[slot];
        ref Step step = ref this[slot];
        if (step.LegsTo == NoWay)
            return;
        if (run.To == Destination)
            (step.LegsOn, step.EarliestEnd) = (0, run.Arrival);
        foreach (int next in _catalogue.Leaving[run.To].AsSpan(step.Next..step.NextEnd))
        {
            ref Step after = ref this[next];
            if (after.LegsOn == NoWay || _catalogue.Runs[next].To == run.From)
                continue;
            step.LegsOn = Math.Min(step.LegsOn, after.LegsOn + 1);
            step.EarliestEnd = Math.Min(step.EarliestEnd, after.EarliestEnd);
        }
        if (step.LegsTo + step.LegsOn > _mostLegs || step.EarliestEnd - step.LatestStart > _mostTravel)
            step.LegsOn = NoWay;
    }

    /// <summary>The best ways to and from one slot. <c>Next</c> to <c>NextEnd</c> may follow it, among those leaving its end.</summary>
    internal struct Step
    {
        public int LegsTo,
            LegsOn,
            Next,
            NextEnd;
        public long LatestStart,
            EarliestEnd;
    }

    /// <summary>Sorts just before the slots that depart at that time.</summary>
    private readonly struct Departing(long time) : IComparable<Catalogue.Run>
    {
        public int CompareTo(Catalogue.Run other) => time <= other.Departure ? -1 : 1;
    }
}
