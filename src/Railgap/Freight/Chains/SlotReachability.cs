using Railgap.Model;
using static Railgap.Freight.Chains.TrainSlotGraph;

namespace Railgap.Freight.Chains;

/// <summary>
/// Finds the slots that one train can both get to and get on from within its limits, by one sweep each way in time.
/// </summary>
internal sealed class SlotReachability
{
    /// <summary>More legs than any chain has, and safe to add to itself.</summary>
    private const int Unreachable = int.MaxValue / 2;

    private readonly SlotCatalogue _catalogue;
    private readonly FreightTrain _train;
    private readonly int[] _room;

    /// <summary>The steps of its fixed route; null where the route is free.</summary>
    private readonly HashSet<(string From, string To)>? _routeSteps;
    private readonly long _latestDeparture;
    private readonly long _mostTravel;
    private readonly long _latestArrival;
    private readonly int _mostLegs;

    // Only the slots that depart between the train's ready time and its latest arrival have bounds.
    private readonly int _firstSlot;
    private readonly SlotBounds[] _bounds;

    public SlotReachability(SlotCatalogue catalogue, FreightTrain train, int[] room)
    {
        _catalogue = catalogue;
        _train = train;
        _room = room;
        Network network = catalogue.Problem.Network;
        Origin = network.StationIndex(train.From);
        Destination = network.StationIndex(train.To);
        if (train.FixedRoute is { } route)
        {
            bool visitsAStationTwice = route.Distinct().Count() < route.Count;
            _routeSteps = visitsAStationTwice ? [] : [.. route.Zip(route.Skip(1))];
        }
        _latestDeparture = train.Ready.Milliseconds + (train.MaxWait?.Milliseconds ?? Never);
        _mostTravel = train.MaxTravel?.Milliseconds ?? Never;
        _latestArrival = _latestDeparture + _mostTravel;
        _mostLegs = Math.Min(train.MaxLegs ?? Unreachable, Unreachable - 1);

        _firstSlot = catalogue.FirstDeparting(train.Ready.Milliseconds);
        int endSlot = catalogue.FirstDeparting(_latestArrival);
        _bounds = new SlotBounds[endSlot - _firstSlot];
        Array.Fill(
            _bounds,
            new SlotBounds
            {
                LegsTo = Unreachable,
                LegsAfter = Unreachable,
                EarliestEnd = Never,
            }
        );
        for (int slot = _firstSlot; slot < endSlot; slot++)
            ForwardStep(slot);
        for (int slot = endSlot - 1; slot >= _firstSlot; slot--)
            BackwardStep(slot);
    }

    public int Origin { get; }

    public int Destination { get; }

    public ref SlotBounds this[int slot] => ref _bounds[slot - _firstSlot];

    public int[] UsableSlots() =>
        [.. Enumerable.Range(_firstSlot, _bounds.Length).Where(slot => this[slot].LegsAfter < Unreachable)];

    private void ForwardStep(int slot)
    {
        ref SlotRun run = ref _catalogue.Runs[slot];
        ref SlotBounds own = ref this[slot];
        if (run.From == Origin)
        {
            own.LegsTo = run.Departure <= _latestDeparture ? 1 : Unreachable;
            own.LatestStart = run.Departure;
        }
        bool isWithinLimits = own.LegsTo <= _mostLegs && run.Arrival - own.LatestStart <= _mostTravel;
        if (!isWithinLimits || run.To == Origin || !_catalogue.IsOpen(slot, _room) || !IsOnRoute(slot))
            own.LegsTo = Unreachable;
        else if (run.To != Destination)
            ReachOnward(slot);
    }

    private bool IsOnRoute(int slot) =>
        _routeSteps?.Contains((_catalogue.Slots[slot].From, _catalogue.Slots[slot].To)) ?? true;

    /// <summary>Finds the slots that may follow this one, and passes its bounds on to them.</summary>
    private void ReachOnward(int slot)
    {
        ref SlotRun run = ref _catalogue.Runs[slot];
        ref SlotBounds own = ref this[slot];
        StopLimit stop = _train.StopAfter(_catalogue.Slots[slot]);
        long earliest = run.Arrival + (stop.Min?.Milliseconds ?? 0);
        long latest = Math.Min(run.Arrival + (stop.Max?.Milliseconds ?? Never), _latestArrival - 1);
        int[] leaving = _catalogue.Leaving[run.To];

        // The train has a station track in every period before this one.
        int period = run.AtTo.End;
        own.FirstNext = _catalogue.FirstDeparting(leaving, earliest);
        for (own.EndNext = own.FirstNext; own.EndNext < leaving.Length; own.EndNext++)
        {
            ref SlotRun next = ref _catalogue.Runs[leaving[own.EndNext]];
            while (period < next.AtFrom.End && _room[period] > 0)
                period++;
            if (next.Departure > latest || period < next.AtFrom.End)
                break;
            if (next.To == run.From)
                continue;
            ref SlotBounds after = ref this[leaving[own.EndNext]];
            after.LegsTo = Math.Min(after.LegsTo, own.LegsTo + 1);
            after.LatestStart = Math.Max(after.LatestStart, own.LatestStart);
        }
    }

    private void BackwardStep(int slot)
    {
        ref SlotRun run = ref _catalogue.Runs[slot];
        ref SlotBounds own = ref this[slot];
        if (own.LegsTo == Unreachable)
            return;
        if (run.To == Destination)
        {
            own.LegsAfter = 0;
            own.EarliestEnd = run.Arrival;
        }
        foreach (int next in _catalogue.Leaving[run.To].AsSpan(own.FirstNext..own.EndNext))
        {
            ref SlotBounds after = ref this[next];
            if (after.LegsAfter == Unreachable || _catalogue.Runs[next].To == run.From)
                continue;
            own.LegsAfter = Math.Min(own.LegsAfter, after.LegsAfter + 1);
            own.EarliestEnd = Math.Min(own.EarliestEnd, after.EarliestEnd);
        }
        if (own.LegsTo + own.LegsAfter > _mostLegs || own.EarliestEnd - own.LatestStart > _mostTravel)
            own.LegsAfter = Unreachable;
    }
}

/// <summary>The best that one train can do on its way to a slot and on from it, in each respect separately.</summary>
internal struct SlotBounds
{
    /// <summary>The fewest slots from the origin, this one included.</summary>
    public int LegsTo;

    /// <summary>The fewest slots after it to the destination.</summary>
    public int LegsAfter;

    /// <summary>The latest departure from the origin that leads to it.</summary>
    public long LatestStart;

    /// <summary>The earliest arrival at the destination by way of it.</summary>
    public long EarliestEnd;

    /// <summary>The range of slots that may follow it, among those that leave its end.</summary>
    public int FirstNext;
    public int EndNext;
}
