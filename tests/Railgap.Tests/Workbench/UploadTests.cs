using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;
using Railgap.Tests.Support;

namespace Railgap.Tests.Workbench;

/// <summary>Every kind of import and export, from memory.</summary>
public class UploadTests
{
    private static (string, byte[]) Example(string name) =>
        (Path.GetFileName(name), File.ReadAllBytes(Repository.Example(name)));

    private static (string, byte[]) FeedZip()
    {
        using var feed = SampleFeed.InFolder();
        using var zip = new MemoryStream();
        ZipFile.CreateFromDirectory(feed.Path, zip);
        return ("feed.zip", zip.ToArray());
    }

    [Fact]
    public async Task A_map_gives_the_tables_that_import_writes()
    {
        using var folder = new TempFolder();
        Assert.Equal(0, Run.Railgap("import", Repository.Example("small-station.osm"), "--out", folder["typed"]).Code);
        using var api = new ApiClient();
        await api.Upload([Example("small-station.osm")]);

        ZipFile.ExtractToDirectory(await api.Download("scenarios/1/tables.zip", folder["page.zip"]), folder["page"]);
        Assert.Equal(File.ReadAllLines(folder["typed/edges.csv"]), File.ReadAllLines(folder["page/edges.csv"]));
        await api.Upload([Example("small-station.osm"), ("other.osm", [])], HttpStatusCode.BadRequest);
    }

    [Fact]
    public async Task A_feed_takes_its_tracks_from_a_map_beside_it()
    {
        string nodes = string.Concat(
            from step in Enumerable.Range(0, 43)
            select FormattableString.Invariant($"<node id='{step + 1}' lat='50' lon='{9.99m + step * 0.01m}'/>")
        );
        string way = string.Concat(Enumerable.Range(1, 43).Select(id => $"<nd ref='{id}'/>"));
        string map = $"<osm version='0.6'>{nodes}<way id='1'>{way}<tag k='railway' v='rail'/></way></osm>";
        using var api = new ApiClient();
        await api.Upload([FeedZip(), ("line.osm", System.Text.Encoding.UTF8.GetBytes(map))], date: "2026-06-16");

        var sections = (await api.Get("scenarios/1/edits/values"))["sections"]!.AsObject();
        Assert.Equal(["guess", "map"], sections.Select(s => (string)s.Value!["tracks"]!["source"]!).Distinct().Order());
    }

    [Fact]
    public async Task A_feed_keeps_the_planners_own_tables_beside_it()
    {
        (string, byte[]) sections = ("sections.csv", "section,from,to,tracks\nmine,A,B,4"u8.ToArray());
        (string, byte[]) closures = (
            "closures.csv",
            "closure,sections,duration,earliest_start\nW,mine,20m,6:00"u8.ToArray()
        );
        using var api = new ApiClient();
        await api.Upload([FeedZip(), sections, closures], date: "2026-06-16");

        Assert.Equal(4, (int)(await api.Get("scenarios/1/edits/values"))["sections"]!["mine"]!["tracks"]!["value"]!);
        JsonNode check = await api.Post("answers", new { scenario = 1, command = "check" });
        Assert.Equal("mine", (string)check["conflicts"]!.AsArray().Single()!["place"]!);
    }

    [Fact]
    public async Task Works_beside_a_feed_get_their_dates_in_a_programme()
    {
        const string Works =
            "closure,sections,duration,earliest_start,latest_start\nBridge,B..C,390m,2026-06-22 23:30,2026-06-23 23:40";
        using var api = new ApiClient();
        await api.Upload([FeedZip(), ("closures.csv", System.Text.Encoding.UTF8.GetBytes(Works))], date: "2026-06-22");
        string run = await api.Start("programme", new { });
        await api.UntilDone(run);

        // Monday's mail train is in the way of the first night.
        JsonNode work = (await api.Get($"{run}/result"))["works"]![0]!;
        Assert.Equal(0, (int)work["cost"]!);
        Assert.InRange((int)work["start"]!, 47 * 3600, 48 * 3600);
        Assert.Contains("Bridge", await api.Http.GetStringAsync($"{run}/files/programme.ics"));
    }

    [Fact]
    public async Task A_dispatching_problem_is_solved_and_its_solution_passes_the_check()
    {
        using var api = new ApiClient();
        await api.Upload([Example("dispatch/single-line.json")]);
        string run = await api.Start("dispatch", new { });
        await api.UntilDone(run);

        using var folder = new TempFolder();
        string solution = await api.Download($"{run}/files/solution.json", folder["solution.json"]);
        Assert.Equal(
            0,
            Run.Railgap("check", Repository.Example("dispatch/single-line.json"), "--solution", solution).Code
        );
        Assert.Equal(HttpStatusCode.NotFound, (await api.Http.GetAsync($"{run}/files/run.json")).StatusCode);
    }

    [Fact]
    public async Task An_exported_plan_opens_again_as_a_feed_with_its_new_times()
    {
        using var api = new ApiClient();
        await api.Upload([FeedZip()], date: "2026-06-16");
        await api.Solve(
            new
            {
                close = "A..B",
                start = "6:00",
                duration = "7m",
            }
        );
        await api.Post(
            "runs",
            new
            {
                scenario = 1,
                command = "export",
                from = 1,
            },
            HttpStatusCode.Accepted
        );
        await api.UntilDone("runs/2");

        await api.Upload([("plan.zip", await api.Http.GetByteArrayAsync("runs/2/files/gtfs.zip"))], date: "2026-06-16");
        var paths = (await api.Get("scenarios/2/edits/page"))["report"]!["figures"]![0]!["paths"]!.AsArray();
        Assert.Equal(6 * 3600 + 7 * 60, (int)paths.Single(path => (string)path!["id"]! == "Down6")!["times"]![1]!);
    }
}
