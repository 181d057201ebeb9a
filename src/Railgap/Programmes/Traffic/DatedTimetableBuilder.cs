using Railgap.Model;

namespace Railgap.Programmes.Traffic;

/// <summary>
/// Joins the timetables of several periods into one. Where a layout was inferred for each, they may differ: a quiet
/// week shows less track than there is. The joint network has the roomiest value of each, on which all of them run.
/// </summary>
internal sealed class DatedTimetableBuilder
{
    private readonly OrderedDictionary<string, Station> _stations = [];
    private readonly OrderedDictionary<string, Section> _sections = [];
    private readonly HashSet<Call[]> _shapes = new(new SameCalls());
    private readonly List<DatedTrain> _trains = [];
    private readonly List<Connection> _connections = [];

    /// <param name="timetable">The trains of one period.</param>
    /// <param name="connections">The connections between them.</param>
    /// <param name="origin">When that period's 0:00 is.</param>
    /// <param name="idOf">Each train's identifier, unique over all periods; null leaves the train out.</param>
    public void Add(Timetable timetable, IEnumerable<Connection> connections, Time origin, Func<string, string?> idOf)
    {
        foreach (Station station in timetable.Network.Stations)
            _stations[station.Id] = Roomier(_stations.GetValueOrDefault(station.Id, station), station);
        foreach (Section section in timetable.Network.Sections)
            _sections[section.Id] = Roomier(_sections.GetValueOrDefault(section.Id, section), section);

        foreach (Train train in timetable.Trains)
        {
            if (idOf(train.Id) is not { } id)
                continue;
            Duration start = train.Calls[0].Arrival - Time.Zero;
            Call[] calls = [.. train.Calls.Select((_, index) => Relative(train, index, start))];
            if (_shapes.TryGetValue(calls, out Call[]? known))
                calls = known;
            else
                _shapes.Add(calls);
            Train shape = train.WithCalls(id, calls) with { NextTrain = Renamed(train.NextTrain) };
            _trains.Add(new DatedTrain(shape, origin + start));
        }

        foreach (Connection connection in connections)
        {
            if (idOf(connection.FromTrain) is { } arriving && idOf(connection.ToTrain) is { } leaving)
                _connections.Add(connection with { FromTrain = arriving, ToTrain = leaving });
        }

        string? Renamed(string? train) => train is null ? null : idOf(train);

        // A train on what seemed a single line takes the normal track of its direction if there prove to be two.
        Call Relative(Train train, int index, Duration start)
        {
            Call call = train.Calls[index];
            bool hasChoice = index + 1 < train.Calls.Count && timetable.Leg(train, index).Section.Tracks > 1;
            return call with
            {
                Arrival = call.Arrival - start,
                Departure = call.Departure - start,
                Track = hasChoice ? call.Track : null,
                CoupledTo = Renamed(call.CoupledTo),
            };
        }
    }

    public DatedTimetable Build(ScenarioCalendar calendar) =>
        new(TimetableParts.NetworkOf(_stations.Values, _sections.Values), calendar, _trains, _connections);

    private static Station Roomier(Station known, Station other) =>
        known with
        {
            Capacity = known.Capacity is { } a && other.Capacity is { } b ? Math.Max(a, b) : null,
            HasCrossover = known.HasCrossover || other.HasCrossover,
            Platforms = [.. known.Platforms.Union(other.Platforms)],
        };

    private static Section Roomier(Section known, Section other) =>
        known with
        {
            Tracks = Math.Max(known.Tracks, other.Tracks),
            Headway = Duration.Tighter(known.Headway, other.Headway),
            Margin = Duration.Min(known.Margin, other.Margin),
        };

    private sealed class SameCalls : IEqualityComparer<Call[]>
    {
        public bool Equals(Call[]? x, Call[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(Call[] calls) =>
            calls.Aggregate(0, (hash, call) => HashCode.Combine(hash, call.Station, call.Departure, call.CoupledTo));
    }
}
