using System.Net;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Cli.Workbench.Editing;

/// <summary>Writes edits of one train as a result would have them: new times beside the planned ones.</summary>
internal sealed class TrainEdits
{
    /// <summary>What the search charges for each station of a cancelled train that has no penalty of its own.</summary>
    private static readonly Duration PenaltyPerCall = Duration.FromHours(1);

    private readonly Scenario _scenario;
    private readonly string _id;
    private readonly List<int> _rows;

    public TrainEdits(Scenario scenario, string train)
    {
        _scenario = scenario;
        _id = train;
        _rows = scenario.Get(TimetableTables.Calls).RowsWith("train", train);
        if (_rows.Count == 0)
            throw new RequestRefusal(HttpStatusCode.BadRequest, $"There is no train '{train}'.");
    }

    /// <summary>Fills the train's cell in the <c>trains</c> table.</summary>
    public Scenario Set(string column, object? value) => _scenario.With(TrainsWith((column, value)));

    public Scenario Cancel()
    {
        Train train = Read().Planned;
        Table calls = CallsWith(train, [.. train.Calls.Select(RevisedCall.AsPlanned)]);
        calls = calls.WithCells("cancelled", _rows, _ => true);
        foreach (string column in new[] { "ends_here", "bypassed", "diversion" })
            calls = calls.WithCells(column, _rows, _ => null);

        Duration penalty = train.CancelPenalty ?? PenaltyPerCall * train.Calls.Count;
        Scenario cancelled = _scenario.With(calls, TrainsWith(("cancel_penalty", penalty), ("locked", null)));
        if (_scenario.Find(DiversionTables.Diverted) is not { } diverted)
            return cancelled;
        var trainOf = diverted.Column("train");
        return cancelled.With(diverted.Where(row => trainOf(row) != _id));
    }

    /// <summary>Moves the train from a station on, and locks it, so that the next search works around it.</summary>
    public Scenario Hold(string station, Duration shift)
    {
        var (train, rows, diversions) = Read();
        int held = Enumerable.Range(0, rows.Length - 1).FirstOrDefault(LeavesStation, -1);
        if (held < 0)
            throw new RequestRefusal(HttpStatusCode.BadRequest, $"{train.Label} does not leave from '{station}'.");

        bool startsHere = held == 0 || rows[held - 1].Cancelled || rows[held - 1].EndsHere;
        bool passesNow = !startsHere && train.Calls[held].IsPass && rows[held].Arrival == rows[held].Departure;
        bool mustStop = passesNow && shift > Duration.Zero && train.LosesTimeInStops;
        if (mustStop)
            shift = Duration.Max(shift, train.Braking + Duration.FromSeconds(1));
        Duration arrivalShift = mustStop ? train.Braking : Duration.Zero;
        Duration laterShift = mustStop ? shift + train.Starting : shift;

        rows[held] = Shifted(rows[held], startsHere ? shift : arrivalShift, shift);
        if (rows[held].Departure < rows[held].Arrival || rows[held].Arrival < Time.Zero)
            throw new RequestRefusal(
                HttpStatusCode.BadRequest,
                $"{train.Label} cannot leave so early: it is not there yet."
            );
        int last = held;
        while (last + 1 < rows.Length && !rows[last + 1].Cancelled && !rows[last].EndsHere)
        {
            last++;
            if (!rows[last].Bypassed)
                rows[last] = Shifted(rows[last], laterShift, laterShift);
        }

        Scenario moved = _scenario.With(CallsWith(train, rows), TrainsWith(("locked", true)));
        List<RevisedCall> via = [.. diversions.SelectMany(ShiftedVia)];
        return via.Count == 0 ? moved : moved.With(DivertedWith(via));

        bool LeavesStation(int call) =>
            train.Calls[call].Station == station && rows[call] is { IsMade: true, EndsHere: false };

        IEnumerable<RevisedCall> ShiftedVia(DivertedRun run) =>
            run.LeavesAt >= held && run.LeavesAt < last
                ? run.Via.Select(row => Shifted(row, laterShift, laterShift))
                : run.Via;
    }

    private static RevisedCall Shifted(RevisedCall row, Duration arrival, Duration departure) =>
        row with
        {
            Arrival = row.Arrival + arrival,
            Departure = row.Departure + departure,
        };

    /// <summary>The train as planned, with its rows and its diversions as it runs now.</summary>
    private (Train Planned, RevisedCall[] Rows, List<DivertedRun> Diversions) Read()
    {
        Scenario alone = Excerpt.Of(_scenario, [_id]);
        var reader = new TimetableReader(alone, NetworkTables.Read(alone));
        RevisedTimetable revised = reader.Revised ?? RevisedTimetable.Unchanged(reader.Planned);
        int index = reader.Planned.TrainIndex(_id);
        var diversions = revised.Diversions.Where(run => run.Train == index).OrderBy(run => run.LeavesAt);
        return (reader.Planned.Trains[index], [.. revised.Calls[index]], [.. diversions]);
    }

    private Table CallsWith(Train planned, RevisedCall[] rows)
    {
        Table table = _scenario.Get(TimetableTables.Calls);
        table = WithTimes(table, "arrival", call => planned.Calls[call].Arrival, call => rows[call].Arrival);
        return WithTimes(table, "departure", call => planned.Calls[call].Departure, call => rows[call].Departure);
    }

    /// <summary>A blank time, as of an arrival at the origin, stays blank.</summary>
    private Table WithTimes(Table table, string column, Func<int, Time> planned, Func<int, Time> revised)
    {
        var cell = table.Column(column);
        List<int> filled = _rows.FindAll(row => cell(table.Rows[row]).Length > 0);
        return table
            .WithCells("planned_" + column, filled, row => planned(_rows.IndexOf(row)))
            .WithCells(column, filled, row => revised(_rows.IndexOf(row)));
    }

    private Table DivertedWith(List<RevisedCall> via)
    {
        Table diverted = _scenario.Get(DiversionTables.Diverted);
        List<int> rows = diverted.RowsWith("train", _id);
        return diverted
            .WithCells("arrival", rows, row => via[rows.IndexOf(row)].Arrival)
            .WithCells("departure", rows, row => via[rows.IndexOf(row)].Departure);
    }

    private Table TrainsWith(params (string Column, object? Value)[] cells)
    {
        Table trains = _scenario.FindOrEmpty(TimetableTables.Trains);
        if (trains.RowsWith("train", _id).Count == 0)
            trains = trains.Append(
                new Table(
                    trains.Name,
                    ["train"],
                    [
                        [_id],
                    ]
                )
            );
        List<int> rows = trains.RowsWith("train", _id);
        foreach (var (column, value) in cells)
            trains = trains.WithCells(column, rows, _ => value);
        return trains;
    }
}
