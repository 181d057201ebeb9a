using Railgap.Freight.Closures;
using Railgap.Model;

namespace Railgap.Freight.Chains;

/// <summary>
/// The slots in order of departure, and the resources that trains compete for. The first resources are the slots
/// themselves. After them come the periods into which arrivals and departures cut the day of each station with a
/// capacity. The room of a resource is how many more trains it takes.
/// </summary>
internal sealed class SlotCatalogue
{
    private readonly List<Interval> _spans = [];
    private readonly List<int> _room = [];
    private readonly PeriodRange[] _periodsByStation;

    public SlotCatalogue(FreightProblem problem)
    {
        Problem = problem;
        Network network = problem.Network;
        Slots = [.. problem.Slots.Where(slot => slot.TakenBy is null).OrderBy(slot => slot.Departure.Milliseconds)];
        Runs = Array.ConvertAll(Slots, slot => RunOf(slot, network));
        _spans.AddRange(Slots.Select(slot => slot.Span));
        _room.AddRange(Slots.Select(slot => slot.IsClosed(problem.Closures, network) ? 0 : 1));

        var leaving = Enumerable.Range(0, Slots.Length).ToLookup(slot => Runs[slot].From);
        var reaching = Enumerable.Range(0, Slots.Length).ToLookup(slot => Runs[slot].To);
        Leaving = [.. network.Stations.Select((_, station) => leaving[station].ToArray())];

        var holds = Occupancy.StationHolds(problem.Timetable, problem.Closures);
        _periodsByStation = new PeriodRange[network.Stations.Count];
        foreach (var (index, station) in network.Stations.Index())
        {
            if (station.Capacity is not null)
                _periodsByStation[index] = AddPeriods(station, [.. holds[station.Id]], leaving[index], reaching[index]);
        }
        Room = [.. _room];

        List<Closure> movable = [.. problem.Closures.Where(closure => !closure.IsFixed)];
        Grain = movable.Count == 0 ? 1 : FindGrain();
        Movable = [.. movable.Select(closure => new MovableClosure(closure, this))];
    }

    public FreightProblem Problem { get; }

    public Slot[] Slots { get; }

    /// <summary>The slots again, as the searches read them.</summary>
    public SlotRun[] Runs { get; }

    /// <summary>The slots that leave each station, in order.</summary>
    public int[][] Leaving { get; }

    /// <summary>The room that the timetable and the fixed closures leave. Copy it to change it.</summary>
    public int[] Room { get; }

    public MovableClosure[] Movable { get; }

    /// <summary>
    /// Milliseconds that divide every time that a closure must fit, so none gains by starting between.
    /// </summary>
    public long Grain { get; }

    public bool IsPeriod(int resource) => resource >= Slots.Length;

    public Interval SpanOf(int resource) => _spans[resource];

    public IEnumerable<int> PeriodsOf(int station) => _periodsByStation[station].All;

    /// <summary>
    /// The slots of a chain, and the periods for which its train holds a track at each of its stations.
    /// </summary>
    public int[] ResourcesOf(int[] slots)
    {
        List<int> resources = [.. slots];
        for (int station = 0; station <= slots.Length; station++)
        {
            PeriodRange arrival = station > 0 ? Runs[slots[station - 1]].AtTo : Runs[slots[0]].AtFrom;
            PeriodRange departure = station < slots.Length ? Runs[slots[station]].AtFrom : arrival;
            for (int period = arrival.First; period < departure.End; period++)
                resources.Add(period);
        }
        return [.. resources];
    }

    /// <summary>Whether the slot is free, and a station track at each end of it.</summary>
    public bool IsOpen(int slot, int[] room) =>
        room[slot] > 0 && Runs[slot].AtFrom.HasRoom(room) && Runs[slot].AtTo.HasRoom(room);

    public FreightPath PathOf(FreightTrain train, SlotChain chain) =>
        new(train, Array.ConvertAll(chain.Slots, slot => Slots[slot]));

    /// <summary>The position of the first of these slots that departs at or after the time.</summary>
    public int FirstDeparting(ReadOnlySpan<int> slots, long time) => ~slots.BinarySearch(new JustBefore(time, Runs));

    /// <summary>The first slot of all that departs at or after the time.</summary>
    public int FirstDeparting(long time) => ~Runs.AsSpan().BinarySearch(new JustBefore(time, Runs));

    private static SlotRun RunOf(Slot slot, Network network) =>
        new(
            network.StationIndex(slot.From),
            network.StationIndex(slot.To),
            slot.Departure.Milliseconds,
            slot.Arrival.Milliseconds
        );

    private long FindGrain()
    {
        var legs = Problem.Timetable.Legs().Select(leg => leg.Span);
        var earliest = Problem.Closures.SelectMany(closure => closure.Spans(closure.EarliestStart));
        var latest = Problem.Closures.SelectMany(closure => closure.Spans(closure.LatestStart));
        Interval[] spans = [.. _spans, .. legs, .. earliest, .. latest];
        var times = spans.SelectMany(span => new[] { span.Start.Milliseconds, span.End.Milliseconds });
        return IntegerCosts.CommonDivisor(times.Append(Duration.Day.Milliseconds));
    }

    /// <param name="station">A station with a capacity.</param>
    /// <param name="holds">When the timetable and the fixed closures take one of its tracks.</param>
    /// <param name="leaving">The slots that leave it.</param>
    /// <param name="reaching">The slots that reach it.</param>
    private PeriodRange AddPeriods(
        Station station,
        Interval[] holds,
        IEnumerable<int> leaving,
        IEnumerable<int> reaching
    )
    {
        var departures = leaving.Select(slot => Slots[slot].Departure);
        var arrivals = reaching.Select(slot => Slots[slot].Arrival);
        Time[] cuts = Cuts(station, holds, departures.Concat(arrivals));
        int[] changeAtCut = new int[cuts.Length];
        foreach (Interval hold in holds)
        {
            changeAtCut[Array.BinarySearch(cuts, hold.Start)]++;
            changeAtCut[Array.BinarySearch(cuts, hold.End)]--;
        }

        int first = _room.Count;
        int held = 0;
        for (int cut = 0; cut + 1 < cuts.Length; cut++)
        {
            held += changeAtCut[cut];
            _spans.Add(new Interval(cuts[cut], cuts[cut + 1]));
            _room.Add(Math.Max(0, station.Capacity!.Value - held));
        }
        foreach (int slot in leaving)
            Runs[slot].AtFrom = UntilClear(Slots[slot].Departure);
        foreach (int slot in reaching)
            Runs[slot].AtTo = UntilClear(Slots[slot].Arrival);
        return new PeriodRange(first, _room.Count);

        PeriodRange UntilClear(Time time) => new(PeriodFrom(time), PeriodFrom(time + Station.Clearance));

        int PeriodFrom(Time cut) => first + Array.BinarySearch(cuts, cut);
    }

    /// <summary>The times at which the use of a station can change, in order.</summary>
    private Time[] Cuts(Station station, Interval[] holds, IEnumerable<Time> slotTimes)
    {
        var closures = Problem.Closures.Where(closure => closure.StationTracks.Contains(station.Id));
        SortedSet<Time> cuts =
        [
            Time.Zero,
            .. holds.SelectMany(hold => new[] { hold.Start, hold.End }),
            .. slotTimes.SelectMany(time => new[] { time, time + Station.Clearance }),
            .. closures.Select(closure => closure.LatestEnd),
        ];
        return [.. cuts];
    }

    /// <summary>
    /// Sorts just before the slots that depart at that time, so a binary search ends between two slots.
    /// </summary>
    private readonly struct JustBefore(long time, SlotRun[] runs) : IComparable<SlotRun>, IComparable<int>
    {
        public int CompareTo(SlotRun other) => time <= other.Departure ? -1 : 1;

        public int CompareTo(int other) => CompareTo(runs[other]);
    }
}
