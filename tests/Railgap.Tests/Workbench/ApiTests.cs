using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Railgap.Cli.Workbench;
using Railgap.Tests.Support;

namespace Railgap.Tests.Workbench;

public class ApiTests
{
    private static readonly Dictionary<string, object> Endless = new() { ["time-limit"] = "1h", ["threads"] = 1 };

    [Fact]
    public async Task An_answer_is_the_document_that_json_prints()
    {
        using var line = SampleLines.Hourly();
        using var api = new ApiClient(line.Path);
        JsonNode printed = Run.Railgap(
            "window",
            line.Path,
            "--close",
            "Aston..Caldon",
            "--track",
            "1",
            "--duration",
            "2h",
            "--from",
            "8:00",
            "--to",
            "18:00",
            "--frontier",
            "--json"
        ).Json;
        var options = new
        {
            close = "Aston..Caldon",
            track = 1,
            duration = "2h",
            from = "8:00",
            to = "18:00",
            frontier = true,
            cyclic = false,
        };

        string run = await api.Start("window", options);
        await api.UntilDone(run);
        var answers = new[]
        {
            await api.Get($"{run}/result"),
            await api.Post(
                "answers",
                new
                {
                    scenario = 1,
                    command = "window",
                    options,
                }
            ),
        };
        foreach (JsonNode answer in answers)
        {
            answer["solveSeconds"] = printed["solveSeconds"]!.DeepClone();
            Assert.Equal(printed.ToJsonString(), answer.ToJsonString());
        }
    }

    [Fact]
    public async Task A_result_can_be_downloaded_and_opened_again_while_the_files_stay_as_they_were()
    {
        using var line = SampleLines.Hourly();
        string[] Files() =>
            [.. Directory.GetFileSystemEntries(line.Path).Order().Select(file => file + File.ReadAllText(file))];
        string[] before = Files();
        using var api = new ApiClient(line.Path);
        string run = await api.Start(
            "reschedule",
            new
            {
                close = "A..B",
                duration = "1h",
                between = new[] { "15:00", "16:00" },
            }
        );
        await api.UntilDone(run);

        JsonNode uploaded = await api.Upload([("plan.zip", await api.Http.GetByteArrayAsync($"{run}/tables.zip"))]),
            adopted = await api.Post($"{run}/scenario");
        foreach (JsonNode scenario in new[] { uploaded, adopted })
        {
            Assert.Contains("closures", scenario["tables"]!.AsArray().Select(table => (string)table!));
            Assert.Empty(
                (await api.Post("answers", new { scenario = (int)scenario["id"]!, command = "check" }))[
                    "conflicts"
                ]!.AsArray()
            );
        }
        Assert.Equal(before, Files());
    }

    [Fact]
    public async Task Reloading_takes_in_what_the_planner_has_edited()
    {
        using var line = SampleLines.Hourly();
        using var api = new ApiClient(line.Path);
        async Task<int> Conflicts() =>
            (await api.Post("answers", new { scenario = 1, command = "check" }))["conflicts"]!.AsArray().Count;
        Assert.Equal(0, await Conflicts());
        await File.WriteAllTextAsync(line["closures.csv"], "closure,sections,duration,earliest_start\nW,AB,1h,15:00");
        await api.Post("scenarios/1/reload");
        Assert.Equal(2, await Conflicts());
    }

    [Fact]
    public async Task An_uploaded_feed_is_imported_for_its_date()
    {
        using var api = new ApiClient();
        Assert.Contains(
            "--date",
            (string)(await api.Upload(SampleLines.Feed, HttpStatusCode.BadRequest))["errors"]![0]!
        );
        int scenario = (int)(await api.Upload(SampleLines.Feed, date: "2025-10-10"))["id"]!;
        Assert.Equal(
            8 * 3600 + 600,
            (int)
                (
                    await api.Post(
                        "answers",
                        new
                        {
                            scenario,
                            command = "window",
                            options = new { close = "Aston..Burley" },
                        }
                    )
                )["start"]!
        );
    }

    [Fact]
    public async Task Bad_input_is_refused_in_the_words_of_the_command_line()
    {
        using var line = SampleLines.Hourly();
        using var api = new ApiClient(line.Path);
        JsonNode refusal = await api.Post(
            "answers",
            new
            {
                scenario = 1,
                command = "window",
                options = new { close = "Astin..Caldon" },
            },
            HttpStatusCode.BadRequest
        );
        Assert.Equal(
            Run.Railgap("window", line.Path, "--close", "Astin..Caldon").Error.Trim(),
            $"error: {refusal["errors"]![0]}"
        );

        await api.Post("answers", new { scenario = 1, command = "window" }, HttpStatusCode.BadRequest);
        await api.Post("answers", new { scenario = 9, command = "check" }, HttpStatusCode.NotFound);
        await api.Post("answers", new { scenario = 1, command = "import" }, HttpStatusCode.NotFound);
        await api.Post("answers", "not a request", HttpStatusCode.BadRequest);
        await api.Upload([("notes.pdf", [1, 2, 3])], HttpStatusCode.BadRequest);
    }

    [Fact]
    public async Task Only_two_searches_run_at_once_and_a_stopped_one_keeps_its_plan()
    {
        using var line = SampleLines.Crowded(trains: 24, tracks: 1);
        using var api = new ApiClient(line.Path);
        string first = await api.Start("reschedule", Endless),
            second = await api.Start("reschedule", Endless);
        await api.Post("runs", new { scenario = 1, command = "check" }, HttpStatusCode.TooManyRequests);
        (await api.Http.DeleteAsync(second)).EnsureSuccessStatusCode();

        await api.Until(first, state => (int)state["plans"]! > 0);
        Assert.Equal("timeDistance", (string)(await api.Get($"{first}/page"))["report"]!["figures"]![0]!["kind"]!);
        await ApiClient.Read(await api.Http.GetAsync($"{first}/result"), HttpStatusCode.Conflict);
        await api.Post($"{first}/stop");
        await api.UntilDone(first);
        Assert.Equal("feasible", (string)(await api.Get($"{first}/result"))["status"]!);
    }

    [Fact]
    public async Task A_search_stops_when_its_caller_hangs_up()
    {
        using var line = SampleLines.Crowded(trains: 24, tracks: 1);
        using var api = new ApiClient(line.Path);
        using var hangUp = new CancellationTokenSource();
        var calls = Enumerable
            .Range(0, Workspace.MostAtOnce)
            .Select(_ =>
                api.Http.PostAsJsonAsync(
                    "answers",
                    new
                    {
                        scenario = 1,
                        command = "reschedule",
                        options = Endless,
                    },
                    hangUp.Token
                )
            )
            .ToList();
        while (!(await api.Http.GetAsync($"runs/{Workspace.MostAtOnce}")).IsSuccessStatusCode)
            await Task.Delay(20);
        await hangUp.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Task.WhenAll(calls));

        // There is room for another question only once one of those searches has ended.
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        HttpResponseMessage response;
        while (
            (response = await api.Http.PostAsJsonAsync("answers", new { scenario = 1, command = "check" })).StatusCode
            == HttpStatusCode.TooManyRequests
        )
            await Task.Delay(20, patience.Token);
        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
    }

    [Fact]
    public async Task OpenApi_describes_every_path_that_the_manual_lists()
    {
        using var api = new ApiClient();
        JsonNode document = await api.Get("openapi.json");
        var described = document["paths"]!
            .AsObject()
            .SelectMany(path => path.Value!.AsObject().Select(method => $"{method.Key.ToUpperInvariant()} {path.Key}"));
        var listed = File.ReadLines(Path.Combine(Repository.Root, "docs", "reference", "workbench.md"))
            .Where(row => row.StartsWith("| `", StringComparison.Ordinal))
            .SelectMany(row => row.Split('|')[1].Split('`'))
            .Where(cell => cell.Contains(" /api/", StringComparison.Ordinal));
        Assert.Equal(listed.Order(), described.Order());
        Assert.NotNull(document["components"]!["schemas"]!["RunInfo"]!["properties"]!["objective"]);
    }
}
