using Railgap.Formats.Tables;
using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>slots</c> and <c>running_times</c> tables.</summary>
internal static class SlotTables
{
    public static readonly Schema Slots = new(
        "slots",
        ["slot", "from", "to", "departure", "arrival"],
        ["track", "taken_by"]
    )
    {
        Key = ["slot"],
    };
    public static readonly Schema RunningTimes = new("running_times", ["section", "run"], ["from"]);

    /// <summary>The trains as they run; none when the table is absent.</summary>
    public static Timetable ReadTimetable(Scenario scenario)
    {
        Network network = NetworkTables.Read(scenario);
        return scenario.Has(TimetableTables.Calls)
            ? TimetableTables.Read(scenario, network)
            : new Timetable(network, []);
    }

    /// <summary>A slot whose train has since left the timetable is on offer again.</summary>
    public static List<Slot> Read(Scenario scenario, Timetable timetable)
    {
        var stations = new Places(timetable.Network).Stations;
        return scenario.Read(Slots, row => ReadSlot(row, stations, timetable));
    }

    public static Table Write(IEnumerable<Slot> slots) =>
        Table.Of(
            Slots,
            slots,
            ("slot", slot => slot.Id),
            ("from", slot => slot.From),
            ("to", slot => slot.To),
            ("track", slot => slot.Track),
            ("departure", slot => slot.Departure),
            ("arrival", slot => slot.Arrival),
            ("taken_by", slot => slot.TakenBy)
        );

    /// <summary>A row with no <c>from</c> holds for both directions, except one that has a row of its own.</summary>
    public static Dictionary<(string From, string To), Duration> ReadRunningTimes(Scenario scenario, Network network)
    {
        var places = new Places(network);
        var rowNumbers = new Dictionary<(Section, string?), int>();
        var given = scenario.ReadIfPresent(RunningTimes, ReadOnce);
        var times = new Dictionary<(string, string), Duration>();
        foreach (var (section, from, run) in given.OrderBy(row => row.From is not null))
        {
            string[] starts = from is null ? [section.From, section.To] : [from];
            foreach (string start in starts)
                times[(start, section.OtherEnd(start))] = run;
        }
        return times;

        (Section Section, string? From, Duration Run) ReadOnce(Row row)
        {
            var (section, from, run) = ReadRunningTime(row, places);
            if (!rowNumbers.TryAdd((section, from), row.Number))
            {
                string problem = $"Row {rowNumbers[(section, from)]} already gives this running time.";
                row.Fault("section", problem, "Remove one of the two.");
            }
            return (section, from, run);
        }
    }

    private static (Section Section, string? From, Duration Run) ReadRunningTime(Row row, Places places)
    {
        Duration run = row.Duration("run");
        if (row.IsValid && run == Duration.Zero)
            row.Fault("run", "The run takes no time.", "Give a duration above zero.");
        Section section = row.Lookup("section", places.Sections);
        string? from = row.OptionalText("from") is null ? null : row.Lookup("from", places.Stations).Id;
        if (from is not null && from != section.From && from != section.To)
        {
            string remedy = $"Name '{section.From}' or '{section.To}', or leave it blank for both directions.";
            row.Fault("from", $"This is no end of section '{section.Id}'.", remedy);
        }
        return (section, from, run);
    }

    private static Slot ReadSlot(Row row, NameIndex<Station> stations, Timetable timetable)
    {
        string id = row.Text("slot");
        Time departure = row.Time("departure");
        Time arrival = row.Time("arrival").Following(departure);
        int? track = row.OptionalInteger("track", 1);
        if (row.IsValid && arrival <= departure)
            row.Fault("arrival", $"This is not after the departure at {departure}.", "Correct one of the two times.");

        Station from = row.Lookup("from", stations);
        Station to = row.Lookup("to", stations);
        if (timetable.Network.Between(from.Id, to.Id) is not { } section)
        {
            const string Remedy = "Give a slot for each section on the way, or add the section.";
            row.Fault("to", $"No section joins {from.Label} to this station.", Remedy);
        }
        else if (track > section.Tracks)
        {
            string problem = $"Section '{section.Id}' has {Words.Count(section.Tracks, "track")}.";
            row.Fault("track", problem, "Name a track that it has, or raise its 'tracks'.");
        }
        string? taker = row.OptionalText("taken_by") is { } train && timetable.HasTrain(train) ? train : null;
        return new Slot(id, from.Id, to.Id, departure, arrival) { Track = track, TakenBy = taker };
    }
}
