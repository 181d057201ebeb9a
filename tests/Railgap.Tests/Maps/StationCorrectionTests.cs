using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Tests.Support;

namespace Railgap.Tests.Maps;

public sealed class StationCorrectionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>A line with a loop.</summary>
    private static SketchMap Station(string eastEnd = "900,0") =>
        new SketchMap()
            .Track($"0,0 100,0 300,0 500,0 700,0 {eastEnd}")
            .Track("100,0 150,5 450,5 500,0")
            .Stop("A", "300,0");

    private StationLayout Import(SketchMap map, string target = "mine")
    {
        Run run = Run.Railgap("import", map.SaveIn(_folder), "--out", _folder[target]);
        Assert.True(run.Code == 0, run.Error);
        return StationTables.ReadLayout(Scenario.Open(_folder[target]));
    }

    private void Edit(string table, Func<List<string>, IEnumerable<string>> change)
    {
        string path = _folder[$"mine/{table}.csv"];
        File.WriteAllLines(path, change([.. File.ReadLines(path)]));
    }

    [Theory]
    [InlineData("mine")]
    [InlineData("mine.xlsx")]
    public void Corrections_added_track_and_other_tables_of_an_unmarked_import_are_kept(string target)
    {
        using var earlier = TempFolder.With(
            ("edges", "edge,from,to,length (m),platform,note\ne1,1,2,412.5,,measured\nsiding,2,99,250,,"),
            ("occupancy", "edge,start,end\nsiding,8:00,9:00")
        );
        Scenario.Open(earlier.Path).Save(_folder[target]);
        for (int again = 0; again < 2; again++)
        {
            StationLayout layout = Import(Station(), target);
            Assert.Equal(
                (412.5m, 250m, 5),
                (layout.Edge("e1").Length, layout.Edge("siding").Length, layout.Edges.Count)
            );
            Scenario scenario = Scenario.Open(_folder[target]);
            Assert.Single(StationTables.ReadOccupancy(scenario, layout));
            Assert.Contains("measured", scenario.Get(StationTables.Edges).Rows[0]);
        }
    }

    [Fact]
    public void A_changed_map_changes_only_what_the_planner_left_alone_and_edges_keep_their_names()
    {
        StationLayout before = Import(Station());
        Edit("edges", lines =>
            lines.Select(line => line.Replace("e1,1,2,100,", "e1,1,2,111,", StringComparison.Ordinal))
        );

        StationLayout after = Import(Station(eastEnd: "950,0").Track("700,0 800,-20"));
        Assert.Equal(111, after.Edge("e1").Length);
        Assert.Equal([before.Edge("e2"), before.Edge("e3")], [after.Edge("e2"), after.Edge("e3")]);
        // The new switch cuts e4 in two, so rows that name it must not be taken for one of the parts.
        Assert.False(after.HasEdge("e4"));
        Assert.Equal((6, 2), (after.Edges.Count, after.ForbiddenTurns.Count));
    }

    [Fact]
    public void Removed_edges_and_turns_stay_removed_until_overwrite()
    {
        Import(Station());
        Edit("forbidden_turns", lines => lines.Take(1));
        Edit("edges", lines => lines.Where(line => !line.StartsWith("e4,", StringComparison.Ordinal)));
        StationLayout layout = Import(Station());
        Assert.Equal((3, 0), (layout.Edges.Count, layout.ForbiddenTurns.Count));

        Run.Railgap("import", _folder["map.osm"], "--out", _folder["mine"], "--overwrite");
        Assert.Equal(4, StationTables.ReadLayout(Scenario.Open(_folder["mine"])).Edges.Count);
    }
}
