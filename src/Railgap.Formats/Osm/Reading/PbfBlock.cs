using Google.Protobuf;
using Railgap.Model;

namespace Railgap.Formats.Osm.Reading;

/// <summary>The nodes and ways in one block of an .osm.pbf file. Field numbers are those of osmformat.proto.</summary>
internal sealed class PbfBlock(ProtobufMessage block, RailwayCollector collector)
{
    private const int StringTable = 1;
    private const int Groups = 2;
    private const int Granularity = 17;
    private const int LatitudeOffset = 19;
    private const int LongitudeOffset = 20;

    private const int GroupNodes = 1;
    private const int GroupDenseNodes = 2;
    private const int GroupWays = 3;

    private const int Id = 1;
    private const int Keys = 2;
    private const int Values = 3;
    private const int NodeLatitude = 8;
    private const int NodeLongitude = 9;
    private const int DenseTags = 10;
    private const int WayNodes = 8;
    private const int WayLatitudes = 9;
    private const int WayLongitudes = 10;

    private const double NanodegreesPerDegree = 1e9;

    private readonly double _granularity = block.Number(Granularity) ?? 100;
    private readonly double _latitudeOffset = block.Number(LatitudeOffset) ?? 0;
    private readonly double _longitudeOffset = block.Number(LongitudeOffset) ?? 0;
    private readonly string[] _strings =
    [
        .. block.Messages(StringTable).SelectMany(table => table.Bytes(1)).Select(Decode),
    ];

    public void Read()
    {
        if (collector.WantsWays && !_strings.Any(IsRailwayKey))
            return;
        foreach (ProtobufMessage group in block.Messages(Groups))
        {
            if (collector.WantsWays)
            {
                foreach (ProtobufMessage way in group.Messages(GroupWays))
                    ReadWay(way);
                continue;
            }
            foreach (ProtobufMessage node in group.Messages(GroupNodes))
                ReadNode(node);
            foreach (ProtobufMessage nodes in group.Messages(GroupDenseNodes))
                ReadDenseNodes(nodes);
        }
    }

    private static string Decode(ByteString text) => text.ToStringUtf8();

    private static bool IsRailwayKey(string key) => key is "railway" or "public_transport";

    private static long Signed(ProtobufMessage message, int field) =>
        ProtobufMessage.FromZigZag(message.Number(field) ?? throw new InvalidDataException());

    private void ReadWay(ProtobufMessage way)
    {
        if (!way.Numbers(Keys).Exists(key => IsRailwayKey(Text(key))))
            return;
        List<long> nodes = way.RunningSums(WayNodes);
        collector.CheckWayLength(nodes.Count);
        var positions = way.RunningSums(WayLatitudes).Zip(way.RunningSums(WayLongitudes), ToPosition);
        ReadTags(way);
        collector.AddWay(nodes, [.. nodes.Zip(positions)]);
    }

    private void ReadNode(ProtobufMessage node)
    {
        ReadTags(node);
        collector.AddNode(Signed(node, Id), ToPosition(Signed(node, NodeLatitude), Signed(node, NodeLongitude)));
    }

    private void ReadDenseNodes(ProtobufMessage nodes)
    {
        List<long> ids = nodes.RunningSums(Id);
        List<long> latitudes = nodes.RunningSums(NodeLatitude);
        List<long> longitudes = nodes.RunningSums(NodeLongitude);
        if (latitudes.Count != ids.Count || longitudes.Count != ids.Count)
            throw new InvalidDataException();

        // Keys and values alternate, and a zero ends each node's tags.
        List<long> tags = nodes.Numbers(DenseTags);
        int next = 0;
        for (int i = 0; i < ids.Count; i++, next++)
        {
            for (; next + 1 < tags.Count && tags[next] != 0; next += 2)
                collector.AddTag(Text(tags[next]), Text(tags[next + 1]));
            collector.AddNode(ids[i], ToPosition(latitudes[i], longitudes[i]));
        }
    }

    private void ReadTags(ProtobufMessage element)
    {
        foreach (var (key, value) in element.Numbers(Keys).Zip(element.Numbers(Values)))
            collector.AddTag(Text(key), Text(value));
    }

    private string Text(long index) =>
        index >= 0 && index < _strings.Length ? _strings[index] : throw new InvalidDataException();

    private Position ToPosition(long latitude, long longitude)
    {
        double north = (_latitudeOffset + _granularity * latitude) / NanodegreesPerDegree;
        double east = (_longitudeOffset + _granularity * longitude) / NanodegreesPerDegree;
        return Math.Abs(north) <= 90 && Math.Abs(east) <= 180
            ? new Position(north, east)
            : throw new ValueException("A node's position is not on the earth.", OsmReader.DownloadAgain);
    }
}
