using System.Globalization;
using Railgap.Cli.Hosting;
using Railgap.Model;
using Railgap.Rescheduling;
using Railgap.Solving;

namespace Railgap.Cli.Commands.Rescheduling;

/// <summary>What <c>reschedule</c> tells a person.</summary>
internal static class RescheduleSummary
{
    private const int RowsShown = 10;
    private static readonly Duration LongHold = Duration.FromHours(2);

    public static string Of(RescheduleProblem problem, RescheduleResult result)
    {
        Network network = problem.Timetable.Network;
        if (result.Timetable is null)
        {
            return (
                    result.Status == Status.Infeasible
                        ? "No plan exists.\n"
                        : "No plan was found, but none is ruled out.\n"
                )
                + string.Concat(result.Reasons.Select(reason => $"  {reason}\n"))
                + (
                    result.Status == Status.Infeasible
                        ? "Loosen one of these limits, widen the closure's window, or allow --cancel or --turn-at.\n"
                        : ""
                );
        }
        var closures = ClosureEffect.For(result);
        string[] blocks =
        [
            Headline(network, result, closures) + Totals(problem, result, closures),
            closures.Count < 2
                ? ""
                : TextTable.Format(
                    ["closure", "when", "where", "trains affected"],
                    closures.Select(c => new[] { c.Closure.Id, When(c), Where(network, c.Closure), Affected(c) }),
                    3 * RowsShown
                ),
            result.Effects.Count == 0
                ? ""
                : TextTable.Format(
                    ["train", "planned", "change"],
                    result.Effects.OrderByDescending(effect => effect.Cost).Select(effect => Row(network, effect)),
                    RowsShown
                ),
            Buses(network, result),
            PlannedConflicts(result),
            string.Concat(Advice(problem, result).Select(line => line + "\n")),
        ];
        return string.Join('\n', blocks.Where(block => block.Length > 0));
    }

    private static string Headline(Network network, RescheduleResult result, IReadOnlyList<ClosureEffect> closures) =>
        closures switch
        {
            [] => result.Effects.Count == 0
                ? "There are no closures, and the timetable has no conflicts. Add a closure with --close, or in a 'closures' table.\n"
                : "There are no closures; the timetable's own conflicts are resolved.\n",
            [var only] => $"Close {Where(network, only.Closure)}: {When(only)}.\n",
            _ => $"{closures.Count} closures placed.\n",
        };

    private static string Totals(
        RescheduleProblem problem,
        RescheduleResult result,
        IReadOnlyList<ClosureEffect> closures
    )
    {
        string seconds = result.SolveTime.TotalSeconds.ToString("F1", CultureInfo.InvariantCulture);
        string proof =
            result.Status == Status.Optimal ? "proven optimal"
            : result.Bound is { } bound ? $"not proven optimal; the bound is {Words.Number(bound)} s"
            : "from a heuristic, with no bound";
        string cost = $"Cost {Words.Number(result.Objective!.Value)} s, {proof} ({seconds} s).\n";
        if (result.Effects.Count == 0)
            return "No train is affected.\n" + cost;

        string share = closures is [{ LineTrains: > 0 } only]
            ? $" The works touch {Words.Percent(only.Share, 0)} of the line's {Words.Count(only.LineTrains, "train")}."
            : "";
        Duration total = result.Effects.Aggregate(Duration.Zero, (sum, effect) => sum + effect.Delay);
        TrainEffect worst = result.Effects.MaxBy(effect => effect.Delay)!;
        return $"{Words.Number(result.Effects.Count)} of {Words.Count(problem.Timetable.Trains.Count, "train")} affected: {Tally.Of(result.Effects)}.{share}\n"
            + (
                total > Duration.Zero
                    ? $"Total delay {total}, counting each train at its latest; the worst is {worst.Delay} ({worst.Train.Label}).\n"
                    : ""
            )
            + cost;
    }

    private static string Affected(ClosureEffect effect) =>
        effect.Trains.Count == 0
            ? "none"
            : $"{effect.Trains.Count} ({Words.Percent(effect.Share, 0)} of the line's): {effect.Tally}";

    private static string When(ClosureEffect effect) =>
        effect.Spans[0] + (effect.Spans.Count > 1 ? $", on {effect.Spans.Count} days" : "");

    /// <summary>Adjacent sections are named as one stretch, by its ends.</summary>
    private static string Where(Network network, Closure closure)
    {
        List<List<string>> stretches = [];
        foreach (Section section in closure.Tracks.Select(track => track.Section).Distinct().Select(network.Section))
        {
            List<string>? last = stretches.LastOrDefault();
            if (last is { Count: 2 } && (last[0] == section.From || last[0] == section.To))
                last.Reverse();
            if (last is not null && (last[^1] == section.From || last[^1] == section.To))
                last.Add(section.OtherEnd(last[^1]));
            else
                stretches.Add([section.From, section.To]);
        }
        string line = Words.List(stretches.Select(stretch => Stretch(network, closure, stretch)), most: 3);
        string stations =
            "a track at " + Words.List(closure.StationTracks.Select(id => network.Station(id).Label), most: 3);
        return closure.StationTracks.Count == 0 ? line
            : closure.Tracks.Count == 0 ? stations
            : $"{line}, and {stations}";
    }

    /// <summary>A track is named by its direction where it has one: its number depends on how each section is listed.</summary>
    private static string Stretch(Network network, Closure closure, List<string> stations)
    {
        var (first, last) = (network.Station(stations[0]).Label, network.Station(stations[^1]).Label);
        var steps = stations
            .Zip(stations.Skip(1), (from, to) => (From: from, To: to, Section: network.Between(from, to)!))
            .ToList();
        int[] Closed(Section section) =>
            [.. Enumerable.Range(1, section.Tracks).Where(track => closure.Closes(section.Id, track))];
        if (steps.TrueForAll(step => Closed(step.Section).Length == step.Section.Tracks))
            return $"{first} – {last}";
        if (steps.TrueForAll(step => Closed(step.Section).SequenceEqual([step.Section.NormalTrack(step.From)])))
            return $"the track from {first} to {last}";
        if (steps.TrueForAll(step => Closed(step.Section).SequenceEqual([step.Section.NormalTrack(step.To)])))
            return $"the track from {last} to {first}";
        return $"track {Words.List(steps.SelectMany(step => Closed(step.Section)).Distinct().Select(track => Words.Number(track)))} of {first} – {last}";
    }

    private static string[] Row(Network network, TrainEffect effect)
    {
        var calls = effect.Train.Calls;
        string?[] changes =
        [
            effect.Cancelled ? "cancelled" : null,
            .. effect
                .Gaps.Where(_ => effect.IsCutShort)
                .Select(gap => $"does not run {Name(gap.From)} – {Name(gap.To)}"),
            effect.Delay > Duration.Zero ? $"{effect.Delay} late" : null,
            effect.Advance > Duration.Zero ? $"{effect.Advance} early" : null,
            effect.TrackChanges > 0 ? "on another track" : null,
        ];
        return
        [
            effect.Train.Label,
            $"{calls[0].Departure} {Name(0)} – {Name(calls.Count - 1)}",
            string.Join(", ", changes.OfType<string>()),
        ];

        string Name(int call) => network.Station(calls[call].Station).Label;
    }

    private static string Buses(Network network, RescheduleResult result) =>
        ReplacementBus.For(result) is { Count: > 0 } buses
            ? $"{Words.Count(buses.Count, "replacement bus", "replacement buses")} needed:\n"
                + TextTable.Format(
                    ["for", "from", "to"],
                    buses.Select(bus =>
                        new[]
                        {
                            bus.Train.Label,
                            $"{bus.From.Departure} {network.Station(bus.From.Station).Label}",
                            $"{bus.To.Arrival} {network.Station(bus.To.Station).Label}",
                        }
                    ),
                    RowsShown
                )
            : "";

    private static string PlannedConflicts(RescheduleResult result) =>
        result.PlannedConflicts.Count == 0
            ? ""
            : $"The planned timetable has {Words.Count(result.PlannedConflicts.Count, "conflict")} of its own, which 'check' lists."
                + (
                    result.Closures.Count > 0 && result.CostWithoutClosures is { } own
                        ? $" Resolving them alone costs {Words.Number(own)} s, so the closures add {Words.Number(result.Objective!.Value - own)} s.\n"
                        : "\n"
                );

    private static IEnumerable<string> Advice(RescheduleProblem problem, RescheduleResult result)
    {
        Timetable planned = result.Timetable!.Planned;
        bool hasWayOut =
            planned.Trains.Any(train => train.CancelPenalty is not null)
            || planned.Network.Stations.Any(station => station.AllowsTurning);
        if (!hasWayOut && result.Effects.Count(effect => effect.Delay > LongHold) is > 0 and var held)
            yield return $"This plan holds {Words.Count(held, "train")} for over two hours. --max-delay 30m would cancel such trains, and --turn-at A,B turn them short of the works.";
        foreach (
            Closure closure in problem.Closures.Where(closure =>
                !problem.KeepTracks && closure.StationTracks.Count == 0
            )
        )
        {
            if (
                ClosureFlags
                    .InnerStations(
                        closure.Tracks.Where(track =>
                            track.Track is not null && planned.Network.Section(track.Section).Tracks > 1
                        ),
                        planned.Network
                    )
                    .ToList() is
                { Count: > 0 } inner
            )
                yield return $"Trains may still cross at {Words.List(inner.Select(station => station.Label), most: 4)}. If the works take a track there too, add {ClosureFlags.StationTracksFlag} (in 'closures': station_tracks).";
        }
    }
}
