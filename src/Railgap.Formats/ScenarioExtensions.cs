using Railgap.Formats.Scenarios;
using Railgap.Freight;
using Railgap.Insertion;
using Railgap.Model;
using Railgap.Rescheduling;
using Railgap.SingleTrack;
using Railgap.Windows;

namespace Railgap.Formats;

/// <summary>Reads each question's problem from a scenario's tables.</summary>
public static class ScenarioExtensions
{
    /// <summary>The network and the trains as they run.</summary>
    /// <exception cref="InputException">A table is missing or faulty.</exception>
    public static Timetable ReadTimetable(this Scenario scenario) => TimetableTables.Read(scenario);

    /// <summary>The timetable with its closures and connections.</summary>
    /// <exception cref="InputException">A table is missing or faulty.</exception>
    public static RescheduleProblem ReadRescheduleProblem(this Scenario scenario) =>
        new RescheduleTables(scenario).Problem;

    /// <summary>The traffic on the track to close, from the <c>occupancy</c> or <c>timetable</c> table.</summary>
    /// <param name="scenario">The tables.</param>
    /// <param name="close">Edges, sections, or ways such as <c>A..B</c>.</param>
    /// <param name="track">The one track of each section to close; null for all.</param>
    /// <exception cref="InputException">A table is faulty, or a name is unknown.</exception>
    public static WindowProblem ReadWindowProblem(
        this Scenario scenario,
        IEnumerable<string> close,
        int? track = null
    ) => new Worksite(scenario, nameof(close), close, track).Problem;

    /// <summary>
    /// The station, its occupancy and the trains to insert, with the base trains, delays and recorded days if there are
    /// any.
    /// </summary>
    /// <exception cref="InputException">A table is missing or faulty.</exception>
    public static InsertionProblem ReadInsertionProblem(this Scenario scenario)
    {
        StationLayout layout = StationTables.ReadLayout(scenario, needsLengths: true);
        scenario.Get(InsertionTables.ExtraTrains);
        List<Occupation> occupancy = StationTables.ReadOccupancy(scenario, layout);
        var (extra, timetabled) = InsertionTables.ReadTrains(scenario, layout);
        HashSet<string> ids = [.. extra.Select(train => train.Id)];
        List<string> twice = [.. occupancy.Select(held => held.Train).OfType<string>().Where(ids.Remove)];
        if (twice.Count > 0)
            scenario.Warn(
                $"The occupancy already has rows for {Words.List(twice)}. They stay, and count as other trains' rows."
            );
        return new InsertionProblem(
            layout,
            occupancy,
            extra,
            timetabled,
            DelayTables.ReadRecordedDays(scenario, layout)
        );
    }

    /// <summary>
    /// Reads the network, <c>slots</c> and <c>freight</c>, and the timetable, closures and <c>stop_limits</c> if there
    /// are any.
    /// </summary>
    /// <exception cref="InputException">A table is missing or faulty.</exception>
    public static FreightProblem ReadFreightProblem(this Scenario scenario) => FreightTables.Read(scenario).Problem;

    /// <summary>
    /// Reads the network, and the timetable, closures, <c>running_times</c> and taken slots if there are any.
    /// </summary>
    /// <exception cref="InputException">A table is missing or faulty.</exception>
    public static SlotProblem ReadSlotProblem(this Scenario scenario)
    {
        Timetable timetable = SlotTables.ReadTimetable(scenario);
        return new SlotProblem(timetable)
        {
            Closures = ClosureTable.Read(scenario, timetable.Network),
            RunningTimes = SlotTables.ReadRunningTimes(scenario, timetable.Network),
            Taken =
                scenario.Find(SlotTables.Slots)?.IndexOf("taken_by") >= 0
                    ? SlotTables.Read(scenario, timetable).FindAll(slot => slot.TakenBy is not null)
                    : [],
        };
    }

    /// <summary>
    /// The trains of the <c>queue</c> table, on a line with these times. The siding's position counts from the station
    /// in the first row.
    /// </summary>
    /// <exception cref="InputException">The table is faulty.</exception>
    /// <exception cref="ArgumentException">
    /// The headway is not below the running time of each part of the line.
    /// </exception>
    public static SingleTrackProblem ReadSingleTrackProblem(
        this Scenario scenario,
        Duration run,
        Duration headway,
        Duration? sidingAt = null
    ) => new(QueueTable.Read(scenario, needsDue: false), run, headway, sidingAt);
}
