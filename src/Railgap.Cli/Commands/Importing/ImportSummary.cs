using System.Text.Json.Nodes;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Cli.Commands.Importing;

/// <summary>What an import took, assumed and left out.</summary>
internal sealed class ImportSummary(ImportedFeed imported, GtfsOptions options)
{
    private Timetable Timetable => imported.Timetable;

    private Network Network => Timetable.Network;

    private DateOnly Date => options.Date!.Value;

    public string Text()
    {
        string days =
            options.Days == 1
                ? $"on {Date.DayOfWeek} {CalendarTable.Format(Date)}"
                : $"in {options.Days} days from {Date.DayOfWeek} {CalendarTable.Format(Date)}";
        return $"{Words.Count(Timetable.Trains.Count, "train")} {days}, over {Words.Count(Network.Stations.Count, "station")} and {Words.Count(Network.Sections.Count, "section")}.\n"
            + Block("Assumed, because a feed has no track layout:", Assumed())
            + Block("Left out:", LeftOut())
            + "\nInferred values show what these trains need, not what is on the ground. They are marked in the column 'inferred'.\n"
            + "Correct them in the stations and sections tables; the next import to the same place keeps your values.";

        static string Block(string title, IEnumerable<string> lines) =>
            lines.Any() ? $"\n{title}\n{string.Concat(lines.Select(line => $"  {line}\n"))}" : "";
    }

    public JsonObject Json(TimeSpan elapsed) =>
        new()
        {
            ["status"] = imported.Conflicts.Count == 0 ? "feasible" : "infeasible",
            ["solveSeconds"] = Math.Round(elapsed.TotalSeconds, 3),
            ["date"] = CalendarTable.Format(Date),
            ["days"] = options.Days,
            ["trainCount"] = Timetable.Trains.Count,
            ["stationCount"] = Network.Stations.Count,
            ["sectionCount"] = Network.Sections.Count,
            ["assumed"] = ResultJson.Texts(Assumed()),
            ["leftOut"] = ResultJson.Array(imported.Trains.LeftOut, trip => new JsonObject
            {
                ["trip"] = trip.Id,
                ["reason"] = trip.Fault,
            }),
            ["conflicts"] = ResultJson.Conflicts(imported.Conflicts),
        };

    private IEnumerable<string> Assumed()
    {
        yield return $"Tracks: {Tally(Network.Sections, section => section.Tracks, tracks => $"{tracks}", "on", "section")}.";
        if (
            Network
                .Sections.Where(section => section.Tracks > 2)
                .OrderByDescending(section => section.Tracks)
                .ToList() is
            { Count: > 0 } wide
        )
            yield return $"More than two tracks: {Words.List(wide.Select(section => $"{Network.Label(section)} ({section.Tracks})"), 5)}.";
        yield return $"Headway: {Tally(Network.Sections, section => section.Headway, headway => headway?.ToString() ?? "none", "on", "section")}.";
        yield return $"Station tracks: {Tally(Network.Stations, station => station.Capacity, tracks => tracks is null ? "no limit" : $"{tracks}", "at", "station")}.";
        if (Timetable.Trains.Sum(train => train.Calls.Count(call => !call.Stops)) is > 0 and var passes)
            yield return $"{Words.Count(passes, "passing time")}, where trains run through a station.";
        if (imported.Trains.Trains.Sum(trip => trip.Stops.Count(stop => stop.Arrival is null)) is > 0 and var blanks)
            yield return $"{Words.Count(blanks, "time")} at stops for which the feed gives none.";
        if (
            Timetable.Trains.Count(train =>
                Timetable
                    .Legs(train)
                    .Any(leg => leg.Section.Tracks == 2 && leg.Track != leg.Section.NormalTrack(leg.From.Station))
            )
            is > 0
                and var wrong
        )
            yield return $"{Words.Count(wrong, "train")} on the other direction's track somewhere, where that saves a third track.";
        if (Timetable.Trains.Count(train => train.Calls.Any(call => call.CoupledTo is not null)) is > 0 and var coupled)
            yield return $"{Words.Count(coupled, "train")} coupled to another, since their times are the same.";
        if (imported.Known.Sections.Count + imported.Known.Stations.Count > 0)
            yield return $"Your own values were kept for {Words.Count(imported.Known.Sections.Count, "section")} and {Words.Count(imported.Known.Stations.Count, "station")}.";
    }

    private IEnumerable<string> LeftOut()
    {
        DayTrains trains = imported.Trains;
        if (trains.FromEarlierDays > 0)
            yield return $"The part before 0:00 of {Words.Count(trains.FromEarlierDays, "train")} from earlier days.";
        if (trains.NotRail > 0)
            yield return $"{Words.Count(trains.NotRail, "trip")} by bus or other modes.";
        if (trains.FilteredOut > 0)
            yield return $"{Words.Count(trains.FilteredOut, "trip")} of other routes or agencies.";
        if (trains.LeftOut.Count > 0)
            yield return $"{Words.Count(trains.LeftOut.Count, "broken trip")}: {Words.List(trains.LeftOut.Select(trip => trip.Id))}.";
    }

    /// <summary>As in "1 on 5 sections and 2 on 23".</summary>
    private static string Tally<T, TValue>(
        IEnumerable<T> items,
        Func<T, TValue> value,
        Func<TValue, string> describe,
        string preposition,
        string noun
    ) =>
        Words.List(
            items
                .GroupBy(value)
                .OrderBy(same => same.Key)
                .Select(
                    (same, rank) =>
                        $"{describe(same.Key)} {preposition} {(rank == 0 ? Words.Count(same.Count(), noun) : Words.Number(same.Count()))}"
                ),
            12
        );
}
