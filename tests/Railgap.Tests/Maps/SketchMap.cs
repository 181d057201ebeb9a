using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Railgap.Oracles;

namespace Railgap.Tests.Maps;

/// <summary>
/// A synthetic map. A point is written <c>east,north</c> in metres, on the same ground as the synthetic feeds, and
/// tracks that name the same point are joined there. Tags are written <c>key=value</c>.
/// </summary>
internal sealed class SketchMap
{
    private readonly OrderedDictionary<string, Dictionary<string, string>> _nodes = [];
    private readonly List<(string[] Points, Dictionary<string, string> Tags)> _ways = [];

    public SketchMap Track(string points, params string[] tags) => Way(points, ["railway=rail", .. tags]);

    public SketchMap Way(string points, params string[] tags)
    {
        _ways.Add((points.Split(' '), ToTags(tags)));
        return Node(points);
    }

    public SketchMap Stop(string name, string points) => Node(points, "railway=stop", $"name={name}");

    public SketchMap Node(string points, params string[] tags)
    {
        foreach (string point in points.Split(' '))
        {
            _nodes.TryAdd(point, []);
            foreach (var (key, value) in ToTags(tags))
                _nodes[point][key] = value;
        }
        return this;
    }

    public long Id(string point) => _nodes.IndexOf(point) + 1;

    public string SaveIn(Support.TempFolder folder)
    {
        File.WriteAllBytes(folder["map.osm"], Xml());
        return folder["map.osm"];
    }

    public byte[] Xml()
    {
        var nodes = _nodes.Select(node => new XElement(
            "node",
            new XAttribute("id", Id(node.Key)),
            new XAttribute("lat", Latitude(node.Key) / 1e7),
            new XAttribute("lon", Longitude(node.Key) / 1e7),
            Tags(node.Value)
        ));
        var ways = _ways.Select(way => new XElement("way", way.Points.Select(Reference), Tags(way.Tags)));
        return Encoding.UTF8.GetBytes(new XElement("osm", nodes, ways).ToString());

        XElement Reference(string point) => new("nd", new XAttribute("ref", Id(point)));

        static IEnumerable<XElement> Tags(Dictionary<string, string> tags) =>
            tags.Select(tag => new XElement("tag", new XAttribute("k", tag.Key), new XAttribute("v", tag.Value)));
    }

    /// <summary>With the ways before their nodes, as Overpass may answer.</summary>
    public byte[] Json()
    {
        var ways = _ways.Select(way => new JsonObject
        {
            ["type"] = "way",
            ["nodes"] = new JsonArray([.. way.Points.Select(point => JsonValue.Create(Id(point)))]),
            ["tags"] = Tags(way.Tags),
        });
        var nodes = _nodes.Select(node => new JsonObject
        {
            ["type"] = "node",
            ["id"] = Id(node.Key),
            ["lat"] = Latitude(node.Key) / 1e7,
            ["lon"] = Longitude(node.Key) / 1e7,
            ["tags"] = Tags(node.Value),
        });
        var document = new JsonObject { ["version"] = 0.6, ["elements"] = new JsonArray([.. ways, .. nodes]) };
        return Encoding.UTF8.GetBytes(document.ToString());

        static JsonObject Tags(Dictionary<string, string> tags) =>
            new(tags.Select(tag => KeyValuePair.Create(tag.Key, (JsonNode?)tag.Value)));
    }

    public byte[] Pbf(bool isUsual = true, string feature = "OsmSchema-V0.6")
    {
        using var file = new MemoryStream();
        var writer = new PbfWriter(file, isUsual);
        var nodes = _nodes.Select(node => new PbfNode(
            Id(node.Key),
            Latitude(node.Key),
            Longitude(node.Key),
            node.Value
        ));
        var ways = _ways.Select(way => new PbfWay(Array.ConvertAll(way.Points, Id), way.Tags));
        writer.WriteHeader(feature);
        writer.WriteData([.. nodes], [.. ways]);
        return file.ToArray();
    }

    private static Dictionary<string, string> ToTags(string[] tags) =>
        tags.Select(tag => tag.Split('=')).ToDictionary(tag => tag[0], tag => tag[1]);

    /// <summary>In ten-millionths of a degree, as OpenStreetMap stores them.</summary>
    private static long Latitude(string point) => Degrees(point.Split(',')[1]);

    private static long Longitude(string point) => 100_000_000 + Degrees(point.Split(',')[0]);

    private static long Degrees(string metres) =>
        (long)Math.Round(double.Parse(metres, CultureInfo.InvariantCulture) / 111_195 * 1e7);
}
