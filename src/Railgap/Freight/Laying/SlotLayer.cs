using Railgap.Model;

namespace Railgap.Freight.Laying;

/// <summary>
/// Lays slots as whole paths along a line, so that they connect and the stations have room for a train on each.
/// </summary>
internal sealed class SlotLayer
{
    /// <summary>Without it, a headway of zero would have room for any number of slots.</summary>
    private static readonly Duration Closest = Duration.FromMinutes(1);

    private readonly SpareTime _spare;
    private readonly Duration _every;
    private readonly Dictionary<(string From, string To), FreeDepartures> _departures = [];

    public SlotLayer(SlotProblem problem, SlotOptions options, IEnumerable<Section> sections)
    {
        _spare = new SpareTime(problem.Timetable, problem.Closures, options.Period, options.Margin);
        _every = Duration.Max(options.Every, Closest);
        foreach (Section section in sections)
        {
            foreach (string from in new[] { section.From, section.To })
            {
                if (SectionTimes.Over(section, from, problem, options.Speed) is not { } run)
                    continue;
                // A slot cannot stretch, so it has no allowance for works on the track beside it.
                var free = _spare.Departures(section, from, section.NormalTrack(from), run, allowance: Duration.Zero);
                _departures[(from, free.To)] = free;
            }
        }
    }

    /// <summary>The slots so far, with no names.</summary>
    public List<Slot> Slots { get; } = [];

    /// <summary>Whether slots are wanted in this direction of a section, and it has a running time.</summary>
    public bool CanLay(string from, string to) => _departures.ContainsKey((from, to));

    /// <summary>The two directions take turns, so that neither gets all of a single track.</summary>
    public void Fill(IReadOnlyList<string> line, CancellationToken cancellation)
    {
        var turns = new Queue<(FreeDepartures[] Legs, Time From)>();
        foreach (IEnumerable<string> stations in new[] { line, line.Reverse() })
        {
            var ways = stations.Zip(stations.Skip(1));
            if (ways.All(_departures.ContainsKey))
                turns.Enqueue(([.. ways.Select(way => _departures[way])], _spare.Period.Start));
        }
        while (turns.TryDequeue(out var turn))
        {
            cancellation.ThrowIfCancellationRequested();
            if (EarliestPath(turn.Legs, turn.From) is not { } departures)
                continue;
            Lay(turn.Legs, departures);
            turns.Enqueue((turn.Legs, departures[0]));
        }
    }

    private void Lay(FreeDepartures[] legs, Time[] departures)
    {
        Time arrival = departures[0];
        foreach (var (leg, departure) in legs.Zip(departures))
        {
            Book(leg.From, leg, new Interval(arrival, departure + Station.Clearance));
            arrival = departure + leg.Run;
            var slot = new Slot("", leg.From, leg.To, departure, arrival) { Track = leg.Track };
            Slots.Add(slot);

            leg.Forbid(departure - _every, departure + _every);
            leg.AvoidTrain(leg.From, slot.Span, Duration.Zero);
            if (_departures.TryGetValue((leg.To, leg.From), out FreeDepartures? back) && back.Track == leg.Track)
                back.AvoidTrain(leg.From, slot.Span, Duration.Zero);
        }
        Book(legs[^1].To, legs[^1], new Interval(arrival, arrival + Station.Clearance));
    }

    private void Book(string station, FreeDepartures leg, Interval span) =>
        _spare.RoomAt(station).Book(new StationBooking(span, "a slot") { LineTrack = LineTrack(station, leg) });

    /// <summary>The departures of the path that arrives first. It waits as early in the path as it can.</summary>
    private Time[]? EarliestPath(FreeDepartures[] legs, Time from)
    {
        var tried = new HashSet<(int Leg, Time GapStart)>();
        var departures = new Time[legs.Length];
        var atOrigin = Gaps(legs[0].From, legs[0], from);
        return atOrigin.Any(gap => CanGoOn(0, gap, Time.Max(from, gap.Start))) ? departures : null;

        // Earlier arrivals are tried first, and a later one in the same gap of a station can do no better.
        bool CanGoOn(int index, Interval gap, Time arrival)
        {
            if (!tried.Add((index, gap.Start)))
                return false;
            if (index == legs.Length)
                return true;
            FreeDepartures leg = legs[index];
            Time lastDeparture = gap.End - Station.Clearance;
            foreach (Interval next in Gaps(leg.To, leg, arrival + leg.Run))
            {
                Time? earliest = leg.Earliest(Time.Max(arrival, next.Start - leg.Run));
                if (earliest is not { } departure || departure > lastDeparture)
                    break;
                bool fitsNextStation = departure + leg.Run + Station.Clearance <= next.End;
                if (!fitsNextStation || !CanGoOn(index + 1, next, departure + leg.Run))
                    continue;
                bool isLast = index + 1 == legs.Length;
                departures[index] = isLast
                    ? departure
                    : leg.Latest(Time.Min(lastDeparture, departures[index + 1] - leg.Run));
                return true;
            }
            return false;
        }
    }

    private IEnumerable<Interval> Gaps(string station, FreeDepartures leg, Time from)
    {
        FreeTime free = _spare.RoomAt(station).Free(LineTrack(station, leg));
        return free.Gaps.Skip(free.FirstGapReaching(from));
    }

    private int? LineTrack(string station, FreeDepartures leg) =>
        StationBooking.LineTrackAt(_spare.Network, station, leg.Section, leg.Track);
}
