using Railgap.Model;

namespace Railgap.Formats.Osm.Lines;

/// <summary>The stops, switches and track ends that become one row of <c>stations</c>.</summary>
internal sealed class TimingPoint(long node, Position position)
{
    private Position _southWest = position;
    private Position _northEast = position;
    private Position? _middle;

    public List<long> Nodes { get; } = [node];

    /// <summary>Null for a junction, a crossover or the end of a line.</summary>
    public StationSite? Site { get; set; }

    /// <summary>The middle of a station's stops, or else of all the nodes.</summary>
    public Position Position
    {
        get => Site?.Position ?? _middle ?? _southWest.Towards(_northEast, 0.5);
        set => _middle = value;
    }

    /// <summary>How far across the two would be together.</summary>
    public double MetresAcrossWith(TimingPoint other)
    {
        var (southWest, northEast) = BoundsWith(other);
        return southWest.MetresTo(northEast);
    }

    public void Absorb(TimingPoint other)
    {
        (_southWest, _northEast) = BoundsWith(other);
        Nodes.AddRange(other.Nodes);
        Site ??= other.Site;
    }

    private (Position SouthWest, Position NorthEast) BoundsWith(TimingPoint other)
    {
        double south = Math.Min(_southWest.Latitude, other._southWest.Latitude);
        double west = Math.Min(_southWest.Longitude, other._southWest.Longitude);
        double north = Math.Max(_northEast.Latitude, other._northEast.Latitude);
        double east = Math.Max(_northEast.Longitude, other._northEast.Longitude);
        return (new Position(south, west), new Position(north, east));
    }
}

/// <summary>The tracks that lead from one timing point to the next.</summary>
internal sealed class MappedSection(TimingPoint from, TimingPoint to, List<MappedTrack> stretches)
{
    public TimingPoint From => from;

    public TimingPoint To => to;

    /// <summary>The line's own tracks; or, if nothing but sidings join the two points, the shortest of those.</summary>
    public IReadOnlyList<MappedTrack> LineTracks { get; } =
        stretches.Exists(stretch => !stretch.IsService)
            ? stretches.FindAll(stretch => !stretch.IsService)
            : [stretches.MinBy(stretch => stretch.Metres)!];

    public bool IsSiding => LineTracks[0].IsService;

    public int Tracks => Math.Clamp(LineTracks.Count, LineTracks.Max(track => track.Tracks), Section.MostTracks);

    public TimingPoint OtherEnd(TimingPoint end) => end == from ? to : from;
}
