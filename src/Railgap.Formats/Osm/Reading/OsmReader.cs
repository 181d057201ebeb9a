namespace Railgap.Formats.Osm.Reading;

/// <summary>
/// Reads the railway out of a map in any of OpenStreetMap's three formats. The file is read twice, first for the
/// railway's ways and then for their nodes, so that nothing else in it takes any memory.
/// </summary>
internal static class OsmReader
{
    public const string DownloadAgain = "Download the area again, as .osm.pbf, OpenStreetMap XML or Overpass JSON.";

    private delegate void FormatReader(Stream stream, RailwayCollector collector);

    public static OsmFile Read(string path, CancellationToken stop = default)
    {
        if (!File.Exists(path))
            throw new InputException(path, "There is no such file.", "Name an OpenStreetMap file.");
        using FileStream file = File.OpenRead(path);
        return Read(file, path, stop);
    }

    public static OsmFile Read(Stream stream, string source, CancellationToken stop = default)
    {
        if (!stream.CanSeek)
        {
            using MemoryStream copy = CopyToMemory(stream, source);
            return Read(copy, source, stop);
        }
        long start = stream.Position;
        FormatReader read = ReaderFor(stream, source);
        var collector = new RailwayCollector(source, stop);
        stream.Position = start;
        read(stream, collector);
        collector.TurnToNodes();
        stream.Position = start;
        read(stream, collector);
        return collector.Finish();
    }

    private static FormatReader ReaderFor(Stream stream, string source)
    {
        Span<byte> start = stackalloc byte[256];
        start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        if (start is [0x1F, 0x8B, ..] || start.StartsWith("BZh"u8) || start.StartsWith("PK"u8))
            throw new InputException(source, "The map is packed.", "Unpack it first, or download it as .osm.pbf.");
        if (start is [0, 0, ..])
            return OsmPbfReader.Read;
        return start.TrimStart("\uFEFF \t\r\n"u8) is [(byte)'{', ..] ? OsmJsonReader.Read : OsmXmlReader.Read;
    }

    private static MemoryStream CopyToMemory(Stream stream, string source)
    {
        var copy = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count = stream.Read(buffer); count > 0; count = stream.Read(buffer))
        {
            if (copy.Length + count > Limits.FileBytes)
                throw Limits.Exceeded(source, Limits.FileBytes / 1_000_000, "MB in a map that is not a file");
            copy.Write(buffer, 0, count);
        }
        copy.Position = 0;
        return copy;
    }
}
