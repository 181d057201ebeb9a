namespace Railgap.Inference;

/// <summary>How many tracks the trains need in each station. A train holds one until a second after it leaves; coupled trains share theirs.</summary>
internal sealed class StationUse
{
    private readonly List<Visit>?[] _visits;

    public StationUse(int stations, IReadOnlyList<Journey> journeys)
    {
        _visits = new List<Visit>?[stations];
        Dictionary<(Run, int), Visit> shared = [];
        foreach (var (trip, parts) in journeys)
        {
            for (int i = 0; i <= parts.Count; i++)
            {
                Run? arriving = i > 0 ? parts[i - 1].Run : null,
                    leaving = i < parts.Count ? parts[i].Run : null;
                PublishedStop stop = trip.Stops[leaving is null ? ^1 : parts[i].FirstStop];
                var visit = new Visit(null, 0)
                {
                    Arrival = Math.Max(0, stop.Arrival!.Value + trip.Offset),
                    Departure = Math.Max(0, stop.Departure!.Value + trip.Offset),
                };
                (_visits[leaving?.Stations[0] ?? stop.Station] ??= []).Add(visit);
                if (arriving?.Trains.Count > 1 && !shared.TryAdd((arriving, 1), visit))
                    visit.Join(shared[(arriving, 1)]);
                if (leaving?.Trains.Count > 1 && !shared.TryAdd((leaving, 0), visit))
                    visit.Join(shared[(leaving, 0)]);
                for (int point = 1; point < leaving?.Passages.Length && leaving.Trains[0] == trip.Id; point++)
                    (_visits[leaving.Stations[point]] ??= []).Add(new Visit(leaving, point));
            }
        }
        foreach (List<Visit>? visits in _visits)
            visits?.RemoveAll(visit => visit.IsAbsorbed);
    }

    /// <summary>The most tracks in use at once.</summary>
    public int Peak(int station)
    {
        List<Visit> visits = _visits[station] ?? [];
        int[] starts = [.. visits.Select(visit => visit.Arrival)],
            ends = [.. visits.Select(visit => visit.Departure)];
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

    /// <summary>The tracks in use in one second, but for a run that is looking for its passing time.</summary>
    public int InUse(int station, int time, Run except) =>
        _visits[station]?.Count(visit => visit.Passing != except && visit.Arrival <= time && time <= visit.Departure)
        ?? 0;

    /// <summary>A stop at published times, or a pass that moves with its run.</summary>
    private sealed class Visit(Run? passing, int point)
    {
        private Visit? _partOf;

        public Run? Passing => passing;

        public bool IsAbsorbed => _partOf is not null;

        public int Arrival
        {
            get => passing?.Times[point] ?? field;
            set;
        }

        public int Departure
        {
            get => passing?.Times[point] ?? field;
            set;
        }

        private Visit Whole => _partOf?.Whole ?? this;

        public void Join(Visit other)
        {
            var (part, whole) = (Whole, other.Whole);
            if (part == whole)
                return;
            (whole.Arrival, whole.Departure) = (
                Math.Min(part.Arrival, whole.Arrival),
                Math.Max(part.Departure, whole.Departure)
            );
            part._partOf = whole;
        }
    }
}
