using Railgap.Formats.Tables;
using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>freight</c> and <c>stop_limits</c> tables, and a freight plan written into a scenario.</summary>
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
    public static readonly Schema StopLimits = new(
        "stop_limits",
        ["train"],
        ["station", "slot", "min_stop", "max_stop"]
    );

    /// <summary>
    /// The problem, and the paths of an earlier result if the scenario is one. Those trains are taken
    /// out of the timetable again, so that planning a result afresh gives the same answer.
    /// </summary>
    public static (FreightProblem Problem, List<FreightPath> Earlier) Read(Scenario scenario)
    {
        Timetable all = SlotTables.ReadTimetable(scenario);
        List<Slot> slots = SlotTables.Read(scenario, all);
        var held = slots
            .Where(slot => slot.TakenBy is not null)
            .ToLookup(slot => slot.TakenBy!, slot => slot with { TakenBy = null });
        var stations = new Places(all.Network).Stations;
        List<FreightTrain> trains = WithStopLimits(scenario, stations, slots, scenario.Read(Freight, row =>
            {
                FreightTrain train = ReadTrain(row, stations);
                if (all.HasTrain(train.Id) && !held.Contains(train.Id))
                    row.Fault("train", "A train in the timetable has the same name.", "Rename one of the two.");
                return train;
            }));

        HashSet<string> again = [.. trains.Select(train => train.Id).Where(held.Contains)];
        var problem = new FreightProblem(
            again.Count == 0 ? all : new Timetable(all.Network, all.Trains.Where(train => !again.Contains(train.Id))),
            slots.Select(slot =>
                slot.TakenBy is { } train && again.Contains(train) ? slot with { TakenBy = null } : slot
            ),
            trains,
            ClosureTable.Read(scenario, all.Network)
        );
        return (
            problem,
            [
                .. trains
                    .Where(train => again.Contains(train.Id))
                    .Select(train => new FreightPath(train, [.. held[train.Id].OrderBy(slot => slot.Departure)])),
            ]
        );
    }

    /// <summary>The scenario with the freight trains in its timetable, their slots marked and the closures fixed. All else stays as the planner wrote it.</summary>
    public static Scenario Write(Scenario scenario, FreightProblem problem, FreightResult result)
    {
        var takers = result
            .Paths.SelectMany(path => path.Slots.Select(slot => (slot.Id, Train: path.Train.Id)))
            .ToDictionary();
        Table calls = TimetableTables.WriteCalls(
            new Timetable(problem.Network, result.Paths.Select(path => path.ToTrain()))
        );
        HashSet<string> requested = [.. problem.Trains.Select(train => train.Id)];
        List<Table> tables =
        [
            scenario
                .Get(SlotTables.Slots)
                .WithColumn("taken_by", row =>
                    takers.GetValueOrDefault(problem.Slots[row].Id) ?? problem.Slots[row].TakenBy
                ),
            scenario.Find(TimetableTables.Calls) is { } timetable
                ? WithoutTrains(timetable, requested).Append(calls)
                : calls,
        ];
        if (scenario.Find(TimetableTables.Trains) is { } trains)
            tables.Add(WithoutTrains(trains, [.. result.Unplaced.Select(left => left.Train.Id)]));
        if (!problem.Closures.All(closure => closure.IsFixed))
            tables.Add(ClosureTable.WithStarts(scenario, result.Closures));
        return scenario.With(tables);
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
            Stops = ReadStop(row),
        };
        string from = row.Lookup("from", stations).Id,
            to = row.Lookup("to", stations).Id;
        if (from == to)
            row.Fault(
                "to",
                "The train starts and ends at the same station.",
                "Name two different stations, or give each way a row of its own."
            );
        string[] via = row.Resolve("via", () => Array.ConvertAll(row.List("via"), name => stations.Exact(name).Id));
        return train with { From = from, To = to, Via = via.Length == 0 ? null : via };
    }

    private static StopLimit ReadStop(Row row)
    {
        var stop = new StopLimit(row.OptionalDuration("min_stop"), row.OptionalDuration("max_stop"));
        if (stop.Min > stop.Max)
            row.Fault("max_stop", $"This is below the min_stop of {stop.Min}.", "Raise it, or lower min_stop.");
        return stop;
    }

    /// <summary>A row with no train holds for every train, except where one has a row of its own for that place.</summary>
    private static List<FreightTrain> WithStopLimits(
        Scenario scenario,
        NameIndex<Station> stations,
        List<Slot> slots,
        List<FreightTrain> trains
    )
    {
        if (!scenario.Has(StopLimits))
            return trains;
        var (knownTrains, knownSlots) = (
            new NameIndex<FreightTrain>("freight train", trains, train => train.Id),
            new NameIndex<Slot>("slot", slots, slot => slot.Id)
        );
        var rows = new Dictionary<(string?, bool, string), int>();
        var limits = scenario
            .Read(StopLimits, row =>
            {
                StopLimit stop = ReadStop(row);
                string? train = row.OptionalText("train") is null ? null : row.Lookup("train", knownTrains).Id;
                Slot? slot = row.OptionalText("slot") is null ? null : row.Lookup("slot", knownSlots);
                string? station = row.OptionalText("station") is null ? null : row.Lookup("station", stations).Id;
                string place = slot?.Id ?? station ?? "";
                if (place.Length == 0)
                    row.Fault(
                        "station",
                        "The row names neither a station nor a slot.",
                        "Name one. Limits on all of a train's stops go in 'freight'."
                    );
                else if (slot is not null && station is not null && station != slot.To)
                    row.Fault(
                        "station",
                        $"Slot {slot.Id} ends at '{slot.To}'.",
                        "Clear one of the two cells: a slot's limit is on the stop at its end."
                    );
                else if (!rows.TryAdd((train, slot is null, place), row.Number))
                    row.Fault(
                        slot is null ? "station" : "slot",
                        $"Row {rows[(train, slot is null, place)]} already limits this stop.",
                        "Put both limits in one row."
                    );
                return (Train: train, IsStation: slot is null, Place: place, Stop: stop);
            })
            .ToLookup(limit => (limit.Train, limit.IsStation));
        return trains.ConvertAll(train =>
            train with
            {
                StopsAtStation = Merged(train.Id, isStation: true),
                StopsAfterSlot = Merged(train.Id, isStation: false),
            }
        );

        Dictionary<string, StopLimit> Merged(string train, bool isStation) =>
            limits[(train, isStation)]
                .Concat(limits[(null, isStation)])
                .AggregateBy(limit => limit.Place, default(StopLimit), (own, general) => own.Or(general.Stop))
                .ToDictionary();
    }
}
