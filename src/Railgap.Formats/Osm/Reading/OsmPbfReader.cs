using System.Buffers.Binary;
using System.IO.Compression;
using Google.Protobuf;

namespace Railgap.Formats.Osm.Reading;

/// <summary>One pass over the blocks of an .osm.pbf file. Field numbers are those of fileformat.proto.</summary>
internal static class OsmPbfReader
{
    private const int MostHeaderBytes = 64 << 10;

    private const int HeaderType = 1;
    private const int HeaderDataSize = 3;
    private const int BlobRaw = 1;
    private const int BlobRawSize = 2;
    private const int BlobZlib = 3;
    private const int RequiredFeatures = 4;

    public static void Read(Stream stream, RailwayCollector collector)
    {
        for (int block = 1; stream.Position < stream.Length; block++)
        {
            string place = $"{collector.Source}, block {block} at byte {stream.Position}";
            try
            {
                ReadBlock(stream, collector);
            }
            catch (ValueException fault)
            {
                throw new InputException([fault.At(place, null)]);
            }
            catch (EndOfStreamException)
            {
                throw new InputException(place, "The file ends in the middle of a block.", OsmReader.DownloadAgain);
            }
            catch (Exception fault) when (fault is IOException or InvalidDataException)
            {
                throw new InputException(place, "This is not a readable .osm.pbf block.", OsmReader.DownloadAgain);
            }
        }
    }

    private static void ReadBlock(Stream stream, RailwayCollector collector)
    {
        int headerSize = BinaryPrimitives.ReadInt32BigEndian(ReadBytes(stream, sizeof(int), sizeof(int)));
        ProtobufMessage header = Parse(ReadBytes(stream, headerSize, MostHeaderBytes));
        byte[] blob = ReadBytes(stream, header.Number(HeaderDataSize), RailwayCollector.MostElementBytes);
        string? type = header.Bytes(HeaderType).FirstOrDefault()?.ToStringUtf8();
        if (type == "OSMHeader")
            CheckFeatures(Unpack(Parse(blob)));
        else if (type == "OSMData")
            new PbfBlock(Unpack(Parse(blob)), collector).Read();
        else
            throw new InvalidDataException();
    }

    private static ProtobufMessage Unpack(ProtobufMessage blob)
    {
        if (blob.Messages(BlobRaw).FirstOrDefault() is { } raw)
            return raw;
        ByteString packed = blob.Bytes(BlobZlib).FirstOrDefault()
            ?? throw new ValueException(
                "The block is not compressed with zlib.",
                "Write the file again with 'osmium cat', which uses zlib by default."
            );
        using var zlib = new ZLibStream(new MemoryStream(packed.ToByteArray()), CompressionMode.Decompress);
        byte[] content = ReadBytes(zlib, blob.Number(BlobRawSize), RailwayCollector.MostElementBytes);
        // Reading on to the end also tests the checksum.
        return zlib.ReadByte() < 0 ? Parse(content) : throw new InvalidDataException();
    }

    private static void CheckFeatures(ProtobufMessage header)
    {
        foreach (string feature in header.Bytes(RequiredFeatures).Select(text => text.ToStringUtf8()))
        {
            if (feature is not ("OsmSchema-V0.6" or "DenseNodes" or "LocationsOnWays"))
                throw new ValueException(
                    $"The file needs the feature '{feature[..Math.Min(feature.Length, 80)]}', which is not read.",
                    "Download an ordinary extract, with no history."
                );
        }
    }

    private static byte[] ReadBytes(Stream stream, long? count, int most)
    {
        if (count is not { } size || size < 0)
            throw new InvalidDataException();
        if (size > most)
            throw new ValueException($"The block is beyond the limit of {most >> 10} kB.", OsmReader.DownloadAgain);
        byte[] bytes = new byte[size];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static ProtobufMessage Parse(byte[] bytes) => new(new CodedInputStream(bytes));
}
