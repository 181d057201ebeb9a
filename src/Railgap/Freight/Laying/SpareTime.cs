using Railgap.Model;

namespace Railgap.Freight.Laying;

/// <summary>What the timetable and the fixed closures leave of the sections and stations within a period.</summary>
/// <param name="timetable">The trains that stay as they are.</param>
/// <param name="closures">Those that may still move are ignored.</param>
/// <param name="period">The time in question.</param>
/// <param name="buffer">Time to keep from trains and closures on the line, beyond what the rules ask.</param>
internal sealed class SpareTime(Timetable timetable, IEnumerable<Closure> closures, Interval period, Duration buffer)
{
    private readonly ILookup<(string Section, int Track), Leg> _legs = timetable
        .Legs()
        .ToLookup(leg => (leg.Section.Id, leg.Track));
    private readonly ILookup<string, StationBooking> _bookings = StationBooking.ByStation(timetable, closures);
    private readonly Dictionary<string, StationRoom> _stations = [];

    public Network Network => timetable.Network;

    public Interval Period => period;

    public IEnumerable<Leg> TrainsOn(Section section, int track) => _legs[(section.Id, track)];

    /// <summary>Each time that a fixed closure is under way on some track of the section.</summary>
    public IEnumerable<(Closure Closure, Interval Span)> WorksOn(Section section) =>
        from closure in closures
        where closure.IsFixed && closure.IsOn(section.Id)
        from span in closure.Spans(closure.EarliestStart)
        select (closure, span);

    public StationRoom RoomAt(string station)
    {
        if (!_stations.TryGetValue(station, out StationRoom? room))
            _stations[station] = room = new StationRoom(Network.Station(station), period, _bookings[station]);
        return room;
    }

    /// <summary>When a train can run over a section.</summary>
    /// <param name="section">The section.</param>
    /// <param name="from">The station that it leaves.</param>
    /// <param name="track">The track that it takes.</param>
    /// <param name="run">Its running time.</param>
    /// <param name="allowance">How much of that is for slowing past works. Works that ask for more bar the run.</param>
    public FreeDepartures Departures(Section section, string from, int track, Duration run, Duration allowance)
    {
        var departures = new FreeDepartures(section, from, track, run, period);
        foreach (Leg leg in TrainsOn(section, track))
            departures.AvoidTrain(leg.From.Station, leg.Span, buffer);
        foreach (var (closure, span) in WorksOn(section))
        {
            if (closure.Closes(section.Id, track) || closure.ExtraRun > allowance)
                departures.Avoid(span, buffer);
        }
        return departures;
    }
}
