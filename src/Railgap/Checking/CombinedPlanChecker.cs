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
        var gaps = timetable.Network.Sections.Select(line => Duration.Max(line.Margin, line.Headway ?? Duration.Zero));
        _widestGap = gaps.Append(Duration.FromSeconds(1)).Max();
    }

    /// <summary>Null if the plan holds.</summary>
    public Interference? Check(int index)
    {
        AppliedPlan plan = _plans[index];
        HashSet<DatedTrain> near = TrainsNear(plan);
        List<DatedTrain> tied = [.. plan.Changes.SelectMany(change => change.Planned.Linked.Append(change.Planned))];
        HashSet<int> others = [.. tied.SelectMany(PlansChanging).Where(other => other != index)];
        string? message = null;
        if (others.Count > 0 || !tied.TrueForAll(plan.Trains.Contains))
            message = "It changes a train that is tied to one outside the plan.";

        var ownerOf = near.SelectMany(train => AsRun(train, index).Select(part => (part, train))).ToList();
        var trainOf = ownerOf.ToDictionary(entry => entry.part.Id, entry => entry.train);
        Timetable running = TimetableParts.Of(_timetable.Network, ownerOf.Select(entry => entry.part));
        List<(int Plan, Closure Closure)> closures = ClosuresDuring(running);
        foreach (Conflict conflict in TimetableChecker.Check(running, closures.Select(entry => entry.Closure)))
        {
            List<int> causes = [.. conflict.Trains.SelectMany(id => PlansChanging(trainOf[id]))];
            causes.AddRange(closures.Where(entry => IsAt(entry.Closure, conflict)).Select(entry => entry.Plan));
            // Units are counted within each plan, which has all the trains that the count needs.
            if (conflict.Trains.Count == 0 || conflict.Rule == "units" || !causes.Contains(index))
                continue;
            message ??= conflict.Message;
            others.UnionWith(causes.Where(other => other != index));
        }
        return message is null ? null : new Interference(index, [.. others], [.. near.Except(plan.Trains)], message);
    }

    private IEnumerable<int> PlansChanging(DatedTrain train) => _changes[train].Select(entry => entry.Plan);

    /// <summary>Every train that comes near a changed train or a closure of the plan, and those linked to them.</summary>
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
        var closures =
            from plan in _plans.Index()
            from part in plan.Item.Closures
            where part.Closure.CanBeUnderWay(span)
            select (plan.Index, part.Closure);
        return [.. closures.DistinctBy(entry => entry.Closure.Id)];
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
}
