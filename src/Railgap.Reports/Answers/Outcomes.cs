using Railgap.Checking;
using Railgap.Formats;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Freight;
using Railgap.Model;
using Railgap.Reports.Builders;
using Railgap.Rescheduling;
using Railgap.SingleTrack;
using Railgap.Solving;
using Railgap.Windows;

namespace Railgap.Reports.Answers;

/// <summary>
/// Turns each solver's result into its summary, JSON, result tables and report. The commands and
/// <see cref="ScenarioQuestions"/> both come here, so they give the same answers.
/// </summary>
internal static class Outcomes
{
    public static Outcome Of(RescheduleTables input, RescheduleProblem problem, RescheduleResult result)
    {
        string summary = RescheduleSummary.Of(problem, result);
        List<ClosedTrack> closedTracks = [.. problem.Closures.SelectMany(closure => closure.Tracks)];
        var step = new Outcome(Outcome.CodeFor(result.Status), summary, () => RescheduleJson.Of(input, problem, result))
        {
            Result = result.Timetable is null ? null : () => input.Write(result),
            Report = () => RescheduleReport.Of(problem, result),
            Reach = RescheduleReach.Of(problem, result),
            Works = closedTracks.Count > 0 ? closedTracks : null,
            Caveats = [.. RescheduleReach.StartCaveats(problem, result)],
        };
        return input.Earlier is { } earlier && result.Timetable is not null
            ? StepTotals.AddTo(step, earlier, problem, result)
            : step;
    }

    /// <param name="site">The track to close.</param>
    /// <param name="options">What was asked.</param>
    /// <param name="result">What was found.</param>
    /// <param name="times">How to write its times.</param>
    /// <param name="isWholePeriod">True if the planner named no period.</param>
    public static Outcome Of(
        Worksite site,
        WindowOptions options,
        WindowResult result,
        WindowTimes times,
        bool isWholePeriod
    )
    {
        var summary = new WindowSummary(result, site, times);
        Time lastTime = options.Period.End + options.Repeats.Last();
        var reach = new Reach(lastTime, "the period searched") { LastTrainStart = site.LastStart };
        return new Outcome(Outcome.CodeFor(result.Status), summary.Text(), () => WindowJson.Write(result))
        {
            Result = result.Window is { } window ? () => site.WithWindow(window, options) : null,
            Report = () => WindowReport.Of(result, site.Timetable, site.Tracks, site.Edges, site.TrainLabel),
            Reach = options.Cycle is null ? reach : null,
            Works = site.Tracks,
            Alerts = [.. summary.Caveats(isWholePeriod)],
        };
    }

    public static Outcome Of(Scenario scenario, FreightProblem problem, FreightResult result)
    {
        WarnOfConflicts(scenario, problem, result);
        ExitCode code = Outcome.CodeFor(result.Status, leavesTrainOut: result.Unplaced.Count > 0);
        bool hasPlan = result.Status is Status.Optimal or Status.Feasible;
        var last = result.Paths.MaxBy(path => path.Span.End);
        return new Outcome(code, FreightSummary.Of(problem, result), () => FreightJson.Of(result))
        {
            Result = hasPlan ? () => FreightTables.Write(scenario, problem, result) : null,
            Report = () => FreightReport.Of(problem, result),
            Reach = last is null ? null : new Reach(last.Span.End, $"the run of {last.Train.Id}"),
        };
    }

    public static Outcome Of(Scenario scenario, SlotProblem problem, SlotOptions options, SlotResult result)
    {
        Network network = problem.Timetable.Network;
        string summary = SlotSummary.Of(result, options, network);
        Time? lastStart = Reach.LastStartIn(problem.Timetable);
        return new Outcome(Outcome.CodeFor(result.Status), summary, () => FreightJson.Of(result, network))
        {
            Result = result.Status == Status.Feasible ? () => scenario.With(SlotTables.Write(result.Slots)) : null,
            Report = () => FreightReport.Of(problem, result),
            Reach = new Reach(options.Period.End, "the period") { LastTrainStart = lastStart },
        };
    }

    public static Outcome Of(Scenario scenario, SingleTrackOptions options, SingleTrackResult result)
    {
        string summary = new SingleTrackSummary(result, options.Minimize).Text();
        return new Outcome(ExitCode.Done, summary, () => SingleTrackJson.Write(result))
        {
            Result = () => QueueTable.WithTimetable(scenario, SingleTrackTimetable.From(result)),
            Report = () => SingleTrackReport.Of(result),
        };
    }

    /// <summary>
    /// The rules take the catalogue on trust, so a planner must hear when the plan rests on a faulty part of it.
    /// </summary>
    private static void WarnOfConflicts(Scenario scenario, FreightProblem problem, FreightResult result)
    {
        var conflicts = SlotChecker.Check(problem.Timetable, [.. result.Paths.SelectMany(path => path.Slots)]);
        if (conflicts.Count == 0)
            return;
        string found = $"The slots in this plan have {Words.Count(conflicts.Count, "conflict")} on the line";
        scenario.Warn($"{found}; 'railgap check' lists all. {conflicts[0].Message}");
    }
}
