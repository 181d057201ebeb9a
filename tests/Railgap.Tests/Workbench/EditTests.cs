using System.Net;
using System.Text.Json.Nodes;
using Railgap.Tests.Support;

namespace Railgap.Tests.Workbench;

public class EditTests
{
    private const string Edits = "scenarios/1/edits";

    private static object Hold(string id, string station, int seconds) =>
        new
        {
            kind = "hold",
            id,
            station,
            seconds,
        };

    private static object Set(string kind, string id, string value) =>
        new
        {
            kind,
            id,
            value,
        };

    private static List<JsonNode> ConflictsOf(JsonNode answer) =>
        [.. answer["conflicts"]!.AsArray().OfType<JsonNode>()];

    private static async Task<List<JsonNode>> Check(ApiClient api) =>
        ConflictsOf(await api.Post("answers", new { scenario = 1, command = "check" }));

    private static IEnumerable<string> Keys(IEnumerable<JsonNode> conflicts) =>
        conflicts
            .Select(conflict => $"{conflict["rule"]} {conflict["place"]} {conflict["trains"]!.ToJsonString()}")
            .Order();

    private static async Task<int> Departure(ApiClient api, string run, string train, string station)
    {
        var rows = (await api.Get($"{run}/result"))["timetable"]!.AsArray();
        return (int)
            rows.Single(row => (string)row!["train"]! == train && (string)row["station"]! == station)!["departure"]!;
    }

    [Fact]
    public async Task The_quick_check_of_a_random_hold_finds_what_the_full_check_does()
    {
        using var line = SampleLines.Crowded(trains: 60, tracks: 2);
        using var api = new ApiClient(line.Path);
        var random = new Random(18);
        int found = 0;
        for (int round = 0; round < 12; round++)
        {
            string train = $"T{random.Next(8)}";
            object hold = Hold(train, $"{(char)random.Next('B', 'Y')}", random.Next(1, 90) * 60);
            List<JsonNode> quick = ConflictsOf(await api.Post(Edits, hold));
            var full = (await Check(api)).Where(conflict =>
                conflict["trains"]!.AsArray().GetValues<string>().Contains(train)
            );
            Assert.Equal(Keys(full), Keys(quick));
            found += quick.Count;
        }
        Assert.True(found > 12);
    }

    [Fact]
    public async Task Trying_changes_nothing_and_edits_are_undone_and_redone_in_order()
    {
        using var line = SampleLines.Hourly();
        using var api = new ApiClient(line.Path);
        object intoTheNextTrain = Hold("Down9", "B", 55 * 60);
        Assert.Equal(3, ConflictsOf(await api.Post($"{Edits}/try", intoTheNextTrain)).Count);
        Assert.Empty(await Check(api));

        await api.Post(Edits, intoTheNextTrain);
        await api.Post(Edits, Set("cancel", "Down10", ""));
        Assert.Empty(await Check(api));
        await api.Post($"{Edits}/undo");
        Assert.Equal(3, (await Check(api)).Count);
        await api.Post($"{Edits}/redo");
        Assert.Empty(await Check(api));
    }

    [Fact]
    public async Task Solving_again_keeps_a_held_train_and_a_cancelled_one_as_the_planner_left_them()
    {
        using var line = SampleLines.Hourly();
        using var api = new ApiClient(line.Path);
        string first = await api.Solve(
            new
            {
                close = "A..B",
                start = "15:00",
                duration = "30m",
            }
        );
        await api.Post($"{first}/edits", Hold("Down15", "B", 25 * 60));
        await api.Post($"{first}/edits", Set("cancel", "Up6", ""));

        string second = await api.Solve(new { }, from: 1);
        Assert.Equal(Clock(16, 5), await Departure(api, second, "Down15", "B"));
        Assert.Equal(Clock(16, 15), await Departure(api, second, "Down16", "B"));
        var rows = (await api.Get($"{second}/result"))["timetable"]!.AsArray();
        Assert.Equal(
            ["Up6"],
            rows.Where(row => row!["cancelled"] is not null).Select(row => (string)row!["train"]!).Distinct()
        );

        static int Clock(int hours, int minutes) => hours * 3600 + minutes * 60;
    }

    [Fact]
    public async Task A_train_held_where_it_would_pass_loses_the_time_to_brake_and_start()
    {
        using var line = TempFolder.With(
            ("stations", "station\nA\nB\nC"),
            ("sections", "section,from,to\nAB,A,B\nBC,B,C"),
            ("timetable", "train,station,arrival,departure,stop\nX,A,,8:00,\nX,B,8:10,8:10,no\nX,C,8:20,,"),
            ("trains", "train,braking,starting\nX,1m,2m")
        );
        using var api = new ApiClient(line.Path);
        Assert.Empty(ConflictsOf(await api.Post(Edits, Hold("X", "B", 300))));
        JsonNode path = (await api.Get($"{Edits}/page"))["report"]!["figures"]![0]!["paths"]![0]!;
        Assert.Equal([0, 0, 11, 15, 27, 27], path["times"]!.AsArray().Select(time => (int)time! / 60 - 8 * 60));
    }

    [Fact]
    public async Task Corrected_tracks_take_their_trains_with_them_and_are_no_longer_a_guess()
    {
        using var api = new ApiClient();
        await api.Upload(SampleFeed.Files, date: "2026-06-16");
        JsonObject sections = (await api.Get($"{Edits}/values"))["sections"]!.AsObject();
        string busy = sections.Single(section => (int)section.Value!["tracks"]!["value"]! == 2).Key;
        Assert.Equal("guess", (string)sections[busy]!["tracks"]!["source"]!);

        List<JsonNode> onOneTrack = ConflictsOf(await api.Post(Edits, Set("tracks", busy, "1")));
        Assert.Equal(5, onOneTrack.Count(conflict => (string)conflict["rule"]! == "opposing"));
        Assert.Empty(ConflictsOf(await api.Post(Edits, Set("tracks", busy, "2"))));
        JsonNode corrected = (await api.Get($"{Edits}/values"))["sections"]![busy]!;
        Assert.Equal(
            ("own", "guess"),
            ((string)corrected["tracks"]!["source"]!, (string)corrected["headway"]!["source"]!)
        );
    }

    [Theory]
    [InlineData("weight", "Down9", "heavy", "not a number")]
    [InlineData("lock", "Ghost", "yes", "There is no train 'Ghost'")]
    [InlineData("tracks", "AB", "0", "1")]
    [InlineData("tracks", "XY", "2", "There is no section 'XY'")]
    [InlineData("crossover", "C", "no", "two sections")]
    [InlineData("hold", "Down9", "", "does not leave from")]
    public async Task A_faulty_edit_is_refused_with_its_cause_and_changes_nothing(
        string kind,
        string id,
        string value,
        string cause
    )
    {
        using var line = SampleLines.Hourly();
        using var api = new ApiClient(line.Path);
        JsonNode refusal = await api.Post(Edits, Set(kind, id, value), HttpStatusCode.BadRequest);
        Assert.Contains(cause, (string)refusal["errors"]![0]!);
        Assert.Empty((await api.Get(Edits))["done"]!.AsArray());
    }

    [Fact]
    public async Task An_edit_of_a_train_that_the_files_no_longer_have_is_left_out_with_a_warning()
    {
        using var line = SampleLines.Hourly();
        using var api = new ApiClient(line.Path);
        await api.Post(Edits, Set("lock", "Down9", "yes"));
        await api.Post(Edits, Set("platforms", "C", "1, 2"));
        string[] rows = await File.ReadAllLinesAsync(line["timetable.csv"]);
        await File.WriteAllLinesAsync(
            line["timetable.csv"],
            rows.Where(row => !row.StartsWith("Down9,", StringComparison.Ordinal))
        );

        await api.Post("scenarios/1/reload");
        Assert.Contains("no longer fits", (await api.Get($"{Edits}/page"))["warnings"]!.ToString());
        Assert.Equal(2, (await api.Get($"{Edits}/values"))["stations"]!["C"]!["platforms"]!.AsArray().Count);
    }
}
