using Railgap.Model;

namespace Railgap.Formats.Export;

/// <summary>How a trip relates to the original feed. The numbers are those of GTFS-Realtime.</summary>
internal enum TripRelation
{
    Scheduled = 0,
    Added = 1,
    Cancelled = 3,
}

/// <summary>What differs from the original feed on one run of one trip.</summary>
/// <param name="Id">The train's or the bus's name, which is unique in the message.</param>
/// <param name="Trip">The trip to update; for an added one, its own name and start.</param>
/// <param name="Relation">Whether it is changed, cancelled or added.</param>
/// <param name="Stops">In running order; none if it is cancelled.</param>
internal sealed record TripUpdate(string Id, SourceTrip Trip, TripRelation Relation, IReadOnlyList<StopUpdate> Stops);

/// <summary>One stop of a <see cref="TripUpdate"/>. With no times, it is skipped.</summary>
internal sealed record StopUpdate(SourceStop Stop, StopEvent? Arrival = null, StopEvent? Departure = null)
{
    /// <summary>True where the train is turned short, so that nobody may board.</summary>
    public bool EndsHere { get; init; }

    /// <summary>True where it starts again beyond the works, so that nobody can be on board to alight.</summary>
    public bool StartsHere { get; init; }

    public bool IsSkipped => Arrival is null;

    public bool IsChanged =>
        IsSkipped || EndsHere || StartsHere || Arrival?.Delay != Duration.Zero || Departure?.Delay != Duration.Zero;
}

/// <summary>An arrival or a departure. A trip that is added has no delay, since it has no schedule.</summary>
internal readonly record struct StopEvent(Time Time, Duration? Delay);

/// <summary>Works out a plan's differences from the original feed, in that feed's identifiers.</summary>
internal static class TripUpdates
{
    /// <summary>Only for the trips whose passengers notice a change.</summary>
    public static List<TripUpdate> Of(ExportedPlan plan) =>
        [.. plan.Trains.SelectMany(train => Of(plan, train)), .. plan.Buses.Select(bus => Added(plan, bus))];

    private static IEnumerable<TripUpdate> Of(ExportedPlan plan, ExportedTrain train)
    {
        if (train.Parts.Count == 0)
        {
            yield return new TripUpdate(train.Planned.Id, train.Source, TripRelation.Cancelled, []);
            yield break;
        }

        // Times may not run backwards within a trip. So a part that leaves before the one ahead of it has arrived,
        // as it may with another unit, is skipped in the original trip and added as a new one.
        List<ExportedTrip> kept = [train.Parts[0]];
        foreach (ExportedTrip part in train.Parts.Skip(1))
        {
            if (kept[^1].Stops[^1].Departure <= part.Start)
                kept.Add(part);
            else
                yield return Added(plan, part);
        }

        List<StopUpdate> stops = [.. StopUpdates(plan, train, kept)];
        if (stops.Exists(stop => stop.IsChanged))
            yield return new TripUpdate(train.Planned.Id, train.Source, TripRelation.Scheduled, stops);
    }

    private static IEnumerable<StopUpdate> StopUpdates(ExportedPlan plan, ExportedTrain train, List<ExportedTrip> parts)
    {
        var calls = train.Planned.Calls;
        Dictionary<int, (ExportedStop Stop, bool HasServedBefore, bool HasServedAfter)> made = [];
        foreach (ExportedTrip part in parts)
        {
            var served = part.Stops.Where(stop => stop.Call is { } call && calls[call].Stops).ToList();
            foreach (var (position, stop) in served.Index())
                made[stop.Call!.Value] = (stop, position > 0, position < served.Count - 1);
        }

        var published = PublishedStops(train);
        foreach (var (position, (call, source)) in published.Index())
        {
            if (!made.TryGetValue(call, out var visit))
            {
                yield return new StopUpdate(source);
                continue;
            }
            StopEvent arrival = Event(visit.Stop.Arrival!.Value, calls[call].Arrival);
            StopEvent departure = Event(visit.Stop.Departure!.Value, calls[call].Departure);
            yield return new StopUpdate(source, arrival, departure)
            {
                StartsHere = !visit.HasServedBefore && position > 0,
                EndsHere = !visit.HasServedAfter && position < published.Count - 1,
            };
        }

        StopEvent Event(Time actual, Time planned) => new(actual, actual - plan.Moment(planned, calls[0].Departure));
    }

    /// <summary>
    /// Each call at which the train stops, with its row in the original feed. They are matched from the end, since a
    /// train that was under way at 0:00 has lost its first calls.
    /// </summary>
    private static List<(int Call, SourceStop Stop)> PublishedStops(ExportedTrain train)
    {
        var calls = train.Planned.Calls.Index().Where(call => call.Item.Stops);
        if (train.Source.Stops.Count == 0)
            return [.. calls.Select(call => (call.Index, new SourceStop(call.Item.Station, call.Item.Station, null)))];

        List<SourceStop> unmatched = [.. train.Source.Stops];
        List<(int Call, SourceStop Stop)> matched = [];
        foreach (var (index, call) in calls.Reverse())
        {
            int found = unmatched.FindLastIndex(stop => stop.Station == call.Station);
            if (found < 0)
                continue;
            matched.Add((index, unmatched[found]));
            unmatched.RemoveRange(found, unmatched.Count - found);
        }
        matched.Reverse();
        return matched;
    }

    private static TripUpdate Added(ExportedPlan plan, ExportedTrip trip)
    {
        int day = plan.ServiceDay(trip);
        Duration dayStart = plan.Calendar.StartOfServiceDay(day) - Time.Zero;
        SourceTrip added = trip.Source with
        {
            TripId = trip.Id,
            ServiceDate = plan.Calendar.FirstDate.AddDays(day),
            StartTime = (trip.Stops[0].Departure!.Value - dayStart).WithSeconds(),
        };
        var stops = trip.Stops.Where(stop => stop is { IsServed: true, Arrival: not null });
        return new TripUpdate(trip.Id, added, TripRelation.Added, [.. stops.Select(ToUpdate)]);

        StopUpdate ToUpdate(ExportedStop stop, int position)
        {
            // The stop that the train would have used, since a station itself is no place to stop in most feeds.
            string? platform = trip.Source.Stops.FirstOrDefault(own => own.Station == stop.Station).StopId;
            return new StopUpdate(
                new SourceStop(stop.Station, platform ?? stop.Station, position + 1),
                new StopEvent(stop.Arrival!.Value, Delay: null),
                new StopEvent(stop.Departure!.Value, Delay: null)
            );
        }
    }
}
