using System.Text.Json.Nodes;
using Railgap.Formats.Json;
using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Formats.Scenarios;

/// <summary>A scenario read for rescheduling. It remembers its rows, so that a result can follow their order.</summary>
internal sealed class RescheduleTables
{
    private readonly Scenario _scenario;
    private readonly IReadOnlyList<(int Train, int Call)> _rows;

    /// <summary>A result is taken as it runs: its new times are the plan to depart from.</summary>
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
        )
        {
            Diversions = DiversionTables.Read(scenario, network),
        };
    }

    public RescheduleProblem Problem { get; }

    public Scenario Write(RescheduleResult result) => new ResultTables(_scenario, Problem, _rows).Write(result);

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
            if (row.Bypassed)
                json["bypassed"] = true;
            if (row.Platform is not null)
                json["platform"] = row.Platform;
            return json;
        });

    private static Scenario AsItRuns(Scenario scenario, TimetableReader reader)
    {
        Timetable running = reader.Running;
        Table old = scenario.Get(TimetableTables.Calls),
            calls = TimetableTables.WriteCalls(running);
        RevisedTimetable revised = reader.Revised!;
        var oldRows = reader.Rows.Index().ToDictionary(row => row.Item, row => old.Rows[row.Index]);
        string[]?[] source =
        [
            .. from train in Enumerable.Range(0, revised.Calls.Count)
            from part in revised.Parts(train)
            from visit in revised.Route(train, part)
            select visit.Index is { } call ? oldRows[(train, call)] : null,
        ];
        HashSet<int> known =
        [
            .. TimetableTables.Calls.Required.Concat(TimetableTables.Calls.Optional).Select(old.IndexOf),
        ];
        foreach (var (column, header) in old.Headers.Index().Where(header => !known.Contains(header.Index)))
            calls = calls.WithColumn(header, row => source[row]?.ElementAtOrDefault(column));

        scenario = scenario.With(calls).Without(DiversionTables.Diverted);
        if (
            running.Trains.Select(train => train.Id).SequenceEqual(reader.Planned.Trains.Select(train => train.Id))
            && reader.Planned.Trains.All(train => train is { MaxExtension: null, MaxLate: null })
            && revised.Calls.All(rows => rows.All(row => row.IsMade))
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
