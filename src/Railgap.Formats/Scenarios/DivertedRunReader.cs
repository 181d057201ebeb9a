using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>
/// Reads a result's runs over diversions. The timetable's row where a train leaves its route names the diversion, and
/// the <c>diverted</c> table has the stations on the way.
/// </summary>
internal sealed class DivertedRunReader
{
    private readonly Timetable _planned;
    private readonly NameIndex<Diversion> _diversions;
    private readonly Dictionary<(string Train, string Diversion), Queue<ViaRow>> _unused;

    public DivertedRunReader(Scenario scenario, Timetable planned)
    {
        _planned = planned;
        _diversions = new("diversion", DiversionTables.Read(scenario, planned.Network), diversion => diversion.Id);
        var stations = new Places(planned.Network).Stations;
        _unused = scenario
            .ReadIfPresent(DiversionTables.Diverted, row => ReadVia(row, row.Lookup("station", stations)))
            .GroupBy(via => via.Key)
            .ToDictionary(rows => rows.Key, rows => new Queue<ViaRow>(rows));
    }

    /// <summary>The run that starts at this row of the timetable. Read a train's runs in running order.</summary>
    public DivertedRun Read(Row row, int train, int leavesAt)
    {
        Diversion diversion = row.Lookup("diversion", _diversions);
        var calls = _planned.Trains[train].Calls;
        int rejoinsAt = Enumerable
            .Range(leavesAt + 1, calls.Count - leavesAt - 1)
            .FirstOrDefault(call => diversion.Joins(calls[leavesAt].Station, calls[call].Station), -1);
        if (rejoinsAt < 0)
        {
            string ends = $"'{diversion.Stations[0]}' and '{diversion.Stations[^1]}'";
            throw Refusal(row, $"This diversion joins {ends}.", "Name it where the train leaves one for the other.");
        }

        var rows = _unused.GetValueOrDefault((_planned.Trains[train].Id, diversion.Id), []);
        List<RevisedCall> via = [];
        foreach (string station in diversion.From(calls[leavesAt].Station).Stations.Skip(1).SkipLast(1))
        {
            if (!rows.TryDequeue(out ViaRow? next) || next.Station != station)
            {
                throw Refusal(
                    row,
                    $"The table 'diverted' lacks this train's row for '{station}'.",
                    "Give a row there for each station on the way, in running order."
                );
            }
            via.Add(next.Call);
        }
        return new DivertedRun(train, diversion, leavesAt, rejoinsAt, via);
    }

    /// <summary>Refuses the rows of <c>diverted</c> that belong to no run.</summary>
    public void RequireAllUsed()
    {
        const string Problem = "The timetable does not send this train through this station on this diversion.";
        const string Remedy = "Name the diversion in the row where the train leaves its route, or remove this row.";
        List<InputError> errors =
        [
            .. _unused.Values.SelectMany(rows => rows).Select(via => via.Row.Error("train", Problem, Remedy)),
        ];
        if (errors.Count > 0)
            throw new InputException(errors);
    }

    private static InputException Refusal(Row row, string problem, string remedy) =>
        new([row.Error("diversion", problem, remedy)]);

    private static ViaRow ReadVia(Row row, Station station)
    {
        var call = new RevisedCall(row.Time("arrival"), row.Time("departure"), row.OptionalInteger("track", 1))
        {
            Platform = PlatformTable.Read(row, "platform", station),
        };
        return new ViaRow(row, (row.Text("train"), row.Text("diversion")), station.Id, call);
    }

    private sealed record ViaRow(Row Row, (string Train, string Diversion) Key, string Station, RevisedCall Call);
}
