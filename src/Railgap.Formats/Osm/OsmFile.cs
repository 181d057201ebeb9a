using Railgap.Model;

namespace Railgap.Formats.Osm;

/// <summary>The railway in a map: its track and platforms, their nodes, and the nodes that name places.</summary>
/// <param name="Source">The file's name, for messages.</param>
/// <param name="Nodes">By their identifiers in OpenStreetMap. A clipped way may name nodes that are not here.</param>
/// <param name="Ways">Track of every kind, and platforms.</param>
/// <param name="Warnings">Signs that the download is not whole.</param>
internal sealed record OsmFile(
    string Source,
    Dictionary<long, OsmNode> Nodes,
    List<OsmWay> Ways,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>The first of these that a file holds is its railway, so a tram beside a station is left out.</summary>
    public static readonly string[] RailwayKinds = ["rail", "narrow_gauge", "light_rail", "subway", "tram"];

    public string RailwayKind =>
        field ??= Array.Find(RailwayKinds, kind => Ways.Exists(way => way.Tags["railway"] == kind)) ?? RailwayKinds[0];

    public IEnumerable<OsmWay> Tracks => Ways.Where(way => way.Tags["railway"] == RailwayKind);

    /// <summary>The part within a circle. A way that crosses it ends at its first node outside.</summary>
    public OsmFile Around(Position centre, double metres)
    {
        var inside = Nodes.Where(node => node.Value.Position.MetresTo(centre) <= metres).ToDictionary();
        List<OsmWay> ways = Ways.FindAll(way => way.Nodes.Any(inside.ContainsKey));
        var crossing = ways.SelectMany(Segments)
            .Where(ends => inside.ContainsKey(ends.From) != inside.ContainsKey(ends.To));
        foreach (var (from, to) in crossing.ToList())
            (inside[from], inside[to]) = (Nodes[from], Nodes[to]);
        return new OsmFile(Source, inside, ways, Warnings);
    }

    /// <summary>The pairs of neighbouring nodes of a way, where both are in the file.</summary>
    public IEnumerable<(long From, long To)> Segments(OsmWay way) =>
        way
            .Nodes.Zip(way.Nodes.Skip(1))
            .Where(pair =>
                pair.First != pair.Second && Nodes.ContainsKey(pair.First) && Nodes.ContainsKey(pair.Second)
            );

    public InputException NoTrack() =>
        new(
            Source,
            "The file holds no railway track with an end or a switch.",
            "Export the ways tagged railway=rail together with their nodes."
        );
}
