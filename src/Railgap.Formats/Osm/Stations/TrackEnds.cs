using Railgap.Model;

namespace Railgap.Formats.Osm.Stations;

/// <summary>Tells what lies beyond each place where a station's track stops with no buffer stop.</summary>
/// <param name="map">The track that becomes the station's edges.</param>
/// <param name="surroundings">The same track, and what the file has beyond it.</param>
/// <param name="middle">The middle of the station.</param>
/// <param name="stationName">The station's name in the map.</param>
internal sealed class TrackEnds(TrackMap map, TrackMap surroundings, Position middle, string? stationName)
{
    /// <summary>How the name of an end starts that is on no running line.</summary>
    public const string Sidings = "sidings";

    /// <summary>How far a line is followed in search of a station.</summary>
    public const double SearchMetres = 30_000;

    /// <summary>The lines reach this far beyond an end that is not at the edge of the map.</summary>
    private const double InsideMapMetres = 100;

    /// <summary>
    /// Many buffer stops are not mapped. A siding or platform track has one if it stops short of all the lines on its
    /// side of the station.
    /// </summary>
    /// <param name="end">The end of a siding or a platform track.</param>
    /// <param name="lineEnds">Where the running lines leave the map.</param>
    public bool IsDeadEnd(long end, IEnumerable<long> lineEnds)
    {
        if (surroundings.Legs(end) is not [var leg])
            return false;
        bool isClipped = leg.Way.Nodes[0] != end && leg.Way.Nodes[^1] != end;
        double outwards = map.Bearing(end, leg.To) + 180;
        double[] lineReaches = [.. lineEnds.Select(Reach).Where(metres => metres > 0)];
        return !isClipped && lineReaches.Length > 0 && lineReaches.Min() > Reach(end) + InsideMapMetres;

        double Reach(long node) => GroundOffset.Between(middle, map[node].Position).Along(outwards);
    }

    /// <summary>The next station that the track leads to; failing that, its line and its side of the station.</summary>
    public string Name(long end)
    {
        TrackLeg inwards = map.Legs(end)[0];
        string side = GroundOffset.Between(middle, map[end].Position).CompassPoint;
        if (inwards.Way.IsService)
            return $"{Sidings} {side}";

        // A station that lies within the map comes before any beyond it.
        List<string> onTheWayIn = [.. StopsAhead(end, inwards.To).Take(20)];
        int own = onTheWayIn.IndexOf(stationName ?? "");
        string? next = own > 0 ? onTheWayIn[own - 1] : StopsAhead(inwards.To, end).FirstOrDefault(IsAnother);
        OsmTags tags = inwards.Way.Tags;
        string? line = tags["ref"] is { } number ? $"line {number}" : tags["name"];
        // A bar separates the items of a list in a cell.
        return (next ?? $"{line} {side}").Trim().Replace('|', '/');

        bool IsAnother(string name) => name != stationName;
    }

    /// <summary>The names of the stops that a train meets if it takes the straightest track at each switch.</summary>
    private IEnumerable<string> StopsAhead(long behind, long node)
    {
        HashSet<long> passed = [behind];
        for (double metres = 0; metres < SearchMetres && passed.Add(node); metres += surroundings.Metres(behind, node))
        {
            if (surroundings[node].IsStop && surroundings[node].Tags["name"] is { } name)
                yield return name;
            var onward = surroundings
                .Legs(node)
                .Select(leg => (leg.To, leg.Way.IsService, Angle: surroundings.Angle(node, behind, leg.To)))
                .Where(leg => leg.Angle > 90)
                .OrderBy(leg => leg.IsService)
                .ThenByDescending(leg => leg.Angle);
            if (onward.ToList() is not [var straightest, ..])
                yield break;
            (behind, node) = (node, straightest.To);
        }
    }
}
