using Railgap.Formats.Gtfs;
using Railgap.Formats.Osm.Lines;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Inference;
using Railgap.Inference.Tracks;
using Railgap.Model;

namespace Railgap.Formats.MapMatching;

/// <summary>
/// What a map says of a station's tracks. It cannot tell of crossovers where it draws two tracks as one.
/// </summary>
internal sealed record MappedStationTracks(int Capacity, bool? HasCrossover);

/// <summary>
/// What a map says of some sections and their stations. It ranks below the planner and above inference.
/// </summary>
internal sealed class MappedValues
{
    private readonly PlannerLayout _planner;
    private readonly Dictionary<string, KnownSection> _ownSections = [];

    public MappedValues(
        MappedNetwork network,
        TimingPointStations points,
        IReadOnlyCollection<MappedSection> sections,
        PlannerLayout planner
    )
    {
        _planner = planner;
        var own = planner.Known.Sections.ToDictionary(known => PlannerLayout.Ends(known.Section));
        HashSet<string> ids = [.. planner.Known.Sections.Select(known => known.Section.Id)];
        foreach (var (mapped, start) in SectionOrder.Along(sections))
        {
            var (from, to) = (points.StationOf(start), points.StationOf(mapped.OtherEnd(start)));
            var section = new Section("", from.Id, to.Id)
            {
                Tracks = mapped.Tracks,
                Length = (decimal)Math.Max(1, Math.Round(network.Metres(mapped))),
            };
            if (own.TryGetValue(PlannerLayout.Ends(section), out KnownSection? known))
                _ownSections[known.Section.Id] = known;
            string id = known?.Section.Id ?? NetworkAssembler.NewSectionId(from, to, ids);
            Sections.Add(id, section with { Id = id });
        }
        foreach (var at in SectionOrder.SectionsAt(sections))
            Stations[points.StationOf(at.Key).Id] = Measure(network, at.Key, [.. at]);
    }

    /// <summary>By identifier, in order along the lines.</summary>
    public OrderedDictionary<string, Section> Sections { get; } = [];

    public Dictionary<string, MappedStationTracks> Stations { get; } = [];

    /// <summary>The planner's stations, with the map's crossovers where the planner gives none.</summary>
    /// <param name="doubted">The stations and sections at which the map is not to be believed.</param>
    public List<Station> StationsWithCrossovers(IReadOnlySet<string> doubted) =>
        _planner.Stations.ConvertAll(station =>
            GivesCrossover(station.Id) && !doubted.Contains(station.Id)
                ? station with
                {
                    HasCrossover = Stations[station.Id].HasCrossover!.Value,
                }
                : station
        );

    /// <summary>The planner's values, and the map's where the planner gives none.</summary>
    /// <param name="doubted">The stations and sections at which the map is not to be believed.</param>
    public KnownLayout Known(IReadOnlySet<string> doubted)
    {
        KnownLayout own = _planner.Known;
        Dictionary<string, int?> capacities = new(own.Capacities);
        foreach (var (id, tracks) in Stations.Where(station => !doubted.Contains(station.Key)))
            capacities.TryAdd(id, tracks.Capacity);
        var mapped = Sections.Values.Select(section => Merge(section, !doubted.Contains(section.Id)));
        var others = own.Sections.Where(known => !Sections.ContainsKey(known.Section.Id));
        return own with { Sections = [.. mapped, .. others], Capacities = capacities };
    }

    /// <summary>Whether a conflict at this station or section could be the fault of the map.</summary>
    public bool Constrains(string place)
    {
        if (Sections.ContainsKey(place))
            return _ownSections.GetValueOrDefault(place)?.HasTracks != true;
        return GivesCapacity(place) || (GivesCrossover(place) && Stations[place].HasCrossover == false);
    }

    /// <summary>A station that was handed to inference still has at least the tracks that the map shows.</summary>
    public Station WithMappedTracks(Station station) =>
        GivesCapacity(station.Id) && Stations[station.Id].Capacity > station.Capacity
            ? station with
            {
                Capacity = Stations[station.Id].Capacity,
            }
            : station;

    /// <summary>Moves the values that are the map's from the column <c>inferred</c> to <c>mapped</c>.</summary>
    public IEnumerable<Table> Mark(IEnumerable<Table> tables, Network network)
    {
        foreach (Table table in tables)
        {
            if (table.Name == NetworkTables.Sections.Name)
                yield return MappedMark.Apply(table, row => MappedCells(network.Sections[row]));
            else if (table.Name == NetworkTables.Stations.Name)
                yield return MappedMark.Apply(WithCrossovers(table), row => MappedCells(network.Stations[row]));
            else
                yield return table;
        }

        Table WithCrossovers(Table stations) =>
            stations.WithColumn("crossover", row => CrossoverCell(network.Stations[row]));
    }

    private static MappedStationTracks Measure(MappedNetwork network, TimingPoint point, List<MappedSection> sections)
    {
        int lineTracks = sections.Max(section => section.Tracks);
        int capacity = Math.Max(lineTracks, network.TracksAbreast(point));
        if (sections.Exists(section => section.Tracks > section.LineTracks.Count))
            return new MappedStationTracks(capacity, null);
        if (sections is not [var one, var other] || one.Tracks != other.Tracks)
            return new MappedStationTracks(capacity, true);
        // On single track, it is the loop that lets trains cross.
        bool hasCrossover = lineTracks == 1 ? capacity > 1 : !network.RunsStraightThrough(point, one, other);
        return new MappedStationTracks(capacity, hasCrossover);
    }

    private bool GivesCapacity(string station) =>
        Stations.ContainsKey(station) && !_planner.Known.Capacities.ContainsKey(station);

    private bool GivesCrossover(string station) =>
        Stations.GetValueOrDefault(station)?.HasCrossover is not null && !_planner.OwnCrossovers.Contains(station);

    private KnownSection Merge(Section mapped, bool isBelieved)
    {
        KnownSection own = _ownSections.GetValueOrDefault(mapped.Id) ?? new KnownSection(mapped, false, false);
        Section section = own.Section with
        {
            Tracks = own.HasTracks ? own.Section.Tracks : mapped.Tracks,
            Length = own.Section.Length ?? mapped.Length,
        };
        return own with { Section = section, HasTracks = own.HasTracks || isBelieved, IsMapped = true };
    }

    private bool IsAsMapped(Station station) =>
        GivesCrossover(station.Id) && Stations[station.Id].HasCrossover == station.HasCrossover;

    /// <summary>A blank cell is a crossover that is only assumed.</summary>
    private bool? CrossoverCell(Station station) =>
        IsAsMapped(station) || _planner.OwnCrossovers.Contains(station.Id) ? station.HasCrossover : null;

    private IEnumerable<(string Column, object? Value)> MappedCells(Station station)
    {
        if (GivesCapacity(station.Id) && Stations[station.Id].Capacity == station.Capacity)
            yield return ("capacity", station.Capacity);
        if (IsAsMapped(station))
            yield return ("crossover", station.HasCrossover);
    }

    private IEnumerable<(string Column, object? Value)> MappedCells(Section section)
    {
        if (!Sections.TryGetValue(section.Id, out Section? mapped))
            yield break;
        KnownSection? own = _ownSections.GetValueOrDefault(section.Id);
        if (own?.HasTracks != true && section.Tracks == mapped.Tracks)
            yield return ("tracks", section.Tracks);
        if (own?.Section.Length is null)
            yield return ("length", section.Length);
    }
}
