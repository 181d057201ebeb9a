using System.Text.Json.Nodes;
using Railgap.Formats;
using Railgap.Freight;
using Railgap.Model;
using Railgap.Reports;
using Railgap.Tests.Support;
using Railgap.Windows;

namespace Railgap.Tests.Reports;

/// <summary>The library gives the answers that the commands give.</summary>
public sealed class AnswerTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void Reschedule_agrees_with_the_command() =>
        AssertSame(Open("short-line").Reschedule(cancellation: Stop).ToJson(), "reschedule", "short-line");

    [Fact]
    public void FindWindow_agrees_with_the_command()
    {
        var answer = Open("valley-line").FindWindow(["BRK-MIL"], cancellation: Stop);
        AssertSame(answer.ToJson(), "window", "valley-line", "--close", "BRK-MIL");
    }

    [Fact]
    public void InsertTrains_agrees_with_the_command() =>
        AssertSame(Open("chelyabinsk").InsertTrains(cancellation: Stop).ToJson(), "insert", "chelyabinsk");

    [Fact]
    public void RouteFreight_agrees_with_the_command()
    {
        var answer = Open("freight-junction").RouteFreight(cancellation: Stop);
        AssertSame(answer.ToJson(), "freight", "freight-junction");
    }

    [Fact]
    public void LaySlots_agrees_with_the_command()
    {
        var answer = Open("freight-junction")
            .LaySlots(new SlotOptions { Speed = Speed.FromKilometresPerHour(80) }, Stop);
        AssertSame(answer.ToJson(), "slots", "freight-junction", "--speed", "80km/h");
    }

    [Fact]
    public void OrderQueue_agrees_with_the_command()
    {
        var (run, headway) = (Duration.FromMinutes(20), Duration.FromMinutes(3));
        var answer = Open("branch-queue").OrderQueue(run, headway, cancellation: Stop);
        AssertSame(answer.ToJson(), "single-track", "branch-queue", "--run", "20m", "--headway", "3m");
        Assert.Throws<InvalidOperationException>(() => answer.WriteHandOver("notice.xlsx"));
    }

    [Fact]
    public void An_answer_with_no_plan_has_a_report_and_nothing_to_save()
    {
        using var folder = new TempFolder();
        var tooLong = new WindowOptions { Duration = Duration.FromHours(30) };
        var answer = Open("valley-line").FindWindow(["BRK-MIL"], options: tooLong, cancellation: Stop);

        answer.WriteReport(folder["none.html"]);

        Assert.False(answer.HasPlan);
        Assert.Throws<InvalidOperationException>(answer.ToScenario);
        Assert.DoesNotContain(Repository.Root, File.ReadAllText(folder["none.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Freight_that_changes_track_where_there_is_no_crossover_is_warned_of()
    {
        using var line = TempFolder.With(
            ("stations", "station,crossover\nA,yes\nB,no\nC,yes"),
            ("sections", "section,from,to,tracks\nAB,A,B,2\nBC,B,C,2"),
            ("timetable", "train,station,arrival,departure\n1,A,,7:20\n1,B,7:25,7:25\n1,C,7:30,"),
            ("slots", "slot,from,to,track,departure,arrival\nS1,A,B,1,7:00,7:10\nS2,B,C,2,7:40,7:50"),
            ("freight", "train,from,to,ready\nF,A,C,7:00")
        );

        var answer = Scenario.Open(line.Path).RouteFreight(cancellation: Stop);

        Assert.Contains(answer.Warnings, warning => warning.Contains("missing crossovers", StringComparison.Ordinal));
    }

    [Fact]
    public void Repeated_works_keep_their_clock_time_when_the_clocks_change()
    {
        using var line = TempFolder.With(
            ("calendar", "first_date,days,time_zone\n2026-03-28,2,Europe/Berlin"),
            ("stations", "station\nA\nB"),
            ("sections", "section,from,to\nAB,A,B"),
            ("timetable", "train,station,arrival,departure\n1,A,,7:00\n1,B,7:10,")
        );
        var works = new Closure("Tamping", [new ClosedTrack("AB")], Duration.FromHours(1), Time.At(9));

        var answer = Scenario.Open(line.Path).Reschedule([works with { Days = [0, 1] }], cancellation: Stop);

        Assert.Equal([Time.At(9), Time.At(32)], answer.Result.Closures[0].Spans(Time.At(9)).Select(s => s.Start));
    }

    private static Scenario Open(string example) => Scenario.Open(Repository.Example(example));

    private static void AssertSame(string json, string command, string example, params string[] options)
    {
        string printed = Run.Railgap([command, Repository.Example(example), .. options, "--json"]).Out;
        Assert.Equal(Comparable(printed), Comparable(json));

        static string Comparable(string text)
        {
            JsonObject document = JsonNode.Parse(text)!.AsObject();
            document.Remove("options");
            document.Remove("solveSeconds");
            return document.ToJsonString();
        }
    }
}
