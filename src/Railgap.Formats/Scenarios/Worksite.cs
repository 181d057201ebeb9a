using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Windows;

namespace Railgap.Formats.Scenarios;

/// <summary>
/// The track that a planner wants to close, found in a scenario: sections of line, station edges, or both.
/// </summary>
internal sealed class Worksite
{
    private readonly Scenario _scenario;
    private readonly List<ClosedTrack> _tracks = [];
    private readonly List<string> _edges = [],
        _labels = [];
    private readonly Dictionary<string, string?> _trainNames = [];

    /// <param name="scenario">The tables.</param>
    /// <param name="source">Where <paramref name="close"/> came from, for messages.</param>
    /// <param name="close">Names or ways, or lists of them separated by commas.</param>
    /// <param name="track">The one track of each section to close; null for all.</param>
    public Worksite(Scenario scenario, string source, IEnumerable<string> close, int? track)
    {
        _scenario = scenario;
        bool hasLine = scenario.Has(TimetableTables.Calls),
            hasStation = scenario.Has(StationTables.Occupancy) || (!hasLine && scenario.Has(StationTables.Edges));
        if (!hasLine && !hasStation)
            throw new InputException(
                scenario.Source,
                "There is no traffic to find a window in.",
                "A scenario needs a 'timetable' or an 'occupancy' table."
            );
        Timetable = hasLine ? TimetableTables.Read(scenario) : null;
        Places? places = Timetable is null ? null : new Places(Timetable.Network);
        StationPlaces? station = hasStation ? new StationPlaces(scenario) : null;

        List<InputError> errors = [];
        var names = close.SelectMany(text =>
            IsName(text.Trim())
                ? [text.Trim()]
                : text.Split([',', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        );
        foreach (string name in names)
        {
            try
            {
                if (places is null || (station?.Knows(name) == true && !Timetable!.Network.HasSection(name)))
                    AddEdges(station!, name, track);
                else
                    AddTracks(places, name, track);
            }
            catch (ValueException fault)
            {
                errors.Add(fault.At(source, name));
            }
        }
        if (errors.Count > 0)
            throw new InputException(errors);
        if (_labels.Count == 0)
            throw new InputException(
                source,
                "This names no track.",
                "List edges or sections, or name two stations as in A..B."
            );
        Problem = Gather(station);
        LastTraffic = (Timetable?.Trains ?? [])
            .Select(train => train.Calls[^1].Arrival)
            .Concat((station?.Occupations ?? []).Select(occupation => occupation.Span.End))
            .Max(time => (Time?)time);
        LastStart = (Timetable?.Trains ?? [])
            .Select(train => train.Calls[0].Departure)
            .Concat((station?.Occupations ?? []).Select(occupation => occupation.Span.Start))
            .Max(time => (Time?)time);

        bool IsName(string text) => station?.HasEdge(text) == true || Timetable?.Network.HasSection(text) == true;
    }

    public WindowProblem Problem { get; }

    /// <summary>Null when the scenario has none.</summary>
    public Timetable? Timetable { get; }

    /// <summary>When the last movement anywhere in the scenario ends; null if there is none.</summary>
    public Time? LastTraffic { get; }

    /// <summary>When the last train or movement starts; null if there is none.</summary>
    public Time? LastStart { get; }

    public IReadOnlyList<ClosedTrack> Tracks => [.. _tracks.Distinct()];

    public IReadOnlyList<string> Edges => [.. _edges.Distinct()];

    /// <summary>What was named, as people know it.</summary>
    public string Label => Words.List(_labels.Distinct(), most: 5);

    /// <summary>The closures with a fixed time that take some of the same track.</summary>
    public IReadOnlyList<Closure> OtherWorks =>
        field ??=
            _tracks.Count == 0
                ? []
                :
                [
                    .. ClosureTable
                        .Read(_scenario, Timetable!.Network)
                        .Where(closure =>
                            closure.IsFixed
                            && closure.SharesTrackWith(new Closure("", _tracks, closure.Duration, Time.Zero))
                        ),
                ];

    public string TrainLabel(string? train) =>
        train is null ? "shunting" : _trainNames.GetValueOrDefault(train) ?? train;

    public string PlaceLabel(string place) =>
        _tracks.Exists(track => track.Section == place)
            ? Timetable!.Network.Label(Timetable.Network.Section(place))
            : place;

    /// <summary>
    /// The trains that a planner's name stands for, with their runs on other days: an import calls those <c>id@date</c>
    /// and <c>name (date)</c>.
    /// </summary>
    public IEnumerable<string> Trains(string text)
    {
        List<string> runs =
        [
            .. _trainNames
                .Where(train =>
                    train.Key == text
                    || train.Value == text
                    || train.Key.StartsWith(text + "@", StringComparison.Ordinal)
                    || (
                        train.Key.Contains('@')
                        && train.Value?.StartsWith(text + " (", StringComparison.Ordinal) == true
                    )
                )
                .Select(train => train.Key),
        ];
        return runs.Count > 0
            ? runs
            : Trains(new NameIndex<string>("train", _trainNames.Keys, id => id, id => _trainNames[id]).Match(text));
    }

    /// <summary>
    /// The scenario with the window added: as a fixed closure of the sections, and as occupations of the edges.
    /// </summary>
    public Scenario WithWindow(Window window, WindowOptions options)
    {
        HashSet<string> taken =
        [
            .. _trainNames.Keys,
            .. _scenario.ReadIfPresent(ClosureTable.Schema, row => row.Text("closure")),
        ];
        string name = Words.Unused("window", candidate => !taken.Contains(candidate));
        var closure = new Closure(name, Tracks, window.Span.Length, window.Span.Start)
        {
            Days = options.Days,
            ExactRepeats = options.ExactRepeats,
        };
        List<Table> tables = [];
        if (_tracks.Count > 0)
            tables.Add(Extend(ClosureTable.Schema, ClosureTable.Write([closure])));
        if (_edges.Count > 0)
            tables.Add(
                Extend(
                    StationTables.Occupancy,
                    StationTables.WriteOccupancy(
                        closure
                            .Spans(window.Span.Start)
                            .SelectMany(span => Edges.Select(edge => new Occupation(edge, span, name)))
                    )
                )
            );
        return _scenario.With(tables);

        Table Extend(Schema schema, Table rows) => _scenario.Find(schema)?.Append(rows) ?? rows;
    }

    private void AddEdges(StationPlaces station, string name, int? track)
    {
        IReadOnlyList<string> edges = station.Edges(name);
        if (track is not null && Timetable is null)
            throw new ValueException(
                "A station's edge is one track, so there is no track to choose.",
                "Leave the track out."
            );
        _edges.AddRange(edges);
        _labels.AddRange(edges);
    }

    private void AddTracks(Places places, string name, int? track)
    {
        Network network = Timetable!.Network;
        bool isStation =
            !places.IsWay(name)
            && !network.HasSection(name)
            && network.Stations.Any(station => station.Id == name || station.Name == name);
        if (isStation)
            throw new ValueException(
                "This is a station, not a stretch of line.",
                $"Name the line between two stations, as in '{name}..B'."
            );
        _tracks.AddRange(places.Tracks(name, track));
        string line = places.IsWay(name)
            ? string.Join(" – ", name.Split("..").Select(point => places.Stations.Match(point).Label))
            : network.Label(network.Section(name));
        _labels.Add(track is null ? line : $"track {track} of {line}");
    }

    private WindowProblem Gather(StationPlaces? station)
    {
        WindowProblem line = Timetable is null ? new WindowProblem([]) : WindowProblem.For(Timetable, _tracks);
        foreach (Train train in Timetable?.Trains ?? [])
            _trainNames[train.Id] = train.Name;
        if (station is null)
            return line;

        foreach (string train in station.Occupations.Select(occupation => occupation.Train).OfType<string>())
            _trainNames.TryAdd(train, null);
        HashSet<string> closed = [.. _edges];
        return new WindowProblem(
            line.Occupations.Concat(station.Occupations.Where(occupation => closed.Contains(occupation.Edge)))
        )
        {
            Weights = Timetable is null ? ReadTrains() : line.Weights,
        };
    }

    /// <summary>The <c>trains</c> table of a scenario with no timetable.</summary>
    private Dictionary<string, decimal> ReadTrains() =>
        _scenario
            .ReadIfPresent(TimetableTables.Trains, row =>
            {
                string train = row.Text("train");
                if (!_trainNames.ContainsKey(train))
                    _scenario.Warn(
                        row.Error("train", "No row of 'occupancy' has this train.", "Check its name.").ToString()
                    );
                _trainNames[train] = row.OptionalText("name");
                return (train, row.Weight("weight"));
            })
            .ToDictionary();
}
