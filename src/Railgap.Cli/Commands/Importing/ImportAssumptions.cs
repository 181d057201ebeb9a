using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Cli.Commands.Importing;

/// <summary>The values that an import has filled in, counted in a sentence for each kind.</summary>
internal sealed class ImportAssumptions(ImportedFeed imported)
{
    private const int MostValues = 12,
        MostWideSections = 5;

    private Timetable Timetable => imported.Timetable;

    private Network Network => Timetable.Network;

    public IEnumerable<string> OfLayout()
    {
        List<Section> tracks = InferredSections("tracks", section => section.Tracks);
        if (tracks.Count > 0)
            yield return $"Tracks: {OnSections(tracks.Select(section => section.Tracks))}.";
        var wide = tracks.Where(section => section.Tracks > 2).OrderByDescending(section => section.Tracks);
        var wideNames = wide.Select(section => $"{Network.Label(section)} ({section.Tracks})");
        if (Words.List(wideNames, MostWideSections) is { Length: > 0 } names)
            yield return $"More than two tracks: {names}.";
        if (InferredSections("headway", section => section.Headway) is { Count: > 0 } headways)
            yield return $"Headway: {OnSections(headways.Select(section => section.Headway))}.";
        var capacities = Inferred(NetworkTables.Stations, Network.Stations, "capacity", station => station.Capacity);
        if (capacities.Count > 0)
            yield return $"Station tracks: {Tally(capacities.Select(station => station.Capacity), "at", "station")}.";
        foreach (string sentence in OfTrains().Concat(imported.Notes))
            yield return sentence;

        var (sections, stations) = (imported.Known.Sections.Count, imported.Known.Stations.Count);
        string places = $"{Words.Count(sections, "section")} and {Words.Count(stations, "station")}";
        if (sections + stations > 0)
            yield return $"Your own values were kept for {places}.";
    }

    public IEnumerable<string> OfOperation()
    {
        if (imported.StopLoss is not { } loss)
            yield break;
        if (InferredSections("margin", section => section.Margin.UnlessZero) is { Count: > 0 } margins)
            yield return $"Margin between opposing trains: {OnSections(margins.Select(section => section.Margin))}.";
        string source = loss.IsMeasured ? "as the trains that pass stations show" : "as is usual";
        yield return $"An unplanned stop costs {loss.Braking} in braking and {loss.Starting} in starting, {source}.";
        int linked = Timetable.Trains.Count(train => train.NextTrain is not null);
        yield return linked > 0
            ? $"{Words.Count(linked, "turnaround")}, where a train waits for the unit of an earlier one."
            : "No turnarounds, because the feed does not say which unit works which train.";
    }

    /// <summary>As in "1 on 5 sections and 2 on 23".</summary>
    private static string Tally<T>(IEnumerable<T> values, string preposition, string noun)
    {
        var groups = values.GroupBy(value => value).OrderBy(same => same.Key);
        return Words.List(groups.Select(Describe), MostValues);

        string Describe(IGrouping<T, T> same, int rank)
        {
            string count = rank == 0 ? Words.Count(same.Count(), noun) : Words.Number(same.Count());
            return $"{same.Key} {preposition} {count}";
        }
    }

    private static string OnSections<T>(IEnumerable<T> values) => Tally(values, "on", "section");

    private List<Section> InferredSections(string column, Func<Section, object?> value) =>
        Inferred(NetworkTables.Sections, Network.Sections, column, value);

    /// <summary>The items of a table whose value in a column is neither the planner's nor a map's.</summary>
    private List<T> Inferred<T>(Schema table, IReadOnlyList<T> items, string column, Func<T, object?> value)
    {
        var isInferred = imported.Scenario.Read(table, row =>
            InferredMark.Covers(row, column, value(items[row.Index]))
        );
        return [.. items.Where((_, index) => isInferred[index])];
    }

    private IEnumerable<string> OfTrains()
    {
        int passes = Timetable.Trains.Sum(train => train.Calls.Count(call => !call.Stops));
        if (passes > 0)
            yield return $"{Words.Count(passes, "passing time")}, where trains run through a station.";
        int blanks = imported.Trains.Trains.Sum(trip => trip.Stops.Count(stop => stop.Arrival is null && !stop.Passes));
        if (blanks > 0)
            yield return $"{Words.Count(blanks, "time")} at stops for which the feed gives none.";
        int wrongLine = Timetable.Trains.Count(train => Timetable.Legs(train).Any(IsOnWrongLine));
        string trains = Words.Count(wrongLine, "train");
        if (wrongLine > 0)
            yield return $"{trains} on the other direction's track somewhere, where that saves a third track.";
        int coupled = Timetable.Trains.Count(train => train.Calls.Any(call => call.CoupledTo is not null));
        if (coupled > 0)
            yield return $"{Words.Count(coupled, "train")} coupled to another, since their times are the same.";

        static bool IsOnWrongLine(Leg leg) =>
            leg.Section.Tracks == 2 && leg.Track != leg.Section.NormalTrack(leg.From.Station);
    }
}
