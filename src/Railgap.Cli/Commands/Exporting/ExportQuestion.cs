using System.CommandLine;
using System.Diagnostics;
using Railgap.Cli.Hosting;
using Railgap.Formats.Export;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Cli.Commands.Exporting;

/// <summary><c>export</c> as the workbench asks it: both files become part of the answer.</summary>
internal sealed class ExportQuestion() : Question("export", ExportCommand.Purpose)
{
    private readonly ExportFlags _flags = new();

    public override IEnumerable<Option> Options => _flags.Options;

    protected override bool TakesFeeds => false;

    public override Outcome Answer(Request request)
    {
        var clock = Stopwatch.StartNew();
        ScenarioCalendar calendar = _flags.ReadCalendar(request.Scenario, request.Arguments);
        using var display = TimeDisplay.Use(calendar);
        var plan = new ExportedPlan(request.Scenario, calendar);
        GtfsWriter feed = _flags.FeedOf(plan, request.Arguments);
        List<TripUpdate> updates = TripUpdates.Of(plan);
        var summary = new ExportSummary(plan, feed, updates, hasRealtime: true);
        return new Outcome(ExitCode.Done, summary.Text(), () => summary.Json(clock.Elapsed, []))
        {
            Caveats = [.. summary.Caveats(HistoryTable.Read(request.Scenario))],
            Files = new Dictionary<string, Action<Stream>>
            {
                ["gtfs.zip"] = feed.Write,
                ["trip-updates.pb"] = WriteUpdates,
            },
        };

        void WriteUpdates(Stream stream) => new RealtimeWriter(calendar).Write(stream, updates, DateTimeOffset.UtcNow);
    }
}
