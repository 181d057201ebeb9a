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
            "planned_arrival",
            "planned_departure",
            "planned_track",
            "cancelled",
            "ends_here",
        ]
    );

    public static readonly Schema Trains = new(
        "trains",
        ["train"],
        ["name", "weight", "max_extension", "cancel_penalty"]
    )
    {
        Key = ["train"],
    };

    /// <summary>The trains as they run. In a rescheduled result, that is at the new times and without the cancelled parts.</summary>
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
            ("max_early", r => r.Call.MaxEarly == Duration.Zero ? null : r.Call.MaxEarly),
            ("max_late", r => r.Call.MaxLate),
            ("arrival_max_early", r => r.Call.ArrivalMaxEarly),
            ("arrival_max_late", r => r.Call.ArrivalMaxLate),
            ("min_run", r => r.Call.MinRun),
            ("coupled_to", r => r.Call.CoupledTo)
        );

    public static Table WriteTrains(IEnumerable<Train> trains) =>
        Table.Of(
            Trains,
            trains,
            ("train", t => t.Id),
            ("name", t => t.Name),
            ("weight", t => t.Weight == 1 ? null : t.Weight),
            ("max_extension", t => t.MaxExtension),
            ("cancel_penalty", t => t.CancelPenalty)
        );

    /// <summary>A whole scenario: stations, sections, timetable and trains.</summary>
    public static Scenario ToScenario(string source, Timetable timetable) =>
        new(
            source,
            [
                NetworkTables.Write(timetable.Network.Stations),
                NetworkTables.Write(timetable.Network.Sections),
                WriteCalls(timetable),
                WriteTrains(timetable.Trains),
            ]
        );
}
