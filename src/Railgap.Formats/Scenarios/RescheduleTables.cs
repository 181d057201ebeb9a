using System.Text.Json.Nodes;
using Railgap.Formats.Json;
using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Formats.Scenarios;

/// <summary>A scenario read for rescheduling, which remembers its rows so that a result can be written in their order and with their other columns.</summary>
internal sealed class RescheduleTables
{
    private static readonly Schema Buses = new("buses", ["train", "from", "departure", "to", "arrival"], ["stops"]);

    private readonly Scenario _scenario;
    private readonly IReadOnlyList<(int Train, int Call)> _rows;

    /// <summary>A scenario that is itself a result is taken as it runs: its new times are the plan to depart from.</summary>
    public RescheduleTables(Scenario scenario)
    {
        Network network = NetworkTables.Read(scenario);
        var reader = new TimetableReader(scenario, network);
        if (reader.Revised is not null)
        {
            scenario = AsItRuns(scenario, reader);
            reader = new TimetableReader(scenario, network);
        }
        (_scenario, _rows) = (scenario, reader.Rows);
        Problem = new RescheduleProblem(
            reader.Planned,
            ClosureTable.Read(scenario, network),
            ConnectionTable.Read(scenario, reader.Planned)
        );
    }

    public RescheduleProblem Problem { get; }

    /// <summary>The input with the new times beside the planned ones, its closures fixed, and the limits and permissions that options added.</summary>
    public Scenario Write(RescheduleResult result)
    {
        RevisedTimetable revised = result.Timetable!;
        List<Table> tables = [WriteCalls(revised)];
        if (result.Closures.Count > 0)
            tables.Add(WriteClosures(result.Closures));
        if (
            !revised
                .Planned.Trains.Select(train => train.CancelPenalty)
                .SequenceEqual(Problem.Timetable.Trains.Select(train => train.CancelPenalty))
        )
            tables.Add(WritePenalties(revised.Planned));
        if (!revised.Planned.Network.Stations.SequenceEqual(Problem.Timetable.Network.Stations))
            tables.Add(
                _scenario
                    .Get(NetworkTables.Stations)
                    .WithColumn("turn", row => revised.Planned.Network.Stations[row].AllowsTurning ? true : null)
            );
        if (ReplacementBus.For(result) is { Count: > 0 } buses)
        {
            tables.Add(
                Table.Of(
                    Buses,
                    buses,
                    ("train", b => b.Train.Id),
                    ("from", b => b.From.Station),
                    ("departure", b => b.From.Departure),
                    ("to", b => b.To.Station),
                    ("arrival", b => b.To.Arrival),
                    ("stops", b => b.Stops)
                )
            );
        }
        return _scenario.Without(Buses).With(tables);
    }

    /// <summary>Every row of the timetable, in the table's order.</summary>
    public JsonArray ToJson(RevisedTimetable revised) => ResultJson.Array(_rows, at =>
        {
            Train train = revised.Planned.Trains[at.Train];
            RevisedCall row = revised.Calls[at.Train][at.Call];
            var json = new JsonObject
            {
                ["train"] = train.Id,
                ["station"] = train.Calls[at.Call].Station,
                ["arrival"] = row.Arrival.Seconds,
                ["departure"] = row.Departure.Seconds,
                ["track"] = row.Track,
            };
            if (row.Cancelled)
                json["cancelled"] = true;
            if (row.EndsHere)
                json["endsHere"] = true;
            return json;
        });

    private Table WriteCalls(RevisedTimetable revised)
    {
        Table input = _scenario.Get(TimetableTables.Calls);
        int arrival = input.IndexOf("arrival"),
            departure = input.IndexOf("departure");
        var rows = _rows
            .Select(
                (at, index) =>
                {
                    Train train = revised.Planned.Trains[at.Train];
                    bool isLast = at.Call == train.Calls.Count - 1;
                    return (
                        Planned: train.Calls[at.Call],
                        New: revised.Calls[at.Train][at.Call],
                        Track: isLast ? (int?)null : revised.Planned.Leg(train, at.Call).Track,
                        HasArrival: IsFilled(index, arrival),
                        HasDeparture: IsFilled(index, departure),
                        Limit: Problem.Timetable.Trains[at.Train].Calls[at.Call].MaxLate
                    );
                }
            )
            .ToArray();
        Table table = input
            .WithColumn("arrival", i => rows[i].HasArrival ? rows[i].New.Arrival : null)
            .WithColumn("departure", i => rows[i].HasDeparture ? rows[i].New.Departure : null)
            .WithColumn("track", i => rows[i].New.Track)
            .WithColumn("planned_arrival", i => rows[i].HasArrival ? rows[i].Planned.Arrival : null)
            .WithColumn("planned_departure", i => rows[i].HasDeparture ? rows[i].Planned.Departure : null)
            .WithColumn("planned_track", i => rows[i].Track);
        if (rows.Any(row => row.Limit != row.Planned.MaxLate))
            table = table.WithColumn("max_late", i => rows[i].Planned.MaxLate);
        if (rows.Any(row => row.New.Cancelled))
            table = table.WithColumn("cancelled", i => rows[i].New.Cancelled ? true : null);
        if (rows.Any(row => row.New.EndsHere))
            table = table.WithColumn("ends_here", i => rows[i].New.EndsHere ? true : null);
        return table;

        bool IsFilled(int row, int column) => !string.IsNullOrWhiteSpace(input.Rows[row].ElementAtOrDefault(column));
    }

    /// <summary>The planner's own rows keep their other columns; closures given as options follow them.</summary>
    private Table WriteClosures(IReadOnlyList<Closure> closures)
    {
        Table added = ClosureTable.Write(closures.Skip(Problem.Closures.Count));
        if (!_scenario.Has(ClosureTable.Schema))
            return added;
        Table own = ClosureTable.WithStarts(_scenario, closures);
        return added.Rows.Count == 0 ? own : own.Append(added);
    }

    private Table WritePenalties(Timetable timetable)
    {
        List<Train> listed = _scenario.ReadIfPresent(TimetableTables.Trains, row => timetable.Train(row.Text("train")));
        Table others = TimetableTables.WriteTrains(
            timetable.Trains.ExceptBy(listed.Select(train => train.Id), train => train.Id)
        );
        return _scenario
            .Find(TimetableTables.Trains)
            ?.WithColumn("cancel_penalty", row => listed[row].CancelPenalty)
            .Append(others)
            ?? others;
    }

    private static Scenario AsItRuns(Scenario scenario, TimetableReader reader)
    {
        Timetable running = reader.Running;
        Table old = scenario.Get(TimetableTables.Calls),
            calls = TimetableTables.WriteCalls(running);
        int[] source =
        [
            .. reader
                .Rows.Index()
                .Where(row => !reader.Revised!.Calls[row.Item.Train][row.Item.Call].Cancelled)
                .OrderBy(row => row.Item)
                .Select(row => row.Index),
        ];
        HashSet<int> known =
        [
            .. TimetableTables.Calls.Required.Concat(TimetableTables.Calls.Optional).Select(old.IndexOf),
        ];
        foreach (var (column, header) in old.Headers.Index().Where(header => !known.Contains(header.Index)))
            calls = calls.WithColumn(header, row => old.Rows[source[row]].ElementAtOrDefault(column));

        scenario = scenario.With(calls);
        if (
            running.Trains.Select(train => train.Id).SequenceEqual(reader.Planned.Trains.Select(train => train.Id))
            && running.Trains.All(train => train.MaxExtension is null)
            && source.Length == old.Rows.Count
        )
            return scenario;
        var connections = ConnectionTable
            .Read(scenario, reader.Planned)
            .SelectMany(connection =>
                (
                    from arriving in Parts(connection.FromTrain)
                    from leaving in Parts(connection.ToTrain)
                    select connection with
                    {
                        FromTrain = arriving,
                        ToTrain = leaving,
                    }
                )
                    .Where(candidate => candidate.Calls(running) is not null)
                    .Take(1)
            );
        return (
            scenario.Has(ConnectionTable.Schema) ? scenario.With(ConnectionTable.Write(connections)) : scenario
        ).With(TimetableTables.WriteTrains(running.Trains));

        IEnumerable<string> Parts(string id) =>
            running
                .Trains.Select(train => train.Id)
                .Where(part =>
                    part == id
                    || (!reader.Planned.HasTrain(part) && part.StartsWith(id + "/", StringComparison.Ordinal))
                );
    }
}
