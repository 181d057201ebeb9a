using System.Text.Json.Nodes;
using Railgap.Formats;
using Railgap.Model;
using Railgap.Reports.Figures;
using Railgap.Solving;

namespace Railgap.Reports.Answers;

/// <summary>A question's answer in each of its forms. The costly ones are made only when asked for.</summary>
/// <param name="Code">The process's exit code.</param>
/// <param name="Summary">For a person: the answer on the first line, then details.</param>
/// <param name="Json">The <c>--json</c> document.</param>
internal sealed record Outcome(ExitCode Code, string Summary, Func<JsonObject> Json)
{
    /// <summary>The scenario for <c>--out</c>; null when there is no plan.</summary>
    public Func<Scenario>? Result { get; init; }

    /// <summary>The pictures and tables for <c>--report</c> and the workbench.</summary>
    public Func<Report>? Report { get; init; }

    /// <summary>Further files of the answer, by name, each with the way to write it.</summary>
    public IReadOnlyDictionary<string, Action<Stream>> Files { get; init; } = new Dictionary<string, Action<Stream>>();

    /// <summary>
    /// What the answer rests on or leaves out, each in a plain sentence or two. The summary, the JSON, the report and
    /// the workbench all show them, so a command need only list them here.
    /// </summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    /// <summary>
    /// Caveats that go to standard error as well, since a script that runs the command should notice.
    /// </summary>
    public IReadOnlyList<string> Alerts { get; init; } = [];

    /// <summary>
    /// The tracks that the answer is about. The warning of inferred tracks then speaks of these, and not of the whole
    /// network.
    /// </summary>
    public IReadOnlyList<ClosedTrack>? Works { get; init; }

    /// <summary>How far in time the answer depends on the scenario's trains; null if it does not.</summary>
    public Reach? Reach { get; init; }

    /// <summary>The calendar that its times are shown by. <see cref="Presentation"/> sets it.</summary>
    public ScenarioCalendar? Calendar { get; init; }

    /// <summary>The answer as a report and the workbench show it.</summary>
    /// <param name="source">The scenario's name.</param>
    /// <param name="asked">The question, as it was put.</param>
    /// <param name="history">How the search went.</param>
    public ReportPage ToPage(string source, string asked, IReadOnlyList<SearchProgress> history)
    {
        Report report = Report?.Invoke() ?? new Report();
        if (Chart.OfProgress(history, report.IsCostInSeconds) is { } progress)
            report = report with { Figures = [.. report.Figures, progress] };
        return new ReportPage(source, asked, Summary.TrimEnd(), report)
        {
            IsTrouble = Code != ExitCode.Done,
            Caveats = Caveats,
            Calendar = PageCalendar.Of(Calendar),
        };
    }

    public static ExitCode CodeFor(Status status, bool leavesTrainOut = false) =>
        status switch
        {
            Status.Feasible when leavesTrainOut => ExitCode.DoesNotFit,
            Status.Infeasible => ExitCode.DoesNotFit,
            Status.Unknown => ExitCode.Unknown,
            _ => ExitCode.Done,
        };
}
