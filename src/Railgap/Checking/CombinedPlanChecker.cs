using Railgap.Model;
using Railgap.Programmes.Plans;
using Railgap.Programmes.Traffic;

namespace Railgap.Checking;

/// <summary>Why one plan of a programme does not hold beside the rest.</summary>
/// <param name="Plan">Its index.</param>
/// <param name="OtherPlans">The plans that it clashes with.</param>
/// <param name="FurtherTrains">The trains near its changed ones that it was made without.</param>
/// <param name="Message">The first fault, as a sentence.</param>
internal sealed record Interference(
    int Plan,
    IReadOnlyList<int> OtherPlans,
    IReadOnlyList<DatedTrain> FurtherTrains,
    string Message
);

/// <summary>
/// Each plan of a programme is made from some of the trains. This holds the trains that it changes against all others,
/// as the other plans have them run, and against all closures.
/// </summary>
internal sealed class CombinedPlanChecker
{
    private readonly DatedTimetable _timetable;
    private readonly IReadOnlyList<AppliedPlan> _plans;
    private readonly ILookup<DatedTrain, (int Plan, ChangedTrain Change)> _changes;
    private readonly ILookup<string, (DatedTrain Train, Interval Span)> _changedCalls;
    private readonly List<(int Plan, Closure Closure)> _closures;

    /// <summary>The closures with a speed restriction, by section.</summary>
    private readonly ILookup<string, (int Plan, Closure Closure)> _slowing;

    /// <summary>Two trains that are further apart than this cannot conflict.</summary>
    private readonly Duration _widestGap;

    public CombinedPlanChecker(DatedTimetable timetable, IReadOnlyList<AppliedPlan> plans)
    {
        _timetable = timetable;
        _plans = plans;
        var changes = plans.SelectMany((plan, index) => plan.Changes.Select(change => (Plan: index, Change: change)));
        _changes = changes.ToLookup(entry => entry.Change.Planned);
        _changedCalls = changes
            .SelectMany(entry => Presence(entry.Change).Select(at => (at.Station, entry.Change.Planned, at.Span)))
            .ToLookup(call => call.Station, call => (call.Planned, call.Span));
        _closures = [.. plans.SelectMany((plan, index) => plan.Closures.Select(part => (index, part.Closure)))];
        _slowing = _closures
            .Where(entry => entry.Closure.ExtraRun > Duration.Zero)
            .SelectMany(entry => entry.Closure.Tracks, (entry, track) => (track.Section, Entry: entry))
            .ToLookup(at => at.Section, at => at.Entry);
        var gaps = timetable.Network.Sections.Select(line => Duration.Max(line.Margin, line.Headway ?? Duration.Zero));
        _widestGap = gaps.Append(Duration.FromSeconds(1)).Max();
    }

    /// <summary>Null if the plan holds.</summary>
    public Interference? Check(int index)
    {
        AppliedPlan plan = _plans[index];
        HashSet<DatedTrain> near = TrainsNear(plan);
        List<Fault> faults = [.. Conflicts(index, near), .. Ties(index), .. SpeedRestrictions(index)];
        if (faults.Count == 0)
            return null;
        var others = faults.SelectMany(fault => fault.Plans).Where(other => other != index).Distinct();
        return new Interference(index, [.. others], [.. near.Except(plan.Trains)], faults[0].Message);
    }

    private IEnumerable<Fault> Conflicts(int index, HashSet<DatedTrain> near)
    {
        var parts = near.SelectMany(train => AsRun(train, index), (train, part) => (Train: train, Part: part)).ToList();
        var trainOf = parts.ToDictionary(entry => entry.Part.Id, entry => entry.Train);
        Timetable running = TimetableParts.Of(_timetable.Network, parts.Select(entry => entry.Part));
        List<(int Plan, Closure Closure)> closures = ClosuresDuring(running);
        var ownConflicts = new Lazy<HashSet<(string, string, Interval)>>(() => PlannedConflicts(near));
        foreach (Conflict conflict in TimetableChecker.Check(running, closures.Select(entry => entry.Closure)))
        {
            // The dates have a checker of their own, and units are counted within each plan.
            if (conflict.Trains.Count == 0 || conflict.Rule == "units")
                continue;
            List<int> causes = [.. conflict.Trains.SelectMany(id => PlansChanging(trainOf[id]))];
            causes.AddRange(closures.Where(entry => IsAt(entry.Closure, conflict)).Select(entry => entry.Plan));
            if (causes.Contains(index) && !ownConflicts.Value.Contains((conflict.Rule, conflict.Place, conflict.Span)))
                yield return new Fault(conflict.Message, causes);
        }
    }

    /// <summary>A conflict that the timetable has by itself, among trains outside a plan, is not the plan's.</summary>
    private HashSet<(string, string, Interval)> PlannedConflicts(HashSet<DatedTrain> trains)
    {
        Timetable planned = TimetableParts.Of(_timetable.Network, trains.Select(train => train.ToTrain(Time.Zero)));
        return [.. TimetableChecker.Check(planned).Select(conflict => (conflict.Rule, conflict.Place, conflict.Span))];
    }

    /// <summary>A changed train, and those that share a unit or a connection with it, belong to one plan.</summary>
    private IEnumerable<Fault> Ties(int index) =>
        from change in _plans[index].Changes
        from train in change.Planned.Linked.Append(change.Planned)
        let changing = PlansChanging(train).ToList()
        where !_plans[index].Trains.Contains(train) || changing.Exists(other => other != index)
        select new Fault($"It changes {change.Planned.Shape.Label} without regard to {train.Shape.Label}.", changing);

    /// <summary>A train that a plan brings to another's works would have to slow down there.</summary>
    private IEnumerable<Fault> SpeedRestrictions(int index) =>
        from part in _plans[index].Changes.SelectMany(change => change.Running)
        from run in part.Calls.Zip(part.Calls.Skip(1))
        let section = _timetable.Network.Between(run.First.Station, run.Second.Station)!
        from works in _slowing[section.Id]
        where works.Plan != index && works.Closure.CanBeUnderWay(new Interval(run.First.Departure, run.Second.Arrival))
        select new Fault($"{part.Label} passes closure {works.Closure.Id} at full speed.", [works.Plan]);

    private IEnumerable<int> PlansChanging(DatedTrain train) => _changes[train].Select(entry => entry.Plan);

    /// <summary>
    /// Every train that comes near a changed train or a closure of the plan, and those linked to them.
    /// </summary>
    private HashSet<DatedTrain> TrainsNear(AppliedPlan plan)
    {
        HashSet<DatedTrain> near = [.. plan.Changes.Select(change => change.Planned)];
        var closed = plan.Closures.SelectMany(part =>
            StationsOf(part.Closure)
                .Select(station => (station, part.Closure.Spans(part.Closure.EarliestStart).First()))
        );
        foreach (var (station, span) in plan.Changes.SelectMany(Presence).Concat(closed))
        {
            var around = new Interval(span.Start - _widestGap, span.End + _widestGap);
            near.UnionWith(_timetable.CallsAt(station, around).Select(call => call.Train));
            near.UnionWith(_changedCalls[station].Where(call => call.Span.Overlaps(around)).Select(call => call.Train));
        }
        near.UnionWith([.. near.SelectMany(train => train.Linked)]);
        return near;
    }

    /// <summary>For each call, the time from leaving the station before until reaching the one after.</summary>
    private static IEnumerable<(string Station, Interval Span)> Presence(ChangedTrain change)
    {
        DatedTrain planned = change.Planned;
        Time unitLeaves = planned.TimeAt(planned.Shape.Calls.Count - 1).End;
        foreach (Train part in change.Running)
        {
            var calls = part.Calls;
            for (int i = 0; i < calls.Count; i++)
            {
                // A unit waits at the first station from the planned time on, and at the last for its next train.
                Time from = i > 0 ? calls[i - 1].Departure : Time.Min(calls[0].Arrival, planned.Start);
                Time to = i + 1 < calls.Count ? calls[i + 1].Arrival : calls[i].Departure + part.TerminusDwell;
                yield return (
                    calls[i].Station,
                    new Interval(from, i + 1 < calls.Count ? to : Time.Max(to, unitLeaves))
                );
            }
        }
    }

    private IEnumerable<Train> AsRun(DatedTrain train, int plan) =>
        _changes.Contains(train)
            ? _changes[train].MinBy(entry => entry.Plan != plan).Change.Running
            : [train.ToTrain(Time.Zero)];

    private List<(int Plan, Closure Closure)> ClosuresDuring(Timetable running)
    {
        if (running.Trains.Count == 0)
            return [];
        Time start = running.Trains.Min(train => train.Calls[0].Arrival);
        var span = new Interval(start, running.Trains.Max(train => train.Calls[^1].Departure) + _widestGap);
        return [.. _closures.Where(entry => entry.Closure.CanBeUnderWay(span)).DistinctBy(entry => entry.Closure.Id)];
    }

    private bool IsAt(Closure closure, Conflict conflict) =>
        closure.CanBeUnderWay(conflict.Span)
        && (closure.IsOn(conflict.Place) || StationsOf(closure).Contains(conflict.Place));

    private IEnumerable<string> StationsOf(Closure closure)
    {
        var sections = closure.Tracks.Select(track => _timetable.Network.Section(track.Section));
        return sections
            .SelectMany(section => new[] { section.From, section.To })
            .Concat(closure.StationTracks)
            .Concat(closure.Platforms.Select(platform => platform.Station));
    }

    /// <summary>One thing that is wrong, and the plans that have a part in it.</summary>
    private sealed record Fault(string Message, IReadOnlyList<int> Plans);
}
