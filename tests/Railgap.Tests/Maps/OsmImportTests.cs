using System.Globalization;
using System.Text;
using Railgap.Formats;
using Railgap.Formats.Osm;
using Railgap.Formats.Osm.Reading;
using Railgap.Formats.Osm.Stations;
using Railgap.Insertion;
using Railgap.Model;
using Railgap.Tests.Support;

namespace Railgap.Tests.Maps;

public class OsmImportTests
{
    private static readonly string Example = File.ReadAllText(Repository.Example("small-station.osm"));

    private static ImportedStation Import(string xml, string? station = null) =>
        Import(Encoding.UTF8.GetBytes(xml), new StationChoice(station));

    private static ImportedStation Import(byte[] content, StationChoice? choice = null) =>
        StationImporter.Import(OsmReader.Read(new MemoryStream(content), "map.osm"), choice ?? new StationChoice());

    private static IEnumerable<string> Nodes(ImportedStation station, string kind) =>
        station.Nodes.Where(node => node.Kind == kind).Select(node => node.Id);

    private static int Platforms(SketchMap map) => Import(map.Xml()).Edges.Count(edge => edge.Edge.IsPlatform);

    /// <summary>A node so many metres east and north of a point on the equator.</summary>
    private static string Node(int id, double east, double north, params string[] tags) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"<node id='{id}' lat='{north / 111_195:F8}' lon='{east / 111_195:F8}'>{Tags(tags)}</node>"
        );

    private static string Way(string kind, params int[] nodes) =>
        $"<way id='1'>{string.Concat(nodes.Select(node => $"<nd ref='{node}'/>"))}{Tags("railway=" + kind)}</way>";

    private static string Tags(params string[] tags) =>
        string.Concat(tags.Select(tag => $"<tag k='{tag.Split('=')[0]}' v='{tag.Split('=')[1]}'/>"));

    private static string Map(params string[] elements) => $"<osm>{string.Concat(elements)}</osm>";

    private static ExtraTrain Move(string from, string to) =>
        new($"{from}-{to}", Time.At(7), 50, Speed.FromMetresPerSecond(10))
        {
            Entries = [from],
            Exits = [to],
            MaxLate = Duration.Zero,
        };

    private static bool Leads(ImportedStation station, string from, string to) =>
        InsertionSolver.Solve(new InsertionProblem(station.ToLayout(), [], [Move(from, to)])).Trains[0].Plan
            is not null;

    // 1 ---.   .--- 4
    //       (5)
    // 3 ---'   '--- 2
    private static ImportedStation Crossing(double north, params string[] tags) =>
        Import(
            Map(
                Node(1, -300, north),
                Node(2, 300, -north),
                Node(3, -300, -north),
                Node(4, 300, north),
                Node(5, 0, 0, tags),
                Way("rail", 1, 5, 2),
                Way("rail", 3, 5),
                Way("rail", 4, 5)
            )
        );

    [Theory]
    [InlineData(10, false, "railway=railway_crossing")]
    [InlineData(300, false)]
    [InlineData(10, true, "railway=switch", "railway:switch=double_slip")]
    [InlineData(10, true, "railway=switch", "railway:switch=single_slip")]
    public void Only_a_slip_leads_from_one_line_to_the_other_and_crossing_movements_exclude_each_other(
        double north,
        bool turns,
        params string[] tags
    )
    {
        ImportedStation station = Crossing(north, tags);
        Assert.Equal(
            (true, true, turns, turns, false),
            (
                Leads(station, "1", "2"),
                Leads(station, "4", "3"),
                Leads(station, "1", "4"),
                Leads(station, "2", "3"),
                Leads(station, "1", "3")
            )
        );
        TrainPlan[] plans =
        [
            .. InsertionSolver
                .Solve(new InsertionProblem(station.ToLayout(), [], [Move("1", "2"), Move("3", "4")]))
                .Trains.Select(train => train.Plan!),
        ];
        Assert.Equal(plans[0].Movements[0].Edges[1].Release, plans[1].Movements[0].Edges[1].Enter);
        Assert.Equal(
            tags.Contains("railway:switch=single_slip"),
            station.AllWarnings().Any(warning => warning.Contains("single slip", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void The_example_has_its_platforms_boundaries_and_lengths_and_its_neighbour_is_no_stop()
    {
        ImportedStation station = Import(Example);
        Assert.Equal(
            ["track 1", "track 2", "track 3"],
            station.ToLayout().Edges.Where(edge => edge.IsPlatform).Select(edge => edge.Name).Order()
        );
        Assert.Equal(800, (double)station.ToLayout().Edges.Single(edge => edge.Name == "track 1").Length!, 0.2);
        Assert.Equal(["1", "2", "3", "4"], Nodes(station, Junction.Boundary));
        Assert.Equal(["14"], Nodes(station, Junction.BufferStop));
        Assert.Equal(
            500,
            (double)Import(Example, "example east").ToLayout().Edges.Single(edge => edge.IsPlatform).Length!,
            0.2
        );
    }

    [Fact]
    public void A_file_saved_again_as_UTF16_gives_the_same_edges() =>
        Assert.Equal(
            Import(Example).ToLayout().Edges,
            Import(Encoding.Unicode.GetBytes('\uFEFF' + Example)).ToLayout().Edges
        );

    [Fact]
    public void A_switch_whose_toe_is_clipped_off_is_a_boundary_and_no_way_through()
    {
        ImportedStation station = Import(
            Map(
                Node(1, 0, 0),
                Node(2, 200, 0),
                Node(3, 200, 9),
                Way("rail", 9, 1, 2),
                Way("rail", 1, 3),
                Node(4, 0, 50),
                Node(5, 90, 50),
                Way("tram", 4, 5)
            )
        );
        Assert.Equal(["1", "2", "3"], Nodes(station, Junction.Boundary));
        Assert.Equal((true, false), (Leads(station, "1", "3"), Leads(station, "2", "3")));
    }

    [Fact]
    public void A_balloon_loop_turns_a_train_round()
    {
        ImportedStation station = Import(
            Map(
                Node(1, -200, 0),
                Node(2, 0, 0),
                Node(3, 200, 40),
                Node(4, 300, 30),
                Node(5, 300, -30),
                Node(6, 200, -40),
                Way("rail", 1, 2, 3, 4, 5, 6, 2)
            )
        );
        Assert.True(Leads(station, "1", "1"));
    }

    [Fact]
    public void A_platform_way_marks_the_track_beside_it_and_not_the_next()
    {
        ImportedStation station = Import(
            Map(
                Node(1, 0, 0),
                Node(2, 500, 0),
                Node(3, 0, 5),
                Node(4, 500, 5),
                Node(5, 100, -4),
                Node(6, 300, -4),
                Way("rail", 1, 2),
                Way("rail", 3, 4),
                Way("platform", 5, 6)
            )
        );
        Assert.Equal("1", station.ToLayout().Edges.Single(edge => edge.IsPlatform).From);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1, "train=yes", "subway=yes")]
    [InlineData(1, "layer=1")]
    [InlineData(0, "subway=yes")]
    [InlineData(0, "tram=yes")]
    [InlineData(0, "train=no")]
    [InlineData(0, "disused=yes")]
    [InlineData(0, "level=-2")]
    [InlineData(0, "tunnel=yes")]
    public void A_platform_of_another_mode_or_level_is_not_the_railways(int platforms, params string[] tags) =>
        Assert.Equal(
            platforms,
            Platforms(new SketchMap().Track("0,0 900,0").Way("400,2 520,2", ["railway=platform", .. tags]))
        );

    [Fact]
    public void A_platforms_outline_may_start_at_any_corner_and_run_either_way()
    {
        string[] corners = ["400,2", "445,2", "490,2", "490,8", "400,8"];
        for (int start = 0; start < corners.Length; start++)
        {
            string[] outline = [.. corners[start..], .. corners[..(start + 1)]];
            foreach (var drawn in new[] { outline, Enumerable.Reverse(outline) })
                Assert.Equal(
                    1,
                    Platforms(new SketchMap().Track("0,0 900,0").Way(string.Join(' ', drawn), "railway=platform"))
                );
        }
    }

    [Fact]
    public void Track_ends_are_named_by_the_station_or_line_that_they_lead_to()
    {
        ImportedStation station = Import(SketchLines.MainLine().Xml(), new StationChoice("A Town", RadiusMetres: 1000));
        Assert.Equal(["H Town", "line 1 west"], station.Boundaries.Select(node => node.Name).Distinct().Order());
    }

    [Fact]
    public void A_siding_that_ends_within_the_map_is_a_dead_end_even_with_no_buffer_stop()
    {
        SketchMap map = new SketchMap().Track("0,0 200,0 900,0").Track("200,0 500,20", "service=siding");
        Assert.Equal([$"{map.Id("500,20")}"], Import(map.Xml()).ToLayout().DeadEnds);
    }

    [Theory]
    [InlineData(
        "<osm><node id='1' lat='95' lon='0'/></osm>",
        "map.osm, line 1, value '95': The 'lat' of a <node> is not a number from -90 to 90."
    )]
    [InlineData("<osm><way><nd ref='x'/></way></osm>", "The 'ref' of a <nd> is not a whole number.")]
    [InlineData("<osm><node id='1' lat='5' lon='0'/></osm>", "holds no railway track")]
    [InlineData("<gpx/>", "The outermost element is not <osm>.")]
    [InlineData("<osm><node", "This is not readable XML.")]
    [InlineData(
        "<!DOCTYPE osm [<!ENTITY id '1'>]><osm><node id='&id;' lat='0' lon='0'/></osm>",
        "undeclared entity 'id'"
    )]
    public void A_faulty_file_is_refused_and_a_document_type_is_never_applied(string xml, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Import(xml)).Message);

    [Fact]
    public void A_file_beyond_a_limit_is_refused()
    {
        Assert.Contains(
            "levels of XML",
            Assert.Throws<InputException>(() => Import("<osm>" + string.Concat(Enumerable.Repeat("<a>", 100)))).Message
        );
        Assert.Contains(
            "points of railway",
            Assert
                .Throws<InputException>(() => Import(Map(Way("rail", new int[RailwayCollector.MostWayPoints + 1]))))
                .Message
        );
    }

    [Fact]
    public void Damaged_files_and_tangled_maps_give_readable_tables_or_a_clear_error()
    {
        var random = new Random(1);
        string[] tags =
        [
            "railway=stop",
            "railway=switch",
            "railway=buffer_stop",
            "railway:signal:main=yes",
            "railway:switch=single_slip",
            "name=A",
        ];
        int imported = 0;
        for (int round = 0; round < 600; round++)
        {
            char[] damaged = Example.ToCharArray();
            for (int i = random.Next(4); i >= 0; i--)
                damaged[random.Next(damaged.Length)] = "0123456789<>&\"-e\0é"[random.Next(18)];
            string tangled = Map([
                .. Enumerable
                    .Range(0, 10)
                    .Select(id =>
                        Node(id, random.Next(4) * 150, random.Next(3) * 20, random.GetItems(tags, random.Next(3)))
                    ),
                .. Enumerable
                    .Range(0, random.Next(1, 5))
                    .Select(_ =>
                        Way(
                            random.Next(5) == 0 ? "platform" : "rail",
                            [.. Enumerable.Range(0, random.Next(7)).Select(_ => random.Next(11))]
                        )
                    ),
            ]);
            ImportedStation station;
            try
            {
                station = Import(round % 2 == 0 ? new string(damaged) : tangled);
            }
            catch (InputException refusal)
            {
                Assert.StartsWith("map.osm", refusal.Message);
                continue;
            }
            imported++;
            Assert.Equal(
                station.ToLayout().Edges,
                Formats
                    .Scenarios.StationTables.ReadLayout(
                        new Scenario("map.osm", station.ToTables(null)),
                        needsLengths: true
                    )
                    .Edges
            );
            // Whatever is found in such a layout has to pass the checker, or this throws.
            IReadOnlyList<string> nodes = station.ToLayout().Nodes;
            ExtraTrain train = Move(nodes[0], nodes[^1]) with
            {
                MaxLate = null,
                ChangesLocomotive = round % 4 < 2,
                LocomotiveLength = 20,
                Depots = [nodes[random.Next(nodes.Count)]],
            };
            InsertionSolver.Solve(new InsertionProblem(station.ToLayout(), [], [train]));
        }
        Assert.InRange(imported, 200, 550);
    }
}
