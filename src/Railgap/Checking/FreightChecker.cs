using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Checking;

/// <summary>Holds freight paths against their requests, each other, the closures and the stations' capacity.</summary>
public static class FreightChecker
{
    /// <summary>Every broken rule, in time order. What the timetable and the fixed closures already break among themselves is left out.</summary>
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
        Require.That(
            closures.All(c => c.IsFixed)
                && closures.Select(c => c.Id).SequenceEqual(problem.Closures.Select(c => c.Id)),
            $"Give each closure of the problem, in order and fixed at its start."
        );
        HashSet<Slot> offered = [.. problem.Slots.Where(slot => slot.TakenBy is null)];
        List<Conflict> foreign =
        [
            .. from path in paths
            from slot in path.Slots
            where !offered.Contains(slot)
            select new Conflict(
                "slot-unknown",
                slot.From,
                [path.Train.Id],
                slot.Span,
                $"{path.Train.Id} takes slot {slot.Id}, which is not on offer."
            ),
        ];
        return TimetableChecker.InOrder(
            foreign.Count > 0 ? foreign : [.. CheckPaths(problem, paths, closures), .. CheckStarts(problem, closures)]
        );
    }

    /// <summary>The rules that concern a freight train.</summary>
    internal static IReadOnlyList<Conflict> CheckPaths(
        FreightProblem problem,
        IReadOnlyList<FreightPath> paths,
        IReadOnlyList<Closure> closures
    ) =>
        TimetableChecker.InOrder([
            .. paths.SelectMany(path => ChainRules.Check(path, problem.Network)),
            .. SharedSlots(paths, problem.Network),
            .. paths.SelectMany(path =>
                ClosedSlots(path.Slots, closures, problem.Network)
                    .Select(conflict => conflict with { Trains = [path.Train.Id] })
            ),
            .. FullStations(problem.Timetable, [.. paths.Where(ChainRules.IsConnected)], closures),
        ]);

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
        where isClosed || (closure.ExtraRun > Duration.Zero && closure.Tracks.Any(track => track.Section == section))
        from span in closure.Spans(closure.EarliestStart)
        where span.Overlaps(slot.Span)
        select new Conflict(
            "closure",
            section,
            [slot.Id],
            slot.Span,
            $"{Describe(slot, network)} {(isClosed ? "falls in" : "would be slowed by")} closure {closure.Id} ({span})."
        );

    private static IEnumerable<Conflict> SharedSlots(IReadOnlyList<FreightPath> paths, Network network) =>
        from path in paths
        from slot in path.Slots
        group (Slot: slot, Train: path.Train.Id) by slot.Id into users
        where users.Count() > 1
        let slot = users.First().Slot
        select new Conflict(
            "slot-shared",
            slot.SectionIn(network).Id,
            [.. users.Select(user => user.Train)],
            slot.Span,
            $"{Describe(slot, network)} is taken by {users.First().Train}, so {Words.List(users.Skip(1).Select(user => user.Train))} cannot have it."
        );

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

    /// <summary>Each movable closure starts in its window, and adds no conflict to those that the timetable has without it.</summary>
    private static IEnumerable<Conflict> CheckStarts(FreightProblem problem, IReadOnlyList<Closure> closures)
    {
        if (problem.Closures.All(closure => closure.IsFixed))
            yield break;
        var before = TimetableChecker
            .Check(problem.Timetable, problem.Closures)
            .Select(conflict => conflict.Message)
            .ToHashSet();
        foreach (
            Conflict conflict in TimetableChecker
                .Check(problem.Timetable, closures)
                .Where(conflict => !before.Contains(conflict.Message))
        )
            yield return conflict;
        foreach (
            var (asked, placed) in problem
                .Closures.Zip(closures)
                .Where(pair =>
                    pair.Second.EarliestStart < pair.First.EarliestStart
                    || pair.Second.EarliestStart > pair.First.LatestStart
                )
        )
        {
            yield return new Conflict(
                "closure-window",
                asked.Id,
                [],
                placed.Spans(placed.EarliestStart).First(),
                $"Closure {asked.Id} starts at {placed.EarliestStart}, not from {asked.EarliestStart} to {asked.LatestStart}."
            );
        }
    }

    private static string Describe(Slot slot, Network network) =>
        $"Slot {slot.Id} ({network.Station(slot.From).Label} {slot.Departure} to {network.Station(slot.To).Label} {slot.Arrival})";
}
