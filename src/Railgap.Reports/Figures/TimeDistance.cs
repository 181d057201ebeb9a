using Railgap.Checking;
using Railgap.Model;

namespace Railgap.Reports.Figures;

/// <summary>
/// The time-distance diagram. It carries the whole network, so that a reader can turn to any corridor.
/// </summary>
internal sealed record TimeDistance : Figure
{
    public TimeDistance(
        Network network,
        IEnumerable<TrainPath> paths,
        IEnumerable<Block>? blocks = null,
        IEnumerable<Conflict>? conflicts = null
    )
        : base("Time-distance diagram")
    {
        Paths = [.. paths];
        Blocks = [.. blocks ?? []];
        Conflicts =
        [
            .. (conflicts ?? []).Where(conflict =>
                network.HasSection(conflict.Place) || network.HasStation(conflict.Place)
            ),
        ];
        var traffic = new Traffic(network, Paths);
        Stations =
        [
            .. network.Stations.Select(station => new DiagramStation(station.Id, station.Label, station.Capacity)),
        ];
        Sections =
        [
            .. network.Sections.Select(
                (section, index) =>
                    new DiagramSection(
                        section.Id,
                        network.StationIndex(section.From),
                        network.StationIndex(section.To),
                        section.Tracks,
                        network.Metres(section) is { } metres ? Math.Round(metres, 1) : null,
                        traffic.TypicalRun(index)
                    )
            ),
        ];
        Corridors = new CorridorFinder(network, traffic).Suggest([
            .. Blocks.SelectMany(block => block.Places.Select(place => place.Id)),
            .. Conflicts.Select(conflict => conflict.Place),
        ]);
    }

    public IReadOnlyList<DiagramStation> Stations { get; }

    public IReadOnlyList<DiagramSection> Sections { get; }

    /// <summary>The corridors on offer, the most telling first.</summary>
    public IReadOnlyList<Corridor> Corridors { get; init; }

    public IReadOnlyList<TrainPath> Paths { get; }

    public IReadOnlyList<Block> Blocks { get; }

    public IReadOnlyList<Conflict> Conflicts { get; }
}

internal sealed record DiagramStation(string Id, string Name, int? Capacity);

/// <summary>Stations are given by index. The running time spaces them where the length is unknown.</summary>
internal sealed record DiagramSection(string Id, int From, int To, int Tracks, double? Metres, double? Seconds);

/// <summary>A line of stations, by index. A marked one has a closure or conflict that no earlier one shows.</summary>
internal sealed record Corridor(IReadOnlyList<int> Stations, bool IsMarked);
