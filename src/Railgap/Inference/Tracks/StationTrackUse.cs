using Railgap.Inference.Routing;

namespace Railgap.Inference.Tracks;

/// <summary>
/// How many tracks the trains need in each station. A train holds one until a second after it leaves, and coupled
/// trains share theirs.
/// </summary>
internal sealed class StationTrackUse
{
    private readonly int?[] _capacities;
    private readonly List<PublishedStay>?[] _stays;

    /// <summary>The traversals that leave each station without a published time, and so may still move.</summary>
    private readonly List<SectionTraversal>?[] _passes;

    /// <param name="capacities">For each station: the planner's limit, if there is one.</param>
    /// <param name="traffic">The trains.</param>
    public StationTrackUse(int?[] capacities, RoutedTraffic traffic)
    {
        _capacities = capacities;
        _stays = new List<PublishedStay>?[capacities.Length];
        _passes = new List<SectionTraversal>?[capacities.Length];
        Dictionary<(TimedRun Run, bool AtStart), PublishedStay> coupled = [];
        foreach (RoutedTrip trip in traffic.Trips)
            AddStays(trip, coupled);
        foreach (List<PublishedStay>? stays in _stays)
            stays?.RemoveAll(stay => stay.IsAbsorbed);
        foreach (TimedRun run in traffic.Runs)
        {
            foreach (SectionTraversal traversal in run.Traversals.AsSpan(1))
                (_passes[traversal.From] ??= []).Add(traversal);
        }
    }

    /// <summary>The most spans that share a moment. Each includes both of its ends.</summary>
    public static int Peak(long[] starts, long[] ends)
    {
        Array.Sort(starts);
        Array.Sort(ends);
        int peak = 0;
        for (int come = 0, gone = 0; come < starts.Length; come++)
        {
            while (ends[gone] < starts[come])
                gone++;
            peak = Math.Max(peak, come + 1 - gone);
        }
        return peak;
    }

    /// <summary>The most tracks in use at once.</summary>
    public int Peak(int station)
    {
        List<PublishedStay> stays = _stays[station] ?? [];
        long[] passes = [.. (_passes[station] ?? []).Select(traversal => traversal.Entry)];
        return Peak(
            [.. passes, .. stays.Select(stay => stay.Arrival)],
            [.. passes, .. stays.Select(stay => stay.Departure)]
        );
    }

    /// <summary>
    /// Lists the other trains within a span at the station that a traversal leaves, if it has a limit.
    /// </summary>
    public void Gather(SectionTraversal own, int start, int end, List<(int Arrival, int Departure)> found)
    {
        found.Clear();
        if (_capacities[own.From] is null)
            return;
        foreach (PublishedStay stay in _stays[own.From] ?? [])
        {
            if (stay.Arrival <= end && stay.Departure >= start)
                found.Add((stay.Arrival, stay.Departure));
        }
        foreach (SectionTraversal pass in _passes[own.From] ?? [])
        {
            if (pass.Entry <= end && pass.Entry >= start && pass.Run != own.Run)
                found.Add((pass.Entry, pass.Entry));
        }
    }

    /// <summary>Whether the gathered trains leave no track of a station free in one second.</summary>
    public bool IsFull(int station, int time, List<(int Arrival, int Departure)> trains)
    {
        int present = 0;
        foreach (var (arrival, departure) in trains)
            present += arrival <= time && time <= departure ? 1 : 0;
        return present >= _capacities[station];
    }

    private void AddStays(RoutedTrip trip, Dictionary<(TimedRun Run, bool AtStart), PublishedStay> coupled)
    {
        for (int i = 0; i <= trip.Parts.Count; i++)
        {
            TimedRun? arriving = i > 0 ? trip.Parts[i - 1].Run : null;
            TimedRun? leaving = i < trip.Parts.Count ? trip.Parts[i].Run : null;
            var (arrival, departure) = trip.TimesAt(
                leaving is null ? trip.Trip.Stops.Count - 1 : trip.Parts[i].FirstStop
            );
            var stay = new PublishedStay(arrival, departure);
            int station = leaving?.Traversals[0].From ?? trip.Trip.Stops[^1].Station;
            (_stays[station] ??= []).Add(stay);
            if (arriving?.Coupled is not null && !coupled.TryAdd((arriving, false), stay))
                stay.Join(coupled[(arriving, false)]);
            if (leaving?.Coupled is not null && !coupled.TryAdd((leaving, true), stay))
                stay.Join(coupled[(leaving, true)]);
        }
    }

    /// <summary>A stop at published times. Those of coupled trains are joined into one.</summary>
    private sealed class PublishedStay(int arrival, int departure)
    {
        private PublishedStay? _partOf;

        public int Arrival { get; private set; } = arrival;

        public int Departure { get; private set; } = departure;

        public bool IsAbsorbed => _partOf is not null;

        private PublishedStay Whole => _partOf?.Whole ?? this;

        public void Join(PublishedStay other)
        {
            var (part, whole) = (Whole, other.Whole);
            if (part == whole)
                return;
            whole.Arrival = Math.Min(part.Arrival, whole.Arrival);
            whole.Departure = Math.Max(part.Departure, whole.Departure);
            part._partOf = whole;
        }
    }
}
