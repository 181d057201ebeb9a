using Railgap.Cli.Hosting;
using Railgap.Inference;
using Railgap.Tests.Support;

namespace Railgap.Tests.Import;

/// <summary>What commands say of an inferred layout, and of a long import.</summary>
public sealed class LayoutCaveatTests : IDisposable
{
    private const string AtWorks = "The tracks at the works are inferred from the timetable";

    private readonly TempFolder _folder = new();

    public LayoutCaveatTests() =>
        Run.Railgap("import", Repository.Example("gtfs"), "--date", "2026-06-12", "--out", _folder["vale"]);

    public void Dispose() => _folder.Dispose();

    private Run Ask(string command, string options, params string[] more) =>
        Run.Railgap([command, _folder["vale"], .. Run.Split(options), .. more]);

    [Theory]
    [InlineData("reschedule", "--close COL..DUN --start 3:00 --duration 1h", AtWorks)]
    [InlineData("window", "--close COL..DUN", AtWorks)]
    [InlineData("check", "", "The tracks are inferred")]
    [InlineData("slots", "--speed 60km/h", "The tracks are inferred")]
    [InlineData("survey", "", "The tracks are inferred")]
    public void Every_form_of_an_answer_says_that_the_tracks_are_inferred(string command, string options, string caveat)
    {
        Assert.Contains($"Warning: {caveat}", Ask(command, options).Out);
        var warnings = Ask(command, options, "--json", "--report", _folder["report.html"]).Json["warnings"]!.AsArray();
        Assert.Contains(
            "To correct them",
            Assert.Single(warnings, warning => $"{warning}".StartsWith(caveat))!.ToString()
        );
        Assert.Contains(caveat, File.ReadAllText(_folder["report.html"]));
    }

    [Fact]
    public void Tracks_that_the_planner_has_confirmed_are_not_warned_of()
    {
        string sections = _folder["vale/sections.csv"];
        File.WriteAllText(sections, File.ReadAllText(sections).Replace("8333,tracks=1|", "8333,"));
        Assert.DoesNotContain("inferred", Ask("window", "--close COL..DUN --track 1").Out);
        Assert.Contains("real ones: 1 track on Dunholt – Eastmere.", Ask("window", "--close COL..EAS").Out);
        Assert.Contains("The tracks of 4 sections are inferred", Ask("check", "").Out);
    }

    [Fact]
    public void Progress_is_shown_every_two_seconds()
    {
        using var error = new StringWriter { NewLine = "\n" };
        var seconds = new Queue<double>([0.5, 2.1, 3, 4.2]);
        var progress = new ImportProgress(error, () => TimeSpan.FromSeconds(seconds.Dequeue()));
        progress.Report(new ImportStep("Reading"));
        progress.Report(new ImportStep("Routing"));
        progress.Report(new ImportStep("Fitting", 0.25));
        progress.Report(new ImportStep("Fitting", 0.5));
        Assert.Equal("2 s  Routing\n4 s  Fitting: 50%\n", error.ToString());
    }
}
