using Railgap.Formats.Dates;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>
/// The <c>closures</c> table.
/// A closure that takes different tracks on different sections has a row for each track, all under its name.
/// </summary>
internal static class ClosureTable
{
    public static readonly Schema Schema = new(
        "closures",
        ["closure", "sections", "duration", "earliest_start"],
        [
            "track",
            "latest_start",
            "days",
            "station_tracks",
            "platforms",
            "extra_run",
            "after",
            "not_with",
            "planned_earliest_start",
            "planned_latest_start",
        ]
    );

    /// <summary>No closures when the table is absent.</summary>
    public static IReadOnlyList<Closure> Read(Scenario scenario, Network network)
    {
        var places = new Places(network);
        var names = new NameIndex<string>(
            "closure",
            scenario.ReadIfPresent(Schema, row => row.OptionalText("closure") ?? "").Distinct(),
            id => id
        );
        ScenarioCalendar? calendar = CalendarTable.Read(scenario);
        var closures = new OrderedDictionary<string, Closure>();
        scenario.ReadIfPresent(Schema, row =>
        {
            Closure once = ReadRow(row, places, names);
            Closure closure = row.Resolve("days", () => ClosureRepeats.Parse(once, row.List("days"), calendar));
            return closures[closure.Id] = closures.TryGetValue(closure.Id, out Closure? earlier)
                ? Merge(row, earlier, closure)
                : closure;
        });
        return [.. closures.Values];
    }

    public static Table Write(IEnumerable<Closure> closures) =>
        Table.Of(
            Schema,
            closures.SelectMany(closure =>
                closure
                    .Tracks.GroupBy(track => track.Track, track => track.Section)
                    .DefaultIfEmpty()
                    .Select((group, index) => (Closure: closure, Group: group, First: index == 0))
            ),
            ("closure", r => r.Closure.Id),
            ("sections", r => r.Group),
            ("track", r => r.Group?.Key),
            ("duration", r => r.Closure.Duration),
            ("earliest_start", r => r.Closure.EarliestStart),
            ("latest_start", r => r.Closure.LatestStart),
            ("days", r => r.First ? ClosureRepeats.Cell(r.Closure) : null),
            ("station_tracks", r => r.First ? r.Closure.StationTracks : null),
            ("platforms", r => r.First ? r.Closure.Platforms.Select(PlatformTable.Format) : null),
            ("extra_run", r => r.First ? r.Closure.ExtraRun.UnlessZero : null),
            ("after", r => r.First ? r.Closure.After : null),
            ("not_with", r => r.First ? r.Closure.NotWith : null),
            ("planned_earliest_start", r => r.Closure.ChosenAmong?.Start),
            ("planned_latest_start", r => r.Closure.ChosenAmong?.End)
        );

    /// <summary>The scenario's own rows, with each closure fixed where it was placed.</summary>
    public static Table WithStarts(Scenario scenario, IReadOnlyList<Closure> placed)
    {
        List<Closure> rows = scenario.Read(Schema, row => placed.First(closure => closure.Id == row.Text("closure")));
        Table table = scenario
            .Get(Schema)
            .WithColumn("earliest_start", row => rows[row].EarliestStart)
            .WithColumn("latest_start", row => rows[row].EarliestStart);
        if (rows.Exists(closure => closure.ChosenAmong is not null))
        {
            table = table
                .WithColumn("planned_earliest_start", row => rows[row].ChosenAmong?.Start)
                .WithColumn("planned_latest_start", row => rows[row].ChosenAmong?.End);
        }
        return rows.Exists(closure => closure.ExactRepeats is not null)
            ? table.WithColumn("days", row => ClosureRepeats.Cell(rows[row]))
            : table;
    }

    /// <summary>Refuses the loss of a track at a station that has none to lose.</summary>
    public static string[] CheckStationTracks(IReadOnlyList<Station> stations)
    {
        Station? lacking = stations.FirstOrDefault(station => !(stations.Count(station.Equals) <= station.Capacity));
        if (lacking is null)
            return [.. stations.Select(station => station.Id)];
        string tracks = lacking.Capacity is { } count ? "only " + Words.Count(count, "track") : "no stated capacity";
        throw new ValueException(
            $"{lacking.Label} has {tracks}.",
            "Give its capacity in 'stations', and close no more tracks than that."
        );
    }

    private static Closure ReadRow(Row row, Places places, NameIndex<string> names)
    {
        var (id, duration, earliest) = (row.Text("closure"), row.Duration("duration"), row.Time("earliest_start"));
        Time latest = row.OptionalTime("latest_start") ?? earliest;
        Duration? extraRun = row.OptionalDuration("extra_run");
        var (windowStart, windowEnd) = (
            row.OptionalTime("planned_earliest_start"),
            row.OptionalTime("planned_latest_start")
        );
        if (row.IsValid && duration == Duration.Zero)
            row.Fault("duration", "The closure takes no time.", "Give a duration above zero.");
        if (row.IsValid && latest < earliest)
            row.Fault(
                "latest_start",
                $"This is before the earliest start, {earliest}.",
                $"For a start after midnight, let the hours run on: {latest + Duration.Day}."
            );
        if (row.List("sections").Length + row.List("station_tracks").Length + row.List("platforms").Length == 0)
            row.Fault("sections", "The closure closes nothing.", "List its sections, separated by |.");

        // A comma in a cell may be a decimal mark, so only | separates here.
        int[] numbers = row.Resolve("track", () => Array.ConvertAll(row.List("track"), n => Values.ParseInteger(n, 1)));
        ClosedTrack[] tracks = row.Resolve("sections", () =>
            row.List("sections").SelectMany(text => places.SeveralTracks(text, numbers)).Distinct().ToArray()
        );
        return new Closure(id, tracks, duration, earliest, latest)
        {
            StationTracks = row.Resolve("station_tracks", () =>
                CheckStationTracks([.. row.List("station_tracks").Select(places.Stations.Exact)])
            ),
            Platforms = row.Resolve("platforms", () =>
                row.List("platforms")
                    .Select(text => PlatformTable.Parse(text, places.Stations.Exact))
                    .Distinct()
                    .ToArray()
            ),
            ChosenAmong = windowStart <= windowEnd ? new Interval(windowStart.Value, windowEnd.Value) : null,
            ExtraRun = extraRun ?? Duration.Zero,
            After = Others("after"),
            NotWith = Others("not_with"),
        };

        string[] Others(string column) =>
            row.Resolve(column, () =>
                Array.ConvertAll(row.List(column), other =>
                    other == id
                        ? throw new ValueException("The closure names itself.", "Name another closure.")
                        : names.Exact(other)
                )
            );
    }

    private static Closure Merge(Row row, Closure first, Closure more)
    {
        bool addsOnlyTrack =
            more is { StationTracks: [], Platforms: [], After: [], NotWith: [] }
            && (more.Days is [0] || more.Days.SequenceEqual(first.Days))
            && (more.ExtraRun == Duration.Zero || more.ExtraRun == first.ExtraRun);
        bool isAnotherClosure =
            !addsOnlyTrack
            || first.SharesTrackWith(more)
            || (first.Duration, first.EarliestStart, first.LatestStart)
                != (more.Duration, more.EarliestStart, more.LatestStart);
        if (isAnotherClosure)
            row.Fault(
                "closure",
                "An earlier row has the same name.",
                "Rename one. Rows share a name only to add further tracks, with the same duration and starts."
            );
        return first with { Tracks = [.. first.Tracks, .. more.Tracks] };
    }
}
