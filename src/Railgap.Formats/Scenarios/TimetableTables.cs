using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>timetable</c> and <c>trains</c> tables.</summary>
internal static class TimetableTables
{
    public static readonly Schema Calls = new(
        "timetable",
        ["train", "station", "arrival", "departure"],
        [
            "track",
            "stop",
            "min_dwell",
            "max_dwell",
            "max_early",
            "max_late",
            "arrival_max_early",
            "arrival_max_late",
            "min_run",
            "coupled_to",
            "platform",
            "planned_arrival",
            "planned_departure",
            "planned_track",
            "planned_platform",
            "cancelled",
            "ends_here",
            "diversion",
            "bypassed",
        ]
    );

    public static readonly Schema Trains = new(
        "trains",
        ["train"],
        [
            "name",
            "weight",
            "max_extension",
            "cancel_penalty",
            "max_late",
            "locked",
            "braking",
            "starting",
            "next_train",
            "min_turnaround",
            "inferred",
        ]
    )
    {
        Key = ["train"],
    };

    /// <summary>The trains as they run: in a result, at the new times and without the cancelled parts.</summary>
    public static Timetable Read(Scenario scenario, Network network) => new TimetableReader(scenario, network).Running;

    public static Timetable Read(Scenario scenario) => Read(scenario, NetworkTables.Read(scenario));

    /// <summary>The <c>timetable</c> table, with every track spelt out.</summary>
    public static Table WriteCalls(Timetable timetable) =>
        Table.Of(
            Calls,
            timetable.Trains.SelectMany(train =>
                train.Calls.Select(
                    (call, index) => (Train: train, Call: call, Index: index, Last: index == train.Calls.Count - 1)
                )
            ),
            ("train", r => r.Train.Id),
            ("station", r => r.Call.Station),
            ("arrival", r => r.Index == 0 && !r.Last && r.Call.Dwell == Duration.Zero ? null : r.Call.Arrival),
            ("departure", r => r.Last && !r.Train.HasLastDeparture ? null : r.Call.Departure),
            ("track", r => r.Last ? null : timetable.Leg(r.Train, r.Index).Track),
            ("stop", r => r.Call.Stops ? null : false),
            ("min_dwell", r => r.Call.MinDwell),
            ("max_dwell", r => r.Call.MaxDwell),
            ("max_early", r => r.Call.MaxEarly.UnlessZero),
            ("max_late", r => r.Call.MaxLate),
            ("arrival_max_early", r => r.Call.ArrivalMaxEarly),
            ("arrival_max_late", r => r.Call.ArrivalMaxLate),
            ("min_run", r => r.Call.MinRun),
            ("coupled_to", r => r.Call.CoupledTo),
            ("platform", r => r.Call.Platform)
        );

    public static Table WriteTrains(IEnumerable<Train> trains) =>
        Table.Of(
            Trains,
            trains,
            ("train", t => t.Id),
            ("name", t => t.Name),
            ("weight", t => t.Weight == 1 ? null : t.Weight),
            ("max_extension", t => t.MaxExtension),
            ("cancel_penalty", t => t.CancelPenalty),
            ("max_late", t => t.MaxLate),
            ("locked", t => t.IsLocked ? true : null),
            ("braking", t => t.Braking.UnlessZero),
            ("starting", t => t.Starting.UnlessZero),
            ("next_train", t => t.NextTrain),
            ("min_turnaround", t => t.MinTurnaround.UnlessZero)
        );

    /// <summary>A whole scenario: stations, sections, timetable and trains, and platforms if there are any.</summary>
    public static Scenario ToScenario(string source, Timetable timetable)
    {
        Network network = timetable.Network;
        List<Table> tables =
        [
            NetworkTables.Write(network.Stations),
            NetworkTables.Write(network.Sections),
            WriteCalls(timetable),
            WriteTrains(timetable.Trains),
        ];
        if (network.Stations.Any(station => station.Platforms.Count > 0))
            tables.Add(PlatformTable.Write(network.Stations));
        return new Scenario(source, tables);
    }
}
