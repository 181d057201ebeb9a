using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Checking;

/// <summary>Holds freight paths against their requests, each other, the closures and the stations' capacity.</summary>
public static class FreightChecker
{
    /// <summary>
    /// Every broken rule, in time order. What the timetable and the fixed closures already break among themselves is
    /// left out.
    /// </summary>
    /// <param name="problem">The requests and the catalogue.</param>
    /// <param name="paths">The trains that run, which need not be all.</param>
    /// <param name="closures">The problem's closures, each fixed at its start.</param>
    public static IReadOnlyList<Conflict> Check(
        FreightProblem problem,
        IReadOnlyList<FreightPath> paths,
        IReadOnlyList<Closure> closures
    )
    {
        Require.UniqueIds(paths, path => path.Train.Id, "freight path");
        Require.That(paths.All(path => path.Slots.Count > 0), $"A freight path needs at least one slot.");
        bool areTheProblems = closures
            .Select(works => works.Id)
            .SequenceEqual(problem.Closures.Select(works => works.Id));
        bool areFixed = closures.All(works => works.IsFixed);
        Require.That(areTheProblems && areFixed, $"Give each closure of the problem, in order and fixed at its start.");

        List<Conflict> unknown = [.. UnknownSlots(problem, paths)];
        if (unknown.Count > 0)
            return TimetableChecker.InOrder(unknown);
        return TimetableChecker.InOrder([.. CheckPaths(problem, paths, closures), .. CheckStarts(problem, closures)]);
    }

    /// <summary>The rules that concern a freight train.</summary>
    internal static IReadOnlyList<Conflict> CheckPaths(
        FreightProblem problem,
        IReadOnlyList<FreightPath> paths,
        IReadOnlyList<Closure> closures
    )
    {
        var closed =
            from path in paths
            from conflict in ClosedSlots(path.Slots, closures, problem.Network)
            select conflict with
            {
                Trains = [path.Train.Id],
            };
        return TimetableChecker.InOrder([
            .. paths.SelectMany(path => ChainRules.Check(path, problem.Network)),
            .. SharedSlots(paths, problem.Network),
            .. closed,
            .. FullStations(problem.Timetable, [.. paths.Where(ChainRules.IsConnected)], closures),
        ]);
    }

    internal static IEnumerable<Conflict> ClosedSlots(
        IEnumerable<Slot> slots,
        IReadOnlyList<Closure> closures,
        Network network
    ) =>
        from closure in closures
        where closure.IsFixed
        from slot in slots
        let section = slot.SectionIn(network).Id
        let isClosed = closure.Closes(section, slot.TrackIn(network))
        where isClosed || (closure.ExtraRun > Duration.Zero && closure.IsOn(section))
        from span in closure.PlacedSpans
        where span.Overlaps(slot.Span)
        let fault = isClosed ? "falls in" : "would be slowed by"
        let message = $"{Describe(slot, network)} {fault} closure {closure.Id} ({span})."
        select new Conflict("closure", section, [slot.Id], slot.Span, message);

    private static IEnumerable<Conflict> UnknownSlots(FreightProblem problem, IReadOnlyList<FreightPath> paths)
    {
        HashSet<Slot> offered = [.. problem.Slots.Where(slot => slot.TakenBy is null)];
        return from path in paths
            from slot in path.Slots
            where !offered.Contains(slot)
            let message = $"{path.Train.Id} takes slot {slot.Id}, which is not on offer."
            select new Conflict("slot-unknown", slot.From, [path.Train.Id], slot.Span, message);
    }

    private static IEnumerable<Conflict> SharedSlots(IReadOnlyList<FreightPath> paths, Network network) =>
        from path in paths
        from slot in path.Slots
        group (Slot: slot, Train: path.Train.Id) by slot.Id into users
        where users.Count() > 1
        let slot = users.First().Slot
        let trains = users.Select(user => user.Train).ToArray()
        let message = $"{Describe(slot, network)} is taken by {trains[0]}, so {Words.List(trains[1..])} cannot have it."
        select new Conflict("slot-shared", slot.SectionIn(network).Id, trains, slot.Span, message);

    private static IEnumerable<Conflict> FullStations(
        Timetable timetable,
        List<FreightPath> paths,
        IReadOnlyList<Closure> closures
    )
    {
        if (timetable.Network.Stations.All(station => station.Capacity is null))
            return [];
        var together = new Timetable(timetable.Network, timetable.Trains.Concat(paths.Select(path => path.ToTrain())));
        return StationRules
            .Check(together, new Couplings(together), closures)
            .Where(conflict => !conflict.Trains.All(timetable.HasTrain));
    }

    /// <summary>
    /// Each movable closure starts in its window, and adds no conflict to those that the timetable has without it.
    /// </summary>
    private static IEnumerable<Conflict> CheckStarts(FreightProblem problem, IReadOnlyList<Closure> closures)
    {
        if (problem.Closures.All(closure => closure.IsFixed))
            return [];
        var before = TimetableChecker.Check(problem.Timetable, problem.Closures);
        HashSet<string> known = [.. before.Select(conflict => conflict.Message)];
        var added = TimetableChecker.Check(problem.Timetable, closures).Where(now => !known.Contains(now.Message));
        return [.. added, .. problem.Closures.Zip(closures, OutsideWindow).OfType<Conflict>()];
    }

    private static Conflict? OutsideWindow(Closure asked, Closure placed)
    {
        Time start = placed.EarliestStart;
        if (asked.EarliestStart <= start && start <= asked.LatestStart)
            return null;
        string message =
            $"Closure {asked.Id} starts at {start}, not from {asked.EarliestStart} to {asked.LatestStart}.";
        return new Conflict("closure-window", asked.Id, [], placed.PlacedSpans.First(), message);
    }

    private static string Describe(Slot slot, Network network)
    {
        string from = network.Station(slot.From).Label;
        string to = network.Station(slot.To).Label;
        return $"Slot {slot.Id} ({from} {slot.Departure} to {to} {slot.Arrival})";
    }
}
