using System.Text.Json.Nodes;
using Railgap.Checking;
using Railgap.Formats.Export;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Cli.Commands.Exporting;

/// <summary>What <c>export</c> tells a person or a program about the files that it wrote.</summary>
/// <param name="plan">What was exported.</param>
/// <param name="feed">Null if no GTFS feed was asked for.</param>
/// <param name="updates">The plan's differences from the original feed.</param>
/// <param name="hasRealtime">Whether those were written.</param>
internal sealed class ExportSummary(ExportedPlan plan, GtfsWriter? feed, List<TripUpdate> updates, bool hasRealtime)
{
    private const int NamesShown = 4;

    private int Cancelled => plan.Trains.Count(train => train.Parts.Count == 0);

    private int TurnedShort =>
        plan.Trains.Count(train => train.Parts.Any(part => !part.ReachesDestination || part.Stops[0].Call > 0));

    private int Retimed => updates.Count(update => update.Stops.Any(IsRetimed));

    public string Text()
    {
        string days = plan.Calendar.ShowDays(plan.Calendar.Days ?? 1);
        List<string> lines = [$"Exported the plan for {days} ({plan.Calendar.TimeZone}): {Changes()}."];
        if (feed is not null)
        {
            string stops = Words.Count(feed.Stations.Count, "stop");
            lines.Add($"The GTFS feed has {Words.Count(feed.TripCount, "trip")} and {stops}.");
        }
        if (hasRealtime)
            lines.Add($"The GTFS-Realtime message has {Words.Count(updates.Count, "trip update")}.");
        return string.Join('\n', lines);
    }

    public JsonObject Json(TimeSpan elapsed, IEnumerable<string> warnings)
    {
        var json = new JsonObject
        {
            ["status"] = "feasible",
            ["solveSeconds"] = Math.Round(elapsed.TotalSeconds, 3),
            ["trips"] = feed?.TripCount,
            ["stops"] = feed?.Stations.Count,
            ["tripUpdates"] = hasRealtime ? updates.Count : null,
            ["retimed"] = Retimed,
            ["cancelled"] = Cancelled,
            ["cutShort"] = TurnedShort,
            ["diverted"] = plan.DivertedCount,
            ["buses"] = plan.Buses.Count,
            ["warnings"] = ResultJson.Texts(warnings),
        };
        CalendarJson.AddTo(json, plan.Calendar);
        return json;
    }

    /// <summary>What the files rest on or lack. The systems that read them will not say so.</summary>
    public IEnumerable<string> Caveats(IEnumerable<HistoryStep> history)
    {
        foreach (string warnings in history.Select(step => step.Warnings).Where(text => text.Length > 0).Distinct())
            yield return $"The plan came with a warning. {warnings}";
        if (TimetableChecker.Check(plan.Running) is [var first, ..] conflicts)
        {
            yield return $"The timetable has {Words.Count(conflicts.Count, "conflict")}, which 'railgap check' lists. "
                + $"The first: {first.Message}";
        }
        if (!plan.HasTimeZone)
        {
            yield return "The scenario has no time zone, so its times are written as UTC. "
                + "Add --time-zone, as in --time-zone Europe/Berlin.";
        }
        if (plan.BusesLeftOut.Count > 0)
        {
            string names = Words.List(plan.BusesLeftOut.Select(bus => bus.Train), NamesShown);
            yield return $"A bus for {names} is left out, because it calls at a place that is not in 'stations'. "
                + "Add a row for that place.";
        }
        if (feed?.Stations.Where(station => station.Position is null).ToList() is [_, ..] unplaced)
        {
            string names = Words.List(unplaced.Select(station => station.Label), NamesShown);
            yield return $"There is no position for {names}, and GTFS requires one. Fill lat and lon in 'stations'.";
        }
        if (feed is { HasUnknownAgency: true })
        {
            yield return "The scenario does not give the agency of every train, so agency.txt holds a placeholder. "
                + "Correct it before you publish the feed.";
        }
        var guessed = updates.Where(update => update.Relation != TripRelation.Added && update.Trip.Stops.Count == 0);
        if (hasRealtime && Words.List(guessed.Select(update => update.Id), NamesShown) is { Length: > 0 } trains)
        {
            yield return $"The table 'feed_trips' does not have the stops of {trains}. Their updates use the names "
                + "of the trains and stations, with no stop_sequence, and may not match the original feed. "
                + "Importing a GTFS feed writes that table.";
        }
    }

    private static bool IsRetimed(StopUpdate stop) =>
        stop.Arrival?.Delay is { Milliseconds: not 0 } || stop.Departure?.Delay is { Milliseconds: not 0 };

    private string Changes()
    {
        (int Count, string Text)[] kinds =
        [
            (Retimed, $"{Words.Count(Retimed, "train")} retimed"),
            (Cancelled, $"{Words.Count(Cancelled, "train")} cancelled"),
            (TurnedShort, $"{Words.Count(TurnedShort, "train")} turned short"),
            (plan.DivertedCount, $"{Words.Count(plan.DivertedCount, "train")} diverted"),
            (plan.Buses.Count, Words.Count(plan.Buses.Count, "replacement bus", "replacement buses")),
        ];
        var found = kinds.Where(kind => kind.Count > 0).Select(kind => kind.Text);
        return Words.List(found.DefaultIfEmpty("every train runs as planned"));
    }
}
