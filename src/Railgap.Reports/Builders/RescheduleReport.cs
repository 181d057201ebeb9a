using Railgap.Checking;
using Railgap.Model;
using Railgap.Reports.Figures;
using Railgap.Rescheduling;

namespace Railgap.Reports.Builders;

/// <summary>A revised timetable over the planned one, and what it does to each train.</summary>
internal static class RescheduleReport
{
    public static Report Of(RescheduleProblem problem, RescheduleResult result)
    {
        Network network = problem.Timetable.Network;
        if (result.Timetable is not { } revised)
            return TimetableReport.Of(
                RevisedTimetable.Unchanged(problem.Timetable),
                problem.Closures,
                TimetableChecker.Check(problem.Timetable, problem.Closures)
            ) with
            {
                Facts = [Fact.Proof(result)],
                Notes = result.Reasons,
            };

        return new Report
        {
            Facts = [.. Facts(result), .. Fact.Cost(result), Fact.Proof(result)],
            Figures = [new TimeDistance(network, TrainPath.Of(revised), Block.Of(network, result.Closures))],
            Tables =
            [
                TimetableReport.Closures(network, result.Closures),
                Trains(revised, result.Effects),
                ReportTable.Of(
                    "Replacement buses",
                    ReplacementBus.For(result),
                    bus => new Spot(bus.From.Station, new Interval(bus.From.Departure, bus.To.Arrival)),
                    ("For train", bus => bus.Train.Label),
                    ("From", bus => network.Station(bus.From.Station).Label),
                    ("Departs", bus => bus.From.Departure),
                    ("To", bus => network.Station(bus.To.Station).Label),
                    ("Arrives", bus => bus.To.Arrival),
                    ("Calling at", bus => bus.Stops.Select(stop => network.Station(stop).Label))
                ),
                ChangedRows(revised, result.Effects),
                TimetableReport.Conflicts(
                    "Conflicts that the planned timetable had of its own",
                    result.PlannedConflicts
                ),
            ],
        };
    }

    private static IEnumerable<Fact> Facts(RescheduleResult result)
    {
        var tally = Tally.Of(result.Effects);
        TrainEffect? worst = result.Effects.Where(effect => effect.Delay > Duration.Zero).MaxBy(effect => effect.Delay);
        // The headline gives the time of a single closure, and a table those of many.
        foreach (Closure closure in result.Closures.Count is 2 or 3 ? result.Closures : [])
            yield return new Fact(
                closure.Id,
                $"{closure.EarliestStart}–{closure.EarliestStart + closure.Duration}",
                closure.Days.Count > 1 ? $"on {closure.Days.Count} days" : $"{closure.Duration}"
            );
        yield return Fact.Count(
            "Trains affected",
            result.Effects.Count,
            $"of {Words.Number(result.Timetable!.Planned.Trains.Count)}"
        );
        yield return new Fact(
            "Total delay",
            $"{new Duration(result.Effects.Sum(effect => effect.Delay.Milliseconds))}",
            Words.Count(tally.Delayed, "train")
        );
        yield return new Fact(
            "Worst delay",
            $"{worst?.Delay ?? Duration.Zero}",
            worst is null ? null : $"train {worst.Train.Label}"
        );
        foreach (
            var (label, count) in new[]
            {
                ("Early", tally.Early),
                ("On another track", tally.MovedTrack),
                ("Cancelled", tally.Cancelled),
                ("Turned short", tally.CutShort),
            }
        )
        {
            if (count > 0)
                yield return Fact.Count(label, count);
        }
    }

    private static ReportTable Trains(RevisedTimetable revised, IEnumerable<TrainEffect> effects)
    {
        return ReportTable.Of(
            "Trains affected",
            effects.OrderByDescending(effect => effect.Cost),
            effect =>
                Changes(revised, effect.Train)
                    .Select(row => new Spot(
                        row.Planned.Station,
                        new Interval(Time.Min(row.Planned.Arrival, row.New.Arrival), row.New.Departure)
                    ))
                    .FirstOrDefault(),
            ("Train", effect => effect.Train.Label),
            ("From", effect => Name(effect, 0)),
            ("To", effect => Name(effect, ^1)),
            ("Planned start", effect => effect.Train.Calls[0].Departure),
            ("Late by", effect => effect.Delay > Duration.Zero ? effect.Delay : null),
            ("Early by", effect => effect.Advance > Duration.Zero ? effect.Advance : null),
            ("Sections on another track", effect => effect.TrackChanges > 0 ? effect.TrackChanges : null),
            ("Does not run", effect =>
                effect.Cancelled
                    ? "cancelled"
                    : effect.Gaps.Select(gap => $"{Name(effect, gap.From)} – {Name(effect, gap.To)}")
            ),
            ("Because of", effect => effect.Closures),
            ("Cost (s)", effect => effect.Cost)
        );

        string Name(TrainEffect effect, Index call) =>
            revised.Planned.Network.Station(effect.Train.Calls[call].Station).Label;
    }

    private static ReportTable ChangedRows(RevisedTimetable revised, IEnumerable<TrainEffect> effects) =>
        ReportTable.Of(
            "Changed times and tracks",
            effects.SelectMany(effect => Changes(revised, effect.Train)),
            ("Train", row => row.Train.Label),
            ("Station", row => revised.Planned.Network.Station(row.Planned.Station).Label),
            ("Planned arrival", row => row.Planned.Arrival),
            ("Planned departure", row => row.Planned.Departure),
            ("Arrival", row => row.New.Cancelled ? null : row.New.Arrival),
            ("Departure", row => row.New.Cancelled || row.New.EndsHere ? null : row.New.Departure),
            ("Shift", row => row.New.Departure - row.Planned.Departure is { Milliseconds: not 0 } shift ? shift : null),
            ("Note", row => row.New.Cancelled ? "cancelled"
                : row.New.EndsHere ? "ends here"
                : row.IsRerouted ? $"leaves on track {row.New.Track}"
                : null)
        );

    private static IEnumerable<(Train Train, Call Planned, RevisedCall New, bool IsRerouted)> Changes(
        RevisedTimetable revised,
        Train train
    ) =>
        from pair in train.Calls.Zip(revised.Calls[revised.Planned.TrainIndex(train.Id)]).Index()
        let planned = pair.Item.First
        let row = pair.Item.Second
        let isRerouted = row.Track is { } track && track != revised.Planned.Leg(train, pair.Index).Track
        where
            isRerouted
            || row.Cancelled
            || row.EndsHere
            || row.Arrival != planned.Arrival
            || row.Departure != planned.Departure
        select (train, planned, row, isRerouted);
}
