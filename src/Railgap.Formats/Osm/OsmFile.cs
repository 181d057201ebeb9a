using System.Globalization;
using System.Xml;
using Railgap.Model;

namespace Railgap.Formats.Osm;

/// <summary>The nodes of an OpenStreetMap XML file, and those of its ways that are railway track or platforms.</summary>
internal sealed class OsmFile
{
    public const int MostNodes = 3_000_000,
        MostRailwayPoints = 200_000;

    private const string Remedy = "Export the area again as OpenStreetMap XML; convert a .pbf file first.";

    private static readonly HashSet<string> TagsOfUse =
    [
        "railway",
        "railway:switch",
        "railway:signal:main",
        "railway:signal:combined",
        "railway:track_ref",
        "public_transport",
        "train",
        "name",
        "ref",
        "local_ref",
    ];

    private readonly string _source;
    private readonly XmlReader _xml;
    private int _railwayPoints;

    private OsmFile(string source, XmlReader xml) => (_source, _xml) = (source, xml);

    public Dictionary<long, OsmNode> Nodes { get; } = [];

    public List<OsmWay> Ways { get; } = [];

    public static OsmFile Read(Stream stream, string source)
    {
        if (stream.CanSeek && stream.Length > Limits.FileBytes)
            throw Limits.Exceeded(source, Limits.FileBytes / 1_000_000, "MB in a file");
        // A document type is skipped unread, so no entity is ever expanded and no other file is opened.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            MaxCharactersInDocument = Limits.FileBytes,
            IgnoreComments = true,
        };
        try
        {
            // A file that Windows saved again as UTF-16 still declares UTF-8, and only its byte-order mark is right.
            using StreamReader? wide = IsUtf16(stream) ? new StreamReader(stream, leaveOpen: true) : null;
            using XmlReader xml = wide is null ? XmlReader.Create(stream, settings) : XmlReader.Create(wide, settings);
            var file = new OsmFile(source, xml);
            file.ReadElements();
            return file;
        }
        catch (XmlException fault)
        {
            throw new InputException(source, $"This is not readable XML. {fault.Message}", Remedy);
        }
    }

    private static bool IsUtf16(Stream stream)
    {
        if (!stream.CanSeek)
            return false;
        long start = stream.Position;
        (int, int) mark = (stream.ReadByte(), stream.ReadByte());
        stream.Position = start;
        return mark is (0xFF, 0xFE) or (0xFE, 0xFF);
    }

    private void ReadElements()
    {
        if (_xml.MoveToContent() != XmlNodeType.Element || _xml.LocalName != "osm")
            throw Fault("The outermost element is not <osm>.", _xml.LocalName);
        while (Advance())
        {
            // An editor's file keeps what its user has deleted.
            if (
                _xml is not { NodeType: XmlNodeType.Element, Depth: 1 }
                || _xml["action"] == "delete"
                || _xml["visible"] == "false"
            )
                continue;
            if (_xml.LocalName == "node")
                Add(Id("id"), new OsmNode(Coordinates(), ReadChildren(null)));
            else if (_xml.LocalName == "way")
                ReadWay();
        }
    }

    private void ReadWay()
    {
        List<long> nodes = [];
        var way = new OsmWay(nodes, ReadChildren(nodes));
        if (way.Tags["railway"] is null && !way.IsPlatform)
            return;
        if ((_railwayPoints += nodes.Count) > MostRailwayPoints)
            throw Limits.Exceeded(_source, MostRailwayPoints, "points of railway");
        Ways.Add(way);
    }

    private OsmTags ReadChildren(List<long>? nodes)
    {
        Dictionary<string, string>? tags = null;
        if (_xml.IsEmptyElement)
            return default;
        while (Advance() && _xml.Depth > 1)
        {
            if (_xml.NodeType != XmlNodeType.Element)
                continue;
            if (
                _xml.LocalName == "tag"
                && _xml["k"] is { } key
                && TagsOfUse.Contains(key)
                && _xml["v"]?.Trim() is { Length: > 0 } value
            )
            {
                (tags ??= [])[key] =
                    value.Length <= Limits.CellLength ? value : throw Fault($"The tag '{key}' is too long.", value);
            }
            else if (_xml.LocalName == "nd" && nodes is not null)
            {
                nodes.Add(Id("ref"));
                // Overpass can give a way's points their coordinates in place.
                if (_xml["lat"] is not null)
                    Add(nodes[^1], new OsmNode(Coordinates(), default));
            }
        }
        return new OsmTags(tags);
    }

    /// <summary>Overpass repeats a node without its tags, so a bare copy replaces nothing.</summary>
    private void Add(long id, OsmNode node)
    {
        if (node.Tags == default)
            Nodes.TryAdd(id, node);
        else
            Nodes[id] = node;
        if (Nodes.Count > MostNodes)
            throw Limits.Exceeded(_source, MostNodes, "nodes");
    }

    private bool Advance() =>
        _xml.Read()
        && (_xml.Depth <= Limits.Nesting ? true : throw Limits.Exceeded(_source, Limits.Nesting, "levels of XML"));

    private long Id(string attribute) =>
        long.TryParse(_xml[attribute], NumberStyles.Integer, CultureInfo.InvariantCulture, out long id)
            ? id
            : throw Fault($"The '{attribute}' of a <{_xml.LocalName}> is not a whole number.", _xml[attribute]);

    private Position Coordinates() => new(Degrees("lat", 90), Degrees("lon", 180));

    private double Degrees(string attribute, int most) =>
        double.TryParse(_xml[attribute], NumberStyles.Float, CultureInfo.InvariantCulture, out double degrees)
        && Math.Abs(degrees) <= most
            ? degrees
            : throw Fault(
                $"The '{attribute}' of a <{_xml.LocalName}> is not a number from -{most} to {most}.",
                _xml[attribute]
            );

    private InputException Fault(string problem, string? value) =>
        new($"{_source}, line {((IXmlLineInfo)_xml).LineNumber}", problem, Remedy, value);
}

internal readonly record struct OsmTags(Dictionary<string, string>? Values)
{
    public string? this[string key] => Values?.GetValueOrDefault(key);
}

internal readonly record struct OsmNode(Position Position, OsmTags Tags);

internal sealed record OsmWay(List<long> Nodes, OsmTags Tags)
{
    public bool IsPlatform =>
        Tags["railway"] is "platform" or "platform_edge"
        || (Tags["public_transport"] == "platform" && Tags["train"] == "yes");
}
