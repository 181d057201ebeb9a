using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The rule that a station never holds more trains than it has open tracks.</summary>
internal static class StationRules
{
    /// <summary>Held beyond the departure, so that two trains cannot pass through each other at a one-track halt.</summary>
    private static readonly Duration Clearance = Duration.FromSeconds(1);

    /// <summary>A station track in use: by one train, by coupled trains, or by works (no trains).</summary>
    private sealed record Hold(Interval Span, IReadOnlyList<Train> Trains, Closure? Works = null);

    public static IEnumerable<Conflict> Check(Timetable timetable, Couplings couplings, IReadOnlyList<Closure> closures)
    {
        var calls = timetable
            .Trains.SelectMany(train => train.Calls.Select((call, index) => (Train: train, Call: call, Index: index)))
            .ToLookup(c => c.Call.Station);
        foreach (Station station in timetable.Network.Stations.Where(s => s.Capacity is not null))
        {
            var trains = calls[station.Id]
                .GroupBy(c => couplings.Berth(c.Train, c.Index))
                .Select(group => new Hold(
                    new Interval(group.Min(c => c.Call.Arrival), group.Max(c => c.Call.Departure) + Clearance),
                    [.. group.Select(c => c.Train)]
                ));
            var works = closures.SelectMany(closure =>
                closure
                    .StationTracks.Where(id => id == station.Id)
                    .SelectMany(_ => closure.Spans(closure.EarliestStart).Select(span => new Hold(span, [], closure)))
            );
            foreach (Conflict conflict in Overfull(station, [.. trains, .. works]))
                yield return conflict;
        }
    }

    private static IEnumerable<Conflict> Overfull(Station station, List<Hold> holds)
    {
        var starting = holds.ToLookup(hold => hold.Span.Start);
        List<Hold> present = [],
            involved = [];
        Time since = default;
        foreach (Time now in holds.SelectMany(hold => new[] { hold.Span.Start, hold.Span.End }).Distinct().Order())
        {
            present.RemoveAll(hold => hold.Span.End <= now);
            present.AddRange(starting[now]);
            // A train that is back within the second it left still needs only one track.
            int used =
                present.Count(hold => hold.Works is not null)
                + present.Where(hold => hold.Works is null).DistinctBy(hold => hold.Trains[0].Id).Count();
            if (used > station.Capacity)
            {
                if (involved.Count == 0)
                    since = now;
                involved = [.. involved.Union(present)];
            }
            else if (involved.Count > 0)
            {
                yield return Report(station, involved, new Interval(since, now));
                involved = [];
            }
        }
    }

    private static Conflict Report(Station station, List<Hold> involved, Interval span)
    {
        List<Train> trains = [.. involved.SelectMany(hold => hold.Trains).DistinctBy(train => train.Id)];
        var users = trains
            .Select(train => train.Label)
            .Concat(
                involved.Where(hold => hold.Works is not null).Select(hold => $"closure {hold.Works!.Id}").Distinct()
            );
        return new Conflict(
            "capacity",
            station.Id,
            [.. trains.Select(train => train.Id)],
            span,
            $"{station.Label} has {Words.Count(station.Capacity!.Value, "track")}, too few from {span} for {Words.List(users)}."
        );
    }
}
