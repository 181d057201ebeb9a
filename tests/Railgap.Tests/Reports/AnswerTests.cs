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
    public void RescheduleIsTheCommands() =>
        AssertSame(Open("short-line").Reschedule(cancellation: Stop).ToJson(), "reschedule", "short-line");

    [Fact]
    public void WindowIsTheCommands()
    {
        var answer = Open("valley-line").FindWindow(["BRK-MIL"], cancellation: Stop);
        AssertSame(answer.ToJson(), "window", "valley-line", "--close", "BRK-MIL");
    }

    [Fact]
    public void FreightIsTheCommands()
    {
        var answer = Open("freight-junction").RouteFreight(cancellation: Stop);
        AssertSame(answer.ToJson(), "freight", "freight-junction");
    }

    [Fact]
    public void SlotsAreTheCommands()
    {
        var answer = Open("freight-junction")
            .LaySlots(new SlotOptions { Speed = Speed.FromKilometresPerHour(80) }, Stop);
        AssertSame(answer.ToJson(), "slots", "freight-junction", "--speed", "80km/h");
    }

    [Fact]
    public void QueueIsTheCommands()
    {
        var (run, headway) = (Duration.FromMinutes(20), Duration.FromMinutes(3));
        var answer = Open("branch-queue").OrderQueue(run, headway, cancellation: Stop);
        AssertSame(answer.ToJson(), "single-track", "branch-queue", "--run", "20m", "--headway", "3m");
        Assert.Throws<InvalidOperationException>(() => answer.WriteHandOver("notice.xlsx"));
    }

    [Fact]
    public void AnAnswerWithNoPlanHasAReportAndNothingToSave()
    {
        using var folder = new TempFolder();
        var tooLong = new WindowOptions { Duration = Duration.FromHours(30) };
        var answer = Open("valley-line").FindWindow(["BRK-MIL"], options: tooLong, cancellation: Stop);

        answer.WriteReport(folder["none.html"]);

        Assert.False(answer.HasPlan);
        Assert.Throws<InvalidOperationException>(answer.ToScenario);
        Assert.DoesNotContain(Repository.Root, File.ReadAllText(folder["none.html"]), StringComparison.Ordinal);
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
