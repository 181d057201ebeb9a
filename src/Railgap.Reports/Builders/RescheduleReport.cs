using Railgap.Checking;
using Railgap.Model;
using Railgap.Reports.Figures;
using Railgap.Rescheduling;
using Railgap.Solving;

namespace Railgap.Reports.Builders;

/// <summary>A revised timetable over the planned one, and what it does to each train.</summary>
internal static class RescheduleReport
{
    public static Report Of(RescheduleProblem problem, RescheduleResult result)
    {
        Network network = problem.Timetable.Network;
        string[] assumed = Assumptions.Of(problem) is { } sentence ? [sentence] : [];
        if (result.Timetable is not { } revised)
        {
            var conflicts = TimetableChecker.Check(problem.Timetable, problem.Closures);
            Report planned = TimetableReport.Of(
                RevisedTimetable.Unchanged(problem.Timetable),
                problem.Closures,
                conflicts
            );
            return planned with { Facts = [Fact.Proof(result)], Notes = [.. result.Reasons, .. assumed] };
        }

        return new Report
        {
            Facts = [.. Facts(result), .. Fact.Cost(result, CostWords.OfRescheduling), Fact.Proof(result)],
            Notes = assumed,
            Figures = [new TimeDistance(network, TrainPath.Of(revised), Block.Of(network, result.Closures))],
            Tables =
            [
                TimetableReport.Closures(network, result.Closures),
                Trains(revised, result.Effects),
                Diversions(revised),
                Buses(network, ReplacementBus.For(result)),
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
            $"{TrainEffect.TotalDelay(result.Effects)}",
            Words.Count(tally.Delayed, "train")
        );
        yield return new Fact(
            "Worst delay",
            $"{worst?.Delay ?? Duration.Zero}",
            worst is null ? null : $"train {worst.Train.Label}"
        );
        (string Label, int Count)[] kinds =
        [
            ("Early", tally.Early),
            ("On another track", tally.MovedTrack),
            ("At another platform", tally.MovedPlatform),
            ("Cancelled", tally.Cancelled),
            ("Turned short", tally.CutShort),
            ("Diverted", tally.Diverted),
        ];
        foreach (var (label, count) in kinds.Where(kind => kind.Count > 0))
            yield return Fact.Count(label, count);
    }

    private static ReportTable Trains(RevisedTimetable revised, IEnumerable<TrainEffect> effects)
    {
        return ReportTable.Of(
            "Trains affected",
            effects.OrderByDescending(effect => effect.Cost),
            effect => Changes(revised, effect.Train).FirstOrDefault()?.Spot,
            ("Train", effect => effect.Train.Label),
            ("From", effect => Name(effect, 0)),
            ("To", effect => Name(effect, ^1)),
            ("Planned start", effect => effect.Train.Calls[0].Departure),
            ("Late by", effect => effect.Delay.UnlessZero),
            ("Early by", effect => effect.Advance.UnlessZero),
            ("Sections on another track", effect => effect.TrackChanges > 0 ? effect.TrackChanges : null),
            ("Platforms changed", effect => effect.PlatformChanges > 0 ? effect.PlatformChanges : null),
            ("Does not run", effect => effect.Cancelled ? "cancelled" : Gaps(effect)),
            ("Diverted", effect => effect.Diversions.Select(run => run.Diversion.Id)),
            ("Because of", effect => effect.Closures),
            ("Cost", effect => CostWords.Amount(effect.Cost))
        );

        IEnumerable<string> Gaps(TrainEffect effect) =>
            effect.Gaps.Select(gap => $"{Name(effect, gap.From)} – {Name(effect, gap.To)}");

        string Name(TrainEffect effect, Index call) =>
            revised.Planned.Network.Station(effect.Train.Calls[call].Station).Label;
    }

    private static ReportTable Diversions(RevisedTimetable revised)
    {
        Timetable planned = revised.Planned;
        return ReportTable.Of(
            "Diverted trains",
            revised.Diversions.OrderBy(Leaves),
            run => new Spot(Calls(run)[run.LeavesAt].Station, new Interval(Leaves(run), Rejoins(run))),
            ("Train", run => planned.Trains[run.Train].Label),
            ("Diversion", run => run.Diversion.Id),
            ("Leaves its route at", run => Name(Calls(run)[run.LeavesAt].Station)),
            ("Departs", run => Leaves(run)),
            ("Rejoins at", run => Name(Calls(run)[run.RejoinsAt].Station)),
            ("Arrives", run => Rejoins(run)),
            ("By way of", run => run.Way(planned).Stations.Skip(1).SkipLast(1).Select(Name)),
            ("Stops missed", run => Bypassed(run).Where(call => call.Stops).Select(call => Name(call.Station)))
        );

        IReadOnlyList<Call> Calls(DivertedRun run) => planned.Trains[run.Train].Calls;

        IEnumerable<Call> Bypassed(DivertedRun run) => Calls(run).Take((run.LeavesAt + 1)..run.RejoinsAt);

        Time Leaves(DivertedRun run) => revised.Calls[run.Train][run.LeavesAt].Departure;

        Time Rejoins(DivertedRun run) => revised.Calls[run.Train][run.RejoinsAt].Arrival;

        string Name(string station) => planned.Network.Station(station).Label;
    }

    private static ReportTable Buses(Network network, IEnumerable<ReplacementBus> buses) =>
        ReportTable.Of(
            "Replacement buses",
            buses,
            bus => new Spot(bus.From.Station, new Interval(bus.From.Departure, bus.To.Arrival)),
            ("For train", bus => bus.Train.Label),
            ("From", bus => network.Station(bus.From.Station).Label),
            ("Departs", bus => bus.From.Departure),
            ("To", bus => network.Station(bus.To.Station).Label),
            ("Arrives", bus => bus.To.Arrival),
            ("Calling at", bus => bus.Stops.Select(stop => network.Station(stop).Label)),
            ("Onward train", bus => bus.GoesOn ? bus.OnwardWords : null)
        );

    private static ReportTable ChangedRows(RevisedTimetable revised, IEnumerable<TrainEffect> effects) =>
        ReportTable.Of(
            "Changed times and tracks",
            effects.SelectMany(effect => Changes(revised, effect.Train)),
            ("Train", row => row.Train.Label),
            ("Station", row => revised.Planned.Network.Station(row.Planned.Station).Label),
            ("Planned arrival", row => row.Planned.Arrival),
            ("Planned departure", row => row.Planned.Departure),
            ("Arrival", row => row.New.IsMade ? row.New.Arrival : null),
            ("Departure", row => row.New is { IsMade: true, EndsHere: false } ? row.New.Departure : null),
            ("Shift", row => (row.New.Departure - row.Planned.Departure).UnlessZero),
            ("Note", row => row.Notes)
        );

    private static IEnumerable<ChangedRow> Changes(RevisedTimetable revised, Train train)
    {
        int index = revised.Planned.TrainIndex(train.Id);
        foreach (var (call, planned) in train.Calls.Index())
        {
            RevisedCall row = revised.Calls[index][call];
            List<string> notes = [.. Notes(revised, index, call)];
            if (notes.Count > 0 || (row.Arrival, row.Departure) != (planned.Arrival, planned.Departure))
                yield return new ChangedRow(train, planned, row, notes);
        }
    }

    private static IEnumerable<string> Notes(RevisedTimetable revised, int index, int call)
    {
        Train train = revised.Planned.Trains[index];
        var (planned, row) = (train.Calls[call], revised.Calls[index][call]);
        if (!row.IsMade)
        {
            yield return row.Cancelled ? "cancelled" : "bypassed";
            yield break;
        }
        bool arrives = call > 0 && revised.Serves(index, call - 1);
        bool leaves = call < train.Calls.Count - 1 && revised.Serves(index, call);
        if (call > 0 && !arrives)
            yield return "starts here";
        if (call < train.Calls.Count - 1 && !leaves)
            yield return "ends here";
        if (arrives && leaves && planned.IsPass && row.Departure > row.Arrival)
            yield return "unplanned stop";
        if (revised.DiversionsOf(index).FirstOrDefault(run => run.LeavesAt == call) is { } diverted)
            yield return $"diverted ({diverted.Diversion.Id})";
        else if (leaves && row.Track != revised.Planned.Leg(train, call).Track)
            yield return $"leaves on track {row.Track}";
        if (planned.Platform is not null && row.Platform != planned.Platform)
            yield return $"platform {row.Platform}, not {planned.Platform}";
    }

    private sealed record ChangedRow(Train Train, Call Planned, RevisedCall New, IReadOnlyList<string> Notes)
    {
        public Spot Spot => new(Planned.Station, new Interval(Time.Min(Planned.Arrival, New.Arrival), New.Departure));
    }
}
