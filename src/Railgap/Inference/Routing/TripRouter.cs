using System.Runtime.InteropServices;
using Railgap.Inference.Topology;
using Railgap.Model;

namespace Railgap.Inference.Routing;

/// <summary>Lays trips on the sections at an even pace, and gives coupled trips their runs in common.</summary>
internal sealed class TripRouter
{
    private readonly NetworkTopology _topology;
    private readonly PortionWorking _portions;
    private readonly Dictionary<InferredSection, SectionTraffic> _traffic;
    private readonly Dictionary<RunEnds, RunListing> _latestListing = [];
    private readonly List<TimedRun> _runs = [];
    private readonly List<DoubtfulCoupling> _doubts = [];
    private int _rows;

    private TripRouter(NetworkTopology topology, IReadOnlyList<PublishedTrip> trips)
    {
        _topology = topology;
        _portions = new PortionWorking(trips, topology);
        _traffic = topology.Graph.Sections.ToDictionary(section => section, NoTraffic);

        SectionTraffic NoTraffic(InferredSection section)
        {
            var (from, to) = (topology.Stations[section.From], topology.Stations[section.To]);
            return new SectionTraffic(section, topology.Parameters)
            {
                LacksCrossover = !from.HasCrossover || !to.HasCrossover,
            };
        }
    }

    /// <summary>From one stop with a time to the next.</summary>
    private readonly record struct RunEnds(int From, int Departure, int To, int Arrival);

    /// <summary>A trip that makes a run, and the listing before it with the same ends.</summary>
    private sealed record RunListing(TimedRun Run, PublishedTrip Trip, bool IsAtEnd, RunListing? Earlier);

    /// <summary>Every trip must still be under way after 0:00.</summary>
    public static RoutedTraffic Route(NetworkTopology topology, IReadOnlyList<PublishedTrip> trips)
    {
        var router = new TripRouter(topology, trips);
        List<RoutedTrip> routed = [.. router._portions.Trips.Select(router.Add)];
        List<SectionTraffic> used =
        [
            .. router._traffic.Values.Where(traffic =>
                traffic.Traversals.Count > 0 || traffic.Section.Known is not null
            ),
        ];
        foreach (SectionTraffic traffic in used)
            traffic.Index();
        return new RoutedTraffic(routed, router._runs, InLineOrder(used), router._doubts);
    }

    /// <summary>Follows the busiest way on from each start of a line, then the branches.</summary>
    private static List<SectionTraffic> InLineOrder(List<SectionTraffic> sections)
    {
        List<SectionTraffic> busiestLast = [.. sections.OrderBy(traffic => traffic.Traversals.Count)];
        var leaving = busiestLast.ToLookup(traffic => traffic.Section.From);
        HashSet<int> entered = [.. sections.Select(traffic => traffic.Section.To)];
        Stack<SectionTraffic> open = new(busiestLast.OrderBy(traffic => !entered.Contains(traffic.Section.From)));
        HashSet<SectionTraffic> seen = [];
        List<SectionTraffic> order = [];
        while (open.TryPop(out SectionTraffic? traffic))
        {
            if (!seen.Add(traffic))
                continue;
            order.Add(traffic);
            foreach (SectionTraffic next in leaving[traffic.Section.To])
                open.Push(next);
        }
        return order;
    }

    /// <summary>
    /// Shares out the time half by distance and half as the stopping trains do, which show where it is slow.
    /// </summary>
    private static int[] EvenTimes(InferredSection[] sections, RunEnds ends)
    {
        var (timedMetres, timedSeconds) = (0.0, 0.0);
        foreach (InferredSection section in sections.Where(section => section.Hop.Seconds > 0))
        {
            timedMetres += section.Length;
            timedSeconds += section.Hop.Seconds!.Value;
        }
        double[] shares = Array.ConvertAll(sections, Share);
        double total = shares.Sum();
        int[] times = new int[sections.Length + 1];
        times[0] = ends.Departure;
        double done = 0;
        for (int i = 0; i < shares.Length; i++)
        {
            done += shares[i];
            times[i + 1] = ends.Departure + (int)Math.Round((ends.Arrival - ends.Departure) * done / total);
        }
        return times;

        double Share(InferredSection section) =>
            section.Hop.Seconds is > 0 and var seconds
                ? (section.Length + seconds * timedMetres / timedSeconds) / 2
                : section.Length;
    }

    private RoutedTrip Add(PublishedTrip trip)
    {
        var stops = trip.Stops;
        List<(TimedRun, int, int)> parts = [];
        List<int> way = [stops[0].Station];
        for (int first = 0, last = 1; last < stops.Count; last++)
        {
            way.AddRange(_portions.Way(stops[last - 1].Station, stops[last].Station).AsSpan(1));
            if (stops[last].Arrival is not { } arrival)
                continue;
            int departure = stops[first].Departure!.Value;
            var ends = new RunEnds(way[0], departure + trip.Offset, way[^1], arrival + trip.Offset);
            if (ends.Departure >= 0 || ends.Arrival > 0)
                parts.Add((Run(trip, way, ends, isAtEnd: first == 0 || last == stops.Count - 1), first, last));
            way.RemoveRange(0, way.Count - 1);
            first = last;
        }
        return new RoutedTrip(trip, parts);
    }

    /// <summary>The run of another trip that this one is coupled to, or else a new one.</summary>
    private TimedRun Run(PublishedTrip trip, List<int> way, RunEnds ends, bool isAtEnd)
    {
        _rows += way.Count - 1;
        if (_rows > LayoutInference.MostRows)
        {
            string limit = Words.Number(LayoutInference.MostRows);
            throw new OverloadException($"The timetable would be beyond the limit of {limit} rows.");
        }
        if (!_portions.IsSharedDeparture(ends.From, ends.Departure))
            return Start(trip, way, ends);
        RunListing? latest = _latestListing.GetValueOrDefault(ends);
        TimedRun? run = FindPartner(trip, way, ends, isAtEnd, latest);
        if (run is null)
            run = Start(trip, way, ends);
        else
            run.Couple(trip.Id);
        _latestListing[ends] = new RunListing(run, trip, isAtEnd, latest);
        return run;
    }

    private TimedRun? FindPartner(PublishedTrip trip, List<int> way, RunEnds ends, bool isAtEnd, RunListing? latest)
    {
        DoubtfulCoupling? doubt = null;
        for (RunListing? other = latest; other is not null; other = other.Earlier)
        {
            if (other.Run.Carries(trip.Id) || !other.Run.Follows(way))
                continue;
            if (_portions.AreOneTrain(trip, other.Trip))
                return other.Run;
            // A working timetable does not list a portion over the part that it shares with another.
            if (_topology.ListsTimingPoints)
                continue;
            // One equal run in the middle of two trips with nothing else in common is chance: they run side by side.
            if (doubt is { IsCoupled: true } || !(isAtEnd || other.IsAtEnd))
                continue;
            bool isLong = ends.Arrival - ends.Departure >= _topology.Parameters.LongCoupledRunSeconds;
            doubt = new DoubtfulCoupling(other.Trip, trip, other.Run, isLong || trip.Route == other.Trip.Route);
        }
        if (doubt is not null)
            _doubts.Add(doubt);
        return doubt is { IsCoupled: true } ? doubt.Run : null;
    }

    private TimedRun Start(PublishedTrip trip, List<int> way, RunEnds ends)
    {
        InferredSection[] sections = _topology.Graph.Along(way);
        int[] times = sections.Length == 1 ? [ends.Departure, ends.Arrival] : EvenTimes(sections, ends);
        // A train under way at 0:00 starts from the last station that it has passed.
        int cut = ends.Departure < 0 ? Array.FindLastIndex(times, time => time <= 0) : 0;
        times[cut] = Math.Max(0, times[cut]);
        SectionTraffic[] traffic = Array.ConvertAll(sections, section => _traffic[section]);
        ReadOnlySpan<int> stations = CollectionsMarshal.AsSpan(way);
        _runs.Add(new TimedRun(_runs.Count, trip.Id, stations[cut..], traffic.AsSpan(cut), times.AsSpan(cut)));
        return _runs[^1];
    }
}
