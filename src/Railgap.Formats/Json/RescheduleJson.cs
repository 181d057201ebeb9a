using System.Text.Json.Nodes;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Formats.Json;

/// <summary>The document of <c>reschedule --json</c>.</summary>
internal static class RescheduleJson
{
    public static JsonObject Of(RescheduleTables input, RescheduleProblem problem, RescheduleResult result)
    {
        // The step's own figures stay as they are. What there is to run, trains and buses, is that of all steps.
        RescheduleResult total = input.Earlier?.Total(result) ?? result;
        JsonObject json = ResultJson.Start(result);
        json["closures"] = ResultJson.Array(ClosureEffect.For(result), Closure);
        json["affectedTrains"] = ResultJson.Array(result.Effects, Train);
        json["buses"] = ResultJson.Array(ReplacementBus.For(total), Bus);
        json["diversions"] = total.Timetable is { } revised
            ? ResultJson.Array(revised.Diversions, run => Diverted(revised, run))
            : [];
        json["assumed"] = Assumptions.Of(problem);
        json["plannedConflicts"] = ResultJson.Conflicts(result.PlannedConflicts);
        json["costWithoutClosures"] = ResultJson.Number(result.CostWithoutClosures);
        json["timetable"] = total.Timetable is null ? [] : input.ToJson(total.Timetable);
        json["total"] = total.Timetable is null ? null : Total(total);
        return json;
    }

    private static JsonObject Bus(ReplacementBus bus) =>
        new()
        {
            ["train"] = bus.Train.Id,
            ["from"] = bus.From.Station,
            ["departure"] = bus.From.Departure.Seconds,
            ["to"] = bus.To.Station,
            ["arrival"] = bus.To.Arrival.Seconds,
            ["stops"] = ResultJson.Texts(bus.Stops),
            ["onwardTrain"] = bus.Onward?.Train.Id,
            ["onwardDeparture"] = bus.Onward?.Departure.Seconds,
        };

    private static JsonObject Diverted(RevisedTimetable revised, DivertedRun run)
    {
        var stations = run.Way(revised.Planned).Stations;
        return new JsonObject
        {
            ["train"] = revised.Planned.Trains[run.Train].Id,
            ["diversion"] = run.Diversion.Id,
            ["from"] = stations[0],
            ["to"] = stations[^1],
            ["via"] = ResultJson.Array(run.Via.Zip(stations.Skip(1)), via => Via(via.Second, via.First)),
        };

        static JsonObject Via(string station, RevisedCall row) =>
            new()
            {
                ["station"] = station,
                ["arrival"] = row.Arrival.Seconds,
                ["departure"] = row.Departure.Seconds,
                ["track"] = row.Track,
                ["platform"] = row.Platform,
            };
    }

    private static JsonObject Total(RescheduleResult total) =>
        new()
        {
            ["cost"] = ResultJson.Number(total.Objective),
            ["delay"] = ResultJson.Number(TrainEffect.TotalDelay(total.Effects).Seconds),
            ["affectedTrains"] = ResultJson.Array(total.Effects, Train),
        };

    private static JsonObject Closure(ClosureEffect effect) =>
        new()
        {
            ["closure"] = effect.Closure.Id,
            ["start"] = effect.Spans[0].Start.Seconds,
            ["end"] = effect.Spans[0].End.Seconds,
            ["spans"] = ResultJson.Array(effect.Spans, span => new JsonObject
            {
                ["start"] = span.Start.Seconds,
                ["end"] = span.End.Seconds,
            }),
            ["trains"] = ResultJson.Texts(effect.Trains.Select(train => train.Train.Id)),
            ["delayed"] = effect.Tally.Delayed,
            ["early"] = effect.Tally.Early,
            ["cancelled"] = effect.Tally.Cancelled,
            ["cutShort"] = effect.Tally.CutShort,
            ["movedTrack"] = effect.Tally.MovedTrack,
            ["diverted"] = effect.Tally.Diverted,
            ["movedPlatform"] = effect.Tally.MovedPlatform,
            ["lineTrains"] = effect.LineTrains,
            ["shareAffected"] = Math.Round(effect.Share, 4),
        };

    private static JsonObject Train(TrainEffect effect) =>
        new()
        {
            ["train"] = effect.Train.Id,
            ["name"] = effect.Train.Name,
            ["cost"] = ResultJson.Number(effect.Cost),
            ["delay"] = effect.Delay.Seconds,
            ["early"] = effect.Advance.Seconds,
            ["trackChanges"] = effect.TrackChanges,
            ["cancelled"] = effect.Cancelled,
            ["cutShort"] = effect.IsCutShort,
            ["diversions"] = ResultJson.Texts(effect.Diversions.Select(run => run.Diversion.Id)),
            ["platformChanges"] = effect.PlatformChanges,
            ["closures"] = ResultJson.Texts(effect.Closures),
        };
}
