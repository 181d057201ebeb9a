using System.Text;
using Railgap.Formats;
using Railgap.Formats.MapMatching;
using Railgap.Formats.Osm;
using Railgap.Formats.Osm.Reading;
using Railgap.Formats.Osm.Stations;

namespace Railgap.Tests.Maps;

public class MapFileTests
{
    private static readonly SketchMap Map = SketchLines.MainLine();

    private static OsmFile Read(byte[] content) => OsmReader.Read(new MemoryStream(content), "map");

    private static OsmFile Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    private static string Refusal(byte[] content) => Assert.Throws<InputException>(() => Read(content)).Message;

    private static string Refusal(string text) => Refusal(Encoding.UTF8.GetBytes(text));

    private static string Tables(byte[] content)
    {
        OsmFile file = Read(content);
        var tables = NetworkImporter
            .Import(file, null)!
            .Tables.Concat(StationImporter.Import(file, new()).ToTables(null));
        return string.Join('\n', tables.SelectMany(table => table.Rows).Select(row => string.Join(',', row)));
    }

    [Fact]
    public void All_formats_give_the_same_tables()
    {
        string expected = Tables(Map.Xml());
        Assert.Contains("H Town", expected);
        Assert.Equal(expected, Tables(Map.Json()));
        Assert.Equal(expected, Tables([.. "\uFEFF"u8, .. Map.Json()]));
        Assert.Equal(expected, Tables(Map.Pbf()));
        Assert.Equal(expected, Tables(Map.Pbf(isUsual: false)));
    }

    [Fact]
    public void Nothing_but_the_railway_is_kept()
    {
        SketchMap town = SketchLines.TwoLines().Node("50,50", "railway=station", "name=A Town");
        // Enough for the JSON to fill its buffer several times.
        for (int street = 1; street <= 500; street++)
            town.Way($"{street},100 {street},900", "highway=residential", "name=Station Road");
        foreach (byte[] content in (byte[][])[town.Xml(), town.Json(), town.Pbf()])
            Assert.Equal((10, 2), (Read(content).Nodes.Count, Read(content).Ways.Count));
    }

    [Theory]
    [InlineData(
        "<osm>\n<remark> runtime error: Query timed out </remark></osm>",
        "line 2",
        "\"runtime error: Query timed out\""
    )]
    [InlineData("{\"elements\":[],\n\"remark\":\"runtime error: out of memory\"}", "line 2", "out of memory")]
    [InlineData(
        "{\"elements\":[\n\n{\"type\":\"node\",\"id\":1,\n\"lat\":95}]}",
        "line 3",
        "not a number from -90 to 90"
    )]
    [InlineData("{\"elements\":[\n{\"type\":\"way\",\"nodes\":7}]}", "line 2", "not a node or a way")]
    [InlineData("{\"elements\":[\n{\"type\":\"node\",", "line 2", "not readable JSON")]
    [InlineData("{\"type\":\"FeatureCollection\",\"features\":[]}", "line 1", "GeoJSON")]
    [InlineData("{\"trains\":[]}", "line 1", "no list of 'elements'")]
    public void A_faulty_or_unfinished_download_is_refused_with_its_line(string text, string line, string problem)
    {
        Assert.StartsWith($"map, {line}", Refusal(text));
        Assert.Contains(problem, Refusal(text));
    }

    [Fact]
    public void A_faulty_pbf_file_is_refused_with_its_block()
    {
        Assert.Matches("^map, block 2 at byte .*ends in the middle", Refusal(Map.Pbf()[..^9]));
        Assert.Contains("'HistoricalInformation'", Refusal(Map.Pbf(feature: "HistoricalInformation")));
        Assert.Contains("beyond the limit of 64 kB", Refusal([.. Map.Pbf(), 0, 1, 0, 1]));
        Assert.Contains("Unpack it first", Refusal("BZh91AY"));
    }

    [Theory]
    [InlineData(
        "<osm><way><nd ref='1' lat='0' lon='0'/><nd ref='2' lat='0' lon='1'/><tag k='railway' v='rail'/></way></osm>"
    )]
    [InlineData(
        """
            {"elements": [{"type": "way", "nodes": [1, 2, 3], "tags": {"railway": "rail"},
              "geometry": [{"lat": 0, "lon": 0}, {"lat": 0, "lon": 1}, null]}]}
            """
    )]
    public void Positions_given_within_a_way_are_read_with_a_warning_that_the_tags_are_missing(string text)
    {
        Assert.Equal(2, Read(text).Nodes.Count);
        Assert.Contains("'out geom'", Assert.Single(Read(text).Warnings));
        Assert.Empty(Read(Map.Xml()).Warnings);
    }

    [Theory]
    [InlineData("<osm><node id='")]
    [InlineData("{\"elements\":[\"")]
    public void An_endless_value_is_refused(string start)
    {
        byte[] content = new byte[RailwayCollector.MostElementBytes + 100_000];
        Array.Fill(content, (byte)'1');
        Encoding.UTF8.GetBytes(start, content);
        Assert.Contains("32 MB in one element", Refusal(content));
    }

    [Fact]
    public void Damaged_files_give_a_network_or_a_clear_error()
    {
        var random = new Random(1);
        byte[][] originals = [Map.Json(), Map.Pbf(), Map.Pbf(isUsual: false), Map.Xml()];
        int imported = 0;
        for (int round = 0; round < 800; round++)
        {
            byte[] damaged = [.. originals[round % originals.Length]];
            for (int changes = random.Next(1, 4); changes > 0; changes--)
                damaged[random.Next(damaged.Length)] =
                    random.Next(2) == 0 ? (byte)random.Next(256) : (byte)random.Next('0', '9');
            try
            {
                imported += NetworkImporter.Import(Read(damaged), null) is null ? 0 : 1;
            }
            catch (InputException refusal)
            {
                Assert.StartsWith("map", refusal.Message);
            }
        }
        Assert.InRange(imported, 40, 600);
    }
}
