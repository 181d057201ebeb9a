using Railgap.Model;

namespace Railgap.Inference.Routing;

/// <summary>A trip as a chain of runs, from 0:00 on.</summary>
/// <param name="Trip">What was published.</param>
/// <param name="Parts">
/// Each run, with the trip's stops at its two ends. The first stop may lie before the run, if that was cut at 0:00.
/// </param>
internal sealed record RoutedTrip(PublishedTrip Trip, IReadOnlyList<(TimedRun Run, int FirstStop, int LastStop)> Parts)
{
    /// <summary>The published times of a timed stop on the scenario's clock, cut at 0:00.</summary>
    public (int Arrival, int Departure) TimesAt(int stop)
    {
        PublishedStop published = Trip.Stops[stop];
        int arrival = published.Arrival!.Value + Trip.Offset;
        int departure = published.Departure!.Value + Trip.Offset;
        return (Math.Max(0, arrival), Math.Max(0, departure));
    }

    public Train ToTrain(IReadOnlyList<Station> stations)
    {
        List<Call> calls = new(Parts.Sum(part => part.Run.Traversals.Length) + 1);
        foreach (var (run, firstStop, lastStop) in Parts)
        {
            PublishedStop?[] stops = FindStops(run, firstStop, lastStop);
            foreach (SectionTraversal traversal in run.Traversals)
            {
                int arrival = traversal.Index == 0 ? TimesAt(firstStop).Arrival : traversal.Entry;
                var call = new Call(stations[traversal.From].Id, At(arrival), At(traversal.Entry))
                {
                    Stops = stops[traversal.Index] is { Passes: false },
                    Platform = stops[traversal.Index]?.Platform,
                    Track = traversal.Track,
                    MinRun = ShortestRun(traversal, firstStop, lastStop),
                    CoupledTo = run.PartnerOf(Trip.Id),
                };
                calls.Add(call);
            }
        }
        PublishedStop last = Trip.Stops[^1];
        var end = TimesAt(Trip.Stops.Count - 1);
        var lastCall = new Call(stations[last.Station].Id, At(end.Arrival), At(end.Departure));
        calls.Add(lastCall with { Stops = !last.Passes, Platform = last.Platform });
        return new Train(Trip.Id, calls) { Name = Trip.Name };
    }

    /// <summary>A run's allowances are shared among its sections by their times; null where it has none.</summary>
    private Duration? ShortestRun(SectionTraversal traversal, int firstStop, int lastStop)
    {
        if (Trip.Stops[firstStop].Onward is not { SpareSeconds: > 0 and var spare })
            return null;
        int departure = Trip.Stops[firstStop].Departure!.Value + Trip.Offset;
        int planned = Trip.Stops[lastStop].Arrival!.Value + Trip.Offset - departure;
        // Allowances that leave no time to run at all are a slip.
        if (spare >= planned)
            return null;
        int saved = SpareUpTo(traversal.Exit) - SpareUpTo(traversal.Entry);
        return saved == 0 ? null : Duration.FromSeconds(traversal.Exit - traversal.Entry - saved);

        int SpareUpTo(int time) => (int)((long)spare * (time - departure) / planned);
    }

    private static Time At(int seconds) => new(seconds * 1000L);

    /// <summary>
    /// The trip's stop, if any, before each of a run's sections. They are matched from the uncut end.
    /// </summary>
    private PublishedStop?[] FindStops(TimedRun run, int firstStop, int lastStop)
    {
        var stops = new PublishedStop?[run.Traversals.Length];
        for (int i = stops.Length - 1, stop = lastStop - 1; i >= 0 && stop >= firstStop; i--)
        {
            if (Trip.Stops[stop].Station == run.Traversals[i].From && (stop > firstStop || i == 0))
                stops[i] = Trip.Stops[stop--];
        }
        return stops;
    }
}
