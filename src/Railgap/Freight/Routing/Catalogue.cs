using Railgap.Model;

namespace Railgap.Freight.Routing;

/// <summary>
/// The slots in order of departure, and the resources that trains compete for. Resource <c>k</c> is slot <c>k</c>;
/// after the slots come the periods into which arrivals and departures cut the day of each station with a capacity.
/// A chain is an array of slot numbers.
/// </summary>
internal sealed class Catalogue
{
    private readonly List<Interval> _spans = [];
    private readonly List<int> _room = [];
    private readonly (int First, int End)[] _periods;

    public Catalogue(FreightProblem problem)
    {
        Problem = problem;
        Network network = problem.Network;
        Slots = [.. problem.Slots.Where(slot => slot.TakenBy is null).OrderBy(slot => slot.Departure.Milliseconds)];
        Runs = Array.ConvertAll(Slots, slot => new Run(
            network.StationIndex(slot.From),
            network.StationIndex(slot.To),
            slot.Departure.Milliseconds,
            slot.Arrival.Milliseconds
        ));
        _spans.AddRange(Slots.Select(slot => slot.Span));
        _room.AddRange(Slots.Select(slot => slot.IsClosed(problem.Closures, network) ? 0 : 1));

        var leaving = Enumerable.Range(0, Slots.Length).ToLookup(slot => Runs[slot].From);
        var reaching = Enumerable.Range(0, Slots.Length).ToLookup(slot => Runs[slot].To);
        var holds = Occupancy.StationHolds(problem.Timetable, problem.Closures);
        Leaving = [.. network.Stations.Select((_, station) => leaving[station].ToArray())];
        _periods = new (int, int)[network.Stations.Count];
        foreach (var (index, station) in network.Stations.Index().Where(s => s.Item.Capacity is not null))
            AddPeriods(index, [.. holds[station.Id]], leaving[index], reaching[index]);
        Room = [.. _room];
        Grain = problem.Closures.All(closure => closure.IsFixed)
            ? 1
            : Tariff.CommonDivisor(
                _spans
                    .Concat(problem.Timetable.Legs().Select(leg => leg.Span))
                    .Concat(
                        problem.Closures.SelectMany(closure =>
                            closure.Spans(closure.EarliestStart).Concat(closure.Spans(closure.LatestStart))
                        )
                    )
                    .SelectMany(span => new[] { span.Start.Milliseconds, span.End.Milliseconds })
                    .Append(Duration.Day.Milliseconds)
            );
        Movable =
        [
            .. problem.Closures.Where(closure => !closure.IsFixed).Select(closure => new MovableClosure(closure, this)),
        ];
    }

    public FreightProblem Problem { get; }

    public Slot[] Slots { get; }

    /// <summary>The slots again, as the searches read them.</summary>
    public Run[] Runs { get; }

    /// <summary>The slots that leave each station, in order.</summary>
    public int[][] Leaving { get; }

    /// <summary>How many freight trains each resource takes beside the timetable and the fixed closures. Copy it to change it.</summary>
    public int[] Room { get; }

    public MovableClosure[] Movable { get; }

    /// <summary>Milliseconds that divide every time a closure has to fit, so no closure gains by starting between two multiples.</summary>
    public long Grain { get; }

    public Interval SpanOf(int resource) => _spans[resource];

    public IEnumerable<int> PeriodsOf(int station) =>
        Enumerable.Range(_periods[station].First, _periods[station].End - _periods[station].First);

    public int[] ResourcesOf(int[] chain)
    {
        List<int> used = [.. chain];
        for (int i = 0; i <= chain.Length; i++)
        {
            int end = i < chain.Length ? Runs[chain[i]].AtFrom.End : Runs[chain[^1]].AtTo.End;
            for (
                int period = i > 0 ? Runs[chain[i - 1]].AtTo.First : Runs[chain[0]].AtFrom.First;
                period < end;
                period++
            )
                used.Add(period);
        }
        return [.. used];
    }

    public FreightPath PathOf(FreightTrain train, int[] chain) =>
        new(train, Array.ConvertAll(chain, slot => Slots[slot]));

    /// <summary>The position of the first of <paramref name="slots"/> that departs at or after <paramref name="time"/>.</summary>
    public int FirstDeparting(ReadOnlySpan<int> slots, long time)
    {
        int low = 0,
            high = slots.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (Runs[slots[middle]].Departure < time)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    private void AddPeriods(int index, Interval[] holds, IEnumerable<int> leaving, IEnumerable<int> reaching)
    {
        Station station = Problem.Network.Stations[index];
        var moments = leaving
            .Select(slot => Slots[slot].Departure)
            .Concat(reaching.Select(slot => Slots[slot].Arrival));
        var works = Problem
            .Closures.Where(closure => closure.StationTracks.Contains(station.Id))
            .Select(closure => closure.Spans(closure.LatestStart).Last().End);
        Time[] cuts =
        [
            .. holds
                .SelectMany(hold => new[] { hold.Start, hold.End })
                .Concat(moments.SelectMany(at => new[] { at, at + Station.Clearance }))
                .Concat(works)
                .Append(Time.Zero)
                .Distinct()
                .Order(),
        ];
        int[] change = new int[cuts.Length];
        foreach (Interval hold in holds)
        {
            change[Array.BinarySearch(cuts, hold.Start)]++;
            change[Array.BinarySearch(cuts, hold.End)]--;
        }

        int first = _room.Count;
        for (int i = 0, held = 0; i + 1 < cuts.Length; i++)
        {
            held += change[i];
            _spans.Add(new Interval(cuts[i], cuts[i + 1]));
            _room.Add(Math.Max(0, station.Capacity!.Value - held));
        }
        _periods[index] = (first, _room.Count);
        foreach (int slot in leaving)
            Runs[slot].AtFrom = Around(Slots[slot].Departure);
        foreach (int slot in reaching)
            Runs[slot].AtTo = Around(Slots[slot].Arrival);

        (int, int) Around(Time at) =>
            (first + Array.BinarySearch(cuts, at), first + Array.BinarySearch(cuts, at + Station.Clearance));
    }

    /// <summary>A slot in station numbers and milliseconds.</summary>
    internal record struct Run(int From, int To, long Departure, long Arrival)
    {
        /// <summary>The periods from the departure until the track is clear; none at a station with no capacity.</summary>
        public (int First, int End) AtFrom { get; set; }

        /// <summary>The same for a train that ends on arrival. A stop holds the periods from this first to the next slot's end.</summary>
        public (int First, int End) AtTo { get; set; }
    }
}
