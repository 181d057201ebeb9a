using System.Globalization;
using System.Xml;
using Railgap.Model;

namespace Railgap.Formats.Osm.Reading;

/// <summary>One pass over OpenStreetMap XML.</summary>
internal sealed class OsmXmlReader(XmlReader xml, MeteredStream input, RailwayCollector collector)
{
    private readonly List<long> _wayNodes = [];
    private readonly List<(long, Position)> _wayPositions = [];

    private string Place => $"{collector.Source}, line {((IXmlLineInfo)xml).LineNumber}";

    public static void Read(Stream stream, RailwayCollector collector)
    {
        // A document type is skipped unread, so no entity is ever expanded and no other file is opened.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
        };
        using var input = new MeteredStream(stream, RailwayCollector.MostElementBytes, collector.ElementTooLarge);
        try
        {
            // A file that Windows saved again as UTF-16 still declares UTF-8, and only its byte-order mark is right.
            using StreamReader? wide = IsUtf16(stream) ? new StreamReader(input) : null;
            using XmlReader xml = wide is null ? XmlReader.Create(input, settings) : XmlReader.Create(wide, settings);
            new OsmXmlReader(xml, input, collector).ReadElements();
        }
        catch (XmlException fault)
        {
            string problem = $"This is not readable XML. {fault.Message}";
            throw new InputException(collector.Source, problem, OsmReader.DownloadAgain);
        }
    }

    private static bool IsUtf16(Stream stream)
    {
        long start = stream.Position;
        (int, int) mark = (stream.ReadByte(), stream.ReadByte());
        stream.Position = start;
        return mark is (0xFF, 0xFE) or (0xFE, 0xFF);
    }

    private void ReadElements()
    {
        if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "osm")
            throw Fault("The outermost element is not <osm>.", xml.LocalName);
        while (Advance())
        {
            if (xml is not { NodeType: XmlNodeType.Element, Depth: 1 })
                continue;
            // An editor's file keeps what its user has deleted.
            if (xml["action"] == "delete" || xml["visible"] == "false")
                continue;
            if (xml.LocalName == "node" && !collector.WantsWays)
                ReadNode();
            else if (xml.LocalName == "way" && collector.WantsWays)
                ReadWay();
            else if (xml is { LocalName: "remark", IsEmptyElement: false } && Advance())
                collector.AddRemark(Place, xml.Value);
        }
    }

    private void ReadNode()
    {
        var (id, position) = (Id("id"), Coordinates());
        ReadChildren();
        collector.AddNode(id, position);
    }

    private void ReadWay()
    {
        ReadChildren();
        collector.AddWay(_wayNodes, _wayPositions);
    }

    private void ReadChildren()
    {
        _wayNodes.Clear();
        _wayPositions.Clear();
        if (xml.IsEmptyElement)
            return;
        while (Advance() && xml.Depth > 1)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "tag" })
                collector.AddTag(xml["k"], xml["v"]);
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "nd" })
                ReadWayPoint();
        }
    }

    private void ReadWayPoint()
    {
        long id = Id("ref");
        _wayNodes.Add(id);
        collector.CheckWayLength(_wayNodes.Count);
        if (xml["lat"] is not null)
            _wayPositions.Add((id, Coordinates()));
    }

    private bool Advance()
    {
        input.StartAnew();
        bool hasMore = xml.Read();
        if (xml.Depth > Limits.Nesting)
            throw Limits.Exceeded(collector.Source, Limits.Nesting, "levels of XML");
        return hasMore;
    }

    private long Id(string attribute) =>
        long.TryParse(xml[attribute], NumberStyles.Integer, CultureInfo.InvariantCulture, out long id)
            ? id
            : throw Fault($"The '{attribute}' of a <{xml.LocalName}> is not a whole number.", xml[attribute]);

    private Position Coordinates() => new(Degrees("lat", 90), Degrees("lon", 180));

    private double Degrees(string attribute, int most)
    {
        string? text = xml[attribute];
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double degrees);
        return isNumber && Math.Abs(degrees) <= most
            ? degrees
            : throw Fault($"The '{attribute}' of a <{xml.LocalName}> is not a number from -{most} to {most}.", text);
    }

    private InputException Fault(string problem, string? value) => new(Place, problem, OsmReader.DownloadAgain, value);
}
