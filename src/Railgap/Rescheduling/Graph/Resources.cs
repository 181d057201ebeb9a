using Railgap.Model;
using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Graph;

/// <summary>The sections and stations that trains compete for, with what the closures take from each.</summary>
internal sealed class Resources
{
    private readonly EventGraph _graph;
    private readonly Network _network;
    private readonly NumberedTracks[] _sections;
    private readonly StationResources[] _stations;

    public Resources(EventGraph graph)
    {
        (_graph, _network) = (graph, graph.Network);
        _sections = [.. _network.Sections.Select(NewSection)];
        _stations = [.. _network.Stations.Select(NewStation)];
        foreach (ClosureJob closure in graph.Closures)
        {
            BlockSections(closure);
            BlockStations(closure);
        }
    }

    public List<Resource> All { get; } = [];

    /// <summary>The stays that plan no platform and have not been given a free one.</summary>
    public List<int> ClashingDefaults { get; } = [];

    public NumberedTracks Of(Section section) => _sections[_network.SectionIndex(section.Id)];

    public StationResources At(string station) => _stations[_network.StationIndex(station)];

    /// <summary>Tells each resource which uses are its own.</summary>
    public void Index(ReadOnlySpan<Reservation> uses)
    {
        var counts = new int[All.Count];
        foreach (Reservation use in uses)
            counts[use.Resource]++;
        int[][] byResource = [.. counts.Select(count => new int[count])];
        for (int use = uses.Length - 1; use >= 0; use--)
            byResource[uses[use].Resource][--counts[uses[use].Resource]] = use;
        foreach (Resource resource in All)
            resource.SetUses(byResource[resource.Index], _graph);
        foreach (NumberedTracks platforms in _stations.Select(station => station.Platforms).OfType<NumberedTracks>())
            ClashingDefaults.AddRange(PlatformDefaults.Assign(platforms, _graph));
    }

    private NumberedTracks NewSection(Section section) =>
        Add(
            new NumberedTracks(All.Count, section.Tracks)
            {
                Section = section,
                Headway = section.Headway?.Milliseconds,
                Margin = section.Margin.Milliseconds,
            }
        );

    private StationResources NewStation(Station station)
    {
        Resource? tracks = null;
        if (!station.HasCrossover)
            tracks = Add(new NumberedTracks(All.Count, Side(station).Tracks) { PlainStation = station });
        else if (station.Capacity is { } capacity)
            tracks = Add(new CountedTracks(All.Count, capacity));

        int platforms = Math.Min(station.Platforms.Count, TrackSet.Largest);
        return new StationResources(
            station,
            tracks,
            platforms > 0 ? Add(new NumberedTracks(All.Count, platforms)) : null
        );
    }

    /// <summary>The section whose track numbers a station with no crossover goes by.</summary>
    private Section Side(Station station) => _network.SectionsAt(station.Id)[0];

    /// <summary>The number that a section's track has within a station with no crossover, or the reverse.</summary>
    public int LineTrack(Station station, Section section, int track) =>
        section.Id == Side(station).Id ? track : _network.ContinuingTrack(station.Id, section, track);

    private T Add<T>(T resource)
        where T : Resource
    {
        All.Add(resource);
        return resource;
    }

    private void BlockSections(ClosureJob job)
    {
        List<Section> sections = [.. job.Closure.Tracks.Select(track => _network.Section(track.Section)).Distinct()];
        foreach (Section section in sections)
            Block(job, Of(section), TrackSet.Of(ClosedTracks(section)));

        var ends = sections.SelectMany(section => new[] { section.From, section.To }).Distinct().Select(At);
        foreach (var (station, tracks, _) in ends.Where(end => !end.Station.HasCrossover))
        {
            TrackSet[] sides =
            [
                .. from section in _network.SectionsAt(station.Id)
                select TrackSet.Of(ClosedTracks(section).Select(track => LineTrack(station, section, track))),
            ];
            if (sides[0].Intersect(sides[1]) is { IsEmpty: false } onBothSides)
                Block(job, tracks!, onBothSides);
        }

        IEnumerable<int> ClosedTracks(Section section) =>
            Enumerable.Range(1, section.Tracks).Where(track => job.Closure.Closes(section.Id, track));
    }

    private void BlockStations(ClosureJob job)
    {
        foreach (CountedTracks tracks in job.Closure.StationTracks.Select(id => At(id).Tracks).OfType<CountedTracks>())
            Block(job, tracks, TrackSet.Only(1));
        foreach (var (station, platform) in job.Closure.Platforms)
        {
            if (At(station).PlatformNumber(platform) is { } number)
                Block(job, At(station).Platforms!, TrackSet.Only(number));
        }
    }

    private static void Block(ClosureJob job, Resource resource, TrackSet tracks)
    {
        foreach (EventSpan span in job.Spans)
        {
            var block = new ClosureBlock(job, resource, resource.Blocks.Length, span, tracks);
            resource.Blocks = [.. resource.Blocks, block];
            job.Blocks.Add(block);
        }
    }
}

/// <summary>What a train takes at a station.</summary>
/// <param name="Station">The station.</param>
/// <param name="Tracks">Its capacity, or its line tracks if it has no crossover; null for no limit.</param>
/// <param name="Platforms">Its named platforms, if it lists any.</param>
internal sealed record StationResources(Station Station, Resource? Tracks, NumberedTracks? Platforms)
{
    public int? PlatformNumber(string? name)
    {
        for (int number = 1; number <= Platforms?.Count; number++)
        {
            if (Station.Platforms[number - 1] == name)
                return number;
        }
        return null;
    }
}
