using System.Text.Json.Nodes;
using Railgap.Formats.Json;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Formats.Scenarios;

/// <summary>A scenario read for rescheduling. It remembers its rows, so that a result can follow their order.</summary>
internal sealed class RescheduleTables
{
    private readonly Scenario _scenario;
    private readonly IReadOnlyList<(int Train, int Call)> _rows;
    private readonly RescheduleProblem _published;

    public RescheduleTables(Scenario scenario)
    {
        Network network = NetworkTables.Read(scenario);
        var reader = new TimetableReader(scenario, network);
        var closures = ClosureTable.Read(scenario, network);
        _scenario = scenario;
        _rows = reader.Rows;
        _published = new RescheduleProblem(reader.Planned, closures, ConnectionTable.Read(scenario, reader.Planned))
        {
            Diversions = DiversionTables.Read(scenario, network),
        };
        Earlier = reader.Revised is { } plan ? new EarlierPlan(_published, plan) : null;
    }

    /// <summary>The plan that the scenario already holds, if it is a result.</summary>
    public EarlierPlan? Earlier { get; }

    /// <summary>A result is taken as it runs: its new times are the plan to depart from.</summary>
    public RescheduleProblem Problem => Earlier?.Running ?? _published;

    /// <summary>The scenario with the plan, and any earlier one, beside the published times.</summary>
    public Scenario Write(RescheduleResult result) =>
        new ResultTables(_scenario, _published, _rows).Write(Earlier?.Total(result) ?? result);

    /// <summary>Every row of the published timetable, in the table's order.</summary>
    public JsonArray ToJson(RevisedTimetable revised) =>
        ResultJson.Array(_rows, row => ToJson(revised, row.Train, row.Call));

    private static JsonObject ToJson(RevisedTimetable revised, int index, int call)
    {
        Train train = revised.Planned.Trains[index];
        RevisedCall row = revised.Calls[index][call];
        var json = new JsonObject
        {
            ["train"] = train.Id,
            ["station"] = train.Calls[call].Station,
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
    }
}
