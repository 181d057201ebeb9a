using Google.OrTools.Sat;
using Railgap.Model;
using Railgap.Rescheduling;
using Railgap.Solving;

namespace Railgap.Oracles;

/// <summary>
/// The rescheduling rules as one plain CP-SAT model of the whole day, in whole seconds, with every pair of trains spelt
/// out. It shares only the problem's types with the solver. Coupled trains are modelled without cancellation or short turns.
/// </summary>
internal sealed class RescheduleOracle
{
    private readonly CpModel _model = new();
    private readonly RescheduleProblem _problem;
    private readonly Timetable _timetable;
    private readonly long _horizon;
    private readonly Dictionary<string, IntVar> _starts = [];
    private readonly Dictionary<(string Train, int Call), Row> _rows = [];
    private readonly LinearExprBuilder _cost = LinearExpr.NewBuilder(),
        _trackChanges = LinearExpr.NewBuilder();

    private RescheduleOracle(RescheduleProblem problem, Time horizon)
    {
        (_problem, _timetable, _horizon) = (problem, problem.Timetable, S(horizon));
        foreach (Closure closure in problem.Closures)
            _starts[closure.Id] = _model.NewIntVar(S(closure.EarliestStart), S(closure.LatestStart), "");
        foreach (Train train in _timetable.Trains)
            AddTrain(train);
        List<Leg> legs = [.. _timetable.Legs()];
        foreach (var (i, leg) in legs.Index())
        {
            AddRun(leg);
            foreach (
                Leg other in legs.Take(i).Where(other => other.Section == leg.Section && other.Train.Id != leg.Train.Id)
            )
                AddPair(leg, other);
        }
        foreach (Station station in _timetable.Network.Stations.Where(station => station.Capacity is not null))
            AddStation(station);
        AddProgramme();
        foreach (Connection connection in problem.Connections)
        {
            var (arriving, leaving) = connection.Calls(_timetable)!.Value;
            _model
                .Add(
                    _rows[(connection.ToTrain, leaving)].Departure
                        >= _rows[(connection.FromTrain, arriving)].Arrival + S(connection.MinTime)
                )
                .OnlyEnforceIf([
                    _rows[(connection.ToTrain, leaving)].RunsOn,
                    _rows[(connection.FromTrain, arriving - 1)].RunsOn,
                ]);
        }
    }

    /// <summary>The least cost and, at that cost, the fewest track changes; null if there is no plan.</summary>
    public static (decimal Cost, long TrackChanges)? Solve(RescheduleProblem problem, Time horizon)
    {
        const int Rank = 200;
        var oracle = new RescheduleOracle(problem, horizon);
        oracle._model.Minimize(oracle._cost * Rank + oracle._trackChanges);
        var (status, solver) = CpSat.Solve(oracle._model, TimeSpan.FromMinutes(5), 1, 0, "linearization_level:2");
        using (solver)
        {
            return status switch
            {
                CpSolverStatus.Optimal => (solver.Value(oracle._cost) / 10m, solver.Value(oracle._trackChanges)),
                CpSolverStatus.Infeasible => null,
                _ => throw new TimeoutException("The case is too large for the oracle."),
            };
        }
    }

    private static long S(Time time) => time.Milliseconds / 1000;

    private static long S(Duration duration) => duration.Milliseconds / 1000;

    private BoolVar Flag() => _model.NewBoolVar("");

    private BoolVar Implying(params BoundedLinearExpression[] facts)
    {
        BoolVar flag = Flag();
        foreach (var fact in facts)
            _model.Add(fact).OnlyEnforceIf(flag);
        return flag;
    }

    private IEnumerable<(LinearExpr Start, LinearExpr End)> Spans(Closure closure) =>
        closure.Days.Select(day =>
            (_starts[closure.Id] + 86400L * day, _starts[closure.Id] + 86400L * day + S(closure.Duration))
        );

    private void AddTrain(Train train)
    {
        int last = train.Calls.Count - 1;
        long weight = (long)(train.Weight * 10),
            penalty = train.CancelPenalty is { } given ? S(given) : 3600L * train.Calls.Count;
        BoolVar cancelled = Flag();
        if (train.CancelPenalty is null && !_problem.AllowCancelling)
            _model.Add(cancelled == 0);
        _cost.AddTerm(cancelled, weight * penalty);
        Row[] rows =
        [
            .. train.Calls.Select(
                (_, i) => _rows[(train.Id, i)] = new Row(Moment(), Moment(), Flag(), Flag(), _model.NewIntVar(1, 8, ""))
            ),
        ];
        AddShortTurns(train, rows, cancelled);
        foreach (var (i, call) in train.Calls.Index())
        {
            var (arrival, departure, served, _, _) = rows[i];
            ILiteral[] legs =
            [
                .. new[] { i - 1, i }.Where(leg => leg >= 0 && leg < last).Select(leg => rows[leg].RunsOn),
            ];
            _model.AddMaxEquality(served, legs.Select(leg => leg.AsExpr()));
            _cost.AddTerm(1 - served - cancelled, weight * ((penalty + last) / (last + 1)));

            ILiteral waits =
                i == 0 || (i == last && !train.HasLastDeparture) ? _model.FalseLiteral() : rows[i - 1].RunsOn;
            _model.Add(departure - arrival == S(call.Dwell)).OnlyEnforceIf(waits.Not());
            _model.Add(departure - arrival >= S(call.MinDwell ?? call.Dwell)).OnlyEnforceIf(waits);
            Limit(departure - arrival, call.MaxDwell, waits);
            Limit(S(call.Departure) - departure, call.MaxEarly, served);
            Limit(departure - S(call.Departure), call.MaxLate, served);
            Limit(departure - S(call.Departure), _problem.MaxDelay, served);
            Limit(S(call.Arrival) - arrival, call.ArrivalMaxEarly, served);
            Limit(arrival - S(call.Arrival), call.ArrivalMaxLate, served);
            Limit(departure, _problem.Until - Time.Zero, served);
            IntVar shift = Moment();
            _model.AddAbsEquality(shift, departure - S(call.Departure));
            _cost.AddTerm(shift, weight);
        }
        Limit(
            rows[last].Departure - rows[0].Departure - S(train.Calls[last].Departure - train.Calls[0].Departure),
            train.MaxExtension,
            [.. rows[..last].Select(row => row.RunsOn)]
        );

        IntVar Moment() => _model.NewIntVar(0, _horizon, "");
    }

    private void Limit(LinearExpr value, Duration? most, params ILiteral[] conditions)
    {
        if (most is not null)
            _model.Add(value <= S(most.Value)).OnlyEnforceIf(conditions);
    }

    private void AddShortTurns(Train train, Row[] rows, BoolVar cancelled)
    {
        bool anyTurns = _timetable.Network.Stations.Any(station => station.AllowsTurning);
        var stretches = _timetable
            .Legs(train)
            .GroupBy(leg =>
                train
                    .Calls.Take(1..(leg.Index + 1))
                    .Count(call => _timetable.Network.Station(call.Station).AllowsTurning)
            );
        foreach (var stretch in stretches)
        {
            bool meetsWorks = stretch.Any(leg =>
                _problem.Closures.Any(closure =>
                    closure.Tracks.Any(track => track.Section == leg.Section.Id)
                    && closure
                        .Spans(closure.EarliestStart)
                        .Any(span =>
                            leg.Span.Overlaps(
                                new Interval(span.Start, span.End + (closure.LatestStart - closure.EarliestStart))
                            )
                        )
                )
            );
            BoolVar cut = Flag();
            if (!anyTurns || !meetsWorks)
                _model.Add(cut == 0);
            foreach (Leg leg in stretch)
                _model.Add(rows[leg.Index].RunsOn + cut + cancelled == 1);
        }
    }

    private void AddRun(Leg leg)
    {
        Row from = _rows[(leg.Train.Id, leg.Index)],
            to = _rows[(leg.Train.Id, leg.Index + 1)];
        List<Closure> works =
        [
            .. _problem.Closures.Where(closure => closure.Tracks.Any(track => track.Section == leg.Section.Id)),
        ];
        BoolVar keeps = Implying(from.Track == leg.Track);
        _model.Add(from.Track <= leg.Section.Tracks);
        if (works.Count == 0 || _problem.KeepTracks)
            _model.Add(keeps == 1);
        _trackChanges.Add(1 - keeps);

        List<LinearExpr> extras = [LinearExpr.Constant(0)];
        foreach (
            var (closure, (start, end)) in works.SelectMany(closure => Spans(closure).Select(span => (closure, span)))
        )
        {
            BoolVar meets = Implying([
                from.Departure < end,
                start < to.Arrival,
                .. Enumerable
                    .Range(1, leg.Section.Tracks)
                    .Where(track => closure.Closes(leg.Section.Id, track))
                    .Select(track => from.Track != track),
            ]);
            _model.AddBoolOr([
                meets,
                Implying(to.Arrival <= start),
                Implying(end <= from.Departure),
                from.RunsOn.Not(),
            ]);
            extras.Add(meets * S(closure.ExtraRun));
        }
        IntVar extra = _model.NewIntVar(0, _horizon, "");
        _model.AddMaxEquality(extra, extras);
        _model
            .AddLinearConstraint(
                to.Arrival - from.Departure - extra,
                S(leg.From.MinRun ?? leg.Span.Length),
                S(leg.Span.Length)
            )
            .OnlyEnforceIf(from.RunsOn);
    }

    private void AddPair(Leg a, Leg b)
    {
        Row aFrom = _rows[(a.Train.Id, a.Index)],
            aTo = _rows[(a.Train.Id, a.Index + 1)],
            bFrom = _rows[(b.Train.Id, b.Index)],
            bTo = _rows[(b.Train.Id, b.Index + 1)];
        if (_timetable.Partner(a) == b || _timetable.Partner(b) == a)
        {
            _model.AddBoolOr([
                Implying(aFrom.Departure == bFrom.Departure, aTo.Arrival == bTo.Arrival, aFrom.Track == bFrom.Track),
            ]);
            return;
        }
        ILiteral[] orders =
            a.Forward == b.Forward && a.Section.Headway is { } headway
                ?
                [
                    Implying(aFrom.Departure + S(headway) <= bFrom.Departure, aTo.Arrival + S(headway) <= bTo.Arrival),
                    Implying(bFrom.Departure + S(headway) <= aFrom.Departure, bTo.Arrival + S(headway) <= aTo.Arrival),
                ]
                : [Implying(aTo.Arrival <= bFrom.Departure), Implying(bTo.Arrival <= aFrom.Departure)];
        _model.AddBoolOr([.. orders, Implying(aFrom.Track != bFrom.Track), aFrom.RunsOn.Not(), bFrom.RunsOn.Not()]);
    }

    private void AddStation(Station station)
    {
        var load = _model.AddCumulative(station.Capacity!.Value);
        var calls = _timetable.Trains.SelectMany(train =>
            train
                .Calls.Index()
                .Where(call => call.Item.Station == station.Id)
                .Select(call => (Train: train, call.Index))
        );
        foreach (
            var berth in calls.GroupBy(
                call => Leader(call.Train, call.Index),
                call => _rows[(call.Train.Id, call.Index)]
            )
        )
        {
            IntVar start = _model.NewIntVar(0, _horizon, ""),
                end = _model.NewIntVar(0, _horizon + 1, "");
            _model.AddMinEquality(start, berth.Select(row => (LinearExpr)row.Arrival));
            _model.AddMaxEquality(end, berth.Select(row => row.Departure + 1));
            load.AddDemand(
                _model.NewOptionalIntervalVar(
                    start,
                    _model.NewIntVar(0, _horizon + 1, ""),
                    end,
                    berth.First().Served,
                    ""
                ),
                1
            );
        }
        foreach (Closure closure in _problem.Closures)
        {
            foreach (var (start, _) in Spans(closure))
                load.AddDemand(
                    _model.NewFixedSizeIntervalVar(start, S(closure.Duration), ""),
                    closure.StationTracks.Count(id => id == station.Id)
                );
        }
    }

    private (string, int) Leader(Train train, int call) =>
        call + 1 < train.Calls.Count && _timetable.Partner(_timetable.Leg(train, call)) is { } onward
            ? (onward.Train.Id, onward.Index)
        : call > 0 && _timetable.Partner(_timetable.Leg(train, call - 1)) is { } inward
            ? (inward.Train.Id, inward.Index + 1)
        : (train.Id, call);

    private void AddProgramme()
    {
        foreach (
            var (a, b) in _problem.Closures.SelectMany(a =>
                _problem.Closures.Where(b => b.Id != a.Id).Select(b => (a, b))
            )
        )
        {
            if (a.After.Contains(b.Id))
                _model.Add(Spans(a).First().Start >= Spans(b).Last().End);
            if (!a.NotWith.Contains(b.Id) && !a.SharesTrackWith(b))
                continue;
            foreach (var (x, y) in Spans(a).SelectMany(x => Spans(b).Select(y => (x, y))))
                _model.AddBoolOr([Implying(x.End <= y.Start), Implying(y.End <= x.Start)]);
        }
    }

    private sealed record Row(IntVar Arrival, IntVar Departure, BoolVar Served, BoolVar RunsOn, IntVar Track);
}
