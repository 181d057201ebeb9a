using Railgap.Model;

namespace Railgap.Freight.Laying;

/// <summary>What the timetable, the fixed closures and the slots so far leave of the sections and stations.</summary>
internal sealed class SpareTime
{
    /// <summary>Without it, a headway of zero would have room for any number of slots.</summary>
    private static readonly Duration Closest = Duration.FromMinutes(1);

    private readonly Dictionary<(string From, string To), Way> _ways = [];
    private readonly Dictionary<string, StationRoom> _stations;
    private readonly Duration _every;

    public SpareTime(SlotProblem problem, SlotOptions options, List<Section> sections)
    {
        Network network = problem.Timetable.Network;
        (Period, _every) = (options.Period, Duration.Max(options.Every, Closest));
        var holds = Occupancy.StationHolds(problem.Timetable, problem.Closures);
        _stations = network.Stations.ToDictionary(
            station => station.Id,
            station => new StationRoom(station.Capacity, Period, holds[station.Id])
        );
        var legs = problem.Timetable.Legs().ToLookup(leg => (leg.Section.Id, leg.Track));
        foreach (
            var (section, from) in sections.SelectMany(section =>
                new[] { (section, section.From), (section, section.To) }
            )
        )
        {
            if (RunningTime(problem, options.Speed, section, from) is not { } run)
                continue;
            Way way = _ways[(from, section.OtherEnd(from))] = new Way(section, from, run, Period);
            foreach (Leg leg in legs[(section.Id, way.Track)])
                way.Avoid(leg.From.Station, leg.Span, options.Margin);
            foreach (
                Interval span in problem
                    .Closures.Where(closure => closure.IsFixed && closure.Bars(section.Id, way.Track))
                    .SelectMany(closure => closure.Spans(closure.EarliestStart))
            )
                way.Avoid(span, options.Margin);
        }
    }

    public Interval Period { get; }

    /// <summary>Null where no slots are wanted or there is no running time.</summary>
    public Way? Way(string from, string to) => _ways.GetValueOrDefault((from, to));

    public StationRoom Station(string id) => _stations[id];

    public Slot Lay(Way way, Time departure)
    {
        var slot = new Slot("", way.From, way.To, departure, departure + way.Run) { Track = way.Track };
        way.Forbid(departure - _every, departure + _every);
        way.Avoid(way.From, slot.Span, Duration.Zero);
        if (Way(way.To, way.From) is { } back && back.Track == way.Track)
            back.Avoid(slot.Span, Duration.Zero);
        return slot;
    }

    private static Duration? RunningTime(SlotProblem problem, Speed? speed, Section section, string from)
    {
        if (problem.RunningTimes.TryGetValue((from, section.OtherEnd(from)), out Duration given))
            return given;
        if (speed is null || (section.Length ?? (decimal?)problem.Timetable.Network.Metres(section)) is not { } metres)
            return null;
        return Duration.FromSeconds(Math.Max(1, (long)Math.Ceiling(speed.Value.TimeFor(metres).Seconds)));
    }
}
