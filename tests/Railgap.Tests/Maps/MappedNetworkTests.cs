using Railgap.Formats;
using Railgap.Formats.MapMatching;
using Railgap.Formats.Osm.Reading;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Tests.Support;

namespace Railgap.Tests.Maps;

public class MappedNetworkTests
{
    private static Network? Import(SketchMap map)
    {
        ImportedNetwork? imported = NetworkImporter.Import(OsmReader.Read(new MemoryStream(map.Xml()), "map"), null);
        return imported is null ? null : NetworkTables.Read(new Scenario("map", imported.Tables));
    }

    /// <summary>As in <c>A 2 H</c>: the first word of each end's name, with the tracks between.</summary>
    private static string Sections(Network network)
    {
        return string.Join(
            ", ",
            network.Sections.Select(section => $"{Name(section.From)} {section.Tracks} {Name(section.To)}")
        );

        string Name(string id) => network.Stations.Single(station => station.Id == id).Label.Split(' ')[0];
    }

    private static Station Named(Network network, string start) =>
        network.Stations.Single(station => station.Label.StartsWith(start, StringComparison.Ordinal));

    [Fact]
    public void A_map_gives_tracks_lengths_station_tracks_crossovers_and_timing_points()
    {
        Network network = Import(SketchLines.MainLine())!;
        Assert.Equal("A 2 H, H 2 Crossover, Crossover 2 Junction, Junction 2 B, Junction 1 C", Sections(network));
        Assert.Equal([4000, 3050, 2900, 6050], network.Sections.Take(4).Select(section => section.Length));
        Assert.InRange(network.Sections[4].Length!.Value, 7050, 7100);
        Assert.Equal([3, 2, 2, 2, 2, 1], network.Stations.Select(station => station.Capacity));
        Assert.Equal("H Town", network.Stations.Single(station => !station.HasCrossover).Name);
        Assert.Equal("Crossover 3 km east of H Town", Named(network, "Crossover").Name);
    }

    [Fact]
    public void A_station_has_both_tracks_however_it_is_mapped_and_a_yard_or_a_bus_stop_counts_for_nothing()
    {
        SketchMap map = new SketchMap()
            .Track("0,0 3000,0 5000,0 7000,0 9000,0")
            .Track("0,5 9000,5")
            .Track("5000,0 5100,-5 6000,-5", "service=yard")
            .Node("0,40", "railway=station", "name=A")
            .Stop("H", "3000,0")
            .Node("7000,0", "public_transport=stop_position", "bus=yes", "name=Bus")
            .Node("6000,30", "railway=station", "station=subway", "name=Metro")
            .Node("9000,-40", "railway=halt", "name=B");
        Assert.Equal("A 2 H, H 2 B", Sections(Import(map)!));
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 1)]
    public void On_single_track_it_takes_a_loop_for_trains_to_cross(bool hasLoop, int tracks)
    {
        SketchMap map = new SketchMap()
            .Track("0,0 4700,0 5000,0 5300,0 9000,0")
            .Stop("A", "0,0")
            .Stop("L", "5000,0")
            .Stop("B", "9000,0");
        if (hasLoop)
            map.Track("4700,0 4750,5 5250,5 5300,0", "service=siding");
        Station middle = Named(Import(map)!, "L");
        Assert.Equal((tracks, hasLoop), (middle.Capacity, middle.HasCrossover));
    }

    [Fact]
    public void Two_lines_side_by_side_stay_apart_where_the_map_numbers_them()
    {
        SketchMap map = new SketchMap()
            .Track("0,0 4000,0 9000,0", "ref=1")
            .Track("0,5 4000,5 9000,5", "ref=1")
            .Track("0,15 9000,15", "ref=2")
            .Stop("A", "0,0 0,5 0,15")
            .Stop("H", "4000,0 4000,5")
            .Stop("B", "9000,0 9000,5 9000,15");
        Assert.Equal("A 1 B, B 2 H, H 2 A", Sections(Import(map)!));
    }

    [Fact]
    public void A_second_line_between_two_stations_gets_a_timing_point_and_is_no_second_track()
    {
        SketchMap map = SketchLines.TwoLines().Node("15000,8000", "railway=milestone");
        Network network = Import(map)!;
        Assert.Equal([1, 1, 1], network.Sections.Select(section => section.Tracks));
        Assert.Equal(0.072, Named(network, "Timing point").Position!.Value.Latitude, 0.001);
    }

    [Fact]
    public void Double_track_drawn_as_one_way_has_two_tracks_and_says_nothing_of_crossovers()
    {
        var map = new SketchMap()
            .Track("0,0 4000,0 9000,0", "tracks=2")
            .Stop("A", "0,0")
            .Stop("H", "4000,0")
            .Stop("B", "9000,0");
        Network network = Import(map)!;
        Assert.Equal(("A 2 H, H 2 B", true), (Sections(network), Named(network, "H").HasCrossover));
    }

    [Fact]
    public void A_map_alone_is_written_as_a_network_and_a_second_import_keeps_the_corrections()
    {
        using var folder = new TempFolder();
        string[] import = ["import", "--map", SketchLines.MainLine().SaveIn(folder), "--out", folder["lines"]];
        Assert.Contains("4 stations, 2 other timing points and 5 sections", Run.Railgap(import).Out);
        string sections = folder["lines/sections.csv"];
        File.WriteAllText(sections, File.ReadAllText(sections).Replace(",3050,", ",3333,", StringComparison.Ordinal));
        string corrected = File.ReadAllText(sections);

        Assert.Equal(0, Run.Railgap(import).Code);
        Assert.Equal(corrected.Replace("|length=3050", "", StringComparison.Ordinal), File.ReadAllText(sections));
        Assert.Equal(0, Run.Railgap("check", folder["lines"]).Code);
        Assert.False(File.Exists(folder["lines/edges.csv"]));
    }

    [Fact]
    public void Tangled_maps_give_tables_that_can_be_read_back()
    {
        var random = new Random(2);
        string[] wayTags = ["service=siding", "service=crossover", "ref=1", "tracks=2", "usage=main"];
        int imported = 0;
        for (int round = 0; round < 300; round++)
        {
            var map = new SketchMap();
            for (int way = random.Next(1, 7); way > 0; way--)
                map.Track(
                    string.Join(' ', Enumerable.Range(0, random.Next(2, 6)).Select(_ => Point())),
                    random.GetItems(wayTags, 1)
                );
            for (int stop = random.Next(4); stop > 0; stop--)
                map.Node(Point(), random.Next(2) == 0 ? "railway=stop" : "railway=station", $"name=S{random.Next(3)}");
            imported += Import(map) is null ? 0 : 1;
        }
        Assert.InRange(imported, 150, 300);

        string Point() => $"{random.Next(8) * 700},{random.GetItems([0, 5, 10, 900], 1)[0]}";
    }
}
