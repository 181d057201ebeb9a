using Railgap.Checking;
using Railgap.Formats;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Freight;
using Railgap.Insertion;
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

    public static Outcome Of(
        Scenario scenario,
        Worksite site,
        WindowResult result,
        WindowTimes times,
        bool isWholePeriod
    )
    {
        WindowOptions options = result.Options;
        var summary = new WindowSummary(result, site, times);
        var reach = new Reach(options.LastTime, "the period searched") { LastTrainStart = site.LastStart };
        return new Outcome(Outcome.CodeFor(result.Status), summary.Text(), () => WindowJson.Write(result))
        {
            Result = result.Window is { } window ? () => site.WithWindow(window, options) : null,
            Report = () => WindowReport.Of(result, site.Timetable, site.Tracks, site.Edges, site.TrainLabel),
            Reach = options.Cycle is null ? reach : null,
            Works = site.Tracks,
            Alerts = [.. summary.Caveats(isWholePeriod)],
            Caveats = site.Edges.Count == 0 ? [] : [.. StationCaveats.OfOccupancy(scenario)],
        };
    }

    public static Outcome Of(
        Scenario scenario,
        InsertionProblem problem,
        InsertionOptions options,
        InsertionResult result
    )
    {
        foreach (TrainOutcome left in result.BaseTrains.Where(train => train.Plan is null))
        {
            string reason = left.Refusal!.Reason;
            scenario.Warn($"Base train {left.Train.Id} does not fit as timetabled, and is left out. {reason}");
        }
        if (result.Simulation?.Days < options.Runs || result.RecordedDays?.Days < problem.RecordedDays.Count)
            scenario.Warn("The run was stopped early. The shares are those of the days that were done.");

        ExitCode code = Outcome.CodeFor(result.Status, leavesTrainOut: result.Trains.Any(train => train.Plan is null));
        bool hasPlan = result.Status is Status.Optimal or Status.Feasible;
        TrainPlan? last = result.Trains.Select(train => train.Plan).OfType<TrainPlan>().MaxBy(plan => plan.Exit);
        return new Outcome(code, InsertSummary.Write(problem, result), () => InsertionJson.Write(problem, result))
        {
            Result = hasPlan ? () => InsertionWriter.Apply(scenario, problem, result, options.ReleaseRule) : null,
            Report = () => StationReport.Of(problem, result),
            Reach = last is null ? null : new Reach(last.Exit, $"the stay of {last.Train}"),
            Caveats = [.. StationCaveats.OfInsertion(scenario, problem)],
            // It touches no section, so it does not matter whether their tracks are inferred.
            Works = [],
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
            Alerts = [.. StationConflicts(problem, result)],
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

    /// <summary>Routing counts a station's tracks, but knows neither its platforms nor its crossovers.</summary>
    private static IEnumerable<string> StationConflicts(FreightProblem problem, FreightResult result)
    {
        if (problem.Network.Stations.All(station => station.HasCrossover && station.Platforms.Count == 0))
            yield break;
        HashSet<string> requested = [.. problem.Trains.Select(train => train.Id)];
        var timetabled = problem.Timetable.Trains.Where(train => !requested.Contains(train.Id));
        var all = new Timetable(problem.Network, timetabled.Concat(result.Paths.Select(path => path.ToTrain())));
        var conflicts = TimetableChecker.Check(all).Where(conflict => requested.Overlaps(conflict.Trains)).ToList();
        if (conflicts.Count == 0)
            yield break;
        yield return $"The freight trains have {Words.Count(conflicts.Count, "conflict")}, which 'check' lists. "
            + $"Routing does not take platforms and missing crossovers into account. {conflicts[0].Message}";
    }
}
