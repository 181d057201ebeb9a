using System.Net;
using System.Text.Json.Nodes;
using Railgap.Tests.Support;

namespace Railgap.Tests.Workbench;

public sealed class ProjectTests : IDisposable
{
    private static readonly Dictionary<string, string> Afternoon = new()
    {
        ["close"] = "A..B",
        ["start"] = "15:00",
        ["duration"] = "30m",
    };

    private readonly TempFolder _line = SampleLines.Hourly();
    private readonly TempFolder _project = new();

    public void Dispose()
    {
        _line.Dispose();
        _project.Dispose();
    }

    private ApiClient Serve() => new(_line.Path, "--project", _project.Path);

    private static async Task<string[]> Names(ApiClient api) =>
        [.. (await api.Get("runs")).AsArray().Select(run => $"{run!["id"]} {run["name"]}")];

    [Fact]
    public async Task A_run_keeps_its_number_and_its_routes_when_the_server_starts_again()
    {
        string[] routes = ["runs/1", "runs/1/result", "runs/1/page", "runs/1/report.html"];
        string[] before;
        using (var yesterday = Serve())
        {
            await yesterday.Solve(Afternoon, "Short");
            await yesterday.Patch("runs/1", new { note = "Agreed with the operator" });
            before = await Task.WhenAll(routes.Select(yesterday.Http.GetStringAsync));
        }

        using var api = Serve();
        Assert.Equal(before, await Task.WhenAll(routes.Select(api.Http.GetStringAsync)));
        Assert.Contains("Agreed with the operator", before[0]);
        using var saved = new TempFolder();
        var plans = new[] { await api.Download("runs/1/tables.xlsx", saved["plan.xlsx"]), _project["variants/1"] };
        foreach (string plan in plans)
            Assert.StartsWith("No conflicts in 30 trains and 1 fixed closure", Run.Railgap("check", plan).Out);
        Assert.Equal(2, (int)(await api.Post("runs/1/scenario"))["id"]!);
    }

    [Fact]
    public async Task What_is_on_disk_at_any_moment_is_a_whole_project()
    {
        using var crowded = SampleLines.Crowded(trains: 24, tracks: 1);
        using var afterKill = new TempFolder();
        using (var api = new ApiClient(crowded.Path, "--project", _project.Path))
        {
            await api.UntilDone(await api.Start("check", new { }));
            await api.Post(
                "scenarios/1/edits",
                new
                {
                    kind = "lock",
                    id = "T1",
                    value = "yes",
                }
            );
            await api.Start("reschedule", new Dictionary<string, object> { ["time-limit"] = "1h", ["threads"] = 1 });
            // A copy made now is what a kill would leave: the server has had no chance to tidy up.
            foreach (string file in Directory.GetFiles(_project.Path, "*", SearchOption.AllDirectories))
            {
                string copy = afterKill[Path.GetRelativePath(_project.Path, file)];
                Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
                if (!Path.GetFileName(file).StartsWith('.'))
                    File.Copy(file, copy);
            }
        }

        using var again = new ApiClient("--project", afterKill.Path);
        Assert.Equal(["done", "failed"], (await again.Get("runs")).AsArray().Select(run => (string)run!["state"]!));
        Assert.Contains("stopped before this run ended", (await again.Get("runs/2"))["errors"]![0]!.ToString());
        Assert.True((bool)(await again.Get("scenarios/1/edits/values"))["trains"]!["T1"]!["isLocked"]!);
        Assert.Equal("runs/3", await again.Start("check", new { }));
    }

    [Fact]
    public async Task Names_differ_and_a_removed_variant_leaves_its_tables_and_its_number_unused()
    {
        using (var api = Serve())
        {
            await api.Solve(Afternoon, "Plan");
            await api.Solve(Afternoon, "plan");
            Assert.Equal(["1 Plan", "2 plan (2)"], await Names(api));
            await api.Patch("runs/2", new { name = "PLAN" }, HttpStatusCode.Conflict);
            await api.Patch("runs/2", new { name = " " }, HttpStatusCode.BadRequest);
            await api.Patch("runs/1", new { name = "../../elsewhere" });
            (await api.Http.DeleteAsync("runs/2")).EnsureSuccessStatusCode();
        }

        using var again = Serve();
        await again.Solve(Afternoon, "Plan");
        Assert.Equal(["1 ../../elsewhere", "3 Plan"], await Names(again));
        Assert.Equal(["1", "3"], Directory.GetFileSystemEntries(_project["variants"]).Select(Path.GetFileName).Order());
        Assert.Equal(0, Run.Railgap("check", _project["removed/2"]).Code);
    }

    [Fact]
    public async Task An_uploaded_feed_comes_back_with_its_days_and_can_still_give_more()
    {
        using (var api = new ApiClient("--project", _project.Path))
        {
            await api.Upload(SampleFeed.Files, date: "2026-06-16");
            await api.Post("scenarios/1/days", new { days = 2 });
        }

        using var again = new ApiClient("--project", _project.Path);
        Assert.Equal(2, (int)(await again.Get("scenarios/1/edits/page"))["calendar"]!["days"]!);
        string run = await again.Solve(
            new
            {
                close = "B..C",
                start = "2026-06-19 10:00",
                duration = "20m",
            }
        );
        Assert.True((int)(await again.Get(run))["objective"]! > 0);
    }

    [Fact]
    public async Task A_damaged_record_costs_only_its_own_run()
    {
        using (var api = Serve())
        {
            await api.Solve(Afternoon, "First");
            await api.Solve(Afternoon, "Second");
        }
        await File.WriteAllTextAsync(_project["runs/1/run.json"], "{\"id\": 1, ");

        using var again = Serve();
        Assert.Equal(["2 Second"], await Names(again));
        Assert.True(Directory.Exists(_project["variants/1"]));
    }

    [Fact]
    public void A_folder_that_is_in_use_or_is_someone_elses_is_refused()
    {
        using (Serve())
            Assert.Contains("Another workbench", Run.Railgap("serve", "--project", _project.Path, "--port", "0").Error);

        Directory.CreateDirectory(_line["variants/1"]);
        var run = Run.Railgap("serve", "--project", _line.Path, "--port", "0");
        Assert.Equal((2, true), (run.Code, run.Error.Contains("has its own 'variants'")));
    }

    [Fact]
    public async Task The_command_shown_for_a_variant_gives_its_plan_again()
    {
        using var feed = SampleFeed.InFolder();
        using var api = new ApiClient(feed.Path, "--date", "2026-06-16");
        var closure = new
        {
            close = "Burley..Caldon",
            start = "Wed 2026-06-17 10:00",
            duration = "20m",
        };

        string plain = await api.Solve(closure);
        Assert.Contains("--date 2026-06-16 --days 2 ", await Reproduce(plain, feed.Path));

        await api.Post(
            "scenarios/1/edits",
            new
            {
                kind = "hold",
                id = "Down6",
                station = "B",
                seconds = 600,
            }
        );
        string edited = await api.Solve(closure);
        using var saved = new TempFolder();
        string input = await api.Download($"{edited}/files/input-2.zip", saved["input-2.zip"]);
        Assert.StartsWith("railgap reschedule input-2.zip --close", await Reproduce(edited, input));

        async Task<string> Reproduce(string run, string path)
        {
            string command = (string)(await api.Get($"{run}/page"))["asked"]!;
            string[] words = Run.Split(command);
            JsonNode again = Run.Railgap([words[1], path, .. words[3..], "--json"]).Json;
            Assert.Equal(
                (await api.Get($"{run}/result"))["timetable"]!.ToJsonString(),
                again["timetable"]!.ToJsonString()
            );
            return command;
        }
    }
}
