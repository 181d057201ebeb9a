using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The rules for one freight train's chain of slots.</summary>
internal static class ChainRules
{
    public static bool IsConnected(FreightPath path) =>
        path
            .Slots.Zip(path.Slots.Skip(1))
            .All(pair => pair.First.To == pair.Second.From && pair.First.Arrival <= pair.Second.Departure);

    public static IEnumerable<Conflict> Check(FreightPath path, Network network)
    {
        var (train, slots) = path;
        if (!IsConnected(path) || slots[0].From != train.From || slots[^1].To != train.To)
        {
            yield return Fault(
                "chain",
                train.From,
                slots[0].Span,
                $"has slots that do not lead from {Label(train.From)} to {Label(train.To)}, one after another"
            );
            yield break;
        }

        foreach (var visits in path.Stations.CountBy(station => station).Where(visits => visits.Value > 1))
            yield return Fault("revisit", visits.Key, path.Span, $"comes to {Label(visits.Key)} more than once");
        if (train.FixedRoute is { } route && !path.Stations.SequenceEqual(route))
            yield return Fault("via", train.From, path.Span, $"runs {Route(path.Stations)}, not {Route(route)}");
        if (slots.Count > train.MaxLegs)
            yield return Fault(
                "max-legs",
                train.From,
                path.Span,
                $"takes {Words.Count(slots.Count, "slot")}, above its max_legs of {train.MaxLegs}"
            );
        if (slots[0].Departure < train.Ready)
            yield return Fault(
                "ready",
                train.From,
                new Interval(slots[0].Departure, train.Ready),
                $"leaves {Label(train.From)} at {slots[0].Departure}, before it is ready at {train.Ready}"
            );
        if (path.Waiting > train.MaxWait)
            yield return Fault(
                "max-wait",
                train.From,
                new Interval(train.Ready, slots[0].Departure),
                $"waits {path.Waiting} at {Label(train.From)} until {slots[0].Departure}, above its max_wait of {train.MaxWait}"
            );
        if (path.Span.Length > train.MaxTravel)
            yield return Fault(
                "max-travel",
                train.To,
                path.Span,
                $"travels for {path.Span.Length} ({path.Span}), above its max_travel of {train.MaxTravel}"
            );

        foreach (var (before, after) in slots.Zip(slots.Skip(1)))
        {
            var stop = new Interval(before.Arrival, after.Departure);
            var (least, most) = train.StopAfter(before);
            if (stop.Length < least)
                yield return Fault(
                    "min-stop",
                    before.To,
                    stop,
                    $"stops for {stop.Length} at {Label(before.To)} ({stop}), below its min_stop of {least}"
                );
            if (stop.Length > most)
                yield return Fault(
                    "max-stop",
                    before.To,
                    stop,
                    $"stops for {stop.Length} at {Label(before.To)} ({stop}), above its max_stop of {most}"
                );
        }

        Conflict Fault(string rule, string station, Interval span, string fault) =>
            new(rule, station, [train.Id], span, $"{train.Id} {fault}.");
        string Label(string station) => network.Station(station).Label;
        string Route(IEnumerable<string> stations) => string.Join(" – ", stations.Select(Label));
    }
}
