using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Google.Protobuf;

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

    /// <param name="isUsual">Dense nodes and zlib, as nearly all files have; or else plain nodes in a raw block.</param>
    /// <param name="feature">What the file says that a reader needs.</param>
    public byte[] Pbf(bool isUsual = true, string feature = "OsmSchema-V0.6")
    {
        var allTags = _nodes.Values.Concat(_ways.Select(way => way.Tags)).SelectMany(tags => tags);
        List<string> strings = ["", .. allTags.SelectMany(tag => new[] { tag.Key, tag.Value }).Distinct()];
        byte[] table = [.. strings.SelectMany(text => Field(1, Encoding.UTF8.GetBytes(text)))];
        byte[] nodes = isUsual
            ? Field(2, DenseNodes())
            : [.. _nodes.Keys.SelectMany(point => Field(1, PlainNode(point)))];
        byte[] ways =
        [
            .. _ways.SelectMany(way => Field(3, [.. Tags(way.Tags), .. Differences(8, way.Points.Select(Id))])),
        ];
        byte[] data = [.. Field(1, table), .. Field(2, nodes), .. Field(2, ways)];
        return
        [
            .. Block("OSMHeader", Field(4, Encoding.UTF8.GetBytes(feature)), isUsual),
            .. Block("OSMData", data, isUsual),
        ];

        long Index(string text) => strings.IndexOf(text);

        byte[] Tags(Dictionary<string, string> tags) =>
            [.. Packed(2, tags.Keys.Select(Index)), .. Packed(3, tags.Values.Select(Index))];

        byte[] PlainNode(string point) =>
            [
                .. Signed(1, Id(point)),
                .. Tags(_nodes[point]),
                .. Signed(8, Latitude(point)),
                .. Signed(9, Longitude(point)),
            ];

        byte[] DenseNodes() =>
            [
                .. Differences(1, _nodes.Keys.Select(Id)),
                .. Differences(8, _nodes.Keys.Select(Latitude)),
                .. Differences(9, _nodes.Keys.Select(Longitude)),
                .. Packed(10, _nodes.Values.SelectMany(DenseTags)),
            ];

        IEnumerable<long> DenseTags(Dictionary<string, string> tags) =>
            tags.SelectMany(tag => new[] { Index(tag.Key), Index(tag.Value) }).Append(0);
    }

    private static Dictionary<string, string> ToTags(string[] tags) =>
        tags.Select(tag => tag.Split('=')).ToDictionary(tag => tag[0], tag => tag[1]);

    /// <summary>In ten-millionths of a degree, as OpenStreetMap stores them.</summary>
    private static long Latitude(string point) => Degrees(point.Split(',')[1]);

    private static long Longitude(string point) => 100_000_000 + Degrees(point.Split(',')[0]);

    private static long Degrees(string metres) =>
        (long)Math.Round(double.Parse(metres, CultureInfo.InvariantCulture) / 111_195 * 1e7);

    private static byte[] Block(string type, byte[] content, bool isPacked)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
            zlib.Write(content);
        byte[] blob = isPacked ? [.. Number(2, content.Length), .. Field(3, packed.ToArray())] : Field(1, content);
        byte[] header = [.. Field(1, Encoding.UTF8.GetBytes(type)), .. Number(3, blob.Length)];
        byte[] size = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(size, header.Length);
        return [.. size, .. header, .. blob];
    }

    private static byte[] Differences(int field, IEnumerable<long> values) =>
        Packed(field, values.Zip(values.Prepend(0), (value, before) => ZigZag(value - before)));

    private static byte[] Packed(int field, IEnumerable<long> values) => Field(field, [.. values.SelectMany(Varint)]);

    private static byte[] Field(int field, byte[] bytes) =>
        [.. Varint((field << 3) | 2), .. Varint(bytes.Length), .. bytes];

    private static byte[] Number(int field, long value) => [.. Varint(field << 3), .. Varint(value)];

    private static byte[] Signed(int field, long value) => Number(field, ZigZag(value));

    private static long ZigZag(long value) => (value << 1) ^ (value >> 63);

    private static byte[] Varint(long value)
    {
        byte[] bytes = new byte[CodedOutputStream.ComputeInt64Size(value)];
        using var output = new CodedOutputStream(bytes);
        output.WriteInt64(value);
        return bytes;
    }
}
