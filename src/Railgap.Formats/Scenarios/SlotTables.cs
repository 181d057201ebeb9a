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
        return scenario.Read(Slots, row =>
        {
            var (id, departure, arrival, track) = (
                row.Text("slot"),
                row.Time("departure"),
                row.Time("arrival"),
                row.OptionalInteger("track", 1)
            );
            arrival = arrival.Following(departure);
            if (row.IsValid && arrival <= departure)
                row.Fault(
                    "arrival",
                    $"This is not after the departure at {departure}.",
                    "Correct one of the two times."
                );
            var (from, to) = (row.Lookup("from", stations), row.Lookup("to", stations));
            Section? section = timetable.Network.Between(from.Id, to.Id);
            if (section is null)
                row.Fault(
                    "to",
                    $"No section joins {from.Label} to this station.",
                    "Give a slot for each section on the way, or add the section."
                );
            else if (track > section.Tracks)
                row.Fault(
                    "track",
                    $"Section '{section.Id}' has {Words.Count(section.Tracks, "track")}.",
                    "Name a track that it has, or raise its 'tracks'."
                );
            return new Slot(id, from.Id, to.Id, departure, arrival)
            {
                Track = track,
                TakenBy = row.OptionalText("taken_by") is { } train && timetable.HasTrain(train) ? train : null,
            };
        });
    }

    public static Table Write(IEnumerable<Slot> slots) =>
        Table.Of(
            Slots,
            slots,
            ("slot", s => s.Id),
            ("from", s => s.From),
            ("to", s => s.To),
            ("track", s => s.Track),
            ("departure", s => s.Departure),
            ("arrival", s => s.Arrival),
            ("taken_by", s => s.TakenBy)
        );

    /// <summary>A row with no <c>from</c> holds for both directions, except one that has a row of its own.</summary>
    public static Dictionary<(string From, string To), Duration> ReadRunningTimes(Scenario scenario, Network network)
    {
        var places = new Places(network);
        var rows = new Dictionary<(string, string?), int>();
        var given = scenario.ReadIfPresent(RunningTimes, row =>
        {
            Duration run = row.Duration("run");
            if (row.IsValid && run == Duration.Zero)
                row.Fault("run", "The run takes no time.", "Give a duration above zero.");
            Section section = row.Lookup("section", places.Sections);
            string? from = row.OptionalText("from") is null ? null : row.Lookup("from", places.Stations).Id;
            if (from is not null && from != section.From && from != section.To)
                row.Fault(
                    "from",
                    $"This is no end of section '{section.Id}'.",
                    $"Name '{section.From}' or '{section.To}', or leave it blank for both directions."
                );
            if (!rows.TryAdd((section.Id, from), row.Number))
                row.Fault(
                    "section",
                    $"Row {rows[(section.Id, from)]} already gives this running time.",
                    "Remove one of the two."
                );
            return (Section: section, From: from, Run: run);
        });
        var times = new Dictionary<(string, string), Duration>();
        foreach (var (section, from, run) in given.OrderBy(row => row.From is not null))
        {
            foreach (string start in from is null ? [section.From, section.To] : (string[])[from])
                times[(start, section.OtherEnd(start))] = run;
        }
        return times;
    }
}
