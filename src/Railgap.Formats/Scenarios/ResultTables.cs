using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Formats.Scenarios;

/// <summary>Writes a plan into the tables that it was made from, keeping their order and their other columns.</summary>
/// <param name="scenario">The input.</param>
/// <param name="input">What was read from it, before any option applied.</param>
/// <param name="rows">The train and call of each row of its timetable.</param>
internal sealed class ResultTables(
    Scenario scenario,
    RescheduleProblem input,
    IReadOnlyList<(int Train, int Call)> rows
)
{
    private static readonly Schema Buses = new(
        "buses",
        ["train", "from", "departure", "to", "arrival"],
        ["stops", "onward_train", "onward_departure"]
    );

    /// <summary>The new times beside the planned ones, the closures fixed, and whatever options have set.</summary>
    public Scenario Write(RescheduleResult result)
    {
        RevisedTimetable revised = result.Timetable!;
        Network before = input.Timetable.Network;
        Network after = revised.Planned.Network;
        // The solver has moved each train's own limit into its calls; in the tables it stays where it was.
        var trains = revised.Planned.Trains.Zip(input.Timetable.Trains, (now, was) =>
            now with
            {
                MaxLate = was.MaxLate,
            }
        );
        var buses = ReplacementBus.For(result);
        Table?[] tables =
        [
            WriteCalls(revised),
            result.Closures.Count > 0 ? WriteClosures(result.Closures) : null,
            Changed(TimetableTables.Trains, TimetableTables.WriteTrains, input.Timetable.Trains, trains),
            Changed(NetworkTables.Stations, NetworkTables.Write, before.Stations, after.Stations),
            Changed(NetworkTables.Sections, NetworkTables.Write, before.Sections, after.Sections),
            WriteAddedDiversions(revised),
            revised.Diversions.Count > 0 ? DiversionTables.WriteDiverted(revised) : null,
            buses.Count > 0 ? WriteBuses(buses) : null,
        ];
        return scenario.Without(Buses).Without(DiversionTables.Diverted).With(tables.OfType<Table>());
    }

    private static Table WriteBuses(IEnumerable<ReplacementBus> buses) =>
        Table.Of(
            Buses,
            buses,
            ("train", bus => bus.Train.Id),
            ("from", bus => bus.From.Station),
            ("departure", bus => bus.From.Departure),
            ("to", bus => bus.To.Station),
            ("arrival", bus => bus.To.Arrival),
            ("stops", bus => bus.Stops),
            ("onward_train", bus => bus.Onward?.Train.Id),
            ("onward_departure", bus => bus.Onward?.Departure)
        );

    private static string Cell(Table table, int row, int column) => table.Rows[row].ElementAtOrDefault(column) ?? "";

    private Table WriteCalls(RevisedTimetable revised)
    {
        Table own = scenario.Get(TimetableTables.Calls);
        var (arrival, departure) = (own.IndexOf("arrival"), own.IndexOf("departure"));
        var diversions = revised.Diversions.ToDictionary(run => (run.Train, run.LeavesAt), run => run.Diversion.Id);
        Table table = own.WithColumn("arrival", i => IfFilled(i, arrival, New(i).Arrival))
            .WithColumn("departure", i => IfFilled(i, departure, New(i).Departure))
            .WithColumn("track", i => New(i).Track)
            .WithColumn("planned_arrival", i => IfFilled(i, arrival, Planned(i).Arrival))
            .WithColumn("planned_departure", i => IfFilled(i, departure, Planned(i).Departure))
            .WithColumn("planned_track", i => PlannedTrack(i));
        if (Any(i => Planned(i).MaxLate != OwnLimit(i)))
            table = table.WithColumn("max_late", i => Planned(i).MaxLate);
        if (Any(i => New(i).Platform != Planned(i).Platform))
            table = table
                .WithColumn("platform", i => New(i).Platform)
                .WithColumn("planned_platform", i => Planned(i).Platform);
        AddFlag("cancelled", row => row.Cancelled);
        AddFlag("ends_here", row => row.EndsHere);
        AddFlag("bypassed", row => row.Bypassed);
        return diversions.Count == 0
            ? table
            : table.WithColumn("diversion", i => diversions.GetValueOrDefault(rows[i]));

        RevisedCall New(int i) => revised.Calls[rows[i].Train][rows[i].Call];

        Call Planned(int i) => revised.Planned.Trains[rows[i].Train].Calls[rows[i].Call];

        int? PlannedTrack(int i) =>
            New(i).Track is null
                ? null
                : revised.Planned.Leg(revised.Planned.Trains[rows[i].Train], rows[i].Call).Track;

        Duration? OwnLimit(int i)
        {
            Train train = input.Timetable.Trains[rows[i].Train];
            return train.MaxLateAt(train.Calls[rows[i].Call]);
        }

        Time? IfFilled(int row, int column, Time time) =>
            string.IsNullOrWhiteSpace(Cell(own, row, column)) ? null : time;

        bool Any(Func<int, bool> test) => Enumerable.Range(0, rows.Count).Any(test);

        void AddFlag(string column, Func<RevisedCall, bool> isSet)
        {
            if (Any(i => isSet(New(i))))
                table = table.WithColumn(column, i => isSet(New(i)) ? true : null);
        }
    }

    /// <summary>The planner's own rows keep their other columns; closures given as options follow them.</summary>
    private Table WriteClosures(IReadOnlyList<Closure> closures)
    {
        Table added = ClosureTable.Write(closures.Skip(input.Closures.Count));
        if (!scenario.Has(ClosureTable.Schema))
            return added;
        Table own = ClosureTable.WithStarts(scenario, closures);
        return added.Rows.Count == 0 ? own : own.Append(added);
    }

    /// <summary>The diversions that an option has found and that some train takes; null if there are none.</summary>
    private Table? WriteAddedDiversions(RevisedTimetable revised)
    {
        var taken = revised.Diversions.Select(run => run.Diversion);
        Table added = DiversionTables.Write(taken.ExceptBy(input.Diversions.Select(own => own.Id), way => way.Id));
        return added.Rows.Count == 0 ? null : scenario.Find(DiversionTables.Diversions)?.Append(added) ?? added;
    }

    /// <summary>
    /// The planner's table with the columns that options have changed; null if they have changed none.
    /// </summary>
    private Table? Changed<T>(
        Schema schema,
        Func<IEnumerable<T>, Table> write,
        IEnumerable<T> before,
        IEnumerable<T> after
    )
    {
        var (old, now) = (write(before), write(after));
        List<string> changed =
        [
            .. now.Headers.Union(old.Headers).Where(header => !Column(old, header).SequenceEqual(Column(now, header))),
        ];
        if (changed.Count == 0)
            return null;
        if (scenario.Find(schema) is not { } own)
            return now;

        string[] names = Column(now, schema.Key[0]);
        var positions = names.Index().ToDictionary(name => name.Item, name => name.Index);
        List<int> listed = scenario.Read(schema, row => positions[row.Text(schema.Key[0])]);
        foreach (string header in changed)
        {
            string[] cells = Column(now, header);
            own = own.WithColumn(header, row => cells[listed[row]]);
        }
        List<string[]> unlisted = [.. Enumerable.Range(0, names.Length).Except(listed).Select(row => now.Rows[row])];
        return unlisted.Count == 0 ? own : own.Append(now with { Rows = unlisted });

        static string[] Column(Table table, string header)
        {
            int column = table.IndexOf(header);
            return [.. table.Rows.Select((_, row) => Cell(table, row, column))];
        }
    }
}
