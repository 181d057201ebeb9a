using Railgap.Formats.Tables;
using Railgap.Model;
using static Railgap.Formats.Scenarios.CallReader;

namespace Railgap.Formats.Scenarios;

/// <summary>Reads a timetable, with the planned times that a rescheduled result keeps beside its new ones.</summary>
internal sealed class TimetableReader
{
    private readonly Network _network;
    private readonly IReadOnlyList<TrainRows> _trains;

    /// <summary>In the table's order.</summary>
    private readonly List<CallRow> _calls;

    public TimetableReader(Scenario scenario, Network network)
    {
        _network = network;
        Table table = scenario.Get(TimetableTables.Calls);
        var reader = new CallReader(table, network);
        _calls = scenario.Read(TimetableTables.Calls, reader.Read);
        _trains = reader.Trains;
        List<Train> trains = [.. _trains.Select(ToTrain)];
        CheckCouplings(trains);

        Planned = new Timetable(network, TrainTable.AddTo(trains, scenario));
        Rows = _calls.ConvertAll(call => (call.Train, call.Index));
        WarnOfSharedPlatform(scenario, table);
        if (reader.IsRevised)
        {
            var rows = _trains.Select(train => CallsOf(train).Select(call => call.Actual));
            Revised = new RevisedTimetable(Planned, rows, ReadDivertedRuns(scenario));
        }
    }

    /// <summary>The timetable before any rescheduling, with its limits.</summary>
    public Timetable Planned { get; }

    /// <summary>The new times, where the table is a rescheduled result.</summary>
    public RevisedTimetable? Revised { get; }

    public Timetable Running => field ??= Revised?.ToTimetable() ?? Planned;

    /// <summary>The train and call of each table row; the rows of different trains may be interleaved.</summary>
    public IReadOnlyList<(int Train, int Call)> Rows { get; }

    /// <summary>Refuses a row whose marks contradict the train's latest diversion.</summary>
    private static void RequireFits(Row row, CallRow call, DivertedRun? run)
    {
        if (call.Actual.Bypassed && run?.Bypasses(call.Index) != true)
            Refuse("bypassed", "No diversion of this train goes round this station.");
        if (call.Actual.EndsHere && run?.Replaces(call.Index) == true)
            Refuse("ends_here", "The train is on a diversion here.");
        if (call.Actual.Cancelled && call.Index <= run?.RejoinsAt)
            Refuse("cancelled", "The train is on a diversion here.");

        void Refuse(string column, string problem) =>
            throw new InputException([row.Error(column, problem, "Clear the cell, or correct 'diversion'.")]);
    }

    private IEnumerable<CallRow> CallsOf(TrainRows train) => train.Rows.Select(row => _calls[row]);

    private Row RowOf(int train, int call) => _trains[train].Latest!.Value.Row.Sibling(_trains[train].Rows[call]);

    private Train ToTrain(TrainRows train) =>
        new(train.Id, train.Rows.Select(row => _calls[row].Planned))
        {
            HasLastDeparture = RowOf(train.Index, train.Rows.Count - 1).OptionalText("departure") is not null,
        };

    private void CheckCouplings(List<Train> trains)
    {
        var byId = trains.ToDictionary(train => train.Id);
        List<InputError> errors = [];
        foreach (CallRow call in _calls.Where(call => call.Planned.CoupledTo is not null))
        {
            Train train = trains[call.Train];
            Call from = call.Planned;
            if (train.Calls.ElementAtOrDefault(call.Index + 1) is not { } to)
                continue;
            if (from.CoupledTo != train.Id && RunsWith(byId.GetValueOrDefault(from.CoupledTo!), from, to))
                continue;
            string problem =
                $"No other train of that name runs from '{from.Station}' at {from.Departure} "
                + $"to '{to.Station}' at {to.Arrival} on the same track.";
            const string Remedy = "Give coupled trains the same times and track, or clear the cell.";
            errors.Add(RowOf(call.Train, call.Index).Error("coupled_to", problem, Remedy));
        }
        if (errors.Count > 0)
            throw new InputException(errors);
    }

    private bool RunsWith(Train? other, Call from, Call to)
    {
        int normal = _network.Between(from.Station, to.Station)!.NormalTrack(from.Station);
        return other is not null
            && Timetable.SameRun(other, from, to) is { } index
            && (other.Calls[index].Track ?? normal) == (from.Track ?? normal);
    }

    /// <summary>Where platforms are not listed, no rule keeps two trains from one, so a warning has to.</summary>
    private void WarnOfSharedPlatform(Scenario scenario, Table table)
    {
        var couplings = new Lazy<Couplings>(() => new Couplings(Planned));
        var platforms = _calls
            .Where(call => call.Actual is { Platform: not null, IsMade: true })
            .Where(call => _network.Station(call.Planned.Station).Platforms.Count == 0)
            .OrderBy(call => call.Actual.Arrival)
            .GroupBy(call => (call.Planned.Station, call.Actual.Platform));
        var sharing =
            from platform in platforms
            from pair in platform.Zip(platform.Skip(1))
            where pair.Second.Actual.Arrival <= pair.First.Actual.Departure && !AreOneUnit(pair.First, pair.Second)
            select pair;
        if (sharing.Take(1).ToList() is not [var (first, second)])
            return;
        string trains = $"{TrainOf(first).Id} and {TrainOf(second).Id}";
        string station = _network.Station(first.Planned.Station).Label;
        scenario.Warn(
            $"{table.Source}: {trains} are both at platform {first.Actual.Platform} of "
                + $"{station} at {second.Actual.Arrival}. The column 'platform' is not used at a station until a "
                + "'platforms' table, with the columns station and platform, lists it."
        );

        Train TrainOf(CallRow call) => Planned.Trains[call.Train];

        bool AreOneUnit(CallRow a, CallRow b) =>
            TrainOf(a).NextTrain == TrainOf(b).Id
            || couplings.Value.Berth(TrainOf(a), a.Index) == couplings.Value.Berth(TrainOf(b), b.Index);
    }

    private List<DivertedRun> ReadDivertedRuns(Scenario scenario)
    {
        var reader = new DivertedRunReader(scenario, Planned);
        List<DivertedRun> runs = [];
        foreach (TrainRows train in _trains)
        {
            DivertedRun? run = null;
            foreach (CallRow call in CallsOf(train))
            {
                Row row = RowOf(call.Train, call.Index);
                if (row.OptionalText("diversion") is not null && run?.Replaces(call.Index) != true)
                    runs.Add(run = reader.Read(row, call.Train, call.Index));
                RequireFits(row, call, run);
            }
        }
        reader.RequireAllUsed();
        return runs;
    }
}
