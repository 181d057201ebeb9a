using System.Text.Json.Nodes;
using Railgap.Tests.Support;

namespace Railgap.Tests.Reports;

public class ReportOptionTests
{
    private static JsonNode DataOf(string html) =>
        JsonNode.Parse(html.Split("type=\"application/json\">")[1].Split("</script>")[0])!;

    [Fact]
    public void The_report_holds_the_answer_as_text_and_names_none_of_the_senders_folders()
    {
        using var line = SampleLines.Hourly();
        var run = Run.Railgap(
            "window",
            line.Path,
            "--close",
            "B..D",
            "--duration",
            "2h",
            "--report",
            line["out/report.html"]
        );
        string html = File.ReadAllText(line["out/report.html"]);
        Assert.Equal(run.Out.TrimEnd(), (string)DataOf(html)["summary"]!);
        Assert.Equal(
            $"railgap window {Path.GetFileName(line.Path)} --close B..D --duration 2h",
            (string)DataOf(html)["asked"]!
        );
        Assert.Contains("<pre>Close &lt;script&gt;", html);
        Assert.DoesNotContain(line.Path, html);
        Assert.DoesNotContain("<img", html);
    }

    [Fact]
    public void The_report_carries_the_warnings_without_the_senders_folders()
    {
        using var line = SampleLines.Hourly(
            ("closures", "closure,sections,duration,earliest_start,latest_strat\nW,AB,1h,2:00,3:00")
        );
        Run.Railgap("check", line.Path, "--report", line["report.html"]);
        string warning = (string)DataOf(File.ReadAllText(line["report.html"]))["warnings"]![0]!;
        Assert.Equal(
            $"{Path.Combine(Path.GetFileName(line.Path), "closures.csv")}: "
                + "the column 'latest_strat' is ignored. Did you mean 'latest_start'?",
            warning
        );
    }

    [Fact]
    public void With_json_the_standard_output_is_still_one_document()
    {
        using var line = SampleLines.Hourly(("closures", "closure,sections,duration,earliest_start\nW,AB,1h,15:00"));
        var run = Run.Railgap("check", line.Path, "--json", "--report", line["report.html"]);
        Assert.Equal((1, 2), (run.Code, run.Json["conflicts"]!.AsArray().Count));
        Assert.True((bool)DataOf(File.ReadAllText(line["report.html"]))["isTrouble"]!);
    }

    [Fact]
    public void A_report_never_replaces_a_table()
    {
        using var line = SampleLines.Hourly();
        string before = File.ReadAllText(line["timetable.csv"]);
        var run = Run.Railgap("check", line.Path, "--report", line["timetable.csv"]);
        Assert.Equal((2, before), (run.Code, File.ReadAllText(line["timetable.csv"])));
        Assert.Contains("Name a file that ends in .html.", run.Error);
    }

    [Fact]
    public void Bad_input_leaves_no_report()
    {
        using var line = SampleLines.Hourly();
        Assert.Equal(
            2,
            Run.Railgap("window", line.Path, "--close", "A..Nowhere", "--report", line["report.html"]).Code
        );
        Assert.False(File.Exists(line["report.html"]));
    }
}
