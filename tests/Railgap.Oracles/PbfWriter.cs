using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Google.Protobuf;

namespace Railgap.Oracles;

/// <summary>A node, with its position in ten-millionths of a degree.</summary>
internal readonly record struct PbfNode(long Id, long Latitude, long Longitude, Dictionary<string, string> Tags);

internal readonly record struct PbfWay(long[] Nodes, Dictionary<string, string> Tags);

/// <summary>Writes synthetic .osm.pbf files for tests and benchmarks. It shares no code with the reader.</summary>
/// <param name="file">Where the blocks go.</param>
/// <param name="isUsual">Dense nodes and zlib, as nearly all files have; or else plain nodes in raw blocks.</param>
internal sealed class PbfWriter(Stream file, bool isUsual = true)
{
    private readonly OrderedDictionary<string, int> _strings = [];

    public void WriteHeader(string requiredFeature = "OsmSchema-V0.6") =>
        WriteBlock("OSMHeader", Field(4, Encoding.UTF8.GetBytes(requiredFeature)));

    public void WriteData(IReadOnlyList<PbfNode> nodes, IReadOnlyList<PbfWay> ways)
    {
        _strings.Clear();
        _strings[""] = 0;
        byte[] nodeGroup = isUsual ? Field(2, DenseNodes(nodes)) : Repeated(1, nodes.Select(PlainNode));
        byte[] wayGroup = Repeated(3, ways.Select(Way));
        byte[] table = Repeated(1, _strings.Keys.Select(Encoding.UTF8.GetBytes));
        WriteBlock("OSMData", [.. Field(1, table), .. Field(2, nodeGroup), .. Field(2, wayGroup)]);
    }

    private static byte[] Differences(int field, IEnumerable<long> values) =>
        Packed(field, values.Zip(values.Prepend(0), (value, before) => ZigZag(value - before)));

    private static byte[] Packed(int field, IEnumerable<long> values) => Field(field, Varints(values));

    private static byte[] Repeated(int field, IEnumerable<byte[]> messages) =>
        [.. messages.SelectMany(message => Field(field, message))];

    private static byte[] Field(int field, byte[] bytes) => [.. Varints([(field << 3) | 2, bytes.Length]), .. bytes];

    private static byte[] Number(int field, long value) => Varints([field << 3, value]);

    private static long ZigZag(long value) => (value << 1) ^ (value >> 63);

    private static byte[] Varints(IEnumerable<long> values)
    {
        using var bytes = new MemoryStream();
        using (var output = new CodedOutputStream(bytes, bufferSize: 64))
        {
            foreach (long value in values)
                output.WriteInt64(value);
        }
        return bytes.ToArray();
    }

    private long Index(string text)
    {
        _strings.TryAdd(text, _strings.Count);
        return _strings[text];
    }

    private byte[] Tags(Dictionary<string, string> tags) =>
        [.. Packed(2, tags.Keys.Select(Index)), .. Packed(3, tags.Values.Select(Index))];

    private byte[] Way(PbfWay way) => [.. Tags(way.Tags), .. Differences(8, way.Nodes)];

    private byte[] PlainNode(PbfNode node) =>
        [
            .. Number(1, ZigZag(node.Id)),
            .. Tags(node.Tags),
            .. Number(8, ZigZag(node.Latitude)),
            .. Number(9, ZigZag(node.Longitude)),
        ];

    private byte[] DenseNodes(IReadOnlyList<PbfNode> nodes)
    {
        List<long> tags = [];
        foreach (PbfNode node in nodes)
        {
            foreach (var (key, value) in node.Tags)
                tags.AddRange(Index(key), Index(value));
            tags.Add(0);
        }
        return
        [
            .. Differences(1, nodes.Select(node => node.Id)),
            .. Differences(8, nodes.Select(node => node.Latitude)),
            .. Differences(9, nodes.Select(node => node.Longitude)),
            .. Packed(10, tags),
        ];
    }

    private void WriteBlock(string type, byte[] content)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
            zlib.Write(content);
        byte[] blob = isUsual ? [.. Number(2, content.Length), .. Field(3, packed.ToArray())] : Field(1, content);
        byte[] header = [.. Field(1, Encoding.UTF8.GetBytes(type)), .. Number(3, blob.Length)];
        byte[] size = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(size, header.Length);
        file.Write([.. size, .. header, .. blob]);
    }
}
