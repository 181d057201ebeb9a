using Railgap.Formats.Tables;
using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>freight</c> table, and a freight plan written into a scenario.</summary>
internal static class FreightTables
{
    public static readonly Schema Freight = new(
        "freight",
        ["train", "from", "to", "ready"],
        ["max_wait", "max_travel", "max_legs", "min_stop", "max_stop", "via"]
    )
    {
        Key = ["train"],
    };

    /// <summary>
    /// The problem, and the paths of an earlier result if the scenario is one. Those trains are taken
    /// out of the timetable again, so that planning a result afresh gives the same answer.
    /// </summary>
    public static (FreightProblem Problem, List<FreightPath> Earlier) Read(Scenario scenario)
    {
        Timetable all = SlotTables.ReadTimetable(scenario);
        List<Slot> slots = SlotTables.Read(scenario, all);
        var taken = slots.Where(slot => slot.TakenBy is not null);
        var held = taken.ToLookup(slot => slot.TakenBy!, slot => slot with { TakenBy = null });
        var stations = new Places(all.Network).Stations;
        List<FreightTrain> requests = scenario.Read(Freight, ReadRequest);
        List<FreightTrain> trains = StopLimitTable.AddTo(requests, scenario, stations, slots);

        List<FreightPath> earlier =
        [
            .. from train in trains
            where held.Contains(train.Id)
            select new FreightPath(train, [.. held[train.Id].OrderBy(slot => slot.Departure)]),
        ];
        HashSet<string?> again = [.. earlier.Select(path => path.Train.Id)];
        var others = all.Trains.Where(train => !again.Contains(train.Id));
        Timetable timetable = again.Count == 0 ? all : new Timetable(all.Network, others);
        var offered = slots.Select(slot => again.Contains(slot.TakenBy) ? slot with { TakenBy = null } : slot);
        return (new FreightProblem(timetable, offered, trains, ClosureTable.Read(scenario, all.Network)), earlier);

        FreightTrain ReadRequest(Row row)
        {
            FreightTrain train = ReadTrain(row, stations);
            if (all.HasTrain(train.Id) && !held.Contains(train.Id))
                row.Fault("train", "A train in the timetable has the same name.", "Rename one of the two.");
            return train;
        }
    }

    /// <summary>
    /// The scenario with the freight trains in its timetable, their slots marked and the closures fixed. All else stays
    /// as the planner wrote it.
    /// </summary>
    public static Scenario Write(Scenario scenario, FreightProblem problem, FreightResult result)
    {
        var takers = result
            .Paths.SelectMany(path => path.Slots, (path, slot) => (slot.Id, path.Train.Id))
            .ToDictionary();
        Table slots = scenario.Get(SlotTables.Slots).WithColumn("taken_by", row => TakerOf(problem.Slots[row]));

        var freightTrains = new Timetable(problem.Network, result.Paths.Select(path => path.ToTrain()));
        Table calls = TimetableTables.WriteCalls(freightTrains);
        if (scenario.Find(TimetableTables.Calls) is { } own)
            calls = WithoutTrains(own, [.. problem.Trains.Select(train => train.Id)]).Append(calls);

        List<Table> tables = [slots, calls];
        if (scenario.Find(TimetableTables.Trains) is { } trains)
            tables.Add(WithoutTrains(trains, [.. result.Unplaced.Select(left => left.Train.Id)]));
        if (!problem.Closures.All(closure => closure.IsFixed))
            tables.Add(ClosureTable.WithStarts(scenario, result.Closures));
        return scenario.With(tables);

        string? TakerOf(Slot slot) => takers.GetValueOrDefault(slot.Id) ?? slot.TakenBy;
    }

    private static Table WithoutTrains(Table table, HashSet<string> trains)
    {
        int column = table.IndexOf("train");
        return table with
        {
            Rows = [.. table.Rows.Where(row => !trains.Contains(row.ElementAtOrDefault(column)?.Trim() ?? ""))],
            RowNumbers = null,
        };
    }

    private static FreightTrain ReadTrain(Row row, NameIndex<Station> stations)
    {
        var train = new FreightTrain(row.Text("train"), "", "", row.Time("ready"))
        {
            MaxWait = row.OptionalDuration("max_wait"),
            MaxTravel = row.OptionalDuration("max_travel"),
            MaxLegs = row.OptionalInteger("max_legs", 1),
            Stops = StopLimitTable.ReadLimit(row),
        };
        string from = row.Lookup("from", stations).Id;
        string to = row.Lookup("to", stations).Id;
        if (from == to)
        {
            const string Remedy = "Name two different stations, or give each way a row of its own.";
            row.Fault("to", "The train starts and ends at the same station.", Remedy);
        }
        string[] via = row.Resolve("via", () => Array.ConvertAll(row.List("via"), name => stations.Exact(name).Id));
        return train with { From = from, To = to, Via = via.Length == 0 ? null : via };
    }
}
