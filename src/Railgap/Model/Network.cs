namespace Railgap.Model;

/// <summary>Stations and the sections between them.</summary>
public sealed class Network
{
    private readonly Dictionary<string, int> _stations;
    private readonly Dictionary<string, int> _sections;
    private readonly Dictionary<(string, string), Section> _byEnds = [];
    private readonly List<Section>[] _atStation;

    /// <summary>Refuses repeated names, unknown ends and a second section between one pair of stations.</summary>
    public Network(IEnumerable<Station> stations, IEnumerable<Section> sections)
    {
        Stations = [.. stations];
        Sections = [.. sections];
        _stations = Require.UniqueIds(Stations, s => s.Id, "station");
        _sections = Require.UniqueIds(Sections, s => s.Id, "section");
        _atStation = [.. Stations.Select(_ => new List<Section>())];
        foreach (Section section in Sections)
        {
            Require.That(
                HasStation(section.From) && HasStation(section.To),
                $"Section '{section.Id}' ends at an unknown station."
            );
            Require.That(section.From != section.To, $"Section '{section.Id}' starts and ends at '{section.From}'.");
            Require.That(
                section.Tracks is > 0 and <= Model.Section.MostTracks,
                $"Section '{section.Id}' needs from 1 to {Model.Section.MostTracks} tracks."
            );
            Require.That(
                !(section.Headway < Duration.Zero) && section.Margin >= Duration.Zero && !(section.Length < 0),
                $"Section '{section.Id}' has a negative headway, margin or length."
            );
            Require.That(
                _byEnds.TryAdd((section.From, section.To), section),
                $"Two sections join '{section.From}' and '{section.To}'."
            );
            _byEnds.Add((section.To, section.From), section);
            _atStation[_stations[section.From]].Add(section);
            _atStation[_stations[section.To]].Add(section);
        }
        foreach (Station station in Stations)
            Validate(station);
    }

    /// <summary>The stations, in the order given.</summary>
    public IReadOnlyList<Station> Stations { get; }

    /// <summary>The sections, in the order given.</summary>
    public IReadOnlyList<Section> Sections { get; }

    /// <summary>The section that joins two stations, in either order, or null.</summary>
    public Section? Between(string station, string otherStation) => _byEnds.GetValueOrDefault((station, otherStation));

    internal bool HasStation(string id) => _stations.ContainsKey(id);

    internal bool HasSection(string id) => _sections.ContainsKey(id);

    internal int StationIndex(string id) => _stations[id];

    internal int SectionIndex(string id) => _sections[id];

    internal Station Station(string id) => Stations[_stations[id]];

    internal Section Section(string id) => Sections[_sections[id]];

    internal IReadOnlyList<Section> SectionsAt(string station) => _atStation[_stations[station]];

    /// <summary>Whether the station has two sections with equally many tracks, as one with no crossover must.</summary>
    internal bool IsOnPlainLine(string station) => SectionsAt(station) is [var a, var b] && a.Tracks == b.Tracks;

    /// <summary>At a station on plain line, the section on its other side.</summary>
    internal Section SectionBeyond(string station, Section section) =>
        SectionsAt(station).First(other => other.Id != section.Id);

    /// <summary>At a station on plain line, the number that a section's track has on the other side.</summary>
    internal int ContinuingTrack(string station, Section fromSection, int track)
    {
        bool pointSameWay = (fromSection.To == station) != (SectionBeyond(station, fromSection).To == station);
        int neighbour = track % 2 == 1 ? track + 1 : track - 1;
        return pointSameWay || neighbour > fromSection.Tracks ? track : neighbour;
    }

    /// <summary>The section as people know it: by its stations' names where they have any.</summary>
    internal string Label(Section section) =>
        Station(section.From).Name is null && Station(section.To).Name is null
            ? section.Id
            : $"{Station(section.From).Label} – {Station(section.To).Label}";

    /// <summary>The stated length, or else the straight distance between the stations, or null.</summary>
    internal double? Metres(Section section) =>
        (double?)section.Length
        ?? (Station(section.From).Position is { } a && Station(section.To).Position is { } b ? a.MetresTo(b) : null);

    /// <summary>
    /// The stations along the shortest way, ends included, or null.
    /// A section of unknown length counts as an average one.
    /// </summary>
    internal IReadOnlyList<string>? ShortestWay(string from, string to, Func<Section, bool>? avoid = null)
    {
        double average = Sections.Average(Metres) ?? 1;
        var cameFrom = new Dictionary<string, string>();
        var queue = new PriorityQueue<(string Station, string Previous), (double Metres, int Sections)>();
        queue.Enqueue((from, from), (0, 0));
        while (queue.TryDequeue(out var step, out var far))
        {
            if (!cameFrom.TryAdd(step.Station, step.Previous))
                continue;
            if (step.Station == to)
                break;
            foreach (Section section in SectionsAt(step.Station).Where(section => avoid?.Invoke(section) != true))
                queue.Enqueue(
                    (section.OtherEnd(step.Station), step.Station),
                    (far.Metres + (Metres(section) ?? average), far.Sections + 1)
                );
        }
        if (!cameFrom.ContainsKey(to))
            return null;
        List<string> way = [to];
        while (way[^1] != from)
            way.Add(cameFrom[way[^1]]);
        way.Reverse();
        return way;
    }

    private void Validate(Station station)
    {
        Require.That(station.Capacity is null or > 0, $"Station '{station.Id}' needs a capacity of at least 1.");
        Require.That(!(station.SpareUnits < 0), $"Station '{station.Id}' has a negative number of spare units.");
        Require.That(
            station.Platforms.Distinct().Count() == station.Platforms.Count,
            $"Station '{station.Id}' has two platforms of one name."
        );
        Require.That(
            station.HasCrossover || IsOnPlainLine(station.Id),
            $"Station '{station.Id}' has no crossover, so it needs exactly two sections with equally many tracks."
        );
    }
}
